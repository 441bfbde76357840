#include "driver/repl/stepper.h"

#include <llvm/ADT/StringRef.h>
#include <unistd.h>

#include <algorithm>

#include "driver/repl/ctrl_c.h"
#include "driver/shared/loading.h"
#include "frontend/text/characters.h"
#include "lang/suggestion.h"
#include "lang/value_lines.h"
#include "lang/variables.h"

namespace imp::repl {
namespace {

// These keep a pause to a few lines. `print` and `where N` show the rest.
constexpr std::size_t callsAtPause = 3, callsInBacktrace = 20, mostChangedElements = 10,
                      longestCommand = 200;

enum class Verb : std::uint8_t {
  Step,
  Next,
  Finish,
  Continue,
  Print,
  Locals,
  State,
  Where,
  Help,
  Quit
};
enum class Operand : std::uint8_t { None, Count, Expression };

struct StepperCommand {
  llvm::StringRef name;
  Verb verb;
  Operand operand = Operand::None;
};

// An abbreviation means the first command that it fits, so `s` and `st` are `step`.
constexpr std::array<StepperCommand, 14> stepperCommands{
    {{"step", Verb::Step, Operand::Count},
     {"next", Verb::Next, Operand::Count},
     {"finish", Verb::Finish},
     {"continue", Verb::Continue},
     {"print", Verb::Print, Operand::Expression},
     {"locals", Verb::Locals},
     {"state", Verb::State},
     {"where", Verb::Where, Operand::Count},
     {"help", Verb::Help},
     {"quit", Verb::Quit},
     // Other names, which users of other debuggers may try.
     {"bt", Verb::Where, Operand::Count},
     {"abandon", Verb::Quit},
     {"exit", Verb::Quit},
     {"?", Verb::Help}}};

constexpr const char* stepperHelp =
    "  step [N]     Take a step, or N steps, going into calls\n"
    "  next [N]     Run the next command, or N commands, with all the calls in them\n"
    "  finish       Run until the innermost call has ended\n"
    "  continue     Run to the end of the entry; Ctrl-C pauses\n"
    "  print EXPR   Show the value of an expression, which may use the locals\n"
    "  locals       Show the local variables in full\n"
    "  state        Show the global variables and the procedures\n"
    "  where [N]    Show the next command and the calls under way, up to N of them\n"
    "  quit         Abandon the entry and leave the state as it was, as Ctrl-D does\n\n"
    "Any start of a name will do. An empty line repeats the last `step` or `next`.\n";

struct Request {
  Verb verb = Verb::Step;
  std::optional<std::uint64_t> count = {};
  std::string expression = {};
};

// The colon of the REPL's directives is allowed, so that `:state` and `:help` work here too.
Request requestIn(llvm::StringRef line) {
  line = line.trim();
  line.consume_front(":");
  const llvm::StringRef typed = line.take_front(line.find_first_of(" \t"));
  const llvm::StringRef rest = line.drop_front(typed.size()).ltrim();
  const auto* known = std::ranges::find_if(stepperCommands, [&](const StepperCommand& each) {
    return !typed.empty() && each.name.starts_with(typed);
  });
  if (known == stepperCommands.end()) {
    const std::optional<std::string> closest = closestWord(typed.str(), stepperCommandNames());
    refuseUsage("there is no `" + typed.str() + "` while stepping; " +
                (closest ? "did you mean `" + *closest + "`?"
                         : "`print` shows a value, and `help` lists what there is"));
  }
  const std::string quoted = "`" + known->name.str() + "`";
  if (known->operand == Operand::Expression) {
    if (rest.empty()) refuseUsage(quoted + " needs an expression");
    return {.verb = known->verb, .expression = rest.str()};
  }
  if (rest.empty()) return {known->verb};
  if (known->operand == Operand::None) refuseUsage(quoted + " takes nothing after it");
  std::uint64_t count = 0;
  if (rest.getAsInteger(10, count) || count == 0)
    refuseUsage(quoted + " takes a positive number, not `" + rest.str() + "`");
  return {known->verb, count};
}

// A value, shortened as in the message of a failed assertion.
std::string briefly(const std::variant<mpz_class, Array>& value) {
  std::string line;
  ValueLines lines([&](std::string_view text) { line += text; });
  if (const auto* array = std::get_if<Array>(&value)) {
    lines.array("", array->size(), [&](std::size_t index) { return (*array)[index].get_str(); });
  } else {
    lines.integer("", std::get<mpz_class>(value).get_str());
  }
  return llvm::StringRef(line).split("= ").second.rtrim().str();
}

const Array& elementsOf(const State& state, Variable array) {
  static const Array none;
  return state.arrays.contains(array) ? state.arrays.at(array) : none;
}

std::string changeLine(const std::string& name, const std::string& now, const std::string& before) {
  return name + " = " + now + " (was " + before + ")\n";
}

// An array that keeps its length shows the elements that changed, unless they are many.
std::string arrayChanges(const std::string& name, const Array& before, const Array& after) {
  std::vector<std::size_t> changed;
  for (std::size_t index = 0; index < after.size() && before.size() == after.size(); ++index) {
    if (before[index] != after[index]) changed.push_back(index);
  }
  if (before.size() != after.size() || changed.size() > mostChangedElements)
    return changeLine(name, briefly(after), briefly(before));
  std::string text;
  for (const std::size_t index : changed)
    text += changeLine(name + "[" + std::to_string(index) + "]", briefly(after[index]),
                       briefly(before[index]));
  return text;
}

// Thrown through the interpreters. It is not a `Stop`, which the program could catch.
struct Paused {};

// Turns Ctrl-C into `Paused`, at the points where the machine can go on again afterwards: on entry
// to a loop's body or a call, and before a read has taken any input.
class PausingWorld : public World {
 public:
  explicit PausingWorld(World& inner) : inner_(inner) { catchCtrlC(); }

