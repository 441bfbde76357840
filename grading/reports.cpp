#include "grading/reports.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FormatVariadic.h>

#include "frontend/text/characters.h"
#include "view/html_text.h"
#include "view/notation.h"

namespace imp::grading {
namespace {

using llvm::formatv;
using llvm::json::OStream;

constexpr const char* reportStyle = R"css(
body { max-width: none; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { padding: .15rem .6rem; border-bottom: 1px solid var(--line); text-align: right; }
thead th { position: sticky; top: 0; background: var(--paper); font-size: 13px; vertical-align: bottom; }
th:first-child { text-align: left; }
tbody th { font-weight: 400; }
td.lost { background: var(--changed); }
td a { color: inherit; font-weight: 600; }
details { margin: .25rem 0; padding: .2rem .8rem; max-width: 70rem; border: 1px solid var(--line); border-radius: 6px; }
summary { cursor: pointer; }
.parts { display: flex; flex-wrap: wrap; gap: 0 1rem; }
.parts > div { flex: 1 1 12rem; min-width: 0; }
pre { margin: 0 0 .6rem; padding: .4rem .8rem; max-height: 24rem; overflow: auto; background: var(--panel); }
)css";
constexpr const char* reportScript = R"js(
function openTarget() {
  const target = document.getElementById(location.hash.slice(1));
  if (target) target.open = true;
}
addEventListener("hashchange", openTarget);
openTarget();
)js";

// Escapes the text so that it is one line with no control characters.
std::string label(const std::string& text) {
  return llvm::join(llvm::split(visibleText(text), '\n'), "\\n");
}

std::string pointsText(double points) {
  return llvm::StringRef(formatv("{0:F6}", points).str()).rtrim('0').rtrim('.').str();
}

std::string firstLineOf(const std::string& text) { return text.substr(0, text.find('\n')); }

std::string indented(const std::string& text, const std::string& margin) {
  std::string lines;
  for (const llvm::StringRef line : llvm::split(llvm::StringRef(text).rtrim('\n'), '\n'))
    lines += margin + line.str() + "\n";
  return lines;
}

// Each part that is worth showing, with its title.
std::vector<std::pair<const char*, std::string>> partsOf(const Feedback& feedback) {
  std::vector<std::pair<const char*, std::string>> parts{{"Program", feedback.program}};
  if (!feedback.input.empty()) parts.emplace_back("Input", feedback.input);
  parts.emplace_back("Expected", feedback.expected.empty() ? "(nothing)" : feedback.expected);
  parts.emplace_back("Actual", feedback.output.empty() ? "(nothing)" : feedback.output);
  if (!feedback.errors.empty()) parts.emplace_back("Standard error", feedback.errors);
  return parts;
}

// One submission's result on one group of tests.
struct Cell {
  const Group& group;
  const GroupMarks& marks;
  double score;

  bool isPassed() const { return marks.passed == group.tests.size(); }
  std::string tally() const {
    const std::size_t left = group.tests.size() - marks.tried;
    return formatv("{0} of {1} tests passed", marks.passed, group.tests.size()).str() +
           (left == 0 ? "" : formatv(", and {0} not run", left).str());
  }
  std::string reason() const {
    return marks.feedback ? marks.feedback->test + ": " + marks.feedback->reason
                          : "its tests were not run";
  }
  std::string details() const {
    if (!marks.feedback) return "";
    std::string text = reason() + "\n";
    for (const auto& [title, part] : partsOf(*marks.feedback))
      text += std::string(title) + ":\n" + indented(part, "  ");
    return text;
  }
};

class Reporter {
 public:
  Reporter(const Suite& suite, const std::vector<Marks>& all) : suite_(suite), all_(all) {}

  std::string text() const {
    std::size_t width = 0;
    for (const Marks& marks : all_) width = std::max(width, characterCount(label(marks.name)));
    std::string table;
    std::string feedback;
    for (const Marks& marks : all_) {
      std::vector<std::string> failed;
      std::string own = marks.problem.empty() ? ""
                                              : "\n" + label(marks.name) + ": " +
                                                    indented(marks.problem, "  ").substr(2);
      for (const Cell& cell : cellsOf(marks)) {
        if (!cell.marks.feedback) continue;
        failed.push_back(label(cell.group.name));
        own += formatv("\n{0}, {1}: {2} of {3}; {4}\n{5}", label(marks.name), failed.back(),
                       pointsText(cell.score), pointsText(cell.group.points), cell.tally(),
                       indented(cell.details(), "  "));
      }
      const std::string remark = marks.problem.empty()
                                     ? joined(failed)
                                     : marks.problem.substr(0, marks.problem.find_first_of(":\n"));
      table += formatv("{0}{1}  {2,7} of {3}{4}\n", label(marks.name),
                       std::string(width - characterCount(label(marks.name)), ' '),
                       pointsText(scoreOf(suite_, marks)), pointsText(maxScoreOf(suite_)),
                       remark.empty() ? "" : "  " + remark);
      feedback += own;
    }
    return table + feedback;
  }

