// One abstract interpreter serves both the analysis and the verifier. In `Infer` mode it searches
// for each loop's invariant and records what it finds. In `Confirm` mode it starts each loop from
// the recorded invariant, and throws if any recorded range is too narrow.
#include "codegen/analysis/range_analysis.h"

#include <llvm/ADT/DenseSet.h>

#include "codegen/mir/printer.h"

namespace imp::codegen::mir {
namespace {

class RangeAnalysis {
 public:
  enum class Mode : std::uint8_t { Infer, Confirm };

  RangeAnalysis(Function& function, Mode mode, const ExternalRanges& external, Proof* proof)
      : function_(function),
        plan_(function.plan),
        confirms_(mode == Mode::Confirm),
        external_(external),
        proof_(proof),
        budget_(static_cast<std::ptrdiff_t>(plan_.tuning["analysis-budget"] *
                                            (function.region.root().weight + 50))) {}

  Cells run() {
    Cells cells(std::in_place);
    for (const auto [index, range] : llvm::enumerate(function_.entry))
      cells->push_back({function_.homeOf(index).isArray ? meet(range, lengths) : range});
    Cells unused;
    visit(function_.body, cells, unused);
    return cells;
  }

 private:
  // The states on a loop's back edge and at its exit, after one pass over its body.
  struct Iteration {
    Cells back, exit;
  };
  struct Destination {
    Cells* cells;
    unsigned loops;  // The number of loops around the destination.
  };

  // Expressions.

  void evaluate(Node& node, const std::vector<Cell>& cells) {
    for (Node& operand : node.operands) evaluate(operand, cells);
    --budget_;
    if (node.type == boolean) return;
    Range exact = meet(exactRange(node, function_), relatedRange(node, cells));
    if (node.op == Op::Input) exact = external_.input;
    if (node.op == Op::Read) exact = cells[node.local].value;
    if (node.op == Op::Read && function_.homeOf(node.local).isArray) exact = meet(exact, lengths);
    // No run gets past this node, so any range is sound.
    if (exact.isEmpty())
      exact = node.op == Op::NonZero ? Range{1, 1} : (confirms_ ? node.exact : Range::word());
    if (!confirms_) node.exact = exact;
    if (node.op == Op::Remainder) {
      const Range quotients = quotientsOf(node, cells);
      if (!confirms_) node.bounds = quotients;
      if (node.method == Method::Subtraction && !quotients.within(node.bounds))
        throw VerifierError{"`" + toText(node, function_) + "` may need more subtractions"};
    }
    if (!exact.within(node.exact))
      throw VerifierError{"`" + toText(node, function_) + "` may leave " + toText(node.exact)};
  }

  // Narrows `cells` to the states in which the condition, which has just been evaluated, has this
  // truth value.
  void assume(const Node& condition, bool truth, Cells& cells) {
    if (condition.op == Op::Chance || condition.op == Op::RuntimeTest) return;
    const Node& first = condition.operands.front();
    const Node& second = condition.operands.back();
    if (condition.op == Op::Not) {
      assume(first, !truth, cells);
    } else if (condition.op == Op::Compare) {
      const Relation relation = truth ? condition.relation : opposite(condition.relation);
      refine(first, satisfying(first.range(), relation, second.range()), cells);
      refine(second, satisfying(second.range(), mirrored(relation), first.range()), cells);
      const bool isTurned = relation == Relation::Greater || relation == Relation::GreaterEqual;
      const Node& lower = (isTurned ? second : first).bare();
      const Node& upper = (isTurned ? first : second).bare();
      if (cells && relation != Relation::NotEqual && lower.op == Op::Read && upper.op == Op::Read &&
          !function_.homeOf(lower.local).isArray && !function_.homeOf(upper.local).isArray) {
        const bool isStrict = relation == Relation::Less || relation == Relation::Greater;
        relate(lower.local, UpperBound{upper.local, isStrict ? -1 : 0}, *cells);
      }
    } else if ((condition.op == Op::And || condition.op == Op::AndThen) == truth) {
      assume(first, truth, cells);
      assume(second, truth, cells);
    } else {
      Cells other = cells;
      assume(first, truth, cells);
      assume(second, truth, other);
      join(cells, other);
    }
  }

