#include "driver/command_line/advice.h"

#include <algorithm>
#include <filesystem>

#include "lang/suggestion.h"

namespace imp {
namespace {

// Maps another tool's word to ours. An entry applies only if the command accepts our word.
const std::multimap<std::string, std::string>& synonyms() {
  static const std::multimap<std::string, std::string> all = {{"-emit-llvm", "--emit=llvm"},
                                                              {"--emit-llvm", "--emit=llvm"},
                                                              {"-S", "--emit=asm"},
                                                              {"-c", "--emit=obj"},
                                                              {"-march", "--cpu"},
                                                              {"-mcpu", "--cpu"},
                                                              {"--output", "-o"},
                                                              {"--out", "-o"},
                                                              {"--output", "--out"},
                                                              {"-o", "--out"},
                                                              {"-i", "--write"},
                                                              {"-w", "--write"},
                                                              {"-j", "--jobs"},
                                                              {"--emit", "--format"},
                                                              {"--format", "--emit"},
                                                              {"tex", "latex"},
                                                              {"txt", "text"},
                                                              {"ir", "llvm"},
                                                              {"ll", "llvm"},
                                                              {"llvm-ir", "llvm"},
                                                              {"s", "asm"},
                                                              {"assembly", "asm"},
                                                              {"o", "obj"},
                                                              {"bin", "exe"},
                                                              {"compile", "build"},
                                                              {"format", "fmt"},
                                                              {"prove", "verify"},
                                                              {"version", "--version"},
                                                              {"-v", "--version"},
                                                              {"-V", "--version"}};
  return all;
}

std::optional<std::string> synonymAmong(const std::string& word,
                                        const std::vector<std::string>& known) {
  for (auto [entry, end] = synonyms().equal_range(word); entry != end; ++entry) {
    if (std::ranges::count(known, entry->second) > 0) return entry->second;
  }
  return std::nullopt;
}

std::string didYouMean(const std::string& word, const std::vector<std::string>& known) {
  std::optional<std::string> meant = synonymAmong(word, known);
  // A word of one or two characters is within one edit of too many others.
  if (!meant && word.size() > 2) meant = closestWord(word, known);
  for (const std::string& candidate : known) {
    const bool isNear = candidate == "-" + word || lowerCase(candidate) == lowerCase(word) ||
                        (word.size() > 2 && candidate.starts_with(word)) ||
                        (candidate.size() > 2 && word.starts_with(candidate));
    if (!meant && isNear) meant = candidate;
  }
  return meant ? "; did you mean `" + *meant + "`?" : "";
}

// Every option's name, and every `--name=value` for an option with a fixed set of values.
std::vector<std::string> spellingsOf(const Subcommand& command) {
  std::vector<std::string> names{"--help"};
  for (const Option& option : command.options) names.push_back(option.name);
  for (const Option& option : command.options) {
    for (const std::string& choice : option.choices) names.push_back(option.name + "=" + choice);
  }
  return names;
}

std::string optionNameIn(const std::string& word) { return word.substr(0, word.find('=')); }

}  // namespace

void refuseCommand(std::span<const Subcommand> commands, const std::string& name) {
  std::vector<std::string> names{"--help", "--version"};
  for (const Subcommand& command : commands) names.push_back(command.name);
  std::string advice = didYouMean(name, names);
  const auto source = name.find('.') == std::string::npos ? sourceMeantBy(name) : name;
  if (source) advice = "; did you mean `imp run " + *source + "`?";
  refuseUsage("there is no command `" + name + "`" +
              (advice.empty() ? "; `imp --help` lists them" : advice));
}

void refuseOption(const Subcommand& command, const std::string& word) {
  const std::string name = optionNameIn(word);
  const std::vector<std::string> known = spellingsOf(command);
  std::string advice = didYouMean(name, known);
  // `--latex` for `--format=latex`.
  for (const std::string& spelling : known) {
    const std::size_t letters = std::min(name.find_first_not_of('-'), name.size());
    if (advice.empty() && spelling.ends_with("=" + name.substr(letters))) {
      advice = "; did you mean `" + spelling + "`?";
    }
  }
  if ((name.starts_with("-o") || name.starts_with("--out")) && !synonymAmong("--output", known)) {
    advice = "; it writes to standard output, so end the command with `> FILE`";
  }
  refuseUsage("`imp " + command.name + "` has no option `" + name + "`" +
              (advice.empty() ? "; `imp " + command.name + " --help` lists them" : advice));
}

void refuseChoice(const Option& option, const std::string& value) {
  std::string choices;
  for (const std::string& choice : option.choices) choices += choice + ", ";
  refuseUsage(option.name + " takes " + choices + "not `" + value + "`" +
              didYouMean(value, option.choices));
}

bool lacksADash(const Subcommand& command, const std::string& word) {
  const std::string name = optionNameIn(word);
  if (name.size() <= 2 || name[0] != '-' || name[1] == '-') return false;
  // `-out` is also `-o ut`, but nobody means that.
  return std::ranges::count(spellingsOf(command), "-" + name) > 0 || synonyms().contains(name) ||
         name == "-out" || name == "-output";
}

std::optional<std::string> sourceMeantBy(const std::string& path) {
  std::error_code absent;
  if (std::filesystem::is_regular_file(path + ".imp", absent)) return path + ".imp";
  const std::filesystem::path folder = std::filesystem::path(path).parent_path();
  std::vector<std::string> sources;
  for (const auto& entry : std::filesystem::directory_iterator(folder / ".", absent)) {
    if (entry.path().extension() == ".imp") sources.push_back(folder / entry.path().filename());
  }
  std::ranges::sort(sources);
  return path.ends_with(".imp") ? closestWord(path, sources) : std::nullopt;
}

}  // namespace imp