  std::optional<std::string> read(const std::string& name) override {
    checkpoint();
    std::optional<std::string> word = inner_.read(name);
    if (!word) checkpoint();
    return word;
  }
  void write(std::string_view text) override { inner_.write(text); }
  // One press can arrive as several signals, so this throws only once until `resume`.
  void checkpoint() override {
    if (wasCtrlCPressed() && !std::exchange(hasPaused_, true)) throw Paused{};
  }

  void resume() {
    forgetCtrlC();
    hasPaused_ = false;
  }

 private:
  World& inner_;
  bool hasPaused_ = false;
};

class Stepper {
 public:
  Stepper(const SteppedEntry& entry, LineWorld& console)
      : entry_(entry),
        names_(entry.program.names),
        globals_(stateVariables(entry.program)),
        console_(console),
        world_(console),
        run_(entry.program, entry.settings, entry.initial, world_) {}

  std::optional<Outcome> run(const CommandReader& readCommand) {
    move([&] { run_.skipToCommand(); });
    while (!run_.hasEnded()) {
      console_.endLine();
      const std::optional<std::string> line = readCommand();
      world_.resume();
      if (!line || !perform(*line)) {
        std::fputs("abandoned; the state is as it was\n", stderr);
        return std::nullopt;
      }
    }
    return run_.runToEnd();
  }

 private:
  // Returns false if the line abandons the entry.
  bool perform(const std::string& line) {
    try {
      const Request request = llvm::StringRef(line).trim().empty() ? repeated_ : requestIn(line);
      switch (request.verb) {
        case Verb::Step:
        case Verb::Next: takeSteps(request); break;
        case Verb::Finish: finishCall(); break;
        case Verb::Continue:
          move([&] {
            hasChangedCall_ = true;  // For all that is known, if Ctrl-C pauses the run.
            run_.runToEnd();
          });
          break;
        case Verb::Print:
          untilCtrlC([&] { entry_.showValue(request.expression, snapshot_, world_); });
          break;
        case Verb::Locals: console_.write(localsInFull()); break;
        case Verb::State: console_.write(entry_.stateText(snapshot_)); break;
        case Verb::Where:
          console_.write(placeText(request.count.value_or(callsInBacktrace)));
          break;
        case Verb::Help: console_.write(stepperHelp); break;
        case Verb::Quit: return false;
      }
    } catch (const Failure& failure) {
      if (failure.status() == ExitStatus::OutputFailed) throw;
      showFailure(failure);
    }
    return true;
  }

  void takeSteps(const Request& request) {
    repeated_ = request;
    move([&] {
      for (auto left = request.count.value_or(1); left > 0 && !run_.hasEnded(); --left)
        (request.verb == Verb::Step ? step() : stepOverCalls());
    });
  }

  void step() {
    world_.checkpoint();
    run_.step();
    hasChangedCall_ = hasChangedCall_ || run_.depth() < depthAtPause_;
  }

  void stepOverCalls() {
    const std::uint64_t depth = run_.depth();
    do {
      step();
    } while (!run_.hasEnded() &&
             (run_.depth() > depth || (run_.depth() == depth && run_.isInMidCommand())));
  }

  void finishCall() {
    const std::uint64_t depth = run_.depth();
    if (depth == 0) refuseUsage("no call is under way; `continue` runs to the end of the entry");
    move([&] {
      while (!run_.hasEnded() && run_.depth() >= depth) step();
    });
  }

  void untilCtrlC(const std::function<void()>& work) {
    try {
      work();
    } catch (const Paused&) {
      console_.endLine();
      std::fprintf(stderr, "%sinterrupted\n", isatty(STDERR_FILENO) ? "\n" : "");
    }
  }

  // Takes the steps, and shows the pause that follows. If the entry ends instead, the REPL shows
  // the changes that the whole entry made.
  void move(const std::function<void()>& steps) {
    hasChangedCall_ = false;
    untilCtrlC(steps);
    run_.skipToCommand();
    if (run_.hasEnded()) return;
    Snapshot now = run_.snapshot();
    hasChangedCall_ = hasChangedCall_ || run_.depth() != depthAtPause_;
    const std::string changes = std::exchange(hasStarted_, true) ? changesUpTo(now) : "";
    snapshot_ = std::move(now);
    depthAtPause_ = run_.depth();
    console_.endLine();
    console_.write(changes + placeText(callsAtPause));
  }

