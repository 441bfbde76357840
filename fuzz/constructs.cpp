#include "fuzz/constructs.h"

#include <algorithm>
#include <array>

#include "lang/printer.h"
#include "lang/traversal.h"

namespace imp {
namespace {

// In the order of `Command::node`.
constexpr std::array commandNames{
    "skip",   ":=",   ";",     "if",          "while",      "newvar", "input",  "print", "repeat",
    "assert", "text", "array", "local array", "element :=", "call",   "return", "",      "try"};
static_assert(commandNames.size() == std::variant_size_v<decltype(Command::node)>);

// The name of each kind of expression but an operation, in the order of `Arith::node`.
constexpr std::array arithNames{
    "numeral", "variable", "negation", "", "?:", "element", "length", "call", "read()"};
static_assert(arithNames.size() == std::variant_size_v<decltype(Arith::node)>);

const std::map<std::string, std::string> extensionsOf = {
    {"text", "text"},       {"put", "text"},    {"array", "arrays"},   {"local array", "arrays"},
    {"call", "procedures"}, {"break", "jumps"}, {"continue", "jumps"}, {"halt", "jumps"},
    {"abort", "jumps"},     {"try", "jumps"},   {"^", "derived"},      {"?:", "derived"},
    {"read()", "derived"}};

bool hasDerivedCommand(const Program& program) {
  bool found = false;
  if (program.written)
    forEachCommand(*program.written->body,
                   [&](const Command& part) { found = found || part.written; });
  return found;
}

}  // namespace

std::vector<std::string> allConstructs() {
  std::vector<std::string> all{"^",        "break", "continue", "halt", "abort", "put",
                               "extended", "true",  "false",    "not",  "and",   "or",
                               "+",        "-",     "*",        "/",    "%",     "=",
                               "!=",       "<",     "<=",       ">",    ">="};
  all.insert(all.end(), commandNames.begin(), commandNames.end());
  for (const auto& name : arithNames) {
    if (std::ranges::count(all, name) == 0) all.emplace_back(name);
  }
  std::erase(all, "");
  for (const SemanticOption& option : semanticOptions()) {
    for (const std::string& value : option.values) all.push_back(option.key + "=" + value);
  }
  return all;
}

std::set<std::string> constructsIn(const Program& program) {
  std::set<std::string> seen;
  Rewrite look;
  look.arith = [&](const ArithPtr& arith) {
    const auto* operation = as<Operation>(*arith);
    seen.emplace(operation ? symbolOf(operation->op) : arithNames[arith->node.index()]);
    return rewriteParts(arith, look);
  };
  look.boolean = [&](const BoolPtr& boolean) {
    seen.emplace(match(
        *boolean, [](const Truth& b) -> std::string_view { return b.value ? "true" : "false"; },
        [](const Not&) -> std::string_view { return "not"; },
        [](const Comparison& b) { return symbolOf(b.relation); },
        [](const Junction& b) { return symbolOf(b.junctor); }));
    return rewriteParts(boolean, look);
  };
  look.command = [&](const CommandPtr& command) {
    const auto* jump = as<Jump>(*command);
    const auto* print = as<Print>(*command);
    if (!isOmitted(*command))
      seen.emplace(jump ? nameOf(*jump) : commandNames[command->node.index()]);
    if (print && !print->endsLine) seen.insert("put");
    return rewriteParts(command, look);
  };
  look.command(program.body);
  for (const Procedure& procedure : program.procedures) look.command(procedure.body);
  const auto isExtension = [&](const std::string& construct) {
    return extensionsOf.contains(construct);
  };
  if (std::ranges::any_of(seen, isExtension) || hasDerivedCommand(program)) seen.insert("extended");
  return seen;
}

std::set<std::string> featuresIn(const Program& program) {
  static const std::multimap<std::string, std::string> featuresOf = {
      {"assert", "assert"}, {"/", "division"},    {"input", "input"},       {"read()", "input"},
      {"and", "logic"},     {"or", "logic"},      {"not", "logic"},         {"while", "loops"},
      {"repeat", "loops"},  {"repeat", "repeat"}, {"negation", "negation"}, {"newvar", "newvar"},
      {"%", "remainder"}};
  const std::set<std::string> constructs = constructsIn(program);
  std::set<std::string> features;
  for (const auto& [construct, feature] : featuresOf) {
    if (constructs.contains(construct)) features.insert(feature);
  }
  for (const auto& [construct, extension] : extensionsOf) {
    if (constructs.contains(construct)) features.insert(extension);
  }
  if (!writesOutput(program)) features.insert("state");
  forEachCommand(program, [&](const Command& command) {
    const auto* c = as<If>(command);
    if (c && isOmitted(*c->alternative)) features.insert("bare-if");
  });
  return features;
}

}  // namespace imp