  // Statements.

  // Overwrites a local's cell, and forgets the relations that mention its old value.
  void replace(Index local, const Cell& cell, std::vector<Cell>& cells) const {
    cells[local] = cell;
    if (!upperBounds_.contains(local)) return;
    for (Cell& each : cells) {
      if (each.atMost && each.atMost->local == local) each.atMost.reset();
    }
  }

  void relate(Index local, std::optional<UpperBound> bound, std::vector<Cell>& cells) {
    if (!bound || bound->local == local || function_.homeOf(bound->local).isArray) return;
    cells[local].atMost = bound;
    upperBounds_.insert(bound->local);
  }

  void set(Index local, Range value, std::optional<Range> change, std::vector<Cell>& cells) const {
    if (confirms_ && !value.within(function_.locals[local].range))
      throw VerifierError{"`" + nameOf(local, function_) + "` may be given " + toText(value)};
    replace(local, {value, cells[local].change + change.value_or(Range{}), value}, cells);
  }

  void visitAssign(const Statement& statement, std::vector<Cell>& cells) {
    const Node& value = statement.operands[0];
    const std::optional<Range> change = changeOf(value.bare(), statement.target);
    // When additions to `s` go to an accumulator `s.sum` (passes/accumulators.cpp), the cell of `s`
    // describes `s + s.sum`. So adding to the accumulator updates that cell too.
    const Local& local = function_.locals[statement.target];
    if (local.role == Local::Role::Accumulator && change)
      set(local.serves, cells[local.serves].value + *change, change, cells);
    set(statement.target, value.range(), change, cells);
    if (local.role == Local::Role::Variable)
      relate(statement.target, upperBoundOf(value.bare()), cells);
  }

  void visit(Statements& statements, Cells& cells, Cells& exit) {
    for (Statement& statement : statements) visit(statement, cells, exit);
  }

  void visit(Statement& statement, Cells& cells, Cells& exit) {
    if (!confirms_) statement.isReached = cells.has_value();
    if (!cells) return;
    if (!statement.isReached) throw VerifierError{"code that is called unreachable may be reached"};
    if (proof_) proof_->before[&statement] = *cells;
    --budget_;
    if (mayStop(statement)) jump(statement.enclosingTry, cells);
    for (Node& operand : statement.operands) evaluate(operand, *cells);
    refineIndices(statement, cells);
    switch (statement.kind) {
      case Kind::Assign: visitAssign(statement, *cells); break;
      case Kind::NewArray: visitNewArray(statement, cells); break;
      case Kind::LocalArray: set(statement.target, {0, 0}, std::nullopt, *cells); break;
      case Kind::Call: visitCall(statement, cells); break;
      case Kind::Try: visitTry(statement, cells, exit); break;
      case Kind::Unrolled:
      case Kind::Block: visitBlock(statement, cells, exit); break;
      case Kind::Loop: visitLoop(statement, cells); break;
      case Kind::Leave: jump(statement.step->label, std::exchange(cells, std::nullopt)); break;
      case Kind::Guard: assume(statement.operands[0], true, cells); break;
      case Kind::Exit:
      case Kind::Return: cells.reset(); break;
      case Kind::Test:
      case Kind::If:
      case Kind::Select:
      case Kind::Versioned: visitBranch(statement, cells, exit); break;
      case Kind::Store:
      case Kind::Print:
      case Kind::Put:
      case Kind::Text:
      case Kind::Mark:
      case Kind::Enter:
      case Kind::Flush: break;
    }
  }

  void visitBranch(Statement& statement, Cells& cells, Cells& exit) {
    Cells otherwise = cells;
    if (statement.kind != Kind::Versioned) {
      assume(statement.operands[0], true, cells);
      assume(statement.operands[0], false, otherwise);
    }
    visit(statement.body, cells, exit);
    visit(statement.alternative, otherwise, exit);
    join(statement.kind == Kind::Test ? exit : cells, otherwise);
  }

