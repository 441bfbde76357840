#include "fuzz/constructs.h"

#include <array>

#include "lang/printer.h"
#include "lang/traversal.h"

namespace imp {
namespace {

// In the order of `Command::node`.
constexpr std::array<const char*, std::variant_size_v<decltype(Command::node)>> commandNames{
    "skip", ":=", ";", "if", "while", "newvar", "input", "print", "repeat", "assert"};

}  // namespace

std::vector<std::string> allConstructs() {
  std::vector<std::string> all{"numeral", "variable", "negation", "true", "false", "not", "and",
                               "or",      "+",        "-",        "*",    "/",     "%",   "=",
                               "!=",      "<",        "<=",       ">",    ">="};
  all.insert(all.end(), commandNames.begin(), commandNames.end());
  for (const SemanticOption& option : semanticOptions()) {
    for (const std::string& value : option.values) all.push_back(option.key + "=" + value);
  }
  return all;
}

std::set<std::string> constructsIn(const Program& program) {
  std::set<std::string> seen;
  Rewrite look;
  look.arith = [&](const ArithPtr& arith) {
    seen.emplace(match(
        *arith, [](const Number&) -> std::string_view { return "numeral"; },
        [](const Variable&) -> std::string_view { return "variable"; },
        [](const Negation&) -> std::string_view { return "negation"; },
        [](const Operation& a) { return symbolOf(a.op); }));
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
    if (!isOmitted(*command)) seen.insert(commandNames[command->node.index()]);
    return rewriteParts(command, look);
  };
  look.command(program.body);
  return seen;
}

std::set<std::string> featuresIn(const Program& program) {
  static const std::multimap<std::string, std::string> featuresOf = {
      {"assert", "assert"}, {"/", "division"},        {"input", "input"},   {"and", "logic"},
      {"or", "logic"},      {"not", "logic"},         {"while", "loops"},   {"repeat", "loops"},
      {"repeat", "repeat"}, {"negation", "negation"}, {"newvar", "newvar"}, {"%", "remainder"}};
  const std::set<std::string> constructs = constructsIn(program);
  std::set<std::string> features;
  for (const auto& [construct, feature] : featuresOf) {
    if (constructs.contains(construct)) features.insert(feature);
  }
  if (!constructs.contains("print")) features.insert("state");
  forEachCommand(*program.body, [&](const Command& command) {
    const auto* c = as<If>(command);
    if (c && isOmitted(*c->alternative)) features.insert("bare-if");
  });
  return features;
}

}  // namespace imp
