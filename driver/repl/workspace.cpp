#include "driver/repl/workspace.h"

#include <algorithm>

#include "driver/repl/apart.h"
#include "driver/shared/showing.h"
#include "engine/interpreted.h"
#include "frontend/dialect/dialect_file.h"
#include "frontend/text/characters.h"
#include "interp/big_step.h"
#include "interp/derivation.h"
#include "lang/printer.h"
#include "lang/traversal.h"
#include "lang/variables.h"
#include "system/files.h"

namespace imp::repl {
namespace {

// An entry that changes a longer array shows only its start.
constexpr std::size_t mostElementsShown = 20;

bool endsTooSoon(const Parsed& parsed) {
  if (parsed.mayGoOn) return true;
  const std::u32string& text = parsed.source.text();
  const std::size_t end = text.find_last_not_of(U" \t\n") + 1;
  // What is missing may be said to belong in front of a last comment.
  const auto isLast = [&](Span span) {
    const std::size_t next = text.find_first_not_of(U" \t;", span.begin);
    return span.begin == span.end && parsed.source.lineAround(span.begin).end >= end &&
           (next >= end ||
            std::u32string_view(U"/#-").find(text[next]) != std::u32string_view::npos);
  };
  return !parsed.program && std::ranges::all_of(parsed.diagnostics, [&](const Diagnostic& each) {
    return each.code == Code::OpenComment || each.span.begin >= end || isLast(each.span);
  });
}

// A call stands for its value, if the procedure gives one.
bool isCommand(const Parsed& parsed) {
  const auto* invoke = parsed.program ? as<Invoke>(*parsed.program->body) : nullptr;
  if (!invoke) return parsed.program.has_value();
  return !contains<Return>(*parsed.program->procedures[as<Call>(*invoke->call)->procedure].body);
}

// With a sign that cannot be a comparison.
bool hasPlainAssignment(const Program& program, const std::string& bytes) {
  const Source source("", fromUtf8(bytes));
  return std::ranges::any_of(program.mentions, [&](const Mention& mention) {
    std::uint32_t offset = source.offsetOf(mention.position);
    while (isNameCharacter(source.at(offset)) || source.at(offset) == U' ') ++offset;
    return source.at(offset) == U'←' ||
           (source.at(offset) == U':' && source.at(offset + 1) == U'=');
  });
}

// Null for a predicate that no rule evaluates.
CommandPtr printing(const AnyPhrase& expression) {
  if (const auto* arith = std::get_if<ArithPtr>(&expression)) return makeCommand(Print{*arith});
  const BoolPtr condition = toCondition(*std::get<PredicatePtr>(expression));
  if (!condition) return nullptr;
  return makeCommand(
      If{condition, makeCommand(PutText{"true\n"}), makeCommand(PutText{"false\n"})});
}

// Knows in which procedure a run has stopped.
class CallStack : public CallWatcher {
 public:
  void onCall(const Procedure& procedure, Position /*site*/, const Store& /*store*/) override {
    calls.push_back(&procedure);
  }
  void onReturn(const Procedure& /*procedure*/, const mpz_class& /*result*/,
                const Store& /*store*/) override {
    calls.pop_back();
  }
  void onUnwind() override { calls.pop_back(); }

