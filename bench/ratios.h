// The benchmarks report each cost as a ratio to a baseline, usually the program's twin in C. These
// functions compute such ratios, summarise them, and format them for a Markdown table.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/harness.h"

namespace imp::bench {

// A ratio is empty if either side was not measured, as happens under a filter.
using Ratio = std::optional<double>;

// Divides one median time by another. Either result may be null.
Ratio timeRatio(const Result* ours, const Result* theirs);

// Both are empty unless every ratio was measured, so a part never passes for the whole.
Ratio geometricMean(const std::vector<Ratio>& ratios);
Ratio worst(const std::vector<Ratio>& ratios);

std::string shown(Ratio ratio);

// Gives a bold row of a Markdown table, or no text if every cell is empty.
std::string summaryRow(const std::string& label, const std::vector<Ratio>& cells);

}  // namespace imp::bench
