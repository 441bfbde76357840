#include "driver/repl/workspace.h"

#include <algorithm>

#include "driver/repl/quick_run.h"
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

// Its body is null for a predicate that no rule evaluates.
Program runnable(const Loaded& loaded) {
  Program program = loaded.program;
  if (loaded.expression) program.body = printing(*loaded.expression);
  return program;
}

// An error is reported in the entry that defined the procedure where it is.
Outcome runAndReport(const Loaded& loaded, const std::vector<std::string>& sources, World& world) {
  const Program program = runnable(loaded);
  Outcome outcome = runBigStep(program, loaded.settings, loaded.initial, world);
  reportEnding(program, loaded.settings.limits, outcome.stop, sources);
  return outcome;
}

}  // namespace

Workspace::Workspace(const Arguments& arguments, InputLines& input)
    : arguments_(arguments), input_(&input) {
  // As for a file in the current folder.
  dialect_ = dialectOf(arguments, {"entry.imp"}, "");
  // So that a wrong option is refused at once.
  Program empty;
  empty.body = makeCommand(Skip{});
  settingsOf(arguments, empty);
}

static bool hasLoop(const Program& program) {
  const auto loops = [](const CommandPtr& body) {
    return contains<While>(*body) || contains<Repeat>(*body);
  };
  return loops(program.body) || std::ranges::any_of(program.procedures, loops, &Procedure::body);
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
  // So that the message can suggest the procedure that was meant.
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
  loaded.program = entry.isExpression ? loadExpression(std::move(entry.parsed), loaded, host)
                                      : programOf(std::move(entry.parsed), host);
  Program& program = loaded.program;
  std::vector<Definition> definitions = definitionsIn(program);
  environment_.checkCallers(definitions);
  const CommandPtr printed = loaded.expression ? printing(*loaded.expression) : nullptr;
  std::vector<std::string> sources = environment_.link(program, printed ? printed : program.body);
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
  for (const Procedure& procedure : program.procedures) global.merge(freeVariables(procedure));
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
  return runApart(*input_, [&](World& world) -> std::optional<Result> {
    if (!program.body) {
      ConsoleHost host;
      world.write(evaluate(loaded, arguments_, host).value + "\n");
      return std::nullopt;
    }
    Outcome outcome = runAndReport(loaded, linked.sources, world);
    // There a variable may hold half of an update.
    if (outcome.stop && outcome.stop->cause == Stop::Cause::NumberLimit) return std::nullopt;
    return Result{std::move(outcome.state), std::move(outcome.assigned)};
  });
}

void Workspace::run(Entry entry) {
  ++entries_;
  Linked linked = prepare(std::move(entry));
  std::optional<Result> result = execute(linked);
  if (!result) return;
  writeStandardOutput(changesTo(linked.loaded, *result));
  keep(std::move(linked), std::move(*result));
}

// Only a watched run knows in which procedure it stops, so one that ends badly is made again.
void Workspace::show(Entry entry, const Showing& showing) const {
  Linked linked = prepare(std::move(entry));
  const Loaded loaded = withVariations(std::move(linked.loaded));
  runApart(*input_, [&](World& world) {
    ReplayedWorld replayed(world);
    if (showing(loaded, replayed)) {
      replayed.rewind();
      runAndReport(loaded, linked.sources, replayed);
    }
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
