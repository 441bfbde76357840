// The formats of an analysis's report that draw the flow graph: DOT for Graphviz, SVG, and an HTML
// page with the SVG beside the tables. The SVG needs no layout algorithm, because its blocks simply
// stand in one column.
#include <fmt/format.h>

#include <cmath>

#include "frontend/text/characters.h"
#include "library/analysis/report.h"
#include "view/html_text.h"
#include "view/notation.h"

namespace imp {
namespace {

constexpr const char* analysisStyle = R"css(
body { max-width: none; }
main { display: flex; flex-wrap: wrap; gap: 0 2rem; align-items: flex-start; }
figure { margin: 1rem 0; position: sticky; top: 0; max-height: 100vh; overflow: auto; }
main > div { flex: 1 1 30rem; min-width: 0; }
table { border-collapse: collapse; }
th, td { padding: .1rem .7rem; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
th { overflow-wrap: normal; }
p { margin: .15rem 0; }
td.changed { background: var(--changed); }
[data-label] { cursor: pointer; }
tr.chosen { background: var(--redex); }
svg > rect { fill: none; }
svg text { fill: var(--ink); }
svg text.outcome, svg marker path { fill: var(--faint); }
svg g rect { fill: var(--panel); }
svg g rect, svg > path { stroke: var(--faint); }
svg .chosen rect { fill: var(--redex); stroke: var(--rule); }
)css";
constexpr const char* analysisScript = R"js(
function choose(event) {
  const source = event.target.closest("[data-label]");
  if (!source) return;
  for (const each of document.querySelectorAll(".chosen")) each.classList.remove("chosen");
  const same = document.querySelectorAll(`[data-label="${source.dataset.label}"]`);
  for (const each of same) each.classList.add("chosen");
  if (event.type !== "click") return;
  (source === same[0] ? same[same.length - 1] : same[0]).scrollIntoView({ block: "nearest" });
}
for (const type of ["click", "mouseover", "focusin"]) addEventListener(type, choose);
)js";

const char* outcomeOf(const analysis::Edge& edge) {
  return std::array{"", "true", "false", "abrupt"}[static_cast<std::size_t>(edge.kind)];
}

// The blocks stand in one column. An edge to the next block is straight, one that skips blocks
// curves to the left, and one that goes round a loop curves to the right.
class GraphPicture {
 public:
  explicit GraphPicture(const analysis::FlowGraph& graph) : graph_(graph) {}

  std::string svg(const std::string& title) const {
    std::string body;
    for (analysis::BlockId id = 0; id < graph_.blocks.size(); ++id) {
      body += nodeOf(id);
      for (const analysis::Edge& edge : graph_.blocks[id].out) {
        if (edge.to != analysis::theEnd) body += arrowOf(edge);
      }
    }
    return beginPicture(title, width + (2 * margin),
                        static_cast<double>(topOf(graph_.blocks.size())),
                        R"(font-size="13" role="group" aria-label="The flow graph")") +
           R"(<marker id="tip" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7")"
           R"( orient="auto"><path d="M0 0L8 4L0 8z" fill="#5d6779"/></marker>)" +
           body + "</svg>";
  }

 private:
  static constexpr int margin = 80, width = 220, height = 26, pitch = 54;
  static constexpr std::size_t mostCharacters = 26;

  static long topOf(std::size_t id) { return 18 + (pitch * static_cast<long>(id)); }

  std::string nodeOf(analysis::BlockId id) const {
    const analysis::Block& block = graph_.blocks[id];
    const std::string text = std::to_string(block.label) + ": " + visibleText(block.text);
    std::string role = graph_.isInit(id) ? "init " + graph_.routines[block.routine].name : "";
    if (block.isFinal()) role += " final";
    return fmt::format(
        R"(<g data-label="{0}" tabindex="0"><title>{1}</title>)"
        R"(<rect x="{2}" y="{3}" width="{4}" height="{5}" rx="{6}" fill="#f3f5f9" stroke="#5d6779"/>)"
        R"(<text x="{7}" y="{8}">{9}</text>)"
        R"(<text class="outcome" font-size="10" x="{7}" y="{10}">{11}</text></g>)"
        "\n",
        block.label, htmlEscaped(text), margin, topOf(id), width, height, block.test ? 13 : 2,
        margin + 8, topOf(id) + 18, htmlEscaped(shortened(text, mostCharacters)), topOf(id) - 3,
        htmlEscaped(role));
  }

