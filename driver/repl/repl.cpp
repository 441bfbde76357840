#include "driver/repl/repl.h"

#include <llvm/ADT/StringRef.h>

#include <filesystem>
#include <map>

#include "driver/repl/keyboard.h"
#include "driver/repl/workspace.h"
#include "frontend/text/characters.h"
#include "lang/suggestion.h"
#include "lang/version.h"
#include "system/files.h"

namespace imp::repl {
namespace {

constexpr const char* help =
    "Type a command to run it, or an expression to see its value. An unfinished entry goes on in\n"
    "the next line, and so does one whose last line is indented. Tab completes a name, and Ctrl-C\n"
    "ends an entry.\n\n"
    "  :load FILE      Run a file here, and keep its state and its procedures\n"
    "  :state          Show the variables and the procedures\n"
    "  :reset          Forget them\n"
    "  :trace PHRASE   Show the transitions from this state, which stays as it is\n"
    "  :derive PHRASE  The same with the big-step tree\n"
    "  :help           Show this\n"
    "  :quit           Leave, as Ctrl-D does\n";

const std::vector<std::string> directives{":load",   ":state", ":reset", ":trace",
                                          ":derive", ":help",  ":quit"};

bool isDirective(llvm::StringRef line) {
  line = line.ltrim();
  return line.size() > 1 && line[0] == ':' && (std::isalpha(line[1] & 0xFF) || line[1] == '?');
}

bool isIndented(const std::string& line) {
  return (line.starts_with(' ') || line.starts_with('\t')) && !llvm::StringRef(line).trim().empty();
}

std::vector<std::string> pathsLike(const std::string& typed) {
  const std::string folder = typed.substr(0, typed.rfind('/') + 1);
  std::vector<std::string> paths;
  std::error_code error;
  for (const auto& each : std::filesystem::directory_iterator(folder.empty() ? "." : folder, error))
    paths.push_back(folder + each.path().filename().string() +
                    (each.is_directory(error) ? "/" : ""));
  return paths;
}

class Conversation {
 public:
  explicit Conversation(const Arguments& arguments)
      : arguments_(arguments), workspace_(arguments) {}

  void run() {
    for (const std::string& path : arguments_.operands) workspace_.run(workspace_.readFile(path));
    Keyboard keyboard([this](const std::string& before) { return completions(before); });
    if (keyboard.isTerminal())
      writeStandardOutput(std::string("imp ") + version() + ". :help lists what you can do.\n");
    for (std::string line; !hasQuit_;) {
      const Keyboard::Event event = keyboard.read(pending_.empty() ? "imp> " : "...> ", line);
      if (event == Keyboard::Event::Line) take(line);
      if (event == Keyboard::Event::Cancelled) pending_.clear();
      if (event == Keyboard::Event::Ended) return finishEntry();
    }
  }

 private:
  void take(const std::string& line) {
    if (isDirective(line)) {
      finishEntry();
      return attempt([&] { obey(line); });
    }
    if (pending_.empty()) return takeFirst(line);
    const Entry longer = workspace_.read(pending_ + line + "\n");
    // The entry may have been whole, and waited only because of its indentation.
    if (!isIndented(line) && workspace_.read(pending_).parsed.program &&
        ((!longer.parsed.program && !longer.isUnfinished) || standsAlone(line))) {
      finishEntry();
      return take(line);
    }
    pending_ += line + "\n";
    if (!longer.isUnfinished && !isIndented(line)) finishEntry();
  }

  // A newcomer leaves out the colon, and would get the 0 of a variable that was never set.
  void takeFirst(const std::string& line) {
    static const std::map<std::string, std::string> meant{
        {"help", ":help"}, {"quit", ":quit"}, {"exit", ":quit"}};
    const std::string word = llvm::StringRef(line).trim().str();
    if (meant.contains(word) && !workspace_.knows(word)) return obey(meant.at(word));
    if (!word.empty()) begin(line, &Workspace::run);
  }

  // A closing word would read as a variable, and a call may be of what the waiting entry defines.
  bool standsAlone(const std::string& line) const {
    const Entry entry = workspace_.read(line);
    const std::string word = llvm::StringRef(line).rtrim(" \t\r;").str();
    if (!entry.parsed.program) return entry.parsed.diagnostics.front().code == Code::Procedure;
    return !std::ranges::all_of(fromUtf8(word), isNameCharacter) ||
           workspace_.read(pending_).parsed.program->names.has(word);
  }

