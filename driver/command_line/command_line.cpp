// CLI11 does the parsing, but only to split the words into options and operands. The checks and
// their messages are our own. This is the only file that includes CLI11, because it is slow to
// compile.
#include "driver/command_line/command_line.h"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdio>

#include "driver/command_line/advice.h"
#include "driver/command_line/help.h"
#include "driver/command_line/manual.h"
#include "system/files.h"

namespace imp {
namespace {

const Subcommand& commandNamed(std::span<const Subcommand> commands, const std::string& name) {
  const auto command = std::ranges::find(commands, name, &Subcommand::name);
  if (command == commands.end()) refuseCommand(commands, name);
  return *command;
}

void checkChoice(const Option& option, const std::string& value) {
  if (!option.choices.empty() && std::ranges::count(option.choices, value) == 0) {
    refuseChoice(option, value);
  }
}

// `-emit-llvm` would otherwise be `-e` with the source `mit-llvm`.
void checkDashes(const Subcommand& command, const std::vector<std::string>& words) {
  for (std::size_t index = 0; index < words.size() && words[index] != "--"; ++index) {
    const auto option = std::ranges::find(command.options, words[index], &Option::name);
    if (option != command.options.end()) {
      index += option->isFlag() ? 0 : 1;
    } else if (lacksADash(command, words[index])) {
      refuseOption(command, words[index]);
    }
  }
}

// CLI11 would take the next word as the value of `--name=`.
void splitEmptyValues(const Subcommand& command, std::vector<std::string>& words) {
  for (auto word = words.begin(); word != words.end() && *word != "--"; ++word) {
    const auto isItsOption = [&](const Option& each) {
      return !each.isFlag() && each.name.starts_with("--") && *word == each.name + "=";
    };
    if (std::ranges::none_of(command.options, isItsOption)) continue;
    word->pop_back();
    word = words.emplace(word + 1);
  }
}

void warnIfRepeated(const Option& option, const std::vector<std::string>& given) {
  if (given.size() < 2 || option.isFlag() || option.joiner != 0) return;
  std::fprintf(stderr,
               "warning: %s takes one value and is given %zu times; only the last is used\n",
               option.name.c_str(), given.size());
}

// Returns nothing if the words ask for help.
std::optional<Arguments> parse(const Subcommand& command, std::vector<std::string> words) {
  // A space in front keeps a phrase from being read as options.
  const std::string guard = " \t";
  for (std::string& word : words) {
    const bool isOption = word == "-h" || word == "--" ||
                          (word.size() > 3 && word.starts_with("--") &&
                           std::isalpha(static_cast<unsigned char>(word[2])) &&
                           std::isalpha(static_cast<unsigned char>(word[3])));
    if (command.takesPhrase && word.starts_with('-') && !isOption) word.insert(0, guard);
  }
  splitEmptyValues(command, words);
  checkDashes(command, words);
  CLI::App parser;
  parser.allow_extras();
  for (const Option& option : command.options) {
    if (option.isFlag()) {
      parser.add_flag(option.name)->disable_flag_override();
    } else {
      parser.add_option(option.name)->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    }
  }
  try {
    std::ranges::reverse(words);
    parser.parse(words);
  } catch (const CLI::CallForHelp&) {
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    for (const Option& option : command.options) {
      const std::string_view message = error.what();
      if (message.starts_with(option.name + ":")) refuseUsage(option.name + " needs a value");
      if (message.starts_with(option.name.substr(2) + " was given"))
        refuseUsage(option.name + " takes no value");
    }
    refuseUsage(error.what());
  }

  const auto unguarded = [&](const std::string& word) {
    return word.substr(word.starts_with(guard) ? guard.size() : 0);
  };
  Arguments arguments;
  bool optionsEnded = false;
  for (const std::string& word : parser.remaining()) {
    if (word == "--" && !std::exchange(optionsEnded, true)) continue;
    if (!optionsEnded && word.size() > 1 && word.front() == '-') refuseOption(command, word);
    if (command.operands.empty()) {
      refuseUsage("`imp " + command.name + "` takes only options, not `" + word + "`");
    }
    arguments.operands.push_back(unguarded(word));
  }
  for (const Option& option : command.options) {
    std::vector<std::string> given;
    for (const std::string& value : parser.get_option(option.name)->results())
      given.push_back(unguarded(value));
    for (const std::string& value : given) checkChoice(option, value);
    if (given.empty()) continue;
    warnIfRepeated(option, given);
    arguments.eachValue[option.name] = given;
    arguments.values[option.name] =
        option.joiner == 0 ? given.back() : CLI::detail::join(given, std::string{option.joiner});
  }
  return arguments;
}

ExitStatus show(const std::string& text) {
  writeStandardOutput(text);
  return ExitStatus::Success;
}

}  // namespace

ExitStatus dispatch(std::span<const Subcommand> commands, std::vector<std::string> words) {
  if (words.empty()) {
    std::fputs(overview(commands).c_str(), stderr);
    return ExitStatus::Usage;
  }
  const std::string first = words.front();
  words.erase(words.begin());
  if (first == "--version") return show(versionText());
  if (first == "--man-page") return show(manualPage(commands));
  if (first == "--bash-completion") return show(bashCompletion(commands));
  if (first == "--help" || first == "-h" || first == "help") {
    const bool namesNone = words.empty() || words[0] == "help" || words[0].starts_with('-');
    return show(namesNone ? overview(commands) : helpFor(commandNamed(commands, words[0])));
  }
  const Subcommand& command = commandNamed(commands, first);
  const std::optional<Arguments> arguments = parse(command, std::move(words));
  return arguments ? command.run(*arguments) : show(helpFor(command));
}

}  // namespace imp
