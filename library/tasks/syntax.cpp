// `imp syntax` answers the exercises on abstract syntax: it draws a phrase's tree, lists its free
// variables, or applies a capture-avoiding substitution to it. To report which bound variables a
// substitution renamed, it compares the binders of the trees before and after.
#include "lang/nesting.h"
#include "lang/strings.h"
#include "lang/variables.h"
#include "library/tasks/showing.h"
#include "logic/syntax/substitution.h"
#include "view/json_text.h"
#include "view/notation.h"
#include "view/syntax_drawing.h"

namespace imp {
namespace {

// `x := a, y := b`, or `x, y := a, b`.
logic::Substitution substitutionIn(const Arguments& arguments, Loaded& loaded, Host& host) {
  std::string list = arguments.text("--substitute");
  std::ranges::replace(list, ';', ',');
  std::vector<ArithPtr> targets;
  std::vector<ArithPtr> values;
  const auto add = [&](std::string_view text, std::vector<ArithPtr>& to) {
    const AnyPhrase phrase =
        phraseIn(std::string(text), loaded.text.chosen(), loaded.program.names, host);
    if (!std::holds_alternative<ArithPtr>(phrase))
      refuseUsage("`" + std::string(trimmed(text)) + "` is not an integer expression");
    const Names& names = loaded.program.names;
    for (const Variable x : freeVariables(*std::get<ArithPtr>(phrase))) {
      for (Variable other; other.slot < names.size(); ++other.slot) {
        if (names[other] == names[x] && names.isArray(other) != names.isArray(x))
          refuseUsage("`" + names[x] + "` cannot be both an array and an integer");
      }
    }
    to.push_back(std::get<ArithPtr>(phrase));
  };
  for (const std::string_view item : split(list, ',')) {
    if (trimmed(item).empty()) continue;
    const std::size_t sign = item.find(":=");
    if (sign == std::string_view::npos) {
      add(item, values.empty() || values.size() == targets.size() ? targets : values);
      continue;
    }
    add(item.substr(0, sign), targets);
    add(item.substr(sign + 2), values);
  }
  if (targets.empty() || targets.size() != values.size())
    refuseUsage("--substitute takes `NAME := EXPRESSION`, not `" + list + "`");
  logic::Substitution substitution;
  for (std::size_t index = 0; index < targets.size(); ++index) {
    const std::string target = toText(*targets[index], loaded.program.names);
    const auto* x = as<Variable>(*targets[index]);
    if (!x) refuseUsage("only a variable can be replaced, not `" + target + "`");
    if (!substitution.emplace(*x, values[index]).second)
      refuseUsage("`" + target + "` is replaced twice");
  }
  return substitution;
}

AnyPhrase substituted(const AnyPhrase& phrase, const logic::Substitution& substitution,
                      Program& program) {
  if (const auto* arith = std::get_if<ArithPtr>(&phrase))
    return logic::substitute(*arith, substitution);
  if (const auto* predicate = std::get_if<PredicatePtr>(&phrase))
    return logic::substitute(*predicate, substitution, program.names);
  if (!program.procedures.empty()) refuseUsage("--substitute takes no program that has procedures");
  for (const Variable x : freeUses(program).set) {
    if (substitution.contains(x) && !as<Variable>(*substitution.at(x)))
      refuseUsage("`" + program.names[x] + "` is assigned, so only a variable can replace it");
  }
  return logic::substitute(std::get<CommandPtr>(phrase), substitution, program.names);
}

void addBinders(const SyntaxNode& node, std::vector<std::string>& binders) {
  if (node.isBinder) binders.push_back(node.children.front().label);
  for (const SyntaxNode& child : node.children) addBinders(child, binders);
}

std::vector<std::string> sortedNames(const std::set<Variable>& variables, const Names& names) {
  std::set<std::string> sorted;
  for (const Variable x : variables) sorted.insert(names[x]);
  return {sorted.begin(), sorted.end()};
}

// The output other than the tree, such as the free variables, both as text and as JSON.
struct Remarks {
  void addList(const char* key, const std::vector<std::string>& names) {
    text += key + (": " + (names.empty() ? "(none)" : joined(names))) + "\n";
    json[key] = names;
  }

  void addVariables(const AnyPhrase& phrase, Program program) {
    std::set<Variable> free =
        std::visit([](const auto& each) { return freeVariables(*each); }, phrase);
    const auto* command = std::get_if<CommandPtr>(&phrase);
    if (!command) return addList("free", sortedNames(free, program.names));
    program.body = *command;
    for (const Variable x : stateVariables(program)) free.insert(x);
    addList("free", sortedNames(free, program.names));
    addList("assigned", sortedNames(freeUses(program).set, program.names));
  }

  void addRenamings(const SyntaxNode& before, const SyntaxNode& after) {
    std::vector<std::string> from;
    std::vector<std::string> to;
    addBinders(before, from);
    addBinders(after, to);
    nlohmann::json renamed = nlohmann::json::array();
    for (std::size_t index = 0; index < from.size(); ++index) {
      if (from[index] == to[index]) continue;
      text += "The bound " + from[index] + " is renamed to " + to[index] + ", to avoid capture.\n";
      renamed.push_back({{"from", from[index]}, {"to", to[index]}});
    }
    json["renamed"] = std::move(renamed);
  }

  std::string text;
  nlohmann::json json;
};

}  // namespace

Options syntaxOptions() {
  const Options own{{"--format", "", "How to show it", {"text", "json", "latex", "svg"}},
                    {"--free", "", "List the free variables, and those that a command assigns"},
                    {"--substitute",
                     "'x := a'",
                     "Replace free variables, all at once if there are several",
                     {},
                     ','}};
  return own + expressionOption() + rulesOption() + sourceOption();
}

ShownSyntax showSyntax(Loaded loaded, const Arguments& arguments, Host& host) {
  Program& program = loaded.program = withNesting(std::move(loaded.program));
  const Spelling& spelling = courseNamed(loaded.rules).spelling;
  const std::string format = arguments.text("--format", "text");
  AnyPhrase phrase = loaded.phrase();
  Remarks remarks;
  if (arguments.has("--substitute")) {
    const SyntaxNode before = syntaxOf(phrase, program, spelling);
    phrase = substituted(phrase, substitutionIn(arguments, loaded, host), program);
    remarks.text = toText(phrase, program.names, spelling) + "\n";
    remarks.addRenamings(before, syntaxOf(phrase, program, spelling));
  }
  if (arguments.has("--free")) remarks.addVariables(phrase, program);
  if (format == "text" && !remarks.text.empty()) return {remarks.text, std::nullopt};
  ShownSyntax shown{"", syntaxOf(phrase, program, spelling)};
  const std::string title =
      "The syntax tree of " +
      (loaded.expression ? toText(phrase, program.names, spelling) : program.sourceName);
  if (format == "text") shown.text = syntaxAsText(*shown.tree);
  if (format == "latex") shown.text = syntaxAsLatex(*shown.tree, title, remarks.text);
  if (format == "svg") {
    shown.text = syntaxAsSvg(*shown.tree, title);
    host.tell(remarks.text);
  }
  if (format == "json") {
    remarks.json["phrase"] = toText(phrase, program.names, spelling);
    remarks.json["tree"] = syntaxAsJson(*shown.tree);
    shown.text = jsonLine(remarks.json);
  }
  return shown;
}

}  // namespace imp
