// The functions of the public API that an editor needs: `check` for diagnostics and highlighting,
// `format`, and `catalogue`, which lists the choices to offer in menus.
#include "analysis/analyses.h"
#include "frontend/dialect/dialect_file.h"
#include "frontend/highlighting.h"
#include "frontend/text/characters.h"
#include "lang/strings.h"
#include "lang/traversal.h"
#include "lang/variables.h"
#include "lang/version.h"
#include "library/call.h"
#include "library/tasks/formatting.h"

namespace imp::api {

Checked check(const Request& request) {
  Checked checked;
  perform(request, sourceOption() + meaningOptions(), checked, [&](Call& call) {
    const SourceText text = call.textOf(request.name, request.text);
    Parsed parsed = parseIn(text.chosen(), text.name, text.bytes);
    lint(parsed);
    call.showDiagnostics(parsed);
    checked.decoded = toUtf8(parsed.source.text());
    if (parsed.dialect) checked.dialect = parsed.dialect->name;
    constexpr std::array kinds{"keyword", "number", "text", "comment", "operator"};
    for (const auto& [kind, span] : highlight(parsed))
      checked.highlights.push_back({kinds[static_cast<std::size_t>(kind)], {span.begin, span.end}});
    if (!parsed.program) return ExitStatus::Rejected;
    const Program& program = *parsed.program;
    for (const Variable x : stateVariables(program)) {
      if (!program.names.isArray(x)) checked.variables.push_back(program.names[x]);
    }
    checked.readsInput = readsInput(program);
    return ExitStatus::Success;
  });
  return checked;
}

Result format(const Request& request) {
  Result result;
  perform(request, sourceOption() + Options{translationOption()}, result, [&](Call& call) {
    const SourceText text = call.textOf(request.name, request.text);
    const Parsed parsed = parseIn(text.chosen(), text.name, text.bytes);
    if (!parsed.program || parsed.isTranslated) call.showDiagnostics(parsed);
    if (!parsed.program) return ExitStatus::Rejected;
    const std::string to = call.arguments().text("--to");
    const auto target = to.empty() ? std::nullopt : std::optional(call.dialectNamed(to));
    const auto [formatted, obstacle] =
        formattedIn(target ? &*target : nullptr, parsed, text.dialect, text.bytes);
    if (!obstacle.empty()) call.tell(noteOnObstacle(parsed.source, obstacle));
    call.write(formatted);
    return ExitStatus::Success;
  });
  return result;
}

Catalogue catalogue() {
  Catalogue all{version(), {}, {}, {}, rulesOption().front().choices};
  for (const auto& [name, text] : dialect::builtInFiles())
    all.dialects.push_back({name, dialect::summaryOf(text)});
  for (const analysis::Analysis& each : analysis::analyses()) {
    all.analyses.push_back({each.name, each.title});
    if (each.hasStates) all.abstractInterpretations.push_back(each.name);
  }
  return all;
}

}  // namespace imp::api
