// The table of constructs that dialect learning probes for. Each has its usual spellings and a
// small program that tests it. For example, the remainder may be spelled `%` or `mod`, and is
// probed with `a := 14; b := a % 4`.
//
// The table covers plain IMP. Any other construct enters a learnt dialect only if an example uses
// it.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "frontend/dialect/dialect.h"

namespace imp {

struct ProbedConstruct {
  std::string table, meaning;
  std::vector<std::string> patterns;
  // Programs in core syntax. The later probes depend on other constructs than the first does, in
  // case one of those is missing or faulty. The probes of a loop or a conditional have holes for
  // `ProbedComparison::fill`.
  std::vector<std::string> probes;
  // If the construct is refused, it is tried again while avoiding each of these traits in turn.
  std::vector<std::string> withoutAny = {};

  std::string shape() const;
  std::string trait() const;
  bool isIn(const dialect::Dialect& dialect) const;
};

// A condition `a ? b` for probing a loop or a conditional, where `b` is 2.
struct ProbedComparison {
  std::string sign;
  char holds, fails;  // Digits for `a` that make the condition true and false.

  // Fills the probe's holes: `?` becomes the sign, `T` becomes `holds`, and `F` becomes `fails`.
  std::string fill(const std::string& probe) const;
};
// The four ordering relations come first, and then `!=` and `=`.
std::span<const ProbedComparison> probedComparisons();

// Ordered so that each probe needs only the constructs before it.
std::span<const ProbedConstruct> probedConstructs();
const ProbedConstruct& probedConstruct(const std::string& shape);

}  // namespace imp
