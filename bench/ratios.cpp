#include "bench/ratios.h"

#include <llvm/Support/FormatVariadic.h>

#include <algorithm>
#include <cmath>

namespace imp::bench {
namespace {

bool isComplete(const std::vector<Ratio>& ratios) {
  return !ratios.empty() && std::ranges::all_of(ratios, &Ratio::has_value);
}

}  // namespace

Ratio timeRatio(const Result* ours, const Result* theirs) {
  if (!ours || !theirs) return std::nullopt;
  return ours->seconds.median() / theirs->seconds.median();
}

Ratio geometricMean(const std::vector<Ratio>& ratios) {
  if (!isComplete(ratios)) return std::nullopt;
  double logarithms = 0;
  for (const Ratio& ratio : ratios) logarithms += std::log(*ratio);
  return std::exp(logarithms / static_cast<double>(ratios.size()));
}

Ratio worst(const std::vector<Ratio>& ratios) {
  return isComplete(ratios) ? std::ranges::max(ratios) : std::nullopt;
}

std::string shown(Ratio ratio) {
  return ratio ? llvm::formatv(*ratio < 10 ? "{0:F2}" : "{0:F0}", *ratio).str() : "";
}

std::string summaryRow(const std::string& label, const std::vector<Ratio>& cells) {
  if (std::ranges::none_of(cells, &Ratio::has_value)) return "";
  std::string row = "| **" + label + "** |";
  for (const Ratio& cell : cells) row += cell ? " **" + shown(cell) + "** |" : " |";
  return row + "\n";
}

}  // namespace imp::bench
