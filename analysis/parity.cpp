// Parity analysis, as a domain for the abstract interpreter. A value is even, odd, or ⊤ if the
// variable may be either.
#include "analysis/abstract_interpreter.h"

namespace imp::analysis {
namespace {

struct Parity {
  std::optional<bool> isOdd = {};  // Nothing for ⊤.

  bool operator==(const Parity&) const = default;
  static Parity of(const Range& range) {
    return range.isSingle() ? Parity{range.low.value % 2 != 0} : Parity{};
  }
  static Range hull() { return {}; }

  Parity join(const Parity& other) const { return *this == other ? *this : Parity{}; }
  std::optional<Parity> meet(const Parity& other) const {
    if (!isOdd || !other.isOdd) return isOdd ? *this : other;
    return *this == other ? std::optional(other) : std::nullopt;
  }
  Parity apply(Operator op, const Parity& right, Division /*division*/) const {
    const Parity even{false};
    const Parity odd{true};
    switch (op) {
      case Operator::Add:
      case Operator::Subtract: return isOdd && right.isOdd ? Parity{*this != right} : Parity{};
      case Operator::Multiply: return *this == even || right == even ? even : join(right);
      // The remainder differs from the dividend by a multiple of the divisor.
      case Operator::Remainder: return right == even ? *this : Parity{};
      // An even exponent may be 0, and then the power is 1.
      case Operator::Power: return *this == odd || right == odd ? *this : Parity{};
      case Operator::Divide: break;
    }
    return {};
  }
  std::string text() const { return !isOdd ? "⊤" : (*isOdd ? "odd" : "even"); }
};

}  // namespace

Result parity(const Request& request) { return AbstractInterpreter<Parity>::run(request); }

}  // namespace imp::analysis