  std::vector<const Procedure*> calls;
};

std::string shortly(const State& state, Variable x, const Names& names) {
  const auto array = state.arrays.find(x);
  if (array == state.arrays.end() || array->second.size() <= mostElementsShown)
    return valueText(state, x, names);
  std::string text = toText({array->second.begin(), array->second.begin() + mostElementsShown});
  text.pop_back();
  return text + ", …] (" + std::to_string(array->second.size()) + " elements)";
}

}  // namespace

Workspace::Workspace(const Arguments& arguments) : arguments_(arguments) {
  // As for a file in the current folder.
  dialect_ = dialectOf(arguments, {"entry.imp"}, "");
  // So that a wrong option is refused at once.
  Program empty;
  empty.body = makeCommand(Skip{});
  settingsOf(arguments, empty);
}

Entry Workspace::read(const std::string& text) const {
  const dialect::Dialect* chosen = dialect_ ? &*dialect_ : nullptr;
  const std::string name = "<entry " + std::to_string(entries_ + 1) + ">";
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  const std::string word =
      text.substr(std::min(first, text.size()), text.find_last_not_of(" \t\r\n") + 1 - first);
  for (const Variable x : earlier_.globals) {
    if (earlier_.names.isArray(x) && earlier_.names[x] == word)
      return {parseIn(nullptr, name, "print " + word, &earlier_)};
  }
  Parsed command = parseIn(chosen, name, text, &earlier_);
  // As in a file, `x = 1` assigns only where `:=` does not.
  const bool mayCompare = !chosen && assignsWithColon_ && text.find('=') != std::string::npos;
  if (isCommand(command) && !mayCompare) return {command};
  if (!command.program && !knows(word) && std::ranges::all_of(fromUtf8(word), isNameCharacter)) {
    // A keyword alone would read as a variable.
    if (command.diagnostics.front().code == Code::Jump) return {command};
    const Parsed opened = parseIn(chosen, name, word + "\nskip\n", &earlier_);
    if (opened.program || endsTooSoon(opened)) return {command, false, true};
  }
  Parsed expression = parseExpression(chosen, name, text, &earlier_);
  if (expression.program) return {expression, true};
  if (command.program) return {command};
  if (endsTooSoon(command)) return {command, false, true};
  if (endsTooSoon(expression)) return {expression, true, true};
  // The reading that got further is likely the one that was meant.
  const Diagnostic& asCommand = command.diagnostics.front();
  const Diagnostic& asExpression = expression.diagnostics.front();
  const bool isExpression =
      text.find(":=") == std::string::npos && asCommand.code != Code::Array &&
      asCommand.code != Code::MisspeltKeyword &&
      (asExpression.span.begin > asCommand.span.begin || asExpression.code == Code::Array);
  return {isExpression ? expression : command, isExpression};
}

bool Workspace::knows(const std::string& name) const {
  return std::ranges::count(names(), name) > 0;
}

Entry Workspace::readFile(const std::string& path) const {
  const SourceArgument source{path};
  const std::string bytes = source.bytes();
  const std::optional<dialect::Dialect> chosen = dialectOf(arguments_, source, bytes);
  return {parseIn(chosen ? &*chosen : nullptr, source.name(), bytes, &earlier_), false, false,
          true};
}

// A procedure that is defined anew must still suit the calls in those that are not.
void Workspace::checkCallers(const Program& program) const {
  for (std::size_t index = 0; index < earlier_.procedures.size(); ++index) {
    forEachArith(program.procedures[index].body, [&](const Arith& part) {
      const auto* call = as<Call>(part);
      if (!call ||
          std::ranges::equal(call->arguments, program.procedures[call->procedure].parameters, {},
                             &Argument::passing, &Parameter::passing))
        return;
      const std::vector<std::string>& names = program.names.procedures();
      throw Failure(ExitStatus::Rejected,
                    "`" + names[index] + "` calls `" + names[call->procedure] +
                        "` with other parameters; define both in one entry, or :reset");
    });
  }
}

Loaded Workspace::prepare(Entry entry) const {
  Loaded loaded{{}, toUtf8(entry.parsed.source.text()), {}, {}, state_};
  loaded.program = entry.isExpression ? loadExpression(std::move(entry.parsed), loaded)
                                      : programOf(std::move(entry.parsed));
  checkCallers(loaded.program);
  if (!entry.isFile) loaded.program.pinned.merge(Choices(pinned_));
  settle(loaded, arguments_, dialect_);
  loaded.initial.resize(loaded.program.names.size());
  return loaded;
}

std::string Workspace::changesTo(const Loaded& loaded, const Result& result) const {
  const Program& program = loaded.program;
  const State& after = result.state;
  std::set<Variable> set(result.assigned.begin(), result.assigned.end());
  for (const Variable v : freeUses(*program.body).set) {
    if (program.names.isArray(v) && !loaded.expression) set.insert(v);
  }
  set.insert(program.declared.begin(), program.declared.end());
  const auto arrayIn = [](const State& state, Variable x) -> const Array& {
    static const Array none;
    return state.arrays.contains(x) ? state.arrays.at(x) : none;
  };
  std::string text;
  for (const Variable x : stateVariables(program)) {
    const bool isNew = loaded.settings.semantics.unset == Unset::Error && !program.names.isArray(x)
                           ? after.given.contains(x) && !state_.given.contains(x)
                           : set.contains(x) && !earlier_.globals.contains(x);
    if (isNew || after[x.slot] != loaded.initial[x.slot] ||
        arrayIn(after, x) != arrayIn(loaded.initial, x))
      text += program.names[x] + " = " + shortly(after, x, program.names) + "\n";
  }
  return text;
}

void Workspace::keep(const Loaded& loaded, State after) {
  const Program& program = loaded.program;
  origins_.resize(program.procedures.size());
  for (std::size_t index = 0; index < origins_.size(); ++index) {
    if (index >= earlier_.procedures.size() ||
        earlier_.procedures[index].body != program.procedures[index].body)
      origins_[index] = program.sourceName;
  }
  // A name that only this entry has read is not yet an integer.
  std::set<Variable> set = loaded.expression ? std::set<Variable>{} : freeUses(program).set;
  for (const Procedure& procedure : program.procedures) {
    set.merge(freeVariables(procedure));
  }
  for (const Variable x : stateVariables(program)) {
    if (set.contains(x) || std::ranges::count(program.declared, x) > 0) earlier_.globals.insert(x);
  }
  earlier_.names = program.names;
  earlier_.procedures = program.procedures;
  pinned_ = program.pinned;
  state_ = std::move(after);
  assignsWithColon_ = assignsWithColon_ || hasPlainAssignment(program, loaded.bytes);
}

// An error is reported in the entry that defined the procedure where it is.
Outcome Workspace::runAndReport(const Loaded& loaded, World& world) const {
  Program program = loaded.program;
  if (loaded.expression) program.body = printing(*loaded.expression);
  CallStack stack;
  Outcome outcome = runWatched(program, loaded.settings, loaded.initial, world, &stack);
  const std::size_t last =
      stack.calls.empty() ? SIZE_MAX : stack.calls.back() - program.procedures.data();
  if (last < origins_.size() && earlier_.procedures[last].body == program.procedures[last].body)
    program.sourceName = origins_[last];
  reportEnding(program, loaded.settings.limits, outcome.stop);
  return outcome;
}

void Workspace::run(Entry entry) {
  ++entries_;
  const Loaded loaded = prepare(std::move(entry));
  const std::optional<Result> result = runApart([&](World& world) -> std::optional<Result> {
    if (loaded.expression && !printing(*loaded.expression)) {
      world.write(evaluate(loaded, arguments_).value + "\n");
      return std::nullopt;
    }
    Outcome outcome = runAndReport(loaded, world);
    // There a variable may hold half of an update.
    if (outcome.stop && outcome.stop->cause == Stop::Cause::NumberLimit) return std::nullopt;
    return Result{std::move(outcome.state), std::move(outcome.assigned)};
  });
  if (!result) return;
  writeStandardOutput(changesTo(loaded, *result));
  keep(loaded, result->state);
}

// Only a watched run knows in which procedure it stops, so one that ends badly is made again.
void Workspace::show(Entry entry, const Showing& showing) const {
  const Loaded loaded = withVariations(prepare(std::move(entry)));
  runApart([&](World& world) {
    ReplayedWorld replayed(world);
    if (showing(loaded, replayed)) {
      replayed.rewind();
      runAndReport(loaded, replayed);
    }
    return std::nullopt;
  });
}

void Workspace::trace(Entry entry) const {
  show(std::move(entry), [&](const Loaded& loaded, World& world) {
    return showTrace(loaded, arguments_,
                     arguments_.number("--max-steps").value_or(defaultDocumentSteps), world);
  });
}

void Workspace::derive(Entry entry) const {
  show(std::move(entry), [&](const Loaded& loaded, World& world) {
    return showDerivation(
        loaded, arguments_,
        arguments_.number("--max-nodes", 1, largestMaxNodes).value_or(defaultMaxNodes), world);
  });
}

std::string Workspace::stateText() const {
  std::map<std::string, Variable> sorted;
  const bool showsUnset = resolve(pinned_, choicesOf(arguments_)).unset == Unset::Zero;
  for (const Variable x : earlier_.globals) {
    if (showsUnset || earlier_.names.isArray(x) || state_.given.contains(x))
      sorted[earlier_.names[x]] = x;
  }
  std::string text;
  for (const auto& [key, value] : pinned_) {
    if (!arguments_.has("--" + key)) text += "// imp: " + key + "=" + value + "\n";
  }
  for (const auto& [name, x] : sorted)
    text += name + " = " + valueText(state_, x, earlier_.names) + "\n";
  for (std::size_t index = 0; index < earlier_.procedures.size(); ++index)
    text +=
        headingOf(earlier_.procedures[index], earlier_.names.procedures()[index], earlier_.names) +
        "\n";
  return text;
}

std::vector<std::string> Workspace::names() const {
  std::vector<std::string> all = earlier_.names.procedures();
  for (const Variable x : earlier_.globals) all.push_back(earlier_.names[x]);
  return all;
}

std::vector<std::string> Workspace::keywords() const {
  return (dialect_ ? *dialect_ : dialect::builtIn("core")).keywords();
}

}  // namespace imp::repl
