// The constructs that an implementation may have, each with its usual spellings and a program that
// tries it.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "frontend/dialect/dialect.h"

namespace imp {

struct ProbedConstruct {
  std::string table, meaning;
  std::vector<std::string> patterns;
  // In core syntax. The later ones need other constructs than the first, in case one of those is
  // missing or faulty. Those of a loop or a conditional are for `ProbedComparison::fill`.
  std::vector<std::string> probes;
  // If the construct is refused, it is tried again without each of these in turn.
  std::vector<std::string> withoutAny = {};

  std::string shape() const;
  std::string trait() const;
  bool isIn(const dialect::Dialect& dialect) const;
};

// A condition `a ? b` for probing a loop or a conditional, where `b` is 2.
struct ProbedComparison {
  std::string sign;
  char holds, fails;  // Values of `a`, as digits.

  // The probe with the sign for each `?`, and the two values for each `T` and `F`.
  std::string fill(const std::string& probe) const;
};
// The four of order come first.
std::span<const ProbedComparison> probedComparisons();

// In an order in which each probe needs only what came before it.
std::span<const ProbedConstruct> probedConstructs();
const ProbedConstruct& probedConstruct(const std::string& shape);

}  // namespace imp
