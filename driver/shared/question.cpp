#include "driver/shared/question.h"

#include <llvm/ADT/StringExtras.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <span>

#include "lang/variables.h"
#include "system/process.h"

namespace imp {
namespace {

// A witness may be a million words long, but then it repeats itself.
constexpr std::size_t longestPattern = 8;
constexpr std::size_t fewestRepeats = 16;

using WordSpan = std::span<const std::string>;

std::size_t repeatsOf(WordSpan words, std::size_t length) {
  std::size_t end = length;
  while (end < words.size() && words[end] == words[end - length]) ++end;
  return end / length;
}

// The start of a pipeline that writes these integers.
std::string feeding(WordSpan words, WordSpan repeated) {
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
    commands.push_back("yes -- " + llvm::join(words.first(length), " ") + " | head -n " +
                       std::to_string(repeats));
    isEchoing = false;
    words = words.subspan(length * repeats);
  }
  if (!repeated.empty()) commands.push_back("yes -- " + llvm::join(repeated, " "));
  if (commands.empty()) return "";
  return (commands.size() == 1 ? commands.front() : "{ " + llvm::join(commands, "; ") + "; }") +
         " | ";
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

Question::Question(const Arguments& arguments, std::size_t count, const std::string& tooLong) {
  const double seconds = secondsOf(arguments);
  std::vector<SourceArgument> sources = sourcesOf(arguments);
  if (count == 2 && arguments.has("-e") && arguments.operands.empty()) {
    sources.clear();
    for (const std::string& text : arguments.eachValue.at("-e")) {
      sources.push_back({" " + std::to_string(sources.size() + 1), text});
    }
  }
  if (sources.size() != count) {
    refuseUsage(std::string("this command takes ") + (count == 1 ? "one program" : "two programs") +
                ", not " + std::to_string(sources.size()));
  }
  if (std::ranges::count(sources, "-", &SourceArgument::path) > 1) {
    refuseUsage("only one program can come from standard input");
  }
  std::vector<std::string> texts;
  for (const SourceArgument& source : sources) texts.push_back(source.bytes());
  if (tooLong.empty()) {
    deadline.emplace(seconds, STDOUT_FILENO,
                     "unknown: " + reasonFor(logic::SearchEnd::OutOfTime) + "\n");
  } else {
    deadline.emplace(seconds, STDERR_FILENO, "error: " + tooLong + "\n");
  }
  for (const SourceArgument& source : sources) {
    const std::string& bytes = texts[programs.size()];
    const std::optional<dialect::Dialect> chosen = dialectOf(arguments, source, bytes);
    const dialect::Dialect* own = chosen ? &*chosen : nullptr;
    // Two programs are compared as they run.
    Program program = programOf(count == 1 ? parseForProof(own, source.name(), bytes)
                                           : parseIn(own, source.name(), bytes));
    setDomain(program.pinned, domainOf(arguments, program, chosen));
    const std::string path = (source.path.starts_with('-') ? "./" : "") + source.path;
    const Semantics semantics = resolve(program.pinned, choicesOf(arguments));
    const std::string dialect =
        arguments.has("--dialect") ? " --dialect " + shellQuoted(arguments.text("--dialect")) : "";
    programs.push_back(
        {(source.isFile() ? shellQuoted(path) : "-e " + shellQuoted(bytes)) + dialect,
         std::move(program), semantics, rulesOf(arguments, chosen)});
  }
}

std::string replayCommand(const Given& given, const Arguments& arguments, const Names& names,
                          const logic::Witness& witness) {
  std::string command = feeding(witness.input, witness.repeated) + "imp run " + given.shellWords;
  for (const Variable x : stateVariables(given.program)) {
    const std::string& name = given.program.names[x];
    if (given.program.names.isArray(x)) continue;
    const mpz_class& value = witness.initial[names.find(name)->slot];
    if (value != 0 || given.semantics.unset == Unset::Error)
      command += " " + shellQuoted(name + "=" + value.get_str());
  }
  for (const auto& [key, value] : choicesOf(arguments)) command += " --" + key + "=" + value;
  return command + " --state";
}

}  // namespace imp
