// Draws timings as an SVG dot plot, with a row for each item and a marker for each series. The axis
// is logarithmic, because times differ by large factors, and bars from zero would hide all but the
// slowest.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace imp {

struct ChartRow {
  std::string label;
  std::vector<std::optional<double>> values;  // One for each series.
  std::string remark;                         // At the right.
};

struct Chart {
  std::string title, axis;
  std::vector<std::string> series;  // At most five; the first is the one to look at.
  std::vector<ChartRow> rows;
  std::optional<double> baseline = {};
};

std::string toSvg(const Chart& chart);

}  // namespace imp
