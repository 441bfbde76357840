// If-conversion. LLVM turns a small `if` into branch-free selects, but not if an arm contains a
// check. This pass handles that case:
//
//   if c { x := div(x, 2) } else { x := add?(x, 1) }   =>   select c { ... } else { ... }
//
// Both arms are evaluated, and the results and failed checks of the arm that is not taken are
// ignored. This preserves the meaning because the arms only assign, and cannot trap. If a check in
// the taken arm fails, nothing has been assigned yet, so generic code resumes at the `if`.
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {

void convertBranches(Function& function) {
  if (!function.liveness) return;  // Selecting between values in memory gains nothing.
  forEachStatement(function.body, [&](Statement& branch) {
    if (branch.kind != Kind::If || branch.step->weight > function.plan.tuning["largest-select"])
      return;
    auto parts = llvm::concat<Statement>(branch.body, branch.alternative);
    const auto isSpeculatableAssignment = [](const Statement& part) {
      return part.kind == Kind::Assign && isSpeculatable(part.operands[0]);
    };
    if (!llvm::all_of(parts, isSpeculatableAssignment) ||
        llvm::none_of(parts, [](const Statement& part) { return mayExit(part.operands[0]); }))
      return;
    branch.kind = Kind::Select;
    for (Statement& part : parts) part.state.reset();
  });
}

}  // namespace imp::codegen::mir