  std::string json() const {
    return jsonOf([&](OStream& out) {
      out.attribute("format", 1);
      out.attributeArray("submissions", [&] {
        for (const Marks& marks : all_) out.object([&] { writeSubmission(out, marks); });
      });
    });
  }

  std::string gradescope() const {
    const Marks& marks = all_.front();
    return jsonOf([&](OStream& out) {
      writePoints(out, "score", scoreOf(suite_, marks));
      out.attribute("output", marks.problem);
      out.attribute("output_format", "text");
      out.attributeArray("tests", [&] {
        for (const Cell& cell : cellsOf(marks)) {
          out.object([&] {
            out.attribute("name", label(cell.group.name));
            writePoints(out, "score", cell.score);
            writePoints(out, "max_score", cell.group.points);
            out.attribute("status", cell.isPassed() ? "passed" : "failed");
            out.attribute("output", cell.tally() + ".\n" + cell.details());
            out.attribute("output_format", "text");
          });
        }
      });
    });
  }

  std::string csv() const {
    std::string text = "name,score,maxScore";
    for (const Group& group : suite_.groups) text += "," + csvField(group.name);
    text += ",problem\r\n";
    for (const Marks& marks : all_) {
      text += csvField(marks.name) + "," + pointsText(scoreOf(suite_, marks)) + "," +
              pointsText(maxScoreOf(suite_));
      for (const Cell& cell : cellsOf(marks)) text += "," + pointsText(cell.score);
      text += "," + csvField(firstLineOf(marks.problem)) + "\r\n";
    }
    return text;
  }

  // Ant's JUnit schema requires times and a host name. They are constants here, so that reports are
  // reproducible.
  std::string junit() const {
    std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n";
    for (const Marks& marks : all_) {
      const std::string name = htmlEscaped(label(marks.name));
      std::string cases;
      std::map<std::string, int> counts;
      for (const Cell& cell : cellsOf(marks)) {
        cases += formatv(R"(    <testcase name="{0}" classname="{1}" time="0">)",
                         htmlEscaped(label(cell.group.name)), name);
        if (const std::string kind = cell.marks.feedback ? "failure" : "error"; !cell.isPassed()) {
          ++counts[kind];
          cases +=
              formatv(R"(<{0} type="{0}" message="{1}">{2}</{0}>)", kind,
                      htmlEscaped(firstLineOf(cell.marks.feedback ? cell.reason() : marks.problem)),
                      htmlEscaped(cell.tally() + ".\n" + cell.details()));
        }
        cases += "</testcase>\n";
      }
      xml += formatv(
          R"(  <testsuite name="{0}" package="imp" id="{1}" tests="{2}" failures="{3}" errors="{4}")"
          R"( time="0" timestamp="1970-01-01T00:00:00" hostname="localhost">)"
          "\n",
          name, &marks - all_.data(), suite_.groups.size(), counts["failure"], counts["error"]);
      xml += formatv(
          R"(    <properties><property name="score" value="{0}"/><property name="maxScore" value="{1}"/></properties>)"
          "\n{2}    <system-out/>\n    <system-err>{3}</system-err>\n  </testsuite>\n",
          pointsText(scoreOf(suite_, marks)), pointsText(maxScoreOf(suite_)), cases,
          htmlEscaped(marks.problem));
    }
    return xml + "</testsuites>\n";
  }

