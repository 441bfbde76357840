#include "codegen/analysis/guessing.h"

namespace imp::codegen {
namespace {

class Guessing {
 public:
  Guessing(const Plan& plan, Range guess, const WordLoops& loops,
           std::map<const Step*, Guard>& heads)
      : plan_(plan), guess_(guess), otherwise_(guess), loops_(loops), heads_(heads) {}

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
    analysis.forEachReached(step, [&](const Step& part) {
      const auto loop = loops_.find(&part);
      if (loop != loops_.end()) addHead(loop->second, region, analysis.loop(part).head);
    });
    for (std::size_t index = 0; analysis.exit() && index < region.size(); ++index) {
      // A call in a step that does not mention the variable may change it.
      const Home& home = plan_.homes[region.slot(index)];
      if (!home.isChangedByCalls && (!home.isArray || plan_.procedures.empty()))
        known_[region.slot(index)] = (*analysis.exit())[index];
    }
  }

  void addHead(const WordRegion& loop, const Region& outer, const std::vector<Range>& head) {
    Guard& guard = heads_[&loop.region.root()];
    for (std::size_t index = 0; index < loop.region.size(); ++index)
      guard.push_back(loop.isLiveAtHead(index) ? head[outer.indexOf(loop.region.slot(index))]
                                               : Range{0, 0});
  }

  const Plan& plan_;
  Range guess_, otherwise_;
  llvm::DenseMap<Slot, Range> known_;
  const WordLoops& loops_;
  std::map<const Step*, Guard>& heads_;
};

}  // namespace

std::map<const Step*, Guard> headsUnder(Range guess, const Plan& plan, const WordLoops& loops) {
  std::map<const Step*, Guard> heads;
  Guessing(plan, guess, loops, heads).visit(plan.body);
  for (const Step* procedure : plan.procedures) {
    if (procedure->height > 0) Guessing(plan, guess, loops, heads).visit({procedure});
  }
  return heads;
}

}  // namespace imp::codegen
