#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FormatVariadic.h>

#include "driver/commands/commands.h"
#include "driver/shared/showing.h"
#include "lang/nesting.h"
#include "lang/variables.h"
#include "logic/syntax/substitution.h"
#include "system/files.h"
#include "view/notation.h"
#include "view/syntax_drawing.h"

namespace imp {
namespace {

// `x := a, y := b`, or `x, y := a, b`.
logic::Substitution substitutionIn(const Arguments& arguments, Loaded& loaded) {
  const std::optional<dialect::Dialect> chosen = dialectOf(arguments, loaded.source, loaded.bytes);
  std::string list = arguments.text("--substitute");
  std::ranges::replace(list, ';', ',');
  std::vector<ArithPtr> targets;
  std::vector<ArithPtr> values;
  const auto add = [&](llvm::StringRef text, std::vector<ArithPtr>& to) {
    const AnyPhrase phrase = phraseIn(text.str(), chosen, loaded.program.names);
    if (!std::holds_alternative<ArithPtr>(phrase))
      refuseUsage("`" + text.trim().str() + "` is not an integer expression");
    const Names& names = loaded.program.names;
    for (const Variable x : freeVariables(*std::get<ArithPtr>(phrase))) {
      for (Variable other; other.slot < names.size(); ++other.slot) {
        if (names[other] == names[x] && names.isArray(other) != names.isArray(x))
          refuseUsage("`" + names[x] + "` cannot be both an array and an integer");
      }
    }
    to.push_back(std::get<ArithPtr>(phrase));
  };
  for (const llvm::StringRef item : llvm::split(list, ',')) {
    if (item.trim().empty()) continue;
    if (!item.contains(":=")) {
      add(item, values.empty() || values.size() == targets.size() ? targets : values);
      continue;
    }
    add(item.split(":=").first, targets);
    add(item.split(":=").second, values);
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
  if (node.kind == "quantifier" || node.kind == "newvar")
    binders.push_back(node.children.front().label);
  for (const SyntaxNode& child : node.children) addBinders(child, binders);
}

std::vector<std::string> sortedNames(const std::set<Variable>& variables, const Names& names) {
  std::set<std::string> sorted;
  for (const Variable x : variables) sorted.insert(names[x]);
  return {sorted.begin(), sorted.end()};
}

// What is said besides the tree, for a person and for a program.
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
    llvm::json::Array renamed;
    for (std::size_t index = 0; index < from.size(); ++index) {
      if (from[index] == to[index]) continue;
      text += "The bound " + from[index] + " is renamed to " + to[index] + ", to avoid capture.\n";
      renamed.push_back(llvm::json::Object{{"from", from[index]}, {"to", to[index]}});
    }
    json["renamed"] = std::move(renamed);
  }

  std::string text;
  llvm::json::Object json;
};

ExitStatus showSyntax(const Arguments& arguments) {
  Loaded loaded = load(arguments, InitialValues::Refused);
  Program& program = loaded.program = withNesting(std::move(loaded.program));
  const Spelling& spelling = courseNamed(loaded.rules).spelling;
  const std::string format = arguments.text("--format", "text");
  AnyPhrase phrase = loaded.phrase();
  Remarks remarks;
  if (arguments.has("--substitute")) {
    const SyntaxNode before = syntaxOf(phrase, program, spelling);
    phrase = substituted(phrase, substitutionIn(arguments, loaded), program);
    remarks.text = toText(phrase, program.names, spelling) + "\n";
    remarks.addRenamings(before, syntaxOf(phrase, program, spelling));
  }
  if (arguments.has("--free")) remarks.addVariables(phrase, program);
  const auto tree = [&] { return syntaxOf(phrase, program, spelling); };
  const std::string title =
      "The syntax tree of " +
      (loaded.expression ? toText(phrase, program.names, spelling) : program.sourceName);
  if (format == "text")
    writeStandardOutput(remarks.text.empty() ? syntaxAsText(tree()) : remarks.text);
  if (format == "latex") writeStandardOutput(syntaxAsLatex(tree(), title, remarks.text));
  if (format == "svg") {
    writeStandardOutput(syntaxAsSvg(tree(), title));
    std::fputs(remarks.text.c_str(), stderr);
  }
  if (format == "json") {
    remarks.json["phrase"] = toText(phrase, program.names, spelling);
    remarks.json["tree"] = syntaxAsJson(tree());
    writeStandardOutput(llvm::formatv("{0}\n", llvm::json::Value(std::move(remarks.json))).str());
  }
  return ExitStatus::Success;
}

}  // namespace

Subcommand syntaxSubcommand() {
  const Options own{{"--format", "", "How to show it", {"text", "json", "latex", "svg"}},
                    {"--free", "", "List the free variables, and those that a command assigns"},
                    {"--substitute",
                     "'x := a'",
                     "Replace free variables, all at once if there are several",
                     {},
                     ','}};
  return {"syntax",
          "FILE",
          "Show the abstract syntax tree, the free variables or a substitution",
          "imp syntax --expression '2 + 3 * 4'",
          own + expressionOption() + rulesOption() + sourceOption(),
          showSyntax};
}

}  // namespace imp
