// Interprocedural range analysis of the whole program, under a speculation about the range of its
// inputs and initial values. After `a[i] := seed % 100`, for example, it predicts that the elements
// of `a` lie in [-99, 99] wherever they are read.
//
// Ranges flow through calls, globals and array elements by means of summaries: one for each
// parameter, result, global and family of arrays. The program is analysed repeatedly until no
// summary grows.
//
// Correctness never depends on a prediction. It only determines which guards are emitted and how
// arrays are packed, so a wrong prediction costs only time.
#pragma once

#include <memory>

#include "codegen/mir/mir.h"

namespace imp::codegen {

class Prediction {
 public:
  // Elements that only grow by small steps, as counts do, would take far too long to overflow a
  // word. With `Allowed`, such elements get a finite range, so the prediction is not strictly
  // sound. With `Unbounded`, it holds for every run whose inputs are in the given range.
  enum class SlowGrowth : std::uint8_t { Allowed, Unbounded };
  static constexpr Bound slowLimit = Bound{1} << 59;  // The bound on slowly growing elements.

  Prediction(const Plan& plan, Range inputs, SlowGrowth slowGrowth = SlowGrowth::Allowed);

  bool isSpeculative() const { return inputs_ != Range{}; }
  bool reaches(const Step& loop) const { return loops_.contains(&loop); }
  Range atHead(const Step& loop, Slot slot) const;
  Range onEntry(Slot slot) const;  // The range of a parameter or a global on entry to a procedure.
  Range elementsOf(Slot array) const;

 private:
  // A step that is small enough to analyse as one MIR function, with the result of its last
  // analysis.
  struct Part {
    Part(const Step& step, const Plan& plan);
    Region region;
    mir::Function function;
    bool isAnalysed = false;
    std::optional<std::vector<Range>> exit = {};
  };
  // Each end of a summary's range may grow a few times, and is then widened.
  struct Summary {
    Range range = Range::none();
    std::array<std::size_t, 2> growths = {};
    Range seen = Range::none();  // The values that were added in this round, without widening.
  };
  using Summaries = std::map<Slot, Summary>;
  struct Pending {
    std::map<Summary*, Range> integers, elements;
  };

  void visitRoutine(const Steps& steps, bool isMain);
  void visit(const Steps& steps);
  void analyse(const Step& step);
  void record(const mir::Statement& statement, const Part& part, Pending& pending);
  Range valueOf(Slot slot) const;
  Range afterCall(const Step& call, Slot slot) const;
  void add(Summary& summary, Range values, bool mayBeSlow = false);

  const Plan& plan_;
  Range inputs_;
  SlowGrowth slowGrowth_;
  std::vector<Slot> shared_;
  std::map<const Step*, std::unique_ptr<Part>> parts_;
  std::map<const Step*, std::pair<const Part*, const mir::Statement*>> loops_;
  Summaries elements_;  // By family.
  Summaries entries_;   // What parameters and globals hold at any call.
  Summaries assigned_;  // What procedures assign to their results and to globals.
  bool hasGrown_ = false;
  // The limit on rounds was reached, so every summary is taken to be unbounded.
  bool isWidened_ = false;

  // The state of the routine that is being visited.
  llvm::DenseMap<Slot, Range> known_;
  bool isMain_ = true, hasCalled_ = false, hasForgotten_ = false;
};

}  // namespace imp::codegen
