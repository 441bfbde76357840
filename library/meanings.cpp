// The functions of the public API that show what a program means: `derive`, `syntax`, `denote`,
// `bytecode` and `analyze`. Each calls the same code as the command line does. Trees and tables are
// then copied into the plain types of imp.h, which exposes no internal type.
#include "library/analysis/analyze.h"
#include "library/call.h"
#include "library/tasks/showing.h"

namespace imp::api {
namespace {

Node nodeOf(const imp::Tree& tree) {
  Node node{withoutMarkup(tree.rule.value_or("")), plainText(tree.conclusion), {}};
  for (const imp::Tree& premise : tree.premises) node.children.push_back(nodeOf(premise));
  return node;
}

Node nodeOf(const SyntaxNode& tree) {
  Node node{tree.kind, tree.label, {}};
  for (const SyntaxNode& child : tree.children) node.children.push_back(nodeOf(child));
  return node;
}

Section sectionOf(const ReportSection& section) {
  Section value{section.heading, section.columns, {}, section.lines};
  for (const std::vector<ReportSection::Cell>& row : section.rows) {
    std::vector<Section::Cell>& cells = value.rows.emplace_back();
    for (const auto& [text, isChanged] : row) cells.push_back({text, isChanged});
  }
  return value;
}

}  // namespace

Tree derive(const Request& request) {
  Tree result;
  perform(request, deriveOptions(), result, [&](Call& call) {
    const Loaded loaded = withVariations(call.load());
    SilentWorld world(call);
    const auto keep = [&](const imp::Tree& tree) { result.root = nodeOf(tree); };
    const Derived derived = showDerivation(loaded, call.arguments(), world, call, keep);
    return call.reportStop(loaded.program, loaded.settings.limits, derived.stop);
  });
  return result;
}

Tree syntax(const Request& request) {
  Tree result;
  perform(request, syntaxOptions(), result, [&](Call& call) {
    const auto [text, tree] = showSyntax(call.load(InitialValues::Refused), call.arguments(), call);
    call.write(text);
    if (tree) result.root = nodeOf(*tree);
    return ExitStatus::Success;
  });
  return result;
}

Result denote(const Request& request) {
  Result result;
  perform(request, denoteOptions(), result, [](Call& call) {
    return imp::denote(withVariations(call.load()), call.arguments(), call);
  });
  return result;
}

Result bytecode(const Request& request) {
  Result result;
  const Options own{{"--format", "", "How to show it", {"text", "latex"}}};
  perform(request, own + programOptions(), result, [](Call& call) {
    const Loaded loaded = call.load(InitialValues::Refused);
    call.write(listing(bytecodeOf(loaded), call.arguments().text("--format", "text"),
                       "The bytecode of " + loaded.program.sourceName));
    return ExitStatus::Success;
  });
  return result;
}

Analysis analyze(const Request& request) {
  Analysis result;
  perform(request, analyzeOptions(), result, [&](Call& call) {
    const AnalysisReport report = imp::analyze(call.load(), call.arguments());
    call.write(textOf(report, call.arguments()));
    for (const analysis::Block& block : report.graph.blocks)
      result.blocks.push_back({block.label, call.rangeAt(block.position).value_or(Range{})});
    for (const ReportSection& section : sectionsOf(report))
      result.sections.push_back(sectionOf(section));
    return ExitStatus::Success;
  });
  return result;
}

}  // namespace imp::api
