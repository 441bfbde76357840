// Constant propagation, as a domain for the abstract interpreter. The lattice is flat: a value is
// one known integer, or ⊤ if the variable may hold several.
#include "analysis/abstract_interpreter.h"

namespace imp::analysis {
namespace {

struct Constant {
  std::optional<mpz_class> value = {};  // Nothing for ⊤.

  bool operator==(const Constant&) const = default;
  static Constant of(const Range& range) {
    return range.isSingle() ? Constant{range.low.value} : Constant{};
  }
  Range hull() const { return value ? Range::only(*value) : Range{}; }

  Constant join(const Constant& other) const { return *this == other ? *this : Constant{}; }
  std::optional<Constant> meet(const Constant& other) const {
    if (!value || !other.value) return value ? *this : other;
    return *this == other ? std::optional(other) : std::nullopt;
  }
  Constant apply(Operator op, const Constant& right, Division division) const {
    return value && right.value ? of(rangeOf(op, hull(), right.hull(), division)) : Constant{};
  }
  std::string text() const { return value ? value->get_str() : "⊤"; }
};

}  // namespace

Result constants(const Request& request) { return AbstractInterpreter<Constant>::run(request); }

}  // namespace imp::analysis
