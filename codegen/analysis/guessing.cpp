#include "codegen/analysis/guessing.h"

namespace imp::codegen {
namespace {

class Guessing {
 public:
  using Inspection = llvm::function_ref<void(const Step&, const Analysis&)>;
  Guessing(const Plan& plan, Range guess, const WordLoops& loops, Inspection inspect)
      : plan_(plan), guess_(guess), otherwise_(guess), loops_(loops), inspect_(inspect) {}

  void visit(const Steps& steps) {
    for (const Step* step : steps) {
      if ((step->weight <= 2 * largestFunction || loops_.contains(step)) &&
          step->action != Action::Stay) {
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
    analysis.forEachReached(step, [&](const Step& part) { inspect_(part, analysis); });
    for (std::size_t index = 0; analysis.exit() && index < region.size(); ++index) {
      // A call in a step that does not mention the variable may change it.
      const Home& home = plan_.homes[region.slot(index)];
      if (home.isArray ? plan_.procedures.empty() : !home.isChangedByCalls || home.isOutgoing())
        known_[region.slot(index)] = (*analysis.exit())[index];
    }
  }

  const Plan& plan_;
  Range guess_, otherwise_;
  llvm::DenseMap<Slot, Range> known_;
  const WordLoops& loops_;
  Inspection inspect_;
};

}  // namespace

std::map<const Step*, Guard> headsUnder(Range guess, const Plan& plan, const WordLoops& loops) {
  std::map<const Step*, Guard> heads;
  const auto addHead = [&](const Step& step, const Analysis& analysis) {
    if (!loops.contains(&step)) return;
    const WordRegion& loop = loops.at(&step);
    const std::vector<Range>& head = analysis.loop(step).head;
    Guard& guard = heads[&step];
    for (std::size_t index = 0; index < loop.region.size(); ++index)
      guard.push_back(loop.isLiveAtHead(index)
                          ? head[analysis.region().indexOf(loop.region.slot(index))]
                          : Range{0, 0});
  };
  Guessing(plan, guess, loops, addHead).visit(plan.body);
  for (const Step* procedure : plan.procedures) {
    if (procedure->height > 0) Guessing(plan, guess, loops, addHead).visit({procedure});
  }
  return heads;
}

std::map<Slot, Range> argumentsUnder(Range guess, const Plan& plan) {
  std::map<Slot, Range> arguments;
  const auto note = [&](const Step& step, const Analysis& analysis) {
    if (step.action != Action::Call) return;
    for (const auto [parameter, given] :
         llvm::zip(plan.headings[step.label].parameters, analysis.arguments(step))) {
      Range& range = arguments.try_emplace(parameter, Range::none()).first->second;
      range = hull(range, given);
    }
  };
  const WordLoops none;
  Guessing(plan, guess, none, note).visit(plan.body);
  for (const Step* procedure : plan.procedures) {
    if (procedure->calls) Guessing(plan, guess, none, note).visit({procedure});
  }
  return arguments;
}

}  // namespace imp::codegen
