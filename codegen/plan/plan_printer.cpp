#include "codegen/plan/plan_printer.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/raw_ostream.h>

#include "lang/printer.h"

namespace imp::codegen {
namespace {

std::string exprText(const Plan& plan, const Expr& expr, bool isOperand = false) {
  if (expr.isLeaf()) return nameOfSlot(plan, expr.slot);
  if (expr.op == Op::Oversize) return "oversize";
  const std::string left = exprText(plan, *expr.left, expr.op != Op::Element);
  if (expr.op == Op::Length) return "length(" + left + ")";
  if (!expr.right) return (expr.op == Op::Not ? "not " : "-") + left;
  const std::string right = exprText(plan, *expr.right, expr.op != Op::Update);
  if (expr.op == Op::Element) return right + "[" + left + "]";
  static const std::map<Op, std::string_view> signs{
      {Op::Add, "+"},       {Op::Subtract, "-"}, {Op::Multiply, "*"},
      {Op::Divide, "/"},    {Op::Or, "or"},      {Op::Power, "^"},
      {Op::Remainder, "%"}, {Op::Update, ":="},  {Op::And, "and"}};
  const std::string sign(expr.op == Op::Compare ? symbolOf(expr.relation) : signs.at(expr.op));
  return (isOperand ? "(" : "") + left + " " + sign + " " + right + (isOperand ? ")" : "");
}

std::string stepText(const Plan& plan, const Step& step) {
  std::string value = step.value ? exprText(plan, *step.value) : "";
  const auto target = [&] { return nameOfSlot(plan, step.slot); };
  const std::string label = "L" + std::to_string(step.label);
  switch (step.action) {
    case Action::Assign: return target() + " := " + value;
    case Action::Input: return "input " + target();
    case Action::Print: return "print " + value;
    case Action::Put: return "put " + value;
    case Action::Text: return "put " + quotedText(*step.text);
    case Action::Store: return value;
    case Action::Require: return "require " + value;
    case Action::Test: return "test " + value;
    case Action::If: return "if " + value;
    case Action::Loop: return "loop " + label;
    case Action::Block: return "block " + label;
    case Action::Leave: return "leave " + label;
    case Action::Group: return step.text ? "procedure " + *step.text : "group";
    case Action::Lend: return target() + " := address of " + value;
    case Action::NewArray: return "array " + target() + "[" + value + "]";
    case Action::LocalArray: return "local array " + target();
    case Action::Try: return "try " + label;
    case Action::Enter: return "enter";
    case Action::Mark: return "mark";
    case Action::Call: break;
  }
  llvm::ListSeparator comma;
  for (const Slot slot : step.arguments)
    value += llvm::StringRef(comma).str() + nameOfSlot(plan, slot);
  return nameOfSlot(plan, step.results.front()) + (step.isTail ? " := tail call " : " := call ") +
         *plan.procedures[step.label]->text + "(" + value + ")";
}

// Indentation is capped, so that the size of the text is linear in the size of the plan.
void print(const Plan& plan, const Steps& steps, std::size_t depth, std::string& text) {
  const std::string indent(2 * std::min<std::size_t>(depth, 40), ' ');
  for (const Step* step : steps) {
    text += indent + "@" + std::to_string(step->id) + " " + stepText(plan, *step) + "\n";
    print(plan, step->body, depth + 1, text);
    if (!step->alternative.empty()) text += indent + "else\n";
    print(plan, step->alternative, depth + 1, text);
  }
}

}  // namespace

std::string nameOfSlot(const Plan& plan, Slot slot) {
  return plan.labels[slot].empty() ? "%" + std::to_string(slot) : plan.labels[slot];
}

std::string quotedText(const std::string& text) {
  std::string quoted = "\"";
  llvm::raw_string_ostream(quoted).write_escaped(text);
  return quoted + "\"";
}

std::string toText(const Plan& plan, const Expr& expr) { return exprText(plan, expr); }

std::string toText(const Plan& plan) {
  std::string text;
  print(plan, plan.body, 0, text);
  for (const Step* procedure : plan.procedures) {
    if (plan.headingOf(*procedure).isCalled) print(plan, {procedure}, 0, text);
  }
  return text;
}

}  // namespace imp::codegen
