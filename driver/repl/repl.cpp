// The REPL's main loop: grouping lines into entries, the directives, and completion.
//
// The hard part is to tell where an entry ends, because the dialects have no common terminator. The
// lines so far are parsed, and the entry goes on if its only fault is that it ends too soon. An
// entry whose last line is indented also goes on, since more of its body may follow:
//
//   while x < 2 do       unfinished
//     x := x + 1         complete, but indented
//   print x              not indented and complete by itself, so it starts the next entry
#include "driver/repl/repl.h"

#include <llvm/ADT/StringRef.h>

#include <filesystem>
#include <map>

#include "driver/repl/keyboard.h"
#include "driver/repl/stepper.h"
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
    "  :import FILE    Define its procedures, and do not run it\n"
    "  :state          Show the variables and the procedures\n"
    "  :reset          Forget them\n"
    "  :trace PHRASE   Show the transitions from this state, which stays as it is\n"
    "  :derive PHRASE  The same with the big-step tree\n"
    "  :step ENTRY     Run it a step at a time; `help` then lists what you can do\n"
    "  :help           Show this\n"
    "  :quit           Leave, as Ctrl-D does\n";

// An abbreviation means the first directive that it fits, so `:s` and `:st` are `:state`.
const std::vector<std::string> directives{":load", ":state", ":reset",  ":trace", ":derive",
                                          ":help", ":quit",  ":import", ":step"};

bool takesFile(llvm::StringRef directive) { return directive == ":load" || directive == ":import"; }

bool takesEntry(llvm::StringRef directive) {
  return directive == ":trace" || directive == ":derive" || directive == ":step";
}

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

class Session {
 public:
  explicit Session(const Arguments& arguments)
      : arguments_(arguments), workspace_(arguments, input_) {}

  void run() {
    for (const std::string& path : arguments_.operands) workspace_.run(workspace_.readFile(path));
    Keyboard& keyboard = keyboard_.emplace(
        input_, [this](const std::string& before) { return completions(before); });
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
  // What to do with the pending entry, once it is complete.
  enum class Action : std::uint8_t { Run, Trace, Derive, Step };

  void take(const std::string& line) {
    if (pending_.empty())
      return isDirective(line) ? attempt([&] { runDirective(line); }) : takeFirst(line);
    if (isDirective(line)) return finishEntryBefore(line);
    // To parse a long entry again at each of its lines would take quadratic time.
    const bool isInBlock = openBlocks_ + blocksOpenedBy(line) > 0;
    if (isIndented(line) || (isInBlock && pending_.size() > longestCheckedEntry))
      return append(line);
    Entry longer = workspace_.read(pending_ + line + "\n");
    // The entry may have been whole, and waited only because of its indentation.
    if (workspace_.read(pending_).parsed.program &&
        ((!longer.parsed.program && !longer.isUnfinished) || standsAlone(line)))
      return finishEntryBefore(line);
    append(line);
    if (!longer.isUnfinished && !goesOnInPaste()) finishEntry(std::move(longer));
  }

  // The line has been read, but is not part of the pending entry. If that entry is to be stepped,
  // the line is the stepper's first command.
  void finishEntryBefore(const std::string& line) {
    lookahead_ = line;
    finishEntry();
    if (const std::optional<std::string> unused = std::exchange(lookahead_, std::nullopt))
      take(*unused);
  }

  std::optional<std::string> readStepperCommand() {
    if (lookahead_) return std::exchange(lookahead_, std::nullopt);
    for (std::string line;;) {
      isAtStepPrompt_ = true;
      const Reply reply = keyboard_->read("step> ", line);
      isAtStepPrompt_ = false;
      if (reply == Reply::Line) return line;
      if (reply == Reply::Ended) return std::nullopt;
    }
  }

  void append(const std::string& line) {
    pending_ += line + "\n";
    openBlocks_ = std::max<std::ptrdiff_t>(openBlocks_ + blocksOpenedBy(line), 0);
  }

  // A typed entry runs as soon as it is whole, but in a paste the next line is there to look at.
  // That line joins the entry if it makes sense only as a continuation, as `else y := 2` does.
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
    if (meant.contains(word) && !workspace_.knows(word)) return runDirective(meant.at(word));
    if (!word.empty()) begin(line, Action::Run);
  }

  // Whether the line can start an entry of its own. An unknown lone word cannot, as it may be a
  // closing keyword such as `od`. A call of an unknown procedure can, as the pending entry may
  // define that procedure.
  bool standsAlone(const std::string& line) const {
    if (action_ == Action::Step && isStepperCommand(line)) return true;
    const Entry entry = workspace_.read(line);
    const std::string word = llvm::StringRef(line).rtrim(" \t\r;").str();
    if (!entry.parsed.program) return entry.parsed.diagnostics.front().code == Code::Procedure;
    return !std::ranges::all_of(fromUtf8(word), isNameCharacter) ||
           workspace_.read(pending_).parsed.program->names.has(word);
  }

  void begin(const std::string& line, Action action) {
    action_ = action;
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
    attempt([&] {
      switch (action_) {
        case Action::Run: return workspace_.run(std::move(entry));
        case Action::Trace: return workspace_.trace(std::move(entry));
        case Action::Derive: return workspace_.derive(std::move(entry));
        case Action::Step:
          return workspace_.step(std::move(entry), [this] { return readStepperCommand(); });
      }
    });
  }

  static void attempt(const std::function<void()>& work) {
    try {
      work();
    } catch (const Failure& failure) {
      if (failure.status() == ExitStatus::OutputFailed) throw;
      showFailure(failure);
    }
  }

  void runDirective(llvm::StringRef line) {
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
    const bool takesMore = takesFile(name) || takesEntry(name);
    if (rest.empty() == takesMore)
      refuseUsage("`" + name +
                  (!takesMore        ? "` takes nothing after it"
                   : takesFile(name) ? "` needs a file"
                                     : "` needs a command or an expression"));
    const std::string path = rest == "-" ? "./-" : rest;
    if (name == ":load") workspace_.run(workspace_.readFile(path));
    if (name == ":import") workspace_.importProcedures(workspace_.readFile(path));
    if (name == ":state") writeStandardOutput(workspace_.stateText());
    if (name == ":reset") workspace_ = Workspace(arguments_, input_);
    if (name == ":trace") begin(rest, Action::Trace);
    if (name == ":derive") begin(rest, Action::Derive);
    if (name == ":step") begin(rest, Action::Step);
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
    if (isAtStepPrompt_ && (before == typed || before == ":" + typed)) {
      words = stepperCommandNames();
    } else if (before == ":" + typed) {
      typed = before;
      words = directives;
    } else if ((before.starts_with(":l") || before.starts_with(":i")) &&
               before.find(' ') != std::string::npos) {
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
  std::ptrdiff_t openBlocks_ = 0;  // A lower bound on the blocks that those lines leave open.
  Action action_ = Action::Run;
  std::optional<std::string> lookahead_;  // A line that was read while the entry was pending.
  std::optional<Keyboard> keyboard_;      // From when the files on the command line have run.
  bool isAtStepPrompt_ = false;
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
            repl::Session(arguments).run();
            return ExitStatus::Success;
          }};
}
