#include "codegen/analysis/elements.h"

#include <map>

#include "codegen/analysis/range_analysis.h"
#include "codegen/mir/builder.h"

namespace imp::codegen {
namespace {

class ElementBounder {
 public:
  explicit ElementBounder(Plan& plan) : plan_(plan) {
    for (Slot slot = 0; slot < plan.homes.size(); ++slot) {
      if (plan.homes[slot].isArray) families_[slot] = plan.homes[slot].isReference() ? lent : slot;
    }
    for (const Step& step : plan.steps) {
      if (step.action == Action::Lend) families_[step.value->slot] = lent;
    }
    for (const auto& [slot, family] : families_) ranges_[family] = {0, 0};
  }

  void run() {
    const std::size_t roundsOfGrowth = plan_.tuning["element-rounds"];
    for (std::size_t round = 0; publish(); ++round) {
      const std::map<Slot, Range> before = ranges_;
      visit(plan_.body);
      visit(plan_.procedures);
      if (ranges_ == before) return;
      for (auto& [family, range] : ranges_) {
        if (round > 2 * roundsOfGrowth || !range.fitsWord() ||
            (round >= roundsOfGrowth && range != before.at(family)))
          range = {};
      }
    }
  }

 private:
  // Any array that a procedure is given may be any other such.
  static constexpr Slot lent = UINT32_MAX;

  // Returns whether any array has a range.
  bool publish() {
    bool isAny = false;
    for (const auto& [slot, family] : families_) {
      const Range range = ranges_[family];
      plan_.homes[slot].elements.reset();
      if (range.fitsWord()) plan_.homes[slot].elements.emplace(range.low, range.high);
      isAny = isAny || range.fitsWord();
    }
    return isAny;
  }

  // Each step is analysed from nothing but the ranges so far.
  void visit(const Steps& steps) {
    for (const Step* step : steps) {
      bool stores = false;
      if (step->weight <= plan_.tuning["largest-function"]) {
        forEachStep(*step,
                    [&](const Step& part) { stores = stores || part.action == Action::Store; });
      } else {
        visit(step->body);
        visit(step->alternative);
      }
      if (!stores) continue;
      const Region region(*step);
      mir::Function function = mir::build(plan_, region, nullptr, mir::Arithmetic::Exact,
                                          std::vector<Range>(region.size()));
      mir::inferRanges(function, {});
      mir::forEachStatement(function.body, [&](const mir::Statement& part) {
        if (part.kind != mir::Kind::Store || !part.isReached) return;
        Range& range = ranges_[families_[part.step->value->left->right->slot]];
        range = hull(range, part.operands[1].range());
      });
    }
  }

  Plan& plan_;
  std::map<Slot, Slot> families_;
  std::map<Slot, Range> ranges_;
};

}  // namespace

void boundElements(Plan& plan) { ElementBounder(plan).run(); }

}  // namespace imp::codegen
