#include "engine/measure/chart.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FormatVariadic.h>

#include <array>
#include <cmath>

namespace imp {
namespace {

using llvm::formatv;

constexpr int left = 130, right = 640, width = 800, top = 70, rowHeight = 24;

// The colours are Okabe and Ito's, which colour-blind readers can tell apart; so are the shapes.
constexpr std::array<std::pair<const char*, const char*>, 5> marks{{
    {"#0072b2", "m-6,0a6,6 0 1,0 12,0a6,6 0 1,0 -12,0"},
    {"#e69f00", "m-4,-4h8v8h-8z"},
    {"#009e73", "m0,-5l5,9h-10z"},
    {"#cc79a7", "m0,-6l5,6l-5,6l-5,-6z"},
    {"#555555", "m0,5l5,-9h-10z"},
}};

std::string mark(std::size_t series, double x, int y) {
  return formatv("<path fill='{0}' d='M{1:F1},{2}{3}'/>\n", marks.at(series).first, x, y,
                 marks.at(series).second);
}

std::string text(double x, int y, const std::string& words, const char* attributes = "") {
  std::string escaped;
  llvm::raw_string_ostream stream(escaped);
  llvm::printHTMLEscaped(words, stream);
  return formatv("<text x='{0:F1}' y='{1}'{2}>{3}</text>\n", x, y + 4, attributes, escaped);
}

std::string powerOfTen(int exponent) {
  if (exponent >= 0) return "1" + std::string(exponent, '0');
  return "0." + std::string(-exponent - 1, '0') + "1";
}

}  // namespace

std::string toSvg(const Chart& chart) {
  int lowest = 99;
  int highest = -99;
  for (const ChartRow& row : chart.rows) {
    for (const std::optional<double>& value : row.values) {
      if (!value || *value <= 0) continue;
      lowest = std::min(lowest, static_cast<int>(std::floor(std::log10(*value))));
      highest = std::max(highest, static_cast<int>(std::floor(std::log10(*value))) + 1);
    }
  }
  if (lowest > highest) lowest = highest = 0;
  const auto xOf = [&](double value) {
    return left + ((right - left) * (std::log10(value) - lowest) / std::max(highest - lowest, 1));
  };
  const int bottom = top + (rowHeight * static_cast<int>(chart.rows.size()));
  const auto verticalLine = [&](double value, const char* colour) -> std::string {
    return formatv("<path stroke='{0}' d='M{1:F1},{2}V{3}'/>\n", colour, xOf(value), top, bottom);
  };

  std::string svg = formatv(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} {1}' "
      "font-family='sans-serif' font-size='13' fill='#222'>\n"
      "<rect width='100%' height='100%' fill='#fff'/>\n",
      width, bottom + 54);
  svg += text(16, 22, chart.title, " font-size='16' font-weight='bold'");
  for (std::size_t series = 0; series < chart.series.size(); ++series) {
    const double x = left + (125.0 * static_cast<double>(series));
    svg += mark(series, x + 6, 52) + text(x + 18, 52, chart.series[series]);
  }
  for (int exponent = lowest; exponent <= highest; ++exponent) {
    svg += verticalLine(std::pow(10, exponent), "#ccc") + text(xOf(std::pow(10, exponent)),
                                                               bottom + 14, powerOfTen(exponent),
                                                               " text-anchor='middle'");
  }
  if (chart.baseline) svg += verticalLine(*chart.baseline, "#222");
  svg += text((left + right) / 2.0, bottom + 36, chart.axis, " text-anchor='middle'");
  int y = top + (rowHeight / 2);
  for (const ChartRow& row : chart.rows) {
    svg += formatv("<path stroke='#eee' d='M{0},{1}H{2}'/>\n", left, y, right);
    svg += text(left - 12, y, row.label, " text-anchor='end'") + text(right + 16, y, row.remark);
    for (std::size_t series = row.values.size(); series-- > 0;) {
      if (row.values[series] > 0.0) svg += mark(series, xOf(*row.values[series]), y);
    }
    y += rowHeight;
  }
  return svg + "</svg>\n";
}

}  // namespace imp
