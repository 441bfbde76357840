#include "lang/options.h"

#include <algorithm>

namespace imp {

std::span<const SemanticOption> semanticOptions() {
  static const std::vector<SemanticOption> options = {
      {"division", {"trunc", "floor", "euclid"}, "How / rounds"},
      {"zero-division", {"trap", "zero"}, "Whether a / 0 is an error, or 0"},
      {"logic", {"strict", "short-circuit"}, "Whether `and` and `or` evaluate both operands"},
      {"unset", {"zero", "error"}, "What reading a variable that was never set gives"},
      {"subtraction",
       {"integer", "natural", "error"},
       "Whether a - b goes below 0, stops there, or fails"},
  };
  return options;
}

Semantics resolve(const Choices& pinned, const Choices& overriding) {
  Choices choices = overriding;
  choices.insert(pinned.begin(), pinned.end());
  const auto chosen = [&](std::size_t index) -> std::ptrdiff_t {
    const SemanticOption& option = semanticOptions()[index];
    const auto choice = choices.find(option.key);
    if (choice == choices.end()) return 0;
    return std::ranges::find(option.values, choice->second) - option.values.begin();
  };
  return {static_cast<Division>(chosen(0)), static_cast<ZeroDivision>(chosen(1)),
          static_cast<Logic>(chosen(2)), static_cast<Unset>(chosen(3)),
          static_cast<Subtraction>(chosen(4))};
}

Choices choicesFor(const Semantics& semantics) {
  const auto choice = [](std::size_t index, auto value) {
    const SemanticOption& option = semanticOptions()[index];
    return std::pair(option.key, option.values[static_cast<std::size_t>(value)]);
  };
  return {choice(0, semantics.division), choice(1, semantics.zeroDivision),
          choice(2, semantics.logic), choice(3, semantics.unset), choice(4, semantics.subtraction)};
}

}  // namespace imp
