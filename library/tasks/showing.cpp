#include "library/tasks/showing.h"

#include "frontend/text/characters.h"
#include "interp/fine_step.h"
#include "interp/small_step.h"
#include "lang/nesting.h"
#include "lang/variables.h"
#include "view/judgement.h"
#include "view/notation.h"
#include "vm/listing.h"

namespace imp {

Options showingOptions() { return expressionOption() + rulesOption() + programOptions(); }

Options traceOptions() {
  return Options{{"--semantics",
                  "",
                  "Which steps to take; an expression takes fine ones",
                  {"small-step", "fine-step", "machine"}},
                 {"--format", "", "How to show it", formatNames()},
                 {"--max-steps", "N",
                  "Stop after N steps (default " + std::to_string(defaultDocumentSteps) +
                      " in LaTeX and HTML, else no limit)"}} +
         showingOptions();
}

Options deriveOptions() {
  std::vector<std::string> formats = formatNames();
  formats.emplace_back("svg");
  return Options{{"--format", "", "How to show it", formats},
                 {"--max-nodes", "N",
                  "Refuse a tree of more than N nodes (default " + std::to_string(defaultMaxNodes) +
                      ")"}} +
         showingOptions();
}

Loaded withVariations(Loaded loaded) {
  loaded.settings.variations = courseNamed(loaded.rules).variations;
  if (loaded.settings.variations.keepsNesting)
    loaded.program = withNesting(std::move(loaded.program));
  return loaded;
}

// Refuses a predicate that only a denotation gives a meaning.
static void requireOperational(const Loaded& loaded) {
  const AnyPhrase phrase = loaded.phrase();
  const auto* predicate = std::get_if<PredicatePtr>(&phrase);
  if (predicate && !toCondition(**predicate))
    refuseUsage(
        "no rule steps a quantifier or `==>`; `imp eval` and `imp denote --steps` take them");
}

// No course has a notation for the machine.
const Course& courseOfTrace(const Loaded& loaded, const Arguments& arguments) {
  const bool isOfMachine = !loaded.expression && arguments.text("--semantics") == "machine";
  return isOfMachine ? courses().front() : courseNamed(loaded.rules);
}

static std::string semanticsOfTrace(const Loaded& loaded, const Arguments& arguments) {
  const char* usual = courseNamed(loaded.rules).prefersFineSteps ? "fine-step" : "small-step";
  return loaded.expression ? "fine-step" : arguments.text("--semantics", usual);
}

Traced traceInto(StepConsumer& consumer, const Loaded& loaded, const Arguments& arguments,
                 std::optional<std::uint64_t> maxSteps, World& world) {
  requireOperational(loaded);
  const Program& program = loaded.program;
  if (loaded.expression) {
    ExpressionSteps steps(*loaded.expression, program, loaded.settings, loaded.initial, world);
    return runTrace(steps, static_cast<Sort>(loaded.expression->index()),
                    bindingsOf(loaded.initial, stateVariables(program), program.names), maxSteps,
                    consumer);
  }
  const std::string semantics = semanticsOfTrace(loaded, arguments);
  if (semantics == "machine") {
    MachineSteps steps(program, loaded.settings, loaded.initial, world);
    return runTrace(steps, program, maxSteps, consumer);
  }
  const bool isFine = semantics == "fine-step";
  const std::unique_ptr<Machine> machine =
      (isFine ? startFineStep : startSmallStep)(program, loaded.settings, loaded.initial, world);
  return runTrace(*machine, program, isFine ? StepSize::Fine : StepSize::Small, maxSteps, consumer);
}

std::optional<Stop> showTrace(const Loaded& loaded, const Arguments& arguments,
                              std::optional<std::uint64_t> maxSteps, World& world, Host& host) {
  const std::unique_ptr<Format> format = formatNamed(
      arguments.text("--format", "text"), host.wantsColour(), courseOfTrace(loaded, arguments));
  const std::string title =
      "The " + semanticsOfTrace(loaded, arguments) + " trace of " + loaded.program.sourceName;
  TraceWriter writer(*format, title, [&](std::string_view piece) {
    host.checkpoint();
    if (!piece.empty()) host.write(piece);
  });
  const Traced traced = traceInto(writer, loaded, arguments, maxSteps, world);
  writer.finish(traced);
  if (traced.hasEnded) return traced.stop;
  throw Failure(ExitStatus::Limit, "step limit reached: the run goes on after step " +
                                       std::to_string(*maxSteps) + " (--max-steps)");
}

ExitStatus trace(const Loaded& loaded, const Arguments& arguments, Host& host) {
  const std::string format = arguments.text("--format", "text");
  std::optional<std::uint64_t> maxSteps = arguments.number("--max-steps");
  // A document is of no use until it is closed, so an endless program must not keep it open.
  if (!maxSteps && (format == "latex" || format == "html")) maxSteps = defaultDocumentSteps;
  SilentWorld world(host);
  return host.reportStop(loaded.program, loaded.settings.limits,
                         showTrace(loaded, arguments, maxSteps, world, host));
}

Derived showDerivation(const Loaded& loaded, const Arguments& arguments, World& world, Host& host,
                       const std::function<void(const Tree&)>& onTree) {
  const std::uint64_t maxNodes =
      arguments.number("--max-nodes", 1, largestMaxNodes).value_or(defaultMaxNodes);
  requireOperational(loaded);
  const Program& program = loaded.program;
  const Course& course = courseNamed(loaded.rules);
  Derived derived = derive(loaded.phrase(), program, loaded.settings, loaded.initial, world,
                           maxNodes, course.spelling);
  if (!derived.tree) return derived;
  const std::string format = arguments.text("--format");
  if (format == "json") {
    host.write(derivationAsJson(*derived.tree, course));
    if (onTree) onTree(treeOf(*derived.tree, course));
    return derived;
  }
  const Tree tree = treeOf(*derived.tree, course);
  const std::string title = "The big-step derivation of " + program.sourceName;
  const std::string footer = withFootnote(stopReasonText(derived.stop), hasDagger(tree));
  host.write(format == "svg" ? treeAsSvg(title, tree, course, footer)
                             : drawnFormatNamed(format, false, course)->proof(title, tree, footer));
  if (onTree) onTree(tree);
  return derived;
}

std::string bytecodeOf(const Loaded& loaded) {
  constexpr std::size_t longestLine = 100;
  const Source source = decodeSource(loaded.text.name, loaded.text.bytes).source;
  return vm::listingOf(vm::compile(loaded.program, loaded.settings), [&](std::uint32_t line) {
    const std::u32string_view text = source[source.lineAround(source.offsetOf({line, 1}))];
    return visibleText(toUtf8(text.substr(0, longestLine))) +
           (text.size() > longestLine ? "…" : "");
  });
}

}  // namespace imp