  // Whether the statement may jump to a handler. An `Exact` function has no guards to show where
  // errors occur, so any of its statements inside a `try` may.
  bool mayStop(const Statement& statement) const {
    return function_.arithmetic == Arithmetic::Exact ? statement.enclosingTry != 0
                                                     : mayThrow(statement);
  }

  void visitCall(Statement& call, Cells& cells) {
    const Step& step = *call.step;
    // Specialised code never calls a procedure that replaces an array, so only an `Exact` function,
    // which is analysed but never run, has to forget the arrays' lengths.
    const bool replacesArrays =
        plan_.callsReplaceArrays && function_.arithmetic == Arithmetic::Exact;
    if (!confirms_) call.beforeCall.clear();
    for (auto [index, cell] : llvm::enumerate(*cells)) {
      if (!confirms_) call.beforeCall.push_back(cell.value);
      cell.atMost.reset();
      const Home& home = function_.homeOf(index);
      if (home.isArray && replacesArrays) cell = {lengths, {}, {}};
      // An accumulator or a reciprocal has its variable's home, but no call can see it.
      const bool isVariable = function_.locals[index].role == Local::Role::Variable;
      if (home.isArray || !home.isChangedByCalls || !isVariable) continue;
      const Range after = external_.afterCall(step, function_.locals[index].slot);
      cell = {home.isOutgoing() && !after.isEmpty() ? after : hull(cell.value, after), {}, {}};
    }
    if (mayStop(call)) jump(call.enclosingTry, cells);
  }

  // An array parameter may alias any array, so other arrays may get the new length too.
  void visitNewArray(const Statement& statement, Cells& cells) const {
    Range length = meet(statement.operands[0].range(), lengths);
    if (length.isEmpty()) length = {0, 0};
    Cells allowed = cells;
    refine(statement.operands[0], lengths, allowed);
    if (allowed) cells = std::move(allowed);
    const Home& target = function_.homeOf(statement.target);
    for (auto [index, cell] : llvm::enumerate(*cells)) {
      const Home& other = function_.homeOf(index);
      if (other.isArray && !target.isLocalArray && (other.isReference() || target.isReference()))
        cell = {hull(cell.value, length), {}, hull(cell.assigned, length)};
    }
    set(statement.target, length, std::nullopt, *cells);
  }

  void visitTry(Statement& statement, Cells& cells, Cells& exit) {
    Cells caught;
    destinations_[statement.step->label] = {&caught, depth_};
    visit(statement.body, cells, exit);
    visit(statement.alternative, caught, exit);
    join(cells, caught);
  }

  void visitBlock(Statement& block, Cells& cells, Cells& exit) {
    Cells left;
    destinations_[block.step->label] = {&left, depth_};
    visit(block.body, cells, block.kind == Kind::Unrolled ? left : exit);
    join(cells, left);
  }

  void jump(Label label, Cells cells) {
    const Destination destination = destinations_.at(label);
    // `change` and `assigned` are relative to the head of the innermost loop, so they are forgotten
    // if the destination is in a different loop.
    for (Cell& cell : *cells) {
      if (destination.loops != depth_) cell = {cell.value, {}, {}, cell.atMost};
    }
    join(*destination.cells, cells);
  }

  // Loops.

  // The relations between variables that the loop does not change.
  std::vector<Cell> keptRelations(const Step& loop, const std::vector<Cell>& entry) const {
    std::vector<Cell> cells(entry.size());
    if (loop.calls || upperBounds_.empty()) return cells;
    for (auto [cell, before] : llvm::zip(cells, entry)) cell.atMost = before.atMost;
    forEachStep(loop, [&](const Step& step) {
      if (writes(step)) replace(function_.region.indexOf(step.slot), {}, cells);
    });
    return cells;
  }

