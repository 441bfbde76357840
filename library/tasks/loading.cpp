#include "library/tasks/loading.h"

#include "frontend/text/characters.h"
#include "lang/strings.h"
#include "lang/suggestion.h"
#include "lang/variables.h"
#include "logic/syntax/renaming.h"

namespace imp {
namespace {

// Nothing for a name that is only bound, or only in specifications: no run can depend on its value.
std::optional<Variable> stateVariableNamed(const Program& program, const std::string& name,
                                           bool mayBeAbsent) {
  std::vector<std::string> names;
  for (const Variable variable : stateVariables(program)) {
    if (program.names[variable] == canonicalName(fromUtf8(name))) return variable;
    names.push_back(program.names[variable]);
  }
  const std::string canonical = canonicalName(fromUtf8(name));
  if (program.names.has(canonical) &&
      std::ranges::count(program.names.procedures(), canonical) == 0)
    return std::nullopt;
  if (mayBeAbsent && !name.empty()) return std::nullopt;
  const std::optional<std::string> closest = closestWord(name, names);
  refuseUsage("`" + name + "` is not a variable of this program" +
              (closest ? "; did you mean `" + *closest + "`?" : ""));
}

mpz_class initialInteger(std::string_view text, const std::string& word, const Limits& limits) {
  const std::optional<mpz_class> value = parseInteger(text);
  if (!value) refuseUsage("`" + word + "` does not give an integer");
  if (mpz_sizeinbase(value->get_mpz_t(), 2) > limits.maxBits) {
    throw Failure(ExitStatus::Limit,
                  "`" + word.substr(0, word.find('=')) +
                      "` starts with more bits than the number limit (--max-bits)");
  }
  return *value;
}

// `[1, 2]`.
Array initialArray(std::string_view text, const std::string& word, const Limits& limits) {
  if (!text.starts_with('[') || !text.ends_with(']'))
    refuseUsage("`" + word + "` does not give an array; write its elements as in [1, 2]");
  text = text.substr(1, text.size() - 2);
  Array elements;
  if (trimmed(text).empty()) return elements;
  for (const std::string_view element : split(text, ','))
    elements.push_back(initialInteger(trimmed(element), word, limits));
  return elements;
}

void setInitialValue(const std::string& word, Loaded& loaded) {
  const std::size_t sign = word.find('=');
  if (sign == std::string::npos) refuseUsage("`" + word + "` is not of the form NAME=INT");
  const std::string name = word.substr(0, sign);
  const std::string_view text = std::string_view(word).substr(sign + 1);
  const bool isPhrase = loaded.expression.has_value();
  const std::optional<Variable> variable = stateVariableNamed(loaded.program, name, isPhrase);
  loaded.hasValues = true;
  // A phrase has no command with which to make an array.
  if (variable ? loaded.program.names.isArray(*variable) : isPhrase && text.starts_with('[')) {
    if (!isPhrase) refuseUsage("`" + name + "` is an array, which starts empty");
    Array elements = initialArray(text, word, loaded.settings.limits);
    if (variable) loaded.initial.arrays[*variable] = std::move(elements);
    return;
  }
  const mpz_class value = initialInteger(text, word, loaded.settings.limits);
  if (!variable) return;
  loaded.initial[variable->slot] = value;
  loaded.initial.given.insert(*variable);
}

}  // namespace

Program loadExpression(Parsed parsed, Loaded& loaded, Host& host) {
  Program program = programOf(std::move(parsed), host);
  loaded.expression = expressionOf(program);
  for (const Variable x : freeVariables(*program.preconditions.front().predicate)) {
    if (program.names.subjectOfOld(x))
      refuseUsage("`" + program.names[x] +
                  "` has a meaning only in the specification of a program");
  }
  std::vector<CommandPtr> mentions;
  for (const Variable x : freeVariables(*program.preconditions.front().predicate))
    mentions.push_back(makeCommand(Input{x}));
  program.body = makeSequence(mentions);
  program.preconditions.clear();
  return program;
}

Program programOf(Parsed parsed, Host& host) {
  host.showDiagnostics(parsed);
  if (parsed.program) return std::move(*parsed.program);
  throw Failure(ExitStatus::Rejected, "");
}

void settle(Loaded& loaded, const Arguments& arguments) {
  const std::optional<dialect::Dialect>& chosen = loaded.text.dialect;
  loaded.rules = rulesOf(arguments, chosen);
  loaded.domain = domainOf(arguments, loaded.program, chosen);
  // UFPel's notes have only short-circuit rules for `and` and `or`, and FaMAF's have no error for a
  // division by zero.
  const std::string asked = arguments.text("--rules");
  if (asked == "ufpel") loaded.program.pinned.emplace("logic", "short-circuit");
  if (asked == "famaf") loaded.program.pinned.emplace("zero-division", "zero");
  loaded.settings = settingsOf(arguments, loaded.program);
}

Loaded load(SourceText text, const std::vector<std::string>& values, const Arguments& arguments,
            Host& host, InitialValues initialValues) {
  Loaded loaded{std::move(text)};
  const auto& [name, bytes, dialect] = loaded.text;
  if (arguments.has("--expression")) {
    // An expression may call `read()` only if it will be run. `syntax` and `denote --steps` take
    // its value to depend on the state alone.
    const bool mayRead = initialValues == InitialValues::Taken && !arguments.has("--steps");
    loaded.program = loadExpression(
        parseExpression(loaded.text.chosen(), name, bytes, nullptr, mayRead), loaded, host);
  } else {
    loaded.program = programOf(parseIn(loaded.text.chosen(), name, bytes), host);
  }
  settle(loaded, arguments);
  loaded.initial.resize(loaded.program.names.size());
  for (const std::string& value : values) setInitialValue(value, loaded);
  return loaded;
}

AnyPhrase phraseIn(const std::string& text, const dialect::Dialect* chosen, Names& names,
                   Host& host) {
  const Program own = programOf(parseExpression(chosen, "<command line>", text), host);
  return std::visit(Overloaded{[](const CommandPtr& command) -> AnyPhrase { return command; },
                               [&](const auto& phrase) -> AnyPhrase {
                                 return logic::translated(phrase, own.names, names);
                               }},
                    expressionOf(own));
}

}  // namespace imp
