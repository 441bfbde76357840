// Narrow accumulators. If an innermost loop only adds to a variable, and by less than 2^31 in
// total, the additions go to a 32-bit accumulator. That doubles the number of lanes when LLVM
// vectorises the loop:
//
//   loop { s := add.i64(s, t) }   =>   s.sum := 0
//                                      loop { s.sum := add.i32(s.sum, t) }
//                                      flush s.sum
//
// The meaning is preserved because nothing else in the loop reads `s`, and every way out of the
// loop adds the accumulator to it. Side exits do so because their frame states include `s.sum`.
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {
namespace {

bool addsToItself(const Statement& statement) {
  return statement.kind == Kind::Assign && statement.operands[0].op == Op::Add &&
         statement.operands[0].left().reads(statement.target);
}

bool mayVectorise(const Statement& loop) {
  bool may = isInnermost(loop) && !loop.step->calls;
  forEachStatement(loop.body, [&](const Statement& statement) {
    may = may && !mayThrow(statement);
    for (const Node& operand : statement.operands) {
      forEachNode(operand, [&](const Node& node) {
        // With a 64-bit product or comparison, the vector would gain no lanes, and vector units are
        // slow at those operations.
        const bool isWide = node.type != boolean &&
                            (node.op == Op::Multiply || operand.type == boolean) &&
                            typeFor(node.range()).bits > 32;
        may = may && !isWide &&
              (node.check != Check::Exits || node.op == Op::Element || node.op == Op::NonZero);
      });
    }
  });
  return may;
}

std::vector<Index> smallSumsOf(const Statement& loop, const Function& function) {
  std::map<Index, Range> steps;  // For each variable, what any prefix of one iteration adds to it.
  llvm::BitVector isOtherwiseUsed(function.locals.size());
  const auto noteRead = [&](const Node& node) {
    if (node.op == Op::Read) isOtherwiseUsed.set(node.local);
  };
  forEachStatement(loop.body, [&](const Statement& statement) {
    if (addsToItself(statement)) {
      const Node& term = statement.operands[0].operands[1];
      Range& step = steps.try_emplace(statement.target, Range{0, 0}).first->second;
      step = step + hull(term.range(), {0, 0});
      return forEachNode(term, noteRead);
    }
    if (statement.kind == Kind::Assign) isOtherwiseUsed.set(statement.target);
    for (const Node& operand : statement.operands) forEachNode(operand, noteRead);
  });
  std::vector<Index> sums;
  const Range iterations = Range{0, loop.loop.trips} + Range{0, 1};
  for (const auto& [index, step] : steps) {
    if (!isOtherwiseUsed[index] && i32.holds(step * iterations) &&
        !i32.holds(function.locals[index].range))
      sums.push_back(index);
  }
  return sums;
}

void accumulate(Index variable, Index sum, Statement& loop, const Function& function) {
  Range soFar = loop.loop.change[variable];
  loop.loop.invariant.resize(sum + 1, i32.range());
  loop.loop.invariant[sum] = soFar;
  rewriteStatements(loop.body, [&](Statement statement, Statements& out) {
    if (addsToItself(statement) && statement.target == variable) {
      Node& value = statement.operands[0];
      const Range term = value.operands[1].range();
      value.type = i32;
      value.operands = {read(function, sum), converted(value.operands[1], i32)};
      value.operands[0].exact = soFar;
      value.exact = soFar + term;
      soFar = soFar + hull(term, {0, 0});
      statement.target = sum;
    }
    // A jump out of the loop, such as a `return`, bypasses the flush after the loop.
    if (statement.kind == Kind::Leave &&
        llvm::is_contained(loop.step->escapes, statement.step->label)) {
      out.push_back({.kind = Kind::Flush, .target = sum});
      statement.state->live.reset(sum);
    }
    out.push_back(std::move(statement));
  });
}

}  // namespace

void addAccumulators(Function& function) {
  if (function.arithmetic == Arithmetic::Boxed) return;
  rewriteStatements(function.body, [&](Statement loop, Statements& out) {
    std::vector<Index> sums;
    if (loop.kind == Kind::Loop && mayVectorise(loop)) sums = smallSumsOf(loop, function);
    for (Index& each : sums) {
      const Index variable =
          std::exchange(each, function.addLocal(Local::Role::Accumulator, i32, each, loop));
      accumulate(variable, each, loop, function);
      out.push_back({.kind = Kind::Assign, .operands = {constant(0, i32)}, .target = each});
    }
    out.push_back(std::move(loop));
    for (const Index sum : sums) out.push_back({.kind = Kind::Flush, .target = sum});
  });
}

}  // namespace imp::codegen::mir
