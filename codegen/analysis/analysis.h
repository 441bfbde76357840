// Range analysis of a region: abstract interpretation over intervals. A loop's head is widened
// until it is an invariant, and then narrowed by three things: what one more iteration gives, the
// values that the loop assigns, and how far a variable can move in the iterations that there can
// be. Each narrowing is confirmed by another pass. The last pass over each step leaves the facts
// that hold whenever it runs.
#pragma once

#include <llvm/ADT/DenseSet.h>
#include "codegen/analysis/facts.h"
#include "codegen/analysis/region.h"

namespace imp::codegen {

inline constexpr Range withHeadroom = Range::ofBits(63);

struct LoopFacts {
  std::vector<Range> head;  // By the region's indices, like `gain`.
  std::vector<Range> gain;  // How far each variable can be, at the head, from where it started.
  Bound trips = unbounded;  // The most times that it goes round.

  std::vector<Slot> tested = {};  // A word version gives up unless these start `withHeadroom`.

  bool isFinite() const { return trips < unbounded; }  // Provided that each iteration is.
};

class Analysis {
 public:
  // `input` is what `input` is taken to read, and a call to leave in what it changes. A run that
  // leaves the region for a label outside is not followed.
  Analysis(const Region& region, const Plan& plan, Arithmetic arithmetic,
           const std::vector<Range>& entry, Range input);

  const Facts& facts() const { return facts_; }
  // Nothing may be asked about a step that is not reached, or about its parts.
  bool reaches(const Step& step) const { return reached_.at(&step); }
  const LoopFacts& loop(const Step& step) const { return loops_.at(&step); }
  const std::vector<Range>& arguments(const Step& call) const { return arguments_.at(&call); }
  // Nothing if the region cannot end.
  const std::optional<std::vector<Range>>& exit() const { return exit_; }

  void forEachReached(const Step& step, llvm::function_ref<void(const Step&)> visit) const;

  struct Cell {
    Range value;
    // Since the head of the innermost loop: the change in value, and the last value assigned.
    Range gain{0, 0};
    Range assigned = Range::none();
    std::optional<Slot> atMost = {};
  };
  // By the region's indices, and only if the plan `isHinted`. At a head, the gain is that of one
  // iteration.
  const std::vector<Cell>& before(const Step& step) const { return before_.at(&step); }
  const std::vector<Cell>& atHead(const Step& loop) const { return heads_.at(&loop); }
  const Region& region() const { return region_; }

 private:
  using Cells = std::optional<std::vector<Cell>>;  // Nothing where no run arrives.
  struct Iteration {
    Cells back, exit;
  };

  static void join(Cells& cells, const Cells& other);
  void assume(const Expr& condition, bool truth, Cells& cells);
  void confine(const Expr& expr, Range allowed, Cells& cells) const;
  void confineIndices(const Expr& expr, Cells& cells) const;
  Range anyValue(std::size_t index) const;
  void replace(Slot slot, const Cell& cell, std::vector<Cell>& cells) const;
  std::optional<Range> gainOf(const Expr& expr, Slot slot) const;

  void visit(const Step& step, Cells& cells, Cells& exit);
  void visit(const Steps& steps, Cells& cells, Cells& exit);
  void visitNewArray(const Step& step, std::vector<Cell>& cells) const;
  void visitCall(const Step& call, std::vector<Cell>& cells);
  void visitBlock(const Step& block, Cells& cells, Cells& exit);
  void visitTry(const Step& step, Cells& cells, Cells& exit);
  void leave(Label label, Cells& cells);
  void forget(const Step& step, std::vector<Cell>& cells) const;
  void visitLoop(const Step& loop, Cells& cells);
  void findInvariant(const Step& loop, Cells& cells);
  std::vector<Cell> kept(const Step& loop, const std::vector<Cell>& entry) const;
  void loosen(const Step& loop, std::vector<Range>& head) const;
  Iteration iterate(const Step& loop, const std::vector<Range>& head, std::vector<Cell> cells);
  bool widen(std::vector<Range>& head, const Cells& back) const;
  static LoopFacts narrowed(const std::vector<Cell>& entry, const Cells& back);

  struct Destination {
    Cells* cells;
    unsigned loops;  // Around it.
  };

  const Region& region_;
  const Plan& plan_;
  llvm::DenseMap<Label, Destination> destinations_;
  llvm::DenseSet<Slot> upperBounds_;  // Of any cell so far.
  unsigned depth_ = 0;
  Facts facts_;
  Range input_;
  std::ptrdiff_t budget_;  // Nodes left to visit. Nested fixed points would take exponential time.
  llvm::DenseMap<const Step*, bool> reached_;
  llvm::DenseMap<const Step*, LoopFacts> loops_;
  llvm::DenseMap<const Step*, std::vector<Range>> arguments_;
  llvm::DenseMap<const Step*, std::vector<Cell>> before_, heads_;
  std::optional<std::vector<Range>> exit_;
};

}  // namespace imp::codegen