  // Widens in advance as far as the loop's assignments seem to need, so that one pass is usually
  // enough. This is for deep nests, and for when the budget has run out.
  void widenEagerly(const Step& loop, std::vector<Range>& head) const {
    using codegen::Op;
    forEachStep(loop, [&](const Step& step) {
      if (!writes(step)) return;
      const std::size_t index = function_.region.indexOf(step.slot);
      const Range any = function_.locals[index].type.range();
      if (function_.homeOf(index).isArray) return static_cast<void>(head[index] = lengths);
      bool mayFall = !step.value || budget_ <= 0 || head[index].low < 0;
      if (step.value)
        codegen::forEachNode(*step.value, [&](const Expr& expr) {
          mayFall =
              mayFall || expr.op == Op::Subtract || expr.op == Op::Negate || expr.op == Op::Element;
        });
      const std::optional<Bound> stride = budget_ > 0 ? strideOf(step) : std::nullopt;
      if (!stride || *stride > 0) head[index].high = any.high;
      if (!stride || *stride < 0) head[index].low = stride || mayFall ? any.low : 0;
    });
  }

  Iteration iterate(Statement& loop, const std::vector<Range>& head, std::vector<Cell> cells) {
    for (auto [cell, range] : llvm::zip(cells, head)) cell.value = range;
    Iteration iteration{std::move(cells), {}};
    destinations_[loop.step->label] = {&iteration.exit, ++depth_};
    visit(loop.body, iteration.back, iteration.exit);
    --depth_;
    return iteration;
  }

  // Widens each bound that the iteration exceeded, to zero if that is enough and otherwise to the
  // limit of its type. Returns whether any was exceeded.
  bool widen(std::vector<Range>& head, const Cells& back) const {
    if (!back) return false;
    bool changed = false;
    for (auto [local, range, cell] : llvm::zip(function_.locals, head, *back)) {
      changed = changed || !cell.value.within(range);
      const Range any = plan_.homes[local.slot].isArray ? lengths : local.type.range();
      if (cell.value.low < range.low) range.low = cell.value.low >= 0 ? 0 : any.low;
      if (cell.value.high > range.high) range.high = cell.value.high <= 0 ? 0 : any.high;
    }
    return changed;
  }

  // The ranges at the loop's head and its trip count, given that `back` covers the back edge of
  // every iteration.
  static LoopFacts narrowed(const std::vector<Cell>& entry, const Cells& back) {
    LoopFacts facts{{}, {}, {}, {}, back ? unbounded : 0};
    // A variable that moves the same way in every iteration can only cross its range once.
    for (std::size_t index = 0; back && index < entry.size(); ++index) {
      const Cell& cell = (*back)[index];
      if (cell.change.has(0)) continue;
      const Range steps =
          quotient(cell.value - entry[index].value, cell.change, Division::Truncate);
      facts.trips = std::min(facts.trips, std::max<Bound>(steps.high, 0));
    }
    for (std::size_t index = 0; index < entry.size(); ++index) {
      const Range start = facts.entry.emplace_back(entry[index].value);
      const Cell cell = back ? (*back)[index] : Cell{start};
      facts.change.push_back(cell.change * Range{0, facts.trips});
      facts.head.push_back(meet(start + facts.change.back(),
                                meet(hull(start, cell.value), hull(start, cell.assigned))));
    }
    return facts;
  }

  // `findInvariant` and `replayInvariant` set `head` to the loop's invariant, and return the result
  // of the last pass over the body, which started from `head`.
  Iteration findInvariant(Statement& loop, const std::vector<Cell>& entry,
                          const std::vector<Cell>& related, std::vector<Range>& head) {
    for (const Cell& cell : entry) head.push_back(cell.value);
    const auto mayRepeat = [&] {
      return budget_ > 0 && loop.step->height <= plan_.tuning["tallest-fixed-point"];
    };
    Iteration iteration;
    const auto widenFully = [&] {
      do {
        if (!mayRepeat()) widenEagerly(*loop.step, head);
        iteration = iterate(loop, head, related);
      } while (widen(head, iteration.back));
    };
    widenFully();
    std::vector<Range> next = narrowed(entry, iteration.back).head;
    for (std::size_t left = plan_.tuning["narrowing-passes"];
         left > 0 && next != head && mayRepeat(); --left) {
      head = next;
      iteration = iterate(loop, head, related);
      next = narrowed(entry, iteration.back).head;
      // The pass from the narrower ranges has to confirm them.
      if (std::ranges::equal(next, head, &Range::within)) continue;
      widenFully();
      break;
    }
    return iteration;
  }