  std::string html() const {
    std::string heads = "<th>Submission</th>" + headOf("Score", maxScoreOf(suite_), "");
    for (const Group& group : suite_.groups)
      heads += headOf(group.name, group.points, group.description);
    std::string rows;
    std::string sections;
    for (const Marks& marks : all_) {
      const std::string id = "s" + std::to_string(&marks - all_.data());
      std::string own = marks.problem.empty()
                            ? ""
                            : detailsOf(id, firstLineOf(marks.problem),
                                        element("pre", "", htmlEscaped(marks.problem)));
      std::string row = "<th scope=\"row\">" + htmlEscaped(label(marks.name)) + "</th>" +
                        element("td", "", element("b", "", pointsText(scoreOf(suite_, marks))));
      for (const Cell& cell : cellsOf(marks)) {
        const std::string target =
            id +
            (cell.marks.feedback ? "-" + std::to_string(&cell.group - suite_.groups.data()) : "");
        row += cell.isPassed()
                   ? element("td", "", pointsText(cell.score))
                   : element("td", "lost",
                             "<a href=\"#" + target + "\">" + pointsText(cell.score) + "</a>");
        if (cell.marks.feedback)
          own +=
              detailsOf(target, label(cell.group.name) + ": " + cell.tally(), feedbackHtml(cell));
      }
      rows += element("tr", "", row) + "\n";
      if (!own.empty()) sections += element("h2", "", htmlEscaped(label(marks.name))) + "\n" + own;
    }
    return beginPage("Grades", reportStyle) +
           element("p", "hint",
                   "A marked score opens the shortest program that failed in its group.") +
           "\n" +
           element(
               "table", "",
               element("thead", "", element("tr", "", heads)) + "\n" + element("tbody", "", rows)) +
           "\n" + sections + endPage("", reportScript);
  }

 private:
  std::vector<Cell> cellsOf(const Marks& marks) const {
    std::vector<Cell> cells;
    for (std::size_t index = 0; index < suite_.groups.size(); ++index)
      cells.push_back({suite_.groups[index], marks.groups[index], scoreOf(suite_, index, marks)});
    return cells;
  }

  static std::string jsonOf(const std::function<void(OStream&)>& write) {
    std::string text;
    llvm::raw_string_ostream stream(text);
    OStream out(stream, 2);
    out.object([&] { write(out); });
    return text + "\n";
  }

  // Writes 9.33, where the library would write all 17 digits of the nearest double.
  static void writePoints(OStream& out, const char* key, double points) {
    out.attributeBegin(key);
    out.rawValue(pointsText(points));
    out.attributeEnd();
  }

  void writeSubmission(OStream& out, const Marks& marks) const {
    out.attribute("name", llvm::json::fixUTF8(marks.name));
    writePoints(out, "score", scoreOf(suite_, marks));
    writePoints(out, "maxScore", maxScoreOf(suite_));
    if (!marks.problem.empty()) out.attribute("problem", marks.problem);
    out.attributeArray("groups", [&] {
      for (const Cell& cell : cellsOf(marks)) {
        out.object([&] {
          out.attribute("name", cell.group.name);
          writePoints(out, "score", cell.score);
          writePoints(out, "maxScore", cell.group.points);
          out.attribute("tests", cell.group.tests.size());
          out.attribute("passed", cell.marks.passed);
          if (cell.marks.feedback) out.attribute("failure", toJSON(*cell.marks.feedback));
        });
      }
    });
  }

  // Quotes a CSV field. A field that starts with `=`, `+`, `-` or `@` gets a leading `'`, so that a
  // spreadsheet does not take it for a formula.
  static std::string csvField(const std::string& text) {
    const std::string shown = label(text);
    const bool isFormula = llvm::StringRef(shown).ltrim().find_first_of("=+-@") == 0;
    return (isFormula ? "\"'" : "\"") + llvm::join(llvm::split(shown, '"'), "\"\"") + "\"";
  }

  static std::string headOf(const std::string& name, double points,
                            const std::string& description) {
    return "<th title=\"" + htmlEscaped(label(description)) + "\">" + htmlEscaped(label(name)) +
           "<br>" + element("span", "hint", "of " + pointsText(points)) + "</th>";
  }

  static std::string detailsOf(const std::string& id, const std::string& summary,
                               const std::string& html) {
    return "<details id=\"" + id + "\">" + element("summary", "", htmlEscaped(summary)) + html +
           "</details>\n";
  }

  static std::string feedbackHtml(const Cell& cell) {
    std::string parts;
    for (const auto& [title, part] : partsOf(*cell.marks.feedback))
      parts += element("div", "",
                       element("span", "hint", title) + element("pre", "", htmlEscaped(part)));
    return element("p", "fails", htmlEscaped(cell.reason())) + element("div", "parts", parts);
  }

  const Suite& suite_;
  const std::vector<Marks>& all_;
};

}  // namespace

std::string reportOf(const Suite& suite, const std::vector<Marks>& all, const std::string& format) {
  const Reporter reporter(suite, all);
  if (format == "json") return reporter.json();
  if (format == "csv") return reporter.csv();
  if (format == "html") return reporter.html();
  if (format == "junit") return reporter.junit();
  return format == "gradescope" ? reporter.gradescope() : reporter.text();
}

}  // namespace imp::grading
