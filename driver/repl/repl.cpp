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

// In bytes. A mistake in a longer entry is reported only once its braces are closed.
constexpr std::size_t longestCheckedEntry = 500;

bool isDirective(llvm::StringRef line) {
  line = line.ltrim();
  return line.size() > 1 && line[0] == ':' && (std::isalpha(line[1] & 0xFF) || line[1] == '?');
}

bool isIndented(const std::string& line) {
  return (line.starts_with(' ') || line.starts_with('\t')) && !llvm::StringRef(line).trim().empty();
}

// A lower bound on the blocks that a line opens, less those that it closes. A `{` does not count
// where a string or a comment may have begun, and opens a block only if the code ends with it.
std::ptrdiff_t blocksOpenedBy(llvm::StringRef line) {
  llvm::StringRef code = line;
  for (const char* start : {"\"", "#", "//", "--", "/*", "(*"})
    code = code.take_front(code.find(start));
  return std::min<std::ptrdiff_t>(std::ranges::count(code, '{') - std::ranges::count(line, '}'),
                                  code.rtrim().ends_with('{') ? 1 : 0);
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
      : arguments_(arguments), workspace_(arguments, input_) {}

  void run() {
    for (const std::string& path : arguments_.operands) workspace_.run(workspace_.readFile(path));
    Keyboard keyboard(input_, [this](const std::string& before) { return completions(before); });
    keyboard.show(std::string("imp ") + version() + ". :help lists what you can do.\n");
    for (std::string line; !hasQuit_;) {
      const Reply reply = keyboard.read(pending_.empty() ? "imp> " : "...> ", line);
      if (reply == Reply::Line) take(line);
      if (reply == Reply::Cancelled) pending_.clear();
      if (reply == Reply::Ended) {
        // On a terminal, Ctrl-D in an unfinished entry ends only the entry.
        hasQuit_ = pending_.empty() || !keyboard.isTerminal();
        finishEntry();
      }
    }
  }

 private:
  void take(const std::string& line) {
    if (isDirective(line)) {
      finishEntry();
      return attempt([&] { obey(line); });
    }
    if (pending_.empty()) return takeFirst(line);
    // To parse a long entry again at each of its lines would take quadratic time.
    const bool isInBlock = openBlocks_ + blocksOpenedBy(line) > 0;
    if (isIndented(line) || (isInBlock && pending_.size() > longestCheckedEntry))
      return append(line);
    Entry longer = workspace_.read(pending_ + line + "\n");
    // The entry may have been whole, and waited only because of its indentation.
    if (workspace_.read(pending_).parsed.program &&
        ((!longer.parsed.program && !longer.isUnfinished) || standsAlone(line))) {
      finishEntry();
      return take(line);
    }
    append(line);
    if (!longer.isUnfinished && !goesOnInPaste()) finishEntry(std::move(longer));
  }

  void append(const std::string& line) {
    pending_ += line + "\n";
    openBlocks_ = std::max<std::ptrdiff_t>(openBlocks_ + blocksOpenedBy(line), 0);
  }

  // A typed entry runs as soon as it is whole, but in a paste the next line is there to look at.
  // It belongs to this entry if it makes sense only so, as a line that starts with `else` does.
  bool goesOnInPaste() const {
    const std::optional<std::string> next = input_.nextPasted();
    if (!next || llvm::StringRef(*next).trim().empty() || isDirective(*next)) return false;
    const Entry alone = workspace_.read(*next + "\n");
    if (alone.isUnfinished || standsAlone(*next)) return false;
    const Entry longer = workspace_.read(pending_ + *next + "\n");
    return longer.parsed.program || (longer.isUnfinished && !alone.parsed.program);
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
    openBlocks_ = 0;
    append(line);
    Entry entry = workspace_.read(pending_);
    if (!entry.isUnfinished && !goesOnInPaste()) finishEntry(std::move(entry));
  }

  void finishEntry() {
    if (!pending_.empty()) finishEntry(workspace_.read(pending_));
  }

  void finishEntry(Entry entry) {
    pending_.clear();
    attempt([&] { action_(workspace_, std::move(entry)); });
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
    if (name == ":reset") workspace_ = Workspace(arguments_, input_);
    if (name == ":trace") begin(rest, &Workspace::trace);
    if (name == ":derive") begin(rest, &Workspace::derive);
    if (name == ":help") writeStandardOutput(help);
    hasQuit_ = name == ":quit";
  }

  std::vector<Completion> completions(const std::string& before) const {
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
    } else if (typed.empty() || std::ranges::count(before, '"') % 2 == 1) {
      // Where no name has been started, and in a string, a tab stands for itself.
      return {{"\t", ""}};
    }
    std::vector<Completion> all;
    for (const std::string& word : std::set(words.begin(), words.end())) {
      if (word.starts_with(typed)) all.push_back({word.substr(typed.size()), visibleText(word)});
    }
    return all;
  }

  const Arguments& arguments_;
  InputLines input_;
  Workspace workspace_;
  std::string pending_;            // The lines of the entry so far.
  std::ptrdiff_t openBlocks_ = 0;  // In those lines, at least.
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
