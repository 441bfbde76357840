#include "driver/repl/workspace.h"

#include <algorithm>

#include "driver/repl/quick_run.h"
#include "driver/repl/stepper.h"
#include "engine/interpreted.h"
#include "frontend/dialect/dialect_file.h"
#include "frontend/text/characters.h"
#include "interp/big_step.h"
#include "interp/derivation.h"
#include "lang/printer.h"
#include "lang/traversal.h"
#include "lang/variables.h"
#include "library/tasks/showing.h"
#include "system/files.h"

namespace imp::repl {
namespace {

// An entry that changes a longer array shows only its start.
constexpr std::size_t mostElementsShown = 20;

bool endsTooSoon(const Parsed& parsed) {
  if (parsed.isIncomplete) return true;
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

// An entry that is only a call counts as an expression, if the procedure returns a value.
bool isCommand(const Parsed& parsed) {
  const auto* invoke = parsed.program ? as<Invoke>(*parsed.program->body) : nullptr;
  if (!invoke) return parsed.program.has_value();
  return !contains<Return>(*parsed.program->procedures[as<Call>(*invoke->call)->procedure].body);
}

// Whether the program assigns with `:=` or `←`, which unlike `=` cannot be a comparison.
bool hasPlainAssignment(const Program& program, const std::string& bytes) {
  const Source source("", fromUtf8(bytes));
  return std::ranges::any_of(program.mentions, [&](const Mention& mention) {
    std::uint32_t offset = source.offsetOf(mention.position);
    while (isNameCharacter(source.at(offset)) || source.at(offset) == U' ') ++offset;
    return source.at(offset) == U'←' ||
           (source.at(offset) == U':' && source.at(offset + 1) == U'=');
  });
}

// The command that prints the expression's value. Null for a predicate with a quantifier or `==>`,
// which no rule evaluates.
CommandPtr printing(const AnyPhrase& expression) {
  if (const auto* arith = std::get_if<ArithPtr>(&expression)) return makeCommand(Print{*arith});
  const BoolPtr condition = toCondition(*std::get<PredicatePtr>(expression));
  if (!condition) return nullptr;
  return makeCommand(
      If{condition, makeCommand(PutText{"true\n"}), makeCommand(PutText{"false\n"})});
}

std::string shortly(const State& state, Variable x, const Names& names) {
  const auto array = state.arrays.find(x);
  if (array == state.arrays.end() || array->second.size() <= mostElementsShown)
    return valueText(state, x, names);
  std::string text = toText({array->second.begin(), array->second.begin() + mostElementsShown});
  text.pop_back();
  return text + ", …] (" + std::to_string(array->second.size()) + " elements)";
}

// Adds every word of the text that could be a name, whatever the dialect.
void collectWords(std::u32string_view text, std::set<std::string>& words) {
  for (std::size_t end = 0; end < text.size();) {
    const std::size_t begin = end++;
    if (!canStartName(text[begin])) continue;
    while (end < text.size() && (isNameCharacter(text[end]) || isInvisible(text[end]))) ++end;
    while (end < text.size() && (isPrime(text[end]) || isInvisible(text[end]))) ++end;
    words.insert(canonicalName(text.substr(begin, end - begin)));
  }
}

// The entry as a program. The body is null if `printing` has no command for an expression entry.
Program runnable(const Loaded& loaded) {
  Program program = loaded.program;
  if (loaded.expression) program.body = printing(*loaded.expression);
  return program;
}

// The same, for a task that needs the program to have a body.
Program operational(const Loaded& loaded) {
  Program program = runnable(loaded);
  if (!program.body)
    refuseUsage("no rule steps a quantifier or `==>`; type the predicate at `imp>` to decide it");
  return program;
}

// Reports the run's error, if it had one. Returns what the session is to keep.
std::optional<Result> concluded(Outcome outcome, const Program& program, const Limits& limits,
                                const std::vector<std::string>& sources) {
  reportStop(program, limits, outcome.stop, sources);
  // At the number limit, a variable may hold half of an update.
  if (outcome.stop && outcome.stop->cause == Stop::Cause::NumberLimit) return std::nullopt;
  return Result{std::move(outcome.state), std::move(outcome.assigned)};
}

bool hasLoop(const Program& program) {
  bool found = false;
  forEachCommand(program, [&](const Command& command) {
    found =
        found ||
        match(
            command, [](const OneOf<While, Repeat> auto&) { return true; },
            [](const OneOf<Skip, Assign, Sequence, If, NewVar, Input, Print, Assert, PutText,
                           AssignArray, NewArray, AssignElement, Invoke, Return, Jump, Try> auto&) {
              return false;
            });
  });
  return found;
}

std::set<Variable> globalsOfProcedures(const Program& program) {
  std::set<Variable> globals;
  for (const Procedure& procedure : program.procedures) globals.merge(freeVariables(procedure));
  return globals;
}

}  // namespace

Workspace::Workspace(const Arguments& arguments, InputLines& input)
    : arguments_(arguments), input_(&input) {
  // Entries have the dialect that a file in the current folder would have.
  dialect_ = dialectOf(arguments, {"entry.imp"}, "");
  // Computing the settings of an empty program refuses a wrong option before the first entry.
  Program empty;
  empty.body = makeCommand(Skip{});
  settingsOf(arguments, empty);
}

Entry Workspace::withDeclarations(const std::string& bytes, const dialect::Dialect* chosen,
                                  const Reader& reader) const {
  std::set<std::string> words;
  collectWords(decodeSource("", bytes).source.text(), words);
  // The meaning of a pattern may use a name that the source does not spell.
  if (chosen) {
    for (const dialect::Rule& rule : chosen->rules) collectWords(fromUtf8(rule.meaning), words);
  }
  const auto attempt = [&] {
    const auto declarations = std::make_shared<const Earlier>(environment_.declarationsOf(words));
    Entry entry = reader(*declarations);
    entry.declarations = declarations;
    return entry;
  };
  Entry entry = attempt();
  // Whether a call sets the counter of a loop depends on the bodies of earlier procedures.
  if (!entry.declarations->procedures.empty() && entry.parsed.program &&
      hasLoop(*entry.parsed.program)) {
    const Earlier complete = environment_.withBodies(*entry.declarations);
    const Entry again = reader(complete);
    if (again.parsed.program) entry.parsed.diagnostics = again.parsed.diagnostics;
  }
  if (std::ranges::count(entry.parsed.diagnostics, Code::Procedure, &Diagnostic::code) == 0)
    return entry;
  // Parse again with every procedure declared, so that the message can suggest the one that was
  // meant.
  std::ranges::copy(environment_.procedureNames(), std::inserter(words, words.end()));
  return attempt();
}

Entry Workspace::read(const std::string& text) const {
  return withDeclarations(text, dialect_ ? &*dialect_ : nullptr,
                          [&](const Earlier& earlier) { return classify(text, earlier); });
}

// Decides whether the text is a command or an expression, and whether it is finished.
Entry Workspace::classify(const std::string& text, const Earlier& earlier) const {
  const dialect::Dialect* chosen = dialect_ ? &*dialect_ : nullptr;
  const std::string name = "<entry " + std::to_string(entries_ + 1) + ">";
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  const std::string word =
      text.substr(std::min(first, text.size()), text.find_last_not_of(" \t\r\n") + 1 - first);
  if (environment_.hasArray(word)) return {parseIn(nullptr, name, "print " + word, &earlier)};
  Parsed command = parseIn(chosen, name, text, &earlier);
  // As in a file, `x = 1` assigns only where `:=` does not.
  const bool mayCompare = !chosen && assignsWithColon_ && text.find('=') != std::string::npos;
  if (isCommand(command) && (!mayCompare || hasPlainAssignment(*command.program, text)))
    return {command};
  if (!command.program && !knows(word) && std::ranges::all_of(fromUtf8(word), isNameCharacter)) {
    // A keyword alone would read as a variable.
    if (command.diagnostics.front().code == Code::Jump) return {command};
    const Parsed opened = parseIn(chosen, name, word + "\nskip\n", &earlier);
    if (opened.program || endsTooSoon(opened)) return {command, false, true};
  }
  Parsed expression = parseExpression(chosen, name, text, &earlier);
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
      (asExpression.span.begin > asCommand.span.begin || asExpression.code == Code::Array ||
       asExpression.code == Code::MisplacedSpecification);
  return {isExpression ? expression : command, isExpression};
}

bool Workspace::knows(const std::string& name) const {
  return environment_.hasVariable(name) || environment_.hasProcedure(name);
}

Entry Workspace::readFile(const std::string& path) const {
  const SourceArgument source{path};
  const std::string bytes = source.bytes();
  const std::optional<dialect::Dialect> chosen = dialectOf(arguments_, source, bytes);
  const dialect::Dialect* own = chosen ? &*chosen : nullptr;
  return withDeclarations(bytes, own, [&](const Earlier& earlier) {
    return Entry{.parsed = parseIn(own, source.name(), bytes, &earlier), .isFile = true};
  });
}

Workspace::Linked Workspace::prepare(Entry entry) const {
  Loaded loaded{{"", toUtf8(entry.parsed.source.text()), dialect_}};
  ConsoleHost host;
  const ProcedureIndices internal =
      entry.parsed.program ? internalProceduresOf(*entry.parsed.program, entry.parsed.source)
                           : ProcedureIndices();
  loaded.program = entry.isExpression ? loadExpression(std::move(entry.parsed), loaded, host)
                                      : programOf(std::move(entry.parsed), host);
  Program& program = loaded.program;
  std::vector<Definition> definitions = definitionsIn(program, internal);
  environment_.checkCallers(definitions);
  const CommandPtr printed = loaded.expression ? printing(*loaded.expression) : nullptr;
  std::vector<std::string> sources =
      environment_.link(program, printed ? printed : program.body, internal);
  if (!entry.isFile) program.pinned.merge(Choices(pinned_));
  settle(loaded, arguments_);
  loaded.initial = environment_.stateFor(program.names);
  return {std::move(loaded), std::move(definitions), std::move(sources)};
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
                           ? after.given.contains(x) && !loaded.initial.given.contains(x)
                           : set.contains(x) && !environment_.hasVariable(program.names[x]);
    if (isNew || after[x.slot] != loaded.initial[x.slot] ||
        arrayIn(after, x) != arrayIn(loaded.initial, x))
      text += program.names[x] + " = " + shortly(after, x, program.names) + "\n";
  }
  return text;
}

void Workspace::keep(Linked linked, Result result) {
  const Program& program = linked.loaded.program;
  std::set<Variable> set(result.assigned.begin(), result.assigned.end());
  set.insert(program.declared.begin(), program.declared.end());
  // A name that only this entry has read is not yet an integer.
  std::set<Variable> global = set;
  if (!linked.loaded.expression) global.merge(freeUses(program).set);
  global.merge(globalsOfProcedures(program));
  for (const Variable x : stateVariables(program)) {
    if (global.contains(x) || environment_.hasVariable(program.names[x]))
      environment_.keep(x, program.names, result.state,
                        set.contains(x) || result.state.given.contains(x));
  }
  for (Definition& definition : linked.definitions) environment_.keep(std::move(definition));
  pinned_ = program.pinned;
  assignsWithColon_ = assignsWithColon_ || hasPlainAssignment(program, linked.loaded.text.bytes);
}

std::optional<Result> Workspace::execute(const Linked& linked) const {
  const Loaded& loaded = linked.loaded;
  const Program program = runnable(loaded);
  if (std::optional<QuickRun> quick =
          program.body ? runQuickly(program, loaded.settings, loaded.initial) : std::nullopt) {
    writeStandardOutput(quick->output);
    return std::move(quick->result);
  }
  return runForked(*input_, [&](World& world) -> std::optional<Result> {
    if (!program.body) {
      ConsoleHost host;
      world.write(evaluate(loaded, arguments_, host).value + "\n");
      return std::nullopt;
    }
    return concluded(runBigStep(program, loaded.settings, loaded.initial, world), program,
                     loaded.settings.limits, linked.sources);
  });
}

void Workspace::finish(Linked linked, std::optional<Result> result) {
  if (!result) return;
  writeStandardOutput(changesTo(linked.loaded, *result));
  keep(std::move(linked), std::move(*result));
}

void Workspace::run(Entry entry) {
  ++entries_;
  Linked linked = prepare(std::move(entry));
  std::optional<Result> result = execute(linked);
  finish(std::move(linked), std::move(result));
}

void Workspace::importProcedures(Entry file) {
  ++entries_;
  std::set<Variable> setByBody;
  if (std::optional<Program>& parsed = file.parsed.program) {
    setByBody = freeUses(*std::exchange(parsed->body, makeCommand(Skip{}))).set;
    const std::set<Variable> used = globalsOfProcedures(*parsed);
    std::erase_if(setByBody, [&](Variable x) { return !used.contains(x); });
    std::erase_if(parsed->declared, [&](Variable x) { return !used.contains(x); });
  }
  Linked linked = prepare(std::move(file));
  const Program& program = linked.loaded.program;
  if (linked.definitions.empty())
    refuseUsage("`" + program.sourceName + "` defines no procedures; `:load` runs a file");
  std::string headings;
  for (const Definition& each : linked.definitions)
    headings += headingOf(each.procedure, each.name, each.unit->names) + "\n";
  writeStandardOutput(headings);
  for (const Variable x : stateVariables(program)) {
    if (setByBody.contains(x) && !environment_.hasVariable(program.names[x]))
      std::fprintf(stderr, "note: the procedures use `%s`, which the file's body would have set\n",
                   visibleText(program.names[x]).c_str());
  }
  Result unchanged{linked.loaded.initial, {}};
  keep(std::move(linked), std::move(unchanged));
}

void Workspace::step(Entry entry, const CommandReader& readCommand) {
  ++entries_;
  Linked linked = prepare(std::move(entry));
  const Loaded& loaded = linked.loaded;
  const Program program = operational(loaded);
  const SteppedEntry stepped{
      program,
      loaded.settings,
      loaded.initial,
      linked.sources,
      [&](const Snapshot& snapshot) { return pausedAt(linked, snapshot).stateText(); },
      [&](const std::string& text, const Snapshot& snapshot, World& world) {
        pausedAt(linked, snapshot).showValue(text, snapshot, program.names, world);
      }};
  std::optional<Result> result = runForkedWithCommands(
      *input_, readCommand,
      [&](LineWorld& world, const CommandReader& commands) -> std::optional<Result> {
        std::optional<Outcome> outcome = stepThrough(stepped, world, commands);
        if (!outcome) return std::nullopt;
        return concluded(std::move(*outcome), program, loaded.settings.limits, linked.sources);
      });
  finish(std::move(linked), std::move(result));
}

// The session as it would be if the entry ended where it is paused.
Workspace Workspace::pausedAt(const Linked& linked, const Snapshot& snapshot) const {
  Workspace paused = *this;
  paused.keep(linked, {snapshot.globals, {}});
  return paused;
}

// The locals hide the globals from the expression, but not from the procedures that it calls. So
// the expression is parsed as if the locals were globals, and they then get slots of their own.
void Workspace::showValue(const std::string& text, const Snapshot& snapshot, const Names& names,
                          World& world) const {
  Workspace inScope = *this;
  State values = snapshot.visible;
  std::set<std::string> localNames;
  for (const Variable x : snapshot.locals) {
    inScope.environment_.keep(x, names, values, true);
    localNames.insert(names[x]);
  }
  if (const std::string name = canonicalName(fromUtf8(text)); inScope.environment_.hasArray(name)) {
    Names alone;
    const Variable array = alone.internArray(name);
    return world.write(valueText(inScope.environment_.stateFor(alone), array, alone) + "\n");
  }
  const dialect::Dialect* chosen = dialect_ ? &*dialect_ : nullptr;
  const Linked linked = prepare(inScope.withDeclarations(text, chosen, [&](const Earlier& earlier) {
    return Entry{parseExpression(chosen, "<expression>", text, &earlier), true};
  }));
  Program program = operational(linked.loaded);
  Rewrite localise;
  localise.variable = [&](Variable x) {
    return localNames.contains(program.names[x]) ? program.names.local(x) : x;
  };
  localise.arith = [&](const ArithPtr& part) { return rewriteParts(part, localise); };
  localise.boolean = [&](const BoolPtr& part) { return rewriteParts(part, localise); };
  program.body = rewriteParts(program.body, localise);
  std::map<Variable, Variable> slots;  // From the expression's slot of each local to the entry's.
  for (const Variable x : snapshot.locals)
    slots[program.names.local(program.names.translate(x, names))] = x;
  State state = environment_.stateFor(program.names);
  for (const auto& [slot, x] : slots) {
    state[slot.slot] = snapshot.visible[x.slot];
    state.given.insert(slot);
    if (snapshot.visible.arrays.contains(x)) state.arrays[slot] = snapshot.visible.arrays.at(x);
  }
  const Settings& settings = linked.loaded.settings;
  reportStop(program, settings.limits, runBigStep(program, settings, state, world).stop,
             linked.sources);
}

void Workspace::show(Entry entry, const Showing& showing) const {
  Linked linked = prepare(std::move(entry));
  const Loaded loaded = withVariations(std::move(linked.loaded));
  runForked(*input_, [&](World& world) {
    SilentWorld silent(world);
    reportStop(loaded.program, loaded.settings.limits, showing(loaded, silent), linked.sources);
    return std::nullopt;
  });
}

void Workspace::trace(Entry entry) const {
  show(std::move(entry), [&](const Loaded& loaded, World& world) {
    ConsoleHost host;
    return showTrace(loaded, arguments_,
                     arguments_.number("--max-steps").value_or(defaultDocumentSteps), world, host);
  });
}

void Workspace::derive(Entry entry) const {
  show(std::move(entry), [&](const Loaded& loaded, World& world) {
    ConsoleHost host;
    return showDerivation(loaded, arguments_, world, host).stop;
  });
}

std::string Workspace::stateText() const {
  std::string text;
  for (const auto& [key, value] : pinned_) {
    if (!arguments_.has("--" + key)) text += "// imp: " + key + "=" + value + "\n";
  }
  return text + environment_.toText(resolve(pinned_, choicesOf(arguments_)).unset == Unset::Zero);
}

std::vector<std::string> Workspace::names() const {
  std::vector<std::string> all = environment_.procedureNames();
  std::ranges::copy(environment_.variableNames(), std::back_inserter(all));
  return all;
}

std::vector<std::string> Workspace::keywords() const {
  return (dialect_ ? *dialect_ : dialect::builtIn("core")).keywords();
}

}  // namespace imp::repl
