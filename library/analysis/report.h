// Presents the result of an analysis as a textbook does: the kill and gen sets, the equations, each
// round of the iteration if it was asked for, and the solution. `sectionsOf` builds these as tables
// of plain text, which the text, LaTeX and HTML formats then render in their own way.
#pragma once

#include "analysis/analyses.h"

namespace imp {

struct AnalysisReport {
  const analysis::Analysis& analysis;
  std::string title;
  analysis::FlowGraph graph;
  analysis::Result result;
};

// A table with a row for each label, or lines of text, or both.
struct ReportSection {
  struct Cell {
    std::string text;
    bool isChanged = false;  // By this round.
  };
  std::string heading;
  std::vector<std::string> columns = {};
  std::vector<std::vector<Cell>> rows = {};  // The first cell is the label.
  std::vector<std::string> lines = {};
};
std::vector<ReportSection> sectionsOf(const AnalysisReport& report);

// init, final and flow, by label.
struct LabelledFlow {
  std::uint64_t init = 0;
  std::set<std::uint64_t> finals = {};
  std::set<std::pair<std::uint64_t, std::uint64_t>> flow = {};
};
LabelledFlow flowOf(const analysis::FlowGraph& graph, const analysis::Routine& routine);

std::string reportAsText(const AnalysisReport& report);
std::string reportAsJson(const AnalysisReport& report);
std::string reportAsLatex(const AnalysisReport& report);
// These three draw the graph, and are in drawing.cpp.
std::string reportAsDot(const AnalysisReport& report);
std::string reportAsSvg(const AnalysisReport& report);
std::string reportAsHtml(const AnalysisReport& report);

}  // namespace imp