  std::string changesUpTo(const Snapshot& now) const {
    std::string text;
    for (const Variable x : globals_) text += changesOf(x, snapshot_.globals, now.globals);
    for (const Variable x : now.locals) {
      if (!hasChangedCall_ && std::ranges::count(snapshot_.locals, x) > 0)
        text += changesOf(x, snapshot_.visible, now.visible);
    }
    return text;
  }

  std::string changesOf(Variable x, const State& before, const State& after) const {
    if (names_.isArray(x))
      return arrayChanges(names_[x], elementsOf(before, x), elementsOf(after, x));
    if (after.given.contains(x) && !before.given.contains(x))
      return changeLine(names_[x], briefly(after[x.slot]), "not set");
    if (after[x.slot] == before[x.slot]) return "";
    return changeLine(names_[x], briefly(after[x.slot]), briefly(before[x.slot]));
  }

  // The next command, the locals and the innermost calls.
  std::string placeText(std::size_t mostCalls) const {
    const std::uint64_t depth = run_.depth();
    // The frame after the last that is shown says whose source has that call.
    const std::vector<Frame> frames = run_.frames(std::min<std::uint64_t>(mostCalls, depth) + 1);
    const auto place = [&](Position position, std::size_t frame) {
      const std::string& source = frame < frames.size()
                                      ? entry_.sources[frames[frame].call.procedure]
                                      : entry_.program.sourceName;
      // The command that prints the value of an expression entry has no position of its own.
      if (position.line == 0) position = {1, 1};
      return visibleText(source) + ":" + std::to_string(position.line) + ":" +
             std::to_string(position.column);
    };
    const auto [command, position] = run_.nextCommand();
    const std::u32string characters = fromUtf8(command);
    std::string text = place(position, 0) + ": " +
                       visibleText(toUtf8(characters.substr(0, longestCommand))) +
                       (characters.size() > longestCommand ? "…\n" : "\n") + localsLine();
    for (std::size_t index = 0; index < frames.size() && index < mostCalls; ++index)
      text += "  in " + callText(frames[index]) + ", called at " +
              place(frames[index].call.position, index + 1) + "\n";
    if (depth <= mostCalls) return text;
    const std::uint64_t omitted = depth - mostCalls;
    return text + "  … " + std::to_string(omitted) + " more call" + (omitted > 1 ? "s" : "") +
           " …\n";
  }

  std::string callText(const Frame& frame) const {
    const Procedure& procedure = entry_.program.procedures[frame.call.procedure];
    std::string text = names_.procedures()[frame.call.procedure] + "(";
    for (std::size_t index = 0; index < frame.parameters.size(); ++index)
      text += (index > 0 ? ", " : "") + names_[procedure.parameters[index].variable] + " = " +
              briefly(frame.parameters[index]);
    return text + ")";
  }

  std::string localsLine() const {
    const State& state = snapshot_.visible;
    std::string text;
    for (const Variable x : snapshot_.locals)
      text += (text.empty() ? "  locals: " : ", ") + names_[x] + " = " +
              (names_.isArray(x) ? briefly(elementsOf(state, x)) : briefly(state[x.slot]));
    return text.empty() ? text : text + "\n";
  }

  std::string localsInFull() const {
    std::string text;
    for (const Variable x : snapshot_.locals)
      text += names_[x] + " = " + valueText(snapshot_.visible, x, names_) + "\n";
    return text.empty() ? "there are no locals here\n" : text;
  }

  const SteppedEntry& entry_;
  const Names& names_;
  std::vector<Variable> globals_;
  LineWorld& console_;
  PausingWorld world_;
  SteppedRun run_;
  Request repeated_;  // By an empty line.

  // As of the last pause.
  bool hasStarted_ = false;
  Snapshot snapshot_;
  std::uint64_t depthAtPause_ = 0;
  bool hasChangedCall_ = false;  // Since then, so that the locals are other variables.
};

}  // namespace

std::optional<Outcome> stepThrough(const SteppedEntry& entry, LineWorld& world,
                                   const CommandReader& readCommand) {
  return Stepper(entry, world).run(readCommand);
}

bool isStepperCommand(const std::string& line) {
  const llvm::StringRef word = llvm::StringRef(line).trim().split(' ').first;
  if (word.size() > 1 && std::ranges::count(stepperCommands, word, &StepperCommand::name) == 0)
    return false;
  try {
    requestIn(line);
    return true;
  } catch (const Failure&) {
    return false;
  }
}

std::vector<std::string> stepperCommandNames() {
  std::vector<std::string> names;
  for (const StepperCommand& each : stepperCommands) {
    names.push_back(each.name.str());
    if (each.verb == Verb::Quit) break;
  }
  return names;
}

}  // namespace imp::repl
