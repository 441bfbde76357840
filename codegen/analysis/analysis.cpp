#include "codegen/analysis/analysis.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>

namespace imp::codegen {
namespace {

constexpr unsigned tallestFixedPoint = 4;
constexpr int narrowingPasses = 3;

}  // namespace

Analysis::Analysis(const Region& region, const Plan& plan, Arithmetic arithmetic,
                   const std::vector<Range>& entry, Range input)
    : region_(region),
      plan_(plan),
      facts_(plan, arithmetic),
      input_(input),
      budget_(static_cast<std::ptrdiff_t>(400 * region.root().weight) + 20'000) {
  Cells cells(std::in_place);
  for (const Range range : entry) cells->push_back({range});
  Cells unused;
  visit(region.root(), cells, unused);
  if (!cells) return;
  exit_.emplace();
  for (const Cell& cell : *cells) exit_->push_back(cell.value);
}

void Analysis::forEachReached(const Step& step, llvm::function_ref<void(const Step&)> visit) const {
  if (!reaches(step)) return;
  visit(step);
  for (const Step* part : step.body) forEachReached(*part, visit);
  for (const Step* part : step.alternative) forEachReached(*part, visit);
}

void Analysis::join(Cells& cells, const Cells& other) {
  if (!other) return;
  if (!cells) {
    cells = other;
    return;
  }
  for (auto [cell, more] : llvm::zip(*cells, *other)) {
    cell = {hull(cell.value, more.value), hull(cell.gain, more.gain),
            hull(cell.assigned, more.assigned),
            cell.atMost == more.atMost ? cell.atMost : std::nullopt};
  }
}

// Keeps the states in which the condition, just evaluated, has this truth.
void Analysis::assume(const Expr& condition, bool truth, Cells& cells) {
  if (condition.op == Op::Not) {
    assume(*condition.left, !truth, cells);
  } else if (condition.op == Op::Compare) {
    const Relation relation = truth ? condition.relation : opposite(condition.relation);
    const Range left = facts_.rangeOf(condition.left);
    const Range right = facts_.rangeOf(condition.right);
    confine(*condition.left, satisfying(left, relation, right), cells);
    confine(*condition.right, satisfying(right, mirrored(relation), left), cells);
    const bool isTurned = relation == Relation::Greater || relation == Relation::GreaterEqual;
    const Expr& lower = isTurned ? *condition.right : *condition.left;
    const Expr& upper = isTurned ? *condition.left : *condition.right;
    if (cells && relation != Relation::NotEqual && lower.op == Op::Variable &&
        upper.op == Op::Variable) {
      (*cells)[region_.indexOf(lower.slot)].atMost = upper.slot;
      upperBounds_.insert(upper.slot);
    }
  } else if ((condition.op == Op::And) == truth) {
    assume(*condition.left, truth, cells);
    assume(*condition.right, truth, cells);
  } else {
    Cells other = cells;
    assume(*condition.left, truth, cells);
    assume(*condition.right, truth, other);
    join(cells, other);
  }
}

// Keeps the states in which the expression's value is allowed.
void Analysis::confine(const Expr& expr, Range allowed, Cells& cells) const {
  allowed = meet(allowed, facts_.rangeOf(&expr));
  if (cells && expr.op == Op::Variable) {
    Range& value = (*cells)[region_.indexOf(expr.slot)].value;
    allowed = value = meet(value, allowed);
  }
  if (allowed.isEmpty()) cells.reset();
  if (!cells || !expr.left) return;
  if (expr.op == Op::Negate) {
    confine(*expr.left, -allowed, cells);
    return;
  }
  if (expr.op == Op::Length) return confine(*expr.left, allowed, cells);
  const Range left = facts_.rangeOf(expr.left);
  const Range right = facts_.rangeOf(expr.right);
  if (expr.op == Op::Add) {
    confine(*expr.left, allowed - right, cells);
    confine(*expr.right, allowed - left, cells);
  } else if (expr.op == Op::Subtract) {
    confine(*expr.left, allowed + right, cells);
    confine(*expr.right, left - allowed, cells);
  } else if (isSquare(expr)) {
    confine(*expr.left, roots(allowed), cells);
  } else if (expr.op == Op::Multiply) {
    // A factor is the exact quotient of the product by the other, if that is not zero.
    if (!right.has(0)) confine(*expr.left, quotient(allowed, right, Division::Truncate), cells);
    if (!left.has(0)) confine(*expr.right, quotient(allowed, left, Division::Truncate), cells);
  }
}

// Keeps the states in which each index that is sure to be evaluated is within bounds.
void Analysis::confineIndices(const Expr& expr, Cells& cells) const {
  if (!expr.mayTrap) return;
  if (expr.op == Op::Element)
    confine(*expr.left,
            {0, std::min<Bound>(facts_.rangeOf(expr.right).high, runtime::longestArray) - 1},
            cells);
  if (expr.left) confineIndices(*expr.left, cells);
  if (expr.right && expr.op != Op::And && expr.op != Op::Or) confineIndices(*expr.right, cells);
}

// Every value that the variable can hold.
Range Analysis::anyValue(std::size_t index) const {
  const Arithmetic arithmetic = facts_.arithmetic();
  return arithmetic == Arithmetic::Words ||
                 (arithmetic == Arithmetic::TwoWords && region_.isCounter(index))
             ? Range::word()
             : Range{};
}

void Analysis::replace(Slot slot, const Cell& cell, std::vector<Cell>& cells) const {
  cells[region_.indexOf(slot)] = cell;
  if (!upperBounds_.contains(slot)) return;
  for (Cell& each : cells) {
    if (each.atMost == slot) each.atMost.reset();
  }
}

// The expression less the variable, if it is the variable plus or minus other terms.
std::optional<Range> Analysis::gainOf(const Expr& expr, Slot slot) const {
  if (expr.isVariable(slot)) return Range{0, 0};
  if (expr.op != Op::Add && expr.op != Op::Subtract) return std::nullopt;
  const Range right = facts_.rangeOf(expr.right);
  if (const auto gain = gainOf(*expr.left, slot))
    return *gain + (expr.op == Op::Add ? right : -right);
  const auto gain = expr.op == Op::Add ? gainOf(*expr.right, slot) : std::nullopt;
  return gain ? std::optional(*gain + facts_.rangeOf(expr.left)) : std::nullopt;
}

void Analysis::visit(const Steps& steps, Cells& cells, Cells& exit) {
  for (const Step* step : steps) visit(*step, cells, exit);
}

void Analysis::visit(const Step& step, Cells& cells, Cells& exit) {
  reached_[&step] = cells.has_value();
  if (!cells) return;
  if (plan_.isHinted) before_[&step] = *cells;
  if (step.value) {
    const auto known = [&](Slot slot) {
      const Cell& cell = (*cells)[region_.indexOf(slot)];
      return Known{cell.value, cell.atMost};
    };
    const bool isOneWord = writes(step) && anyValue(region_.indexOf(step.slot)).fitsWord();
    facts_.evaluate(*step.value, known, isOneWord ? Arithmetic::Words : facts_.arithmetic());
    // Where an index is never in bounds, the step's parts must still be marked.
    Cells inBounds = step.value->mayTrap ? cells : std::nullopt;
    confineIndices(*step.value, inBounds);
    if (inBounds) cells = std::move(inBounds);
  }
  budget_ -= static_cast<std::ptrdiff_t>(step.value ? step.value->weight : 1);
  switch (step.action) {
    case Action::Assign: {
      const Range gain = (*cells)[region_.indexOf(step.slot)].gain;
      const Range value = facts_.rangeOf(step.value);
      replace(step.slot, {value, gain + gainOf(*step.value, step.slot).value_or(Range{}), value},
              *cells);
      break;
    }
    case Action::Input: replace(step.slot, {input_, {}, input_}, *cells); break;
    case Action::Lend: replace(step.slot, {Range::word(), {}, {}}, *cells); break;
    case Action::NewArray: visitNewArray(step, *cells); break;
    case Action::Print:
    case Action::Put:
    case Action::Text:
    case Action::Store:
    case Action::LocalArray: break;
    case Action::Call: visitCall(step, *cells); break;
    case Action::Try: visitTry(step, cells, exit); break;
    case Action::Block: visitBlock(step, cells, exit); break;
    case Action::Leave: leave(step.label, cells); break;
    case Action::Require: assume(*step.value, true, cells); break;
    case Action::Stay:
    case Action::If: {
      Cells otherwise = cells;
      assume(*step.value, true, cells);
      assume(*step.value, false, otherwise);
      visit(step.body, cells, exit);
      visit(step.alternative, otherwise, exit);
      join(step.action == Action::If ? cells : exit, otherwise);
      break;
    }
    case Action::Loop: visitLoop(step, cells); break;
    case Action::Group: visit(step.body, cells, exit); break;
  }
}

// Whatever the step may change gets any value that an input could have.
void Analysis::forget(const Step& step, std::vector<Cell>& cells) const {
  // A call that comes back to a word version has replaced no array.
  bool replacesAnyArray = step.calls && facts_.arithmetic() == Arithmetic::Exact;
  const auto change = [&](Cell& cell) { cell = {hull(cell.value, input_), {}, {}}; };
  forEachStep(step, [&](const Step& part) {
    if (part.action == Action::NewArray && !plan_.procedures.empty()) replacesAnyArray = true;
    if (writes(part)) change(cells[region_.indexOf(part.slot)]);
  });
  for (auto [index, cell] : llvm::enumerate(cells)) {
    const Home& home = plan_.homes[region_.slot(index)];
    if (home.isArray ? replacesAnyArray : step.calls && home.isChangedByCalls) change(cell);
  }
  for (Cell& cell : cells) cell.atMost.reset();
}

// A reference may be to any array, so others may get the new length too.
void Analysis::visitNewArray(const Step& step, std::vector<Cell>& cells) const {
  const Range length = hull(meet(facts_.rangeOf(step.value), {0, runtime::longestArray}), {0, 0});
  for (auto [index, cell] : llvm::enumerate(cells)) {
    const Home& other = plan_.homes[region_.slot(index)];
    if (other.isArray && (other.isReference() || plan_.homes[step.slot].isReference()))
      cell = {hull(cell.value, length), {}, hull(cell.assigned, length)};
  }
  replace(step.slot, {length, {}, length}, cells);
}

void Analysis::visitCall(const Step& call, std::vector<Cell>& cells) {
  std::vector<Range>& ranges = arguments_[&call] = {};
  for (const Slot slot : call.arguments) ranges.push_back(cells[region_.indexOf(slot)].value);
  forget(call, cells);
}

void Analysis::visitTry(const Step& step, Cells& cells, Cells& exit) {
  Cells caught = cells;
  visit(step.body, cells, exit);
  join(caught, cells);
  forget(*step.body.front(), *caught);
  visit(step.alternative, caught, exit);
  join(cells, caught);
}

void Analysis::visitBlock(const Step& block, Cells& cells, Cells& exit) {
  Cells left;
  destinations_[block.label] = {&left, depth_};
  visit(block.body, cells, exit);
  destinations_.erase(block.label);
  join(cells, left);
}

void Analysis::leave(Label label, Cells& cells) {
  const auto destination = destinations_.find(label);
  if (destination != destinations_.end()) {
    // A gain counts from the head of the innermost loop, which is another one there.
    for (Cell& cell : *cells) {
      if (destination->second.loops != depth_) cell = {cell.value, {}, {}};
    }
    join(*destination->second.cells, cells);
  }
  cells.reset();
}

// The relations between variables that the loop does not change.
std::vector<Analysis::Cell> Analysis::kept(const Step& loop, const std::vector<Cell>& entry) const {
  std::vector<Cell> cells(entry.size());
  if (loop.calls || upperBounds_.empty()) return cells;
  for (auto [cell, before] : llvm::zip(cells, entry)) cell.atMost = before.atMost;
  forEachStep(loop, [&](const Step& step) {
    if (writes(step)) replace(step.slot, {}, cells);
  });
  return cells;
}

// Widens at once as far as the loop's assignments seem to need, so that one pass is usually enough.
void Analysis::loosen(const Step& loop, std::vector<Range>& head) const {
  forEachStep(loop, [&](const Step& step) {
    if (!writes(step)) return;
    const std::size_t index = region_.indexOf(step.slot);
    bool mayFall = !step.value;
    if (step.value)
      forEachNode(*step.value, [&](const Expr& expr) {
        mayFall =
            mayFall || expr.op == Op::Subtract || expr.op == Op::Negate || expr.op == Op::Element;
      });
    const bool mayBeWrong = budget_ > 0;
    const std::optional<Bound> stride = mayBeWrong ? strideOf(step) : std::nullopt;
    if (!stride || *stride > 0) head[index].high = anyValue(index).high;
    if (!stride || *stride < 0)
      head[index].low =
          stride || mayFall || head[index].low < 0 || !mayBeWrong ? anyValue(index).low : 0;
  });
}

Analysis::Iteration Analysis::iterate(const Step& loop, const std::vector<Range>& head,
                                      std::vector<Cell> cells) {
  for (auto [cell, range] : llvm::zip(cells, head)) cell.value = range;
  Iteration iteration{std::move(cells), {}};
  destinations_[loop.label] = {&iteration.exit, ++depth_};
  visit(loop.body, iteration.back, iteration.exit);
  destinations_.erase(loop.label);
  --depth_;
  return iteration;
}

// Moves each bound that the iteration passed to zero, or else as far as it goes.
bool Analysis::widen(std::vector<Range>& head, const Cells& back) const {
  if (!back) return false;
  bool changed = false;
  for (auto [index, range, cell] : llvm::enumerate(head, *back)) {
    changed = changed || !cell.value.within(range);
    if (cell.value.low < range.low) range.low = cell.value.low >= 0 ? 0 : anyValue(index).low;
    if (cell.value.high > range.high) range.high = cell.value.high <= 0 ? 0 : anyValue(index).high;
  }
  return changed;
}

// What holds at each visit to the head, if `back` covers every iteration before it.
LoopFacts Analysis::narrowed(const std::vector<Cell>& entry, const Cells& back) {
  // A variable that moves the same way in every iteration can only cross its range once.
  Bound trips = back ? unbounded : 0;
  for (std::size_t index = 0; back && index < entry.size(); ++index) {
    const Cell& cell = (*back)[index];
    if (cell.gain.has(0)) continue;
    const Range distance = cell.value - entry[index].value;
    trips =
        std::min(trips, std::max<Bound>(quotient(distance, cell.gain, Division::Truncate).high, 0));
  }
  LoopFacts facts{.head = {}, .gain = {}, .trips = trips};
  for (std::size_t index = 0; index < entry.size(); ++index) {
    const Range start = entry[index].value;
    const Cell cell = back ? (*back)[index] : Cell{start};
    facts.gain.push_back(cell.gain * Range{0, trips});
    facts.head.push_back(
        meet(start + facts.gain.back(), meet(hull(start, cell.value), hull(start, cell.assigned))));
  }
  return facts;
}

// One test in front of an inner loop, that a sum is far from the end of the word, spares one at
// each addition.
void Analysis::visitLoop(const Step& loop, Cells& cells) {
  const bool mayTest =
      facts_.arithmetic() == Arithmetic::Words && loop.height == 1 && &loop != &region_.root();
  Cells entry = mayTest ? cells : std::nullopt;
  findInvariant(loop, cells);
  if (!mayTest) return;
  std::vector<Slot> tested;
  for (auto [index, cell, gain] : llvm::enumerate(*entry, loops_[&loop].gain)) {
    const Range roomy = meet(cell.value, withHeadroom);
    if ((cell.value + gain).fitsWord() || !gain.within(Range::ofBits(62)) || roomy.isEmpty())
      continue;
    cell.value = roomy;
    tested.push_back(region_.slot(index));
  }
  if (tested.empty()) return;
  findInvariant(loop, cells = std::move(entry));
  loops_[&loop].tested = std::move(tested);
}

void Analysis::findInvariant(const Step& loop, Cells& cells) {
  const std::vector<Cell> entry = *cells;
  std::vector<Range> head;
  for (const Cell& cell : entry) head.push_back(cell.value);
  const auto mayRepeat = [&] { return budget_ > 0 && loop.height <= tallestFixedPoint; };
  const std::vector<Cell> related = kept(loop, entry);
  Iteration iteration;
  const auto widened = [&] {
    do {
      if (!mayRepeat()) loosen(loop, head);
      iteration = iterate(loop, head, related);
    } while (widen(head, iteration.back));
    return narrowed(entry, iteration.back);
  };

  LoopFacts facts = widened();
  for (int pass = 0; pass < narrowingPasses && facts.head != head && mayRepeat(); ++pass) {
    head = facts.head;
    iteration = iterate(loop, head, related);
    facts = narrowed(entry, iteration.back);
    // Narrower ranges can do away with a check that they rest on, so they must follow from this
    // pass.
    if (std::ranges::equal(facts.head, head, &Range::within)) continue;
    facts = widened();
    break;
  }

  if (plan_.isHinted) {
    before_[&loop] = entry;
    std::vector<Cell>& atHead = heads_[&loop] = related;
    for (std::size_t index = 0; index < head.size(); ++index) {
      atHead[index].value = head[index];
      atHead[index].gain = iteration.back ? (*iteration.back)[index].gain : Range{0, 0};
    }
  }
  cells = std::move(iteration.exit);
  for (std::size_t index = 0; cells && index < entry.size(); ++index) {
    Cell& cell = (*cells)[index];
    cell.gain = entry[index].gain + facts.gain[index] + cell.gain;
    cell.assigned = hull(entry[index].assigned, cell.assigned);
    if (iteration.back) cell.assigned = hull(cell.assigned, (*iteration.back)[index].assigned);
  }
  loops_[&loop] = std::move(facts);
}

}  // namespace imp::codegen
