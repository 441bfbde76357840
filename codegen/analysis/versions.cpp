#include "codegen/analysis/versions.h"

#include <algorithm>

namespace imp::codegen {
namespace {

// A statement is compiled again for each word loop around it, so this bounds the size of the code.
constexpr unsigned tallestWordLoop = 4;
// With more than this in word loops, each gets one version, so that building stays quick.
constexpr std::size_t generousWeight = 12'000;
// From this weight on, each further copy of a loop's code is felt in the time to build.
constexpr std::size_t heavyWeight = 200;

// From no guess to the most hopeful: naturals; those whose products fit a word; those that a float
// holds; and those whose products fit 32 bits.
constexpr std::array<Range, 5> guesses{{{},
                                        {0, Range::word().high},
                                        {0, Range::ofBits(32).high},
                                        {0, Range::ofBits(24).high},
                                        {0, Range::ofBits(16).high}}};

std::size_t weightInLoops(const Steps& steps) {
  std::size_t weight = 0;
  for (const Step* step : steps) {
    weight += step->action == Action::Loop
                  ? step->weight
                  : weightInLoops(step->body) + weightInLoops(step->alternative);
  }
  return weight;
}

bool isCandidate(const Step& step) {
  if (step.action != Action::Loop || step.weight > largestFunction || !step.allowsWords)
    return false;
  // Beside so much work in the inner loops, their guards cost little.
  if (step.weight > heavyWeight && 4 * weightInLoops(step.body) > 3 * step.weight) return false;
  bool reads = false;
  forEachStep(step, [&](const Step& part) { reads = reads || part.action == Action::Input; });
  // Nothing is known of what a word loop reads, so its inner loops do better behind their own
  // guards.
  return step.height <= (reads ? 1 : tallestWordLoop);
}

void findCandidates(const Steps& steps, const Step* outermost, const Plan& plan,
                    const Readers& readers, WordLoops& loops) {
  for (const Step* step : steps) {
    const Step* outer = !outermost && step->action == Action::Loop ? step : outermost;
    if (isCandidate(*step)) loops.try_emplace(step, *step, *outer, plan, readers);
    findCandidates(step->body, outer, plan, readers, loops);
    findCandidates(step->alternative, outer, plan, readers, loops);
  }
}

// Gives each loop the guard that follows from one guess about inputs and initial values.
class Guessing {
 public:
  Guessing(const Plan& plan, Range guess, WordLoops& loops)
      : plan_(plan), guess_(guess), otherwise_(guess), loops_(loops) {}

  void visit(const Steps& steps) {
    for (const Step* step : steps) {
      if (step->weight <= 2 * largestFunction && step->action != Action::Stay) {
        analyse(*step);
      } else if (step->action == Action::Group || step->action == Action::Block) {
        visit(step->body);
        if (step->action == Action::Block) forget();
      } else if (step->action != Action::Stay) {
        // Too large to analyse whole, so each part starts from nothing.
        for (const Steps* part : {&step->body, &step->alternative}) {
          forget();
          visit(*part);
        }
        forget();
      }
    }
  }

 private:
  void forget() {
    known_.shrink_and_clear();
    otherwise_ = {};
  }

  void analyse(const Step& step) {
    const Region region(step);
    std::vector<Range> entry;
    for (std::size_t index = 0; index < region.size(); ++index) {
      entry.push_back(known_.try_emplace(region.slot(index), otherwise_).first->second);
    }
    const Analysis analysis(region, plan_, Arithmetic::Exact, entry, guess_);
    analysis.forEachReached(step, [&](const Step& part) {
      const auto loop = loops_.find(&part);
      if (loop != loops_.end()) addGuard(loop->second, region, analysis.loop(part).head);
    });
    for (std::size_t index = 0; analysis.exit() && index < region.size(); ++index) {
      // A call in a step that does not mention the variable may change it.
      const Home& home = plan_.homes[region.slot(index)];
      if (!home.isChangedByCalls && (!home.isArray || plan_.procedures.empty()))
        known_[region.slot(index)] = (*analysis.exit())[index];
    }
  }

  static void addGuard(WordLoop& loop, const Region& outer, const std::vector<Range>& head) {
    Guard guard;
    for (std::size_t index = 0; index < loop.region.size(); ++index) {
      const Range range = meet(head[outer.indexOf(loop.region.slot(index))], Range::word());
      guard.push_back(loop.isLiveAtHead(index) ? range : Range{0, 0});
      if (guard.back().isEmpty()) return;
    }
    if (loop.guards.empty() || loop.guards.back() != guard) loop.guards.push_back(std::move(guard));
  }

  const Plan& plan_;
  Range guess_, otherwise_;
  llvm::DenseMap<Slot, Range> known_;
  WordLoops& loops_;
};

// What better ranges could save, with inner loops counting for more.
std::uint64_t overhead(const Step& step, const Analysis& analysis) {
  if (!analysis.reaches(step)) return 0;
  std::uint64_t total = 0;
  const auto count = [&](const Expr& expr) {
    if (expr.isCondition() || expr.isLeaf()) return;
    const Facts& facts = analysis.facts();
    if (facts[expr].checked || !facts.rangeOf(&expr).fitsWord()) total += 4;
    if (expr.op == Op::Multiply && !facts.rangeOf(&expr).within(Range::ofBits(32))) total += 1;
    if (!expr.isDivision()) return;
    const Range operands = hull(facts.rangeOf(expr.left), facts.rangeOf(expr.right));
    total += (operands.isNatural() ? 0 : 4) + (operands.within(Range::ofBits(33)) ? 0 : 2);
    if (step.value->isCondition() && !expr.right->constant && !operands.within(Range::ofBits(25)))
      total += 2;
  };
  if (step.value) forEachNode(*step.value, count);
  for (const Step* part : step.body) total += overhead(*part, analysis);
  for (const Step* part : step.alternative) total += overhead(*part, analysis);
  return step.action == Action::Loop ? 16 * total : total;
}

// Keeps a version only if it is clearly better than the less hopeful one before it.
void keepWorthwhile(WordLoop& loop, const Plan& plan) {
  if (loop.guards.size() < 2) return;
  std::vector<Guard> kept;
  std::uint64_t best = 0;
  for (Guard& guard : loop.guards) {
    const std::uint64_t cost = overhead(loop.region.root(), loop.analyse(guard, plan));
    if (!kept.empty() && 8 * cost >= 7 * best) continue;
    best = cost;
    kept.insert(kept.begin(), std::move(guard));
  }
  if (loop.region.root().weight > heavyWeight && kept.size() > 2) {
    kept.erase(kept.begin() + 1, kept.end() - 1);
  }
  loop.guards = std::move(kept);
}

}  // namespace

WordLoops chooseVersions(const Plan& plan) {
  WordLoops loops;
  if (!allowsWords(plan.settings)) return loops;
  const Readers readers = readersIn(plan);
  findCandidates(plan.body, nullptr, plan, readers, loops);
  findCandidates(plan.procedures, nullptr, plan, readers, loops);
  std::size_t weight = 0;
  for (const auto& [step, loop] : loops) weight += step->weight;
  for (const Range guess : guesses) {
    if (loops.empty()) break;
    Guessing(plan, guess, loops).visit(plan.body);
    for (const Step* procedure : plan.procedures) Guessing(plan, guess, loops).visit({procedure});
    if (weight > generousWeight) break;
  }
  std::erase_if(loops, [](const auto& entry) { return entry.second.guards.empty(); });
  for (auto& [step, loop] : loops) keepWorthwhile(loop, plan);
  return loops;
}

}  // namespace imp::codegen