  static std::string arrowOf(const analysis::Edge& edge) {
    const bool isAbrupt = edge.kind == analysis::Edge::Kind::Abrupt;
    const long start = topOf(edge.from) + height;
    long x = margin + (width / 2) + 4;
    std::string path = fmt::format("M{0} {1}V{2}", x - 4, start, topOf(edge.to));
    if (edge.to != edge.from + 1 || isAbrupt) {
      const bool isBack = edge.to <= edge.from;
      const double span = std::abs(static_cast<double>(edge.to) - edge.from);
      const long bulge = std::min(100L, 20 + std::lround(20 * std::sqrt(span)));
      const long side = isBack ? margin + width : margin;
      path = fmt::format("M{0} {1}C{2} {1} {2} {3} {0} {3}", side, start - 6,
                         isBack ? side + bulge : side - bulge, topOf(edge.to) + 7);
      x = isBack ? side - 24 : side - 8;
    }
    return fmt::format(R"svg(<path class="{0}" d="{1}" marker-end="url(#tip)")svg"
                       R"( fill="none" stroke="#5d6779"{5}/>)"
                       R"(<text class="outcome" font-size="10" x="{2}" y="{3}">{4}</text>)"
                       "\n",
                       outcomeOf(edge), path, x, start + 11, isAbrupt ? "" : outcomeOf(edge),
                       isAbrupt ? R"( stroke-dasharray="4 3")" : "");
  }

  const analysis::FlowGraph& graph_;
};

std::string sectionAsHtml(const ReportSection& section) {
  std::string html = element("h2", "", htmlEscaped(section.heading)) + "\n";
  if (!section.rows.empty()) {
    html += "<table>\n<tr>";
    for (const std::string& column : section.columns) html += element("th", "", column);
    html += "</tr>\n";
    for (const std::vector<ReportSection::Cell>& row : section.rows) {
      html += "<tr data-label=\"" + row.front().text + "\">";
      for (const auto& [text, isChanged] : row) {
        html += element("td", isChanged ? "changed" : "",
                        element("code", "", htmlEscaped(text) + (isChanged ? " *" : "")));
      }
      html += "</tr>\n";
    }
    html += "</table>\n";
  }
  for (const std::string& line : section.lines)
    html += element("p", "", element("code", "", htmlEscaped(line))) + "\n";
  return html;
}

// For a label in quotes, in which Graphviz also reads entities.
std::string dotEscaped(const std::string& text) {
  std::string escaped;
  for (const char each : visibleText(text)) {
    if (each == '"' || each == '\\') escaped += '\\';
    escaped += each == '&' ? "&amp;" : std::string(1, each);
  }
  return escaped;
}

}  // namespace

std::string reportAsSvg(const AnalysisReport& report) {
  return GraphPicture(report.graph).svg(report.title) + "\n";
}

std::string reportAsHtml(const AnalysisReport& report) {
  std::string sections;
  for (const ReportSection& section : sectionsOf(report)) sections += sectionAsHtml(section);
  return beginPage(report.title, analysisStyle) +
         element("p", "hint",
                 "Point at a block or a row to mark the other, and click to go to it.") +
         element("main", "",
                 element("figure", "", GraphPicture(report.graph).svg(report.title)) +
                     element("div", "", sections)) +
         endPage("", analysisScript);
}

std::string reportAsDot(const AnalysisReport& report) {
  const analysis::FlowGraph& graph = report.graph;
  std::string text = "digraph flow {\n  label=\"" + dotEscaped(report.title) +
                     "\";\n  labelloc=t;\n  node [shape=box, fontname=\"monospace\"];\n";
  for (const analysis::BlockId id : graph.inOrderOfLabels()) {
    const analysis::Block& block = graph.blocks[id];
    std::string lines = std::to_string(block.label) + ": " + dotEscaped(block.text) + "\\l";
    if (report.analysis.run) {
      const auto& [entry, exit] = report.result.solution[id];
      lines += "entry: " + dotEscaped(analysis::textOf(entry)) +
               "\\lexit:  " + dotEscaped(analysis::textOf(exit)) + "\\l";
    }
    text +=
        fmt::format("  {0} [label=\"{1}\"{2}{3}];\n", block.label, lines,
                    block.test ? ", style=rounded" : "", block.isFinal() ? ", peripheries=2" : "");
    if (graph.isInit(id)) {
      const std::string& name = graph.routines[block.routine].name;
      text += fmt::format("  init{0} [shape=plaintext, label=\"{1}\"];\n  init{0} -> {0};\n",
                          block.label, name.empty() ? "init" : dotEscaped(name));
    }
    for (const analysis::Edge& edge : block.out) {
      if (edge.to == analysis::theEnd) continue;
      text += fmt::format("  {0} -> {1} [label=\" {2}\"{3}];\n", block.label,
                          graph.blocks[edge.to].label, outcomeOf(edge),
                          edge.kind == analysis::Edge::Kind::Abrupt ? ", style=dashed" : "");
    }
  }
  return text + "}\n";
}

}  // namespace imp
