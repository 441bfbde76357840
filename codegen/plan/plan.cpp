#include "codegen/plan/plan.h"

namespace imp::codegen {

void forEachNode(const Expr& expr, const std::function<void(const Expr&)>& visit) {
  visit(expr);
  if (expr.left) forEachNode(*expr.left, visit);
  if (expr.right) forEachNode(*expr.right, visit);
}

void forEachStep(const Step& step, const std::function<void(const Step&)>& visit) {
  visit(step);
  for (const Step* part : step.body) forEachStep(*part, visit);
  for (const Step* part : step.alternative) forEachStep(*part, visit);
}

void forEachRead(const Expr* expr, const std::function<void(Slot)>& visit) {
  if (!expr) return;
  forEachNode(*expr, [&](const Expr& node) {
    if (node.op == Op::Variable) visit(node.slot);
    forEachRead(node.spelledOut, visit);
  });
}

bool readsInput(const Step& step) {
  bool reads = false;
  forEachStep(step, [&](const Step& part) { reads = reads || part.action == Action::Input; });
  return reads;
}

}  // namespace imp::codegen
