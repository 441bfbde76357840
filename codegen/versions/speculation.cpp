#include "codegen/versions/speculation.h"

#include "codegen/analysis/range_analysis.h"

namespace imp::codegen {
namespace {

class Speculation {
 public:
  Speculation(const Plan& plan, Range inputs, const SpecialisedLoops& loops,
              std::map<const Step*, Guard>& heads)
      : plan_(plan), inputs_(inputs), otherwise_(inputs), loops_(loops), heads_(heads) {}

  void visit(const Steps& steps) {
    for (const Step* step : steps) {
      if ((step->weight <= 2 * plan_.tuning["largest-function"] || loops_.contains(step)) &&
          step->action != Action::Test) {
        analyse(*step);
      } else if (step->action == Action::Group || step->action == Action::Block) {
        visit(step->body);
        if (step->action == Action::Block) forget();
      } else if (step->action != Action::Test) {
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
    mir::Function function = mir::build(plan_, region, nullptr, mir::Arithmetic::Exact, entry);
    const std::optional<std::vector<Range>> exit = mir::inferRanges(function, inputs_);
    mir::forEachStatement(function.body, [&](const mir::Statement& part) {
      if (!part.isReached || !loops_.contains(part.step)) return;
      const Candidate& loop = loops_.at(part.step);
      Guard& guard = heads_[part.step];
      for (std::size_t index = 0; index < loop.region.size(); ++index)
        guard.push_back(loop.isLiveAtHead(index)
                            ? part.loop.head[region.indexOf(loop.region.slot(index))]
                            : Range{0, 0});
    });
    for (std::size_t index = 0; exit && index < region.size(); ++index) {
      // A call in a step that does not mention the variable may change it.
      const Home& home = plan_.homes[region.slot(index)];
      if (home.isArray ? plan_.procedures.empty() : !home.isChangedByCalls || home.isOutgoing())
        known_[region.slot(index)] = (*exit)[index];
    }
  }

  const Plan& plan_;
  Range inputs_, otherwise_;
  llvm::DenseMap<Slot, Range> known_;
  const SpecialisedLoops& loops_;
  std::map<const Step*, Guard>& heads_;
};

}  // namespace

std::map<const Step*, Guard> headsUnder(Range inputs, const Plan& plan,
                                        const SpecialisedLoops& loops) {
  std::map<const Step*, Guard> heads;
  Speculation(plan, inputs, loops, heads).visit(plan.body);
  for (const Step* procedure : plan.procedures) {
    if (procedure->height > 0) Speculation(plan, inputs, loops, heads).visit({procedure});
  }
  return heads;
}

}  // namespace imp::codegen
