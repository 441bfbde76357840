// `imp denote` shows a program's denotational semantics in one of two ways. By default it applies
// the approximants Γ⁰(⊥), Γ¹(⊥), … of the least fixed point to one state (view/chain.h). With
// --steps it unfolds the semantic equations line by line (library/working).
#include "library/working/denotation.h"
#include "library/tasks/showing.h"
#include "view/chain.h"
#include "view/latex_text.h"
#include "view/notation.h"

namespace imp {
namespace {

constexpr std::uint64_t defaultLinesOfWorking = 1000;

ExitStatus showWorking(const Loaded& loaded, const Arguments& arguments, const std::string& title,
                       Host& host) {
  if (!loaded.program.procedures.empty())
    refuseUsage("--steps has no equations for procedures; `imp denote` alone takes any program");
  if (loaded.settings.semantics.unset == Unset::Error)
    refuseUsage("--steps takes states to be total, so it cannot go with unset=error");
  const std::unique_ptr<logic::Oracle> oracle = oracleFor(arguments, host);
  const working::Request request{loaded.hasValues ? std::optional(loaded.initial) : std::nullopt,
                                 arguments.number("--approximants"),
                                 arguments.number("--max-steps", 1).value_or(defaultLinesOfWorking),
                                 *oracle, loaded.domain};
  const auto [calculation, stop, unfinished] = working::workOut(
      loaded.phrase(), loaded.program, loaded.settings, courseNamed(loaded.rules), request);
  host.write(arguments.text("--format") == "latex" ? calculationAsLatex(calculation, title)
                                                   : calculationAsText(calculation));
  if (!unfinished.empty()) throw Failure(ExitStatus::Limit, unfinished);
  return host.reportStop(loaded.program, loaded.settings.limits, stop);
}

}  // namespace

Options denoteOptions() {
  return Options{
             {"--approximants", "N",
              "Show approximants 0 to N (default: to the first defined one, at most " +
                  std::to_string(defaultLastApproximant) + "; by cases, 3)"},
             {"--steps", "",
              "Unfold the semantic equations line by line; with no NAME=INT, for any state"},
             {"--max-steps", "N",
              "Stop after N such lines (default " + std::to_string(defaultLinesOfWorking) + ")"},
             {"--format", "", "How to show it", {"text", "latex"}}} +
         timeoutOption() + showingOptions() + domainOption();
}

ExitStatus denote(const Loaded& loaded, const Arguments& arguments, Host& host) {
  const std::optional<std::uint64_t> last = arguments.number("--approximants");
  const Program& program = loaded.program;
  const Course& course = courseNamed(loaded.rules);
  const std::string title = "The meaning of " + program.sourceName;
  if (arguments.has("--steps")) return showWorking(loaded, arguments, title, host);

  SilentWorld world(host);
  const bool inLatex = arguments.text("--format") == "latex";
  if (inLatex) host.write(beginDocument(title, "amsmath,amssymb") + beginList);
  const Sink sink = [&](std::string_view line) {
    host.write(inLatex ? listItem("", latexCode(std::string(line.substr(0, line.size() - 1))))
                       : line);
  };
  std::optional<Stop> stop;
  std::optional<ExitStatus> status;
  if (loaded.expression) {
    const auto sort = static_cast<Sort>(loaded.expression->index());
    const Evaluated result = evaluate(loaded, arguments, host);
    status = result.status;
    const std::string value = status == ExitStatus::Success ? course.valueText(result.value, sort)
                              : result.value.empty()
                                  ? withoutMarkup(course.errors[loaded.expression->index()])
                                  : result.value;
    if (status != ExitStatus::Limit || !result.value.empty())
      sink(course.meanings[loaded.expression->index()] + "⟦" +
           toText(*loaded.expression, program.names, course.spelling) + "⟧" + course.state + " = " +
           value + "\n");
  } else {
    stop = writeChain(program, loaded.settings, loaded.initial, world, last, course, sink);
  }
  if (inLatex) host.write(endList + endDocument(stopReasonText(stop)));
  return status.value_or(host.reportStop(program, loaded.settings.limits, stop));
}

}  // namespace imp