  Iteration replayInvariant(Statement& loop, const std::vector<Cell>& related,
                            std::vector<Range>& head) {
    head = loop.loop.invariant;
    while (head.size() < related.size()) head.push_back(function_.locals[head.size()].range);
    return iterate(loop, head, related);
  }

  void visitLoop(Statement& loop, Cells& cells) {
    const std::vector<Cell> entry = std::move(*cells);
    std::vector<Cell> related = keptRelations(*loop.step, entry);
    std::vector<Range> head;
    Iteration iteration = confirms_ ? replayInvariant(loop, related, head)
                                    : findInvariant(loop, entry, related, head);
    LoopFacts facts = narrowed(entry, iteration.back);
    if (confirms_ && facts.trips > loop.loop.trips)
      throw VerifierError{"a loop may go round more than " + toText(loop.loop.trips) + " times"};
    cells = std::move(iteration.exit);
    for (Index index = 0; index < entry.size(); ++index) {
      if (confirms_ && !facts.head[index].within(head[index]))
        throw VerifierError{"`" + nameOf(index, function_) + "` in " + toText(head[index]) +
                            " is not inductive"};
      const Cell back = iteration.back ? (*iteration.back)[index] : Cell{};
      related[index].value = head[index];
      related[index].change = back.change;
      if (!cells) continue;
      Cell& cell = (*cells)[index];
      cell.change = entry[index].change + facts.change[index] + cell.change;
      cell.assigned = hull(hull(entry[index].assigned, cell.assigned), back.assigned);
    }
    if (proof_) proof_->heads[&loop] = std::move(related);
    facts.invariant = std::move(head);
    if (!confirms_) loop.loop = std::move(facts);
  }

  Function& function_;
  const Plan& plan_;
  bool confirms_;
  const ExternalRanges& external_;
  Proof* proof_;
  std::ptrdiff_t budget_;  // Nodes left to visit. Nested fixed points would take exponential time.
  llvm::DenseMap<Label, Destination> destinations_;
  llvm::DenseSet<Index> upperBounds_;  // The locals that have been used as an upper bound.
  unsigned depth_ = 0;
};

void boundLocals(Function& function) {
  for (auto [index, local] : llvm::enumerate(function.locals)) {
    const Home& home = function.homeOf(index);
    const bool isClobbered = function.region.root().calls && home.isChangedByCalls && !home.isArray;
    local.range = isClobbered ? local.type.range() : function.entry[index];
  }
  forEachStatement(function.body, [&](const Statement& statement) {
    if (!statement.isReached ||
        (statement.kind != Kind::Assign && statement.kind != Kind::NewArray))
      return;
    Range& range = function.locals[statement.target].range;
    range = hull(range, statement.kind == Kind::Assign ? statement.operands[0].range() : lengths);
  });
}

}  // namespace

std::optional<std::vector<Range>> inferRanges(Function& function, const ExternalRanges& external) {
  const Cells cells = RangeAnalysis(function, RangeAnalysis::Mode::Infer, external, nullptr).run();
  boundLocals(function);
  if (!cells) return std::nullopt;
  std::vector<Range> exit;
  for (const Cell& cell : *cells) exit.push_back(cell.value);
  return exit;
}

void confirmRanges(Function& function, Proof* proof) {
  RangeAnalysis(function, RangeAnalysis::Mode::Confirm, {}, proof).run();
}

}  // namespace imp::codegen::mir
