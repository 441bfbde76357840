#include "library/proofs/question.h"

#include <algorithm>
#include <array>
#include <span>

#include "lang/strings.h"
#include "lang/variables.h"
#include "library/tasks/showing.h"
#include "logic/questions/truth.h"

namespace imp {
namespace {

// A counterexample's input may be a million words long, but then it repeats a short pattern, which
// `yes` can write.
constexpr std::size_t longestPattern = 8;
constexpr std::size_t fewestRepeats = 16;

using WordSpan = std::span<const std::string>;

std::string spaced(WordSpan words) { return join({words.begin(), words.end()}, " "); }

std::size_t repeatsOf(WordSpan words, std::size_t length) {
  std::size_t end = length;
  while (end < words.size() && words[end] == words[end - length]) ++end;
  return end / length;
}

// The start of a pipeline that writes these integers.
std::string inputPipeline(WordSpan words, WordSpan repeated) {
  std::vector<std::string> commands;
  bool isEchoing = false;
  while (!words.empty()) {
    std::size_t length = 1;
    while (length <= longestPattern && repeatsOf(words, length) < fewestRepeats) ++length;
    if (length > longestPattern) {
      if (!std::exchange(isEchoing, true)) commands.emplace_back("echo");
      commands.back() += " " + words.front();
      words = words.subspan(1);
      continue;
    }
    const std::size_t repeats = repeatsOf(words, length);
    commands.push_back("yes -- " + spaced(words.first(length)) + " | head -n " +
                       std::to_string(repeats));
    isEchoing = false;
    words = words.subspan(length * repeats);
  }
  if (!repeated.empty()) commands.push_back("yes -- " + spaced(repeated));
  if (commands.empty()) return "";
  return (commands.size() == 1 ? commands.front() : "{ " + join(commands, "; ") + "; }") + " | ";
}

}  // namespace

std::string reasonFor(logic::SearchEnd end) {
  return std::array{"no proof and no counterexample was found",
                    "the time ran out (--timeout) with no proof and no counterexample",
                    "no proof and no counterexample was found, and the solver failed on the way"}
      [static_cast<std::size_t>(end)];
}

std::string scopeOf(Domain domain) {
  return domain == Domain::Naturals ? " (over the natural numbers)" : "";
}

Given givenOf(const SourceText& text, std::string shellWords, Question question,
              const Arguments& arguments, Host& host) {
  Program program =
      programOf(question == Question::Verify ? parseForProof(text.chosen(), text.name, text.bytes)
                                             : parseIn(text.chosen(), text.name, text.bytes),
                host);
  setDomain(program.pinned, domainOf(arguments, program, text.dialect));
  const Semantics semantics = resolve(program.pinned, choicesOf(arguments));
  if (arguments.has("--dialect"))
    shellWords += " --dialect " + shellQuoted(arguments.text("--dialect"));
  return {std::move(shellWords), std::move(program), semantics, rulesOf(arguments, text.dialect)};
}

logic::Runner runnerOf(const Host& host) {
  if (logic::Runner own = host.proofRunner()) return own;
  return logic::inThisProcess([&host] { return host.isCancelled(); });
}

std::unique_ptr<logic::Oracle> oracleFor(const Arguments& arguments, Host& host) {
  return logic::solvingOracle({secondsOf(arguments), runnerOf(host)});
}

std::vector<std::string> initialValuesOf(const Given& given, const Names& names,
                                         const logic::Counterexample& counterexample) {
  std::vector<std::string> values;
  for (const Variable x : stateVariables(given.program)) {
    const std::string& name = given.program.names[x];
    if (given.program.names.isArray(x)) continue;
    const mpz_class& value = counterexample.initial[names.find(name)->slot];
    if (value != 0 || given.semantics.unset == Unset::Error)
      values.push_back(name + "=" + value.get_str());
  }
  return values;
}

std::string replayCommand(const Given& given, const Arguments& arguments, const Names& names,
                          const logic::Counterexample& counterexample) {
  std::string command =
      inputPipeline(counterexample.input, counterexample.repeated) + "imp run " + given.shellWords;
  for (const std::string& value : initialValuesOf(given, names, counterexample))
    command += " " + shellQuoted(value);
  for (const auto& [key, value] : choicesOf(arguments)) command += " --" + key + "=" + value;
  return command + " --state";
}

}  // namespace imp
