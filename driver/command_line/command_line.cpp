// The only file that sees CLI11, which is slow to compile.
#include "driver/command_line/command_line.h"

#include <CLI/CLI.hpp>
#include <algorithm>

#include "driver/command_line/help.h"
#include "driver/command_line/manual.h"
#include "lang/suggestion.h"
#include "system/files.h"

namespace imp {
namespace {

std::string suggestion(const std::string& word, const std::vector<std::string>& known) {
  std::optional<std::string> closest = closestWord(word, known);
  for (const std::string& candidate : known) {
    const bool isNear = (word.size() > 2 && candidate.starts_with(word)) || candidate == "-" + word;
    if (!closest && isNear) closest = candidate;
  }
  return closest ? "; did you mean `" + *closest + "`?" : "";
}

const Subcommand& commandNamed(std::span<const Subcommand> commands, const std::string& name) {
  std::vector<std::string> names{"--help", "--version"};
  for (const Subcommand& command : commands) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  std::string advice = suggestion(name, names);
  if (name.find('.') != std::string::npos) advice = "; did you mean `imp run " + name + "`?";
  refuseUsage("there is no command `" + name + "`" +
              (advice.empty() ? "; `imp --help` lists them" : advice));
}

[[noreturn]] void refuseOption(const Subcommand& command, const std::string& word) {
  std::vector<std::string> names{"--help"};
  for (const Option& option : command.options) names.push_back(option.name);
  const std::string name = word.substr(0, word.find('='));
  const std::string advice = suggestion(name, names);
  refuseUsage("`imp " + command.name + "` has no option `" + name + "`" +
              (advice.empty() ? "; `imp " + command.name + " --help` lists them" : advice));
}

void checkChoice(const Option& option, const std::string& value) {
  if (option.choices.empty() || std::ranges::count(option.choices, value) > 0) return;
  refuseUsage(option.name + " takes " + CLI::detail::join(option.choices, ", ") + ", not `" +
              value + "`" + (value.size() > 1 ? suggestion(value, option.choices) : ""));
}

// Nothing, if the words ask for help.
std::optional<Arguments> parse(const Subcommand& command, std::vector<std::string> words) {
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
      if (!std::string_view(error.what()).starts_with(option.name + ":")) continue;
      refuseUsage(option.name + " needs a value");
    }
    refuseUsage(error.what());
  }

  Arguments arguments;
  bool optionsEnded = false;
  for (const std::string& word : parser.remaining()) {
    if (word == "--" && !std::exchange(optionsEnded, true)) continue;
    if (!optionsEnded && word.size() > 1 && word.front() == '-') refuseOption(command, word);
    if (command.operands.empty()) {
      refuseUsage("`imp " + command.name + "` takes only options, not `" + word + "`");
    }
    arguments.operands.push_back(word);
  }
  for (const Option& option : command.options) {
    const std::vector<std::string>& given = parser.get_option(option.name)->results();
    for (const std::string& value : given) checkChoice(option, value);
    if (!given.empty()) arguments.values[option.name] = given.back();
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
    return show(words.empty() ? overview(commands) : helpFor(commandNamed(commands, words[0])));
  }
  const Subcommand& command = commandNamed(commands, first);
  const std::optional<Arguments> arguments = parse(command, std::move(words));
  return arguments ? command.run(*arguments) : show(helpFor(command));
}

}  // namespace imp
