// Merging of bounds checks. If both arms of a small `if` check the same index, a copy of the check
// is put before the `if`. LLVM then removes the two original checks as redundant, and can compile
// the `if` without a branch:
//
//   if c { b[k]? := x } else { b[k]? := y }   =>   mark b[k]?
//                                                  if c { b[k]? := x } else { b[k]? := y }
//
// An added guard can only send more runs to generic code, so it never changes the meaning.
#include "codegen/analysis/range_analysis.h"
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {
namespace {

bool isUnchanged(const Node& node, const llvm::BitVector& assigned) {
  if (node.op == Op::Element || (node.op == Op::Read && assigned[node.local])) return false;
  return llvm::all_of(node.operands, [&](const Node& each) { return isUnchanged(each, assigned); });
}

// The arm's checked elements whose indices would have the same values before the `if`.
std::vector<const Node*> checksIn(const Statements& arm, const Function& function) {
  std::vector<const Node*> checks;
  llvm::BitVector assigned(function.locals.size());
  for (const Statement& statement : arm) {
    if (statement.kind != Kind::Assign && statement.kind != Kind::Store) break;
    for (const Node& operand : statement.operands)
      forEachNode(operand, [&](const Node& node) {
        if (node.op == Op::Element && node.check == Check::Exits && node.type == i64 &&
            isUnchanged(node.operands[0], assigned))
          checks.push_back(&node);
      });
    if (statement.kind == Kind::Assign) assigned.set(statement.target);
  }
  return checks;
}

// Copies an index for use before the `if`, where the condition's facts do not hold. Only the types
// limit the values there, so each operation gets its check back. Even a local's recorded range may
// be unprovable there, if a loop's invariant is wider.
Node withoutFacts(const Node& node, const Function& function) {
  Node copy = node;
  for (Node& operand : copy.operands) operand = withoutFacts(operand, function);
  if (copy.op == Op::Read)
    copy.exact = function.homeOf(copy.local).isArray ? lengths : Range::word();
  if (copy.isArithmetic()) copy.check = Check::Exits;
  if (copy.op != Op::Read) copy.exact = exactRange(copy, function);
  return copy;
}

bool isPlain(const Node& index) {
  return (index.op == Op::Read || index.op == Op::Constant || index.isArithmetic()) &&
         index.type == i64 && llvm::all_of(index.operands, isPlain);
}

}  // namespace

void mergeBoundsChecks(Function& function) {
  rewriteStatements(function.body, [&](Statement branch, Statements& out) {
    Statement merged{.kind = Kind::Mark, .state = branch.state};
    if (branch.kind == Kind::If && branch.enclosingTry == 0 &&
        branch.step->weight <= 2 * function.plan.tuning["largest-select"]) {
      const std::vector<const Node*> others = checksIn(branch.alternative, function);
      for (const Node* check : checksIn(branch.body, function)) {
        const auto isSame = [&](const Node* other) { return isSameNode(*check, *other); };
        if (isPlain(check->operands[0]) && llvm::any_of(others, isSame))
          merged.operands.push_back(withoutFacts(*check, function));
      }
    }
    if (!merged.operands.empty()) out.push_back(std::move(merged));
    out.push_back(std::move(branch));
  });
}

}  // namespace imp::codegen::mir
