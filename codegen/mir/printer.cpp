#include "codegen/mir/printer.h"

#include <llvm/ADT/StringExtras.h>

#include "codegen/plan/plan_printer.h"

namespace imp::codegen::mir {
namespace {

// In the order of their enumerations.
// clang-format off
constexpr std::array opNames{
    "", "oversize", "", "address", "input", "", "within", "nonzero", "neg", "add", "sub", "mul",
    "div", "rem", "pow", "element", "wrap", "lowbits", "reciprocal", "runtime", "box", "unbox", "",
    "not", "and", "or", "andthen", "orelse", "chance", "runtime"};
constexpr std::array relationNames{"eq", "ne", "lt", "le", "gt", "ge"};
constexpr std::array checkNames{"", "?", ".hoisted", "!", ".wrap"};
constexpr std::array methodNames{
    "", ".unsigned", ".shift", ".subtraction", ".digitsum", ".raredigitsum", ".multiplier",
    ".float", ".double", ".reciprocal", ".twobyone", ".onebyone", ".byconstant", ".byword", ".long"};
constexpr std::array kindNames{
    "", "store", "print", "put", "put", "call", "loop", "block", "leave", "if", "test", "guard",
    "exit", "return", "select", "versioned", "unrolled", "flush", "mark", "enter", "array",
    "local array", "try"};
constexpr std::array storageNames{"", ", in its slot", ", spilt"};
// clang-format on

template <class Names, class Enumeration>
std::string nameIn(const Names& names, Enumeration value) {
  return names.at(static_cast<std::size_t>(value));
}

std::string typeText(Type type) {
  return type == anyInteger ? "any" : (type.isSigned ? "i" : "u") + std::to_string(type.bits);
}

std::string listText(const std::vector<Node>& nodes, const Function& function) {
  return llvm::join(
      llvm::map_range(nodes, [&](const Node& each) { return toText(each, function); }), ", ");
}

std::string stateText(const FrameState& state, const Function& function) {
  std::vector<std::string> live;
  for (const unsigned index : state.live.set_bits()) live.push_back(nameOf(index, function));
  const std::string step = "@" + std::to_string(state.resume % afterCall);
  return "  state " + (state.resume == finished ? "done" : step) +
         (state.resume > afterCall ? " returned {" : " {") + llvm::join(live, ", ") + "}";
}

std::string statementText(const Statement& statement, const Function& function) {
  const Kind kind = statement.kind;
  const Step* step = statement.step;
  std::string text = nameIn(kindNames, kind) + (statement.isAsserted ? "!" : "");
  if (kind == Kind::Assign) text = nameOf(statement.target, function) + " :=";
  if (kind == Kind::Flush || kind == Kind::NewArray || kind == Kind::LocalArray)
    text += " " + nameOf(statement.target, function);
  if (kind == Kind::Text) text += " " + quotedText(*step->text);
  if ((kind >= Kind::Loop && kind <= Kind::Leave) || kind == Kind::Unrolled || kind == Kind::Try)
    text += " L" + std::to_string(step->label);
  if (kind == Kind::Call)
    text = nameOf(statement.results.front(), function) + (statement.isTail ? " := tail " : " := ") +
           text + " " + *function.plan.procedures[step->label]->text;
  if (!statement.operands.empty()) text += " " + listText(statement.operands, function);
  if (kind == Kind::Loop && ifFinite(statement.loop.trips))
    text += ", at most " + toText(statement.loop.trips) + " times";
  const bool exits = kind == Kind::Guard || kind == Kind::Exit || kind == Kind::Call ||
                     kind == Kind::Select || kind == Kind::Enter ||
                     llvm::any_of(statement.operands, mayExit);
  if (mayThrow(statement)) text += "  caught by L" + std::to_string(statement.enclosingTry);
  if (exits && statement.state) text += stateText(*statement.state, function);
  if (statement.stateAfter) text += stateText(*statement.stateAfter, function);
  return text + (statement.isReached ? "" : "  unreachable");
}

std::string elementsText(const Local& local, const Function& function) {
  if (!function.plan.homes[local.slot].isArray || local.elements == Range::word()) return "";
  return local.isBoxed ? ", boxed elements" : ", elements in " + toText(local.elements);
}

void print(const Statements& statements, const Function& function, std::size_t depth,
           std::string& text) {
  const std::string indent(2 * std::min<std::size_t>(depth, 40), ' ');
  for (const Statement& statement : statements) {
    text += indent + statementText(statement, function) + "\n";
    for (const auto [index, range] : llvm::enumerate(statement.loop.invariant)) {
      if (index < statement.state->live.size() && statement.state->live[index] &&
          range != function.locals[index].range)
        text += indent + "  invariant " + nameOf(index, function) + " in " + toText(range) + "\n";
    }
    print(statement.body, function, depth + 1, text);
    if (!statement.alternative.empty()) text += indent + "else\n";
    print(statement.alternative, function, depth + 1, text);
  }
}

}  // namespace

std::string nameOf(Index local, const Function& function) {
  const Slot slot = function.locals[local].slot;
  const std::string name = nameOfSlot(function.plan, slot);
  // Two variables of the source may have one name.
  const bool isTaken =
      llvm::any_of(llvm::ArrayRef(function.locals).take_front(function.region.indexOf(slot)),
                   [&](const Local& other) { return function.plan.labels[other.slot] == name; });
  return name + (isTaken ? "." + std::to_string(slot) : "") +
         nameIn(std::array{"", ".sum", ".reciprocal"}, function.locals[local].role);
}

std::string toText(const Node& node, const Function& function) {
  if (node.op == Op::Read) return nameOf(node.local, function);
  if (node.op == Op::Constant)
    return node.check == Check::Wraps ? node.source->constant->get_str()
                                      : exactly(node.bounds.low).get_str();
  std::string text = nameIn(opNames, node.op) + nameIn(methodNames, node.method);
  if (node.op == Op::Compare)
    text = nameIn(relationNames, node.relation) + "." + typeText(node.operands[0].type);
  if (node.op == Op::Runtime || node.op == Op::RuntimeTest)
    return text + "[" + toText(function.plan, *node.source) + "](" +
           listText(node.operands, function) + ")";
  if (node.type != boolean) text += (text.empty() ? "" : ".") + typeText(node.type);
  text += nameIn(checkNames, node.check) + "(" + listText(node.operands, function);
  if (node.op == Op::Address) text += nameOf(node.local, function);
  if (node.op == Op::Within || node.op == Op::LowBits) text += ", " + toText(node.bounds);
  return text + ")";
}

std::string toText(const Function& function, const std::string& name) {
  std::string text = "function " + name + "\n";
  for (const auto [index, local] : llvm::enumerate(function.locals)) {
    text +=
        "  local " + nameOf(index, function) + ": " + typeText(local.type) +
        (local.range == local.type.range() ? "" : " in " + toText(local.range)) +
        (function.entry[index] == local.range ? "" : ", from " + toText(function.entry[index])) +
        nameIn(storageNames, local.storage) + elementsText(local, function) + "\n";
  }
  print(function.body, function, 1, text);
  return text;
}

}  // namespace imp::codegen::mir