  void begin(const std::string& line, std::function<void(Workspace&, Entry)> action) {
    action_ = std::move(action);
    pending_ = line + "\n";
    if (!workspace_.read(pending_).isUnfinished) finishEntry();
  }

  void finishEntry() {
    if (pending_.empty()) return;
    attempt([&] { action_(workspace_, workspace_.read(std::exchange(pending_, ""))); });
  }

  static void attempt(const std::function<void()>& work) {
    try {
      work();
    } catch (const Failure& failure) {
      if (failure.status() == ExitStatus::OutputFailed) throw;
      showFailure(failure);
    }
  }

  // Any start of a directive's name will do, as no two have the same first letter.
  void obey(llvm::StringRef line) {
    line = line.trim();
    const llvm::StringRef typed =
        line.take_until([](char byte) { return byte == ' ' || byte == '\t'; });
    const std::string rest = line.drop_front(typed.size()).ltrim().str();
    const auto known = std::ranges::find_if(directives, [&](llvm::StringRef each) {
      return each.starts_with(typed == ":?" ? ":h" : typed);
    });
    if (known == directives.end()) {
      const std::optional<std::string> closest = closestWord(typed.str(), directives);
      refuseUsage("there is no `" + typed.str() + "`; " +
                  (closest ? "did you mean `" + *closest + "`?" : "`:help` lists what there is"));
    }
    const std::string& name = *known;
    const bool takesMore = name == ":load" || name == ":trace" || name == ":derive";
    if (rest.empty() == takesMore)
      refuseUsage("`" + name +
                  (!takesMore        ? "` takes nothing after it"
                   : name == ":load" ? "` needs a file"
                                     : "` needs a command or an expression"));
    if (name == ":load") workspace_.run(workspace_.readFile(rest == "-" ? "./-" : rest));
    if (name == ":state") writeStandardOutput(workspace_.stateText());
    if (name == ":reset") workspace_ = Workspace(arguments_);
    if (name == ":trace") begin(rest, &Workspace::trace);
    if (name == ":derive") begin(rest, &Workspace::derive);
    if (name == ":help") writeStandardOutput(help);
    hasQuit_ = name == ":quit";
  }

  std::vector<Keyboard::Completion> completions(const std::string& before) const {
    std::u32string characters = fromUtf8(before);
    characters.erase(
        characters.begin(),
        std::ranges::find_if_not(characters.rbegin(), characters.rend(), isNameCharacter).base());
    std::string typed = toUtf8(characters);
    std::vector<std::string> words = workspace_.names();
    std::ranges::copy(workspace_.keywords(), std::back_inserter(words));
    if (before == ":" + typed) {
      typed = before;
      words = directives;
    } else if (before.starts_with(":l") && before.find(' ') != std::string::npos) {
      typed = before.substr(before.find(' ') + 1);
      words = pathsLike(typed);
    }
    std::vector<Keyboard::Completion> all;
    for (const std::string& word : std::set(words.begin(), words.end())) {
      if (word.starts_with(typed)) all.push_back({word.substr(typed.size()), visibleText(word)});
    }
    // Where there is nothing to complete, a tab indents.
    if (llvm::StringRef(before).trim().empty()) return {{"  ", ""}};
    return all;
  }

  const Arguments& arguments_;
  Workspace workspace_;
  std::string pending_;  // The lines of the entry so far.
  std::function<void(Workspace&, Entry)> action_;
  bool hasQuit_ = false;
};

}  // namespace
}  // namespace imp::repl

imp::Subcommand imp::replSubcommand() {
  return {"repl",
          "[FILE...]",
          "Run commands and expressions one at a time, on a state that lasts",
          "echo 'x := 2 ^ 100' | imp repl",
          Options{dialectOption(),
                  {"--max-steps", "N", "Stop :trace after N steps (default 1000)"},
                  {"--max-nodes", "N", "Refuse a tree of more than N nodes (default 10000)"}} +
              rulesOption() +
              Options{{"--timeout", "SECONDS",
                       "For deciding a predicate with quantifiers (default 10)"}} +
              meaningOptions() + limitOptions(),
          [](const Arguments& arguments) {
            repl::Conversation(arguments).run();
            return ExitStatus::Success;
          }};
}
