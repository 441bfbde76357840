// Sign analysis, as a domain for the abstract interpreter. A value is the set of signs that a
// variable may have, such as {0, +} for a natural number.
#include <array>
#include <bitset>

#include "analysis/abstract_interpreter.h"

namespace imp::analysis {
namespace {

struct Signs {
  std::bitset<3> has = {};  // -, 0 and +.

  static Range meaningOf(std::size_t sign) {
    return std::array{Range::atMost(finite(-1)), Range::only(0), Range::atLeast(finite(1))}[sign];
  }
  std::vector<Range> members() const {
    std::vector<Range> ranges;
    for (std::size_t sign = 0; sign < 3; ++sign) {
      if (has[sign]) ranges.push_back(meaningOf(sign));
    }
    return ranges;
  }

  bool operator==(const Signs&) const = default;
  static Signs of(const Range& range) {
    Signs signs;
    for (int sign = range.low.sign(); sign <= range.high.sign(); ++sign) signs.has.set(sign + 1);
    return signs;
  }
  Range hull() const { return members().front().join(members().back()); }

  Signs join(const Signs& other) const { return {has | other.has}; }
  std::optional<Signs> meet(const Signs& other) const {
    return (has & other.has).any() ? std::optional(Signs{has & other.has}) : std::nullopt;
  }
  // The rule of signs is derived by interval arithmetic on the range that each sign stands for.
  Signs apply(Operator op, const Signs& right, Division division) const {
    Signs result;
    for (const Range& a : members()) {
      for (const Range& b : right.members()) result = result.join(of(rangeOf(op, a, b, division)));
    }
    return result;
  }
  std::string text() const {
    FactTexts names;
    for (std::size_t sign = 0; sign < 3; ++sign) {
      if (has[sign]) names.emplace_back(1, "-0+"[sign]);
    }
    return textOf(names);
  }
};

}  // namespace

Result signs(const Request& request) { return AbstractInterpreter<Signs>::run(request); }

}  // namespace imp::analysis
