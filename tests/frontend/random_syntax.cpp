#include "tests/frontend/random_syntax.h"

#include <array>
#include <random>

namespace imp::test {
namespace {

// Braced initialisers are evaluated in order, so a seed gives the same tree with any compiler.
class RandomSyntax {
 public:
  RandomSyntax(std::uint64_t seed, std::vector<std::string> names)
      : random_(seed), names_(std::move(names)) {}

  Program program() {
    program_.preconditions = clauses();
    program_.postconditions = clauses();
    program_.body = command(4);
    return std::move(program_);
  }

 private:
  unsigned below(unsigned count) { return static_cast<unsigned>(random_() % count); }

  Variable variable() { return program_.names.intern(names_[below(names_.size())]); }

  ArithPtr arith(int depth, bool inSpecification = false) {
    switch (below(depth > 0 ? 7 : 3)) {
      case 0: return makeArith(Number{mpz_class(below(10)) << (40 * (depth % 3))});
      case 1: return makeArith(variable());
      case 2: return makeArith(inSpecification ? program_.names.old(variable()) : variable());
      case 3: return makeArith(Negation{arith(depth - 1, inSpecification)});
      default:
        return makeArith(Operation{static_cast<Operator>(below(5)),
                                   arith(depth - 1, inSpecification),
                                   arith(depth - 1, inSpecification)});
    }
  }

  template <class Formula>
  std::shared_ptr<const Formula> formula(int depth) {
    constexpr bool isPredicate = std::is_same_v<Formula, Predicate>;
    const auto part = [&] { return formula<Formula>(depth - 1); };
    constexpr unsigned forms = isPredicate ? 7 : 5;
    const unsigned form = below(depth > 0 ? forms : 2);
    Formula result{Truth{below(2) == 0}, {}};
    if (form == 1) {
      result.node =
          Comparison{static_cast<Relation>(below(6)), arith(2, isPredicate), arith(1, isPredicate)};
    }
    if (form == 2) result.node = NotOf<Formula>{part()};
    if (form == 3) result.node = JunctionOf<Formula>{Junctor::And, part(), part()};
    if (form == 4) result.node = JunctionOf<Formula>{Junctor::Or, part(), part()};
    if constexpr (isPredicate) {
      if (form == 5) result.node = Implication{part(), part()};
      if (form == 6)
        result.node = Quantified{static_cast<Quantifier>(below(2)), variable(), part()};
    }
    return std::make_shared<const Formula>(std::move(result));
  }

  // The formatter orders clauses by their positions.
  std::vector<Clause> clauses() {
    std::vector<Clause> result(below(2) * below(3));
    for (Clause& clause : result) clause = {formula<Predicate>(3), {++line_, 1}};
    return result;
  }

  CommandPtr command(int depth) {
    const auto part = [&] { return command(depth - 1); };
    const auto condition = [&] { return formula<Bool>(2); };
    switch (depth > 0 ? 4 + below(9) : below(5)) {
      case 0: return makeCommand(Skip{}, {++line_, 1});
      case 1: return makeCommand(Input{variable()});
      case 2: return makeCommand(Print{arith(3)});
      case 3: return makeCommand(Assert{condition()});
      case 4: return makeCommand(Assign{variable(), arith(3)});
      case 5: return makeCommand(If{condition(), part(), part()});
      case 6: return makeCommand(If{condition(), part(), makeCommand(Skip{})});
      case 7: return makeCommand(While{condition(), part(), {}, nullptr});
      case 8: return makeCommand(While{condition(), part(), clauses(), arith(1, true)});
      case 9: return makeCommand(NewVar{variable(), arith(2), part()});
      case 10: return makeCommand(Repeat{part(), condition()});
      default: return makeSequence({part(), command(0), part()});
    }
  }

  std::mt19937_64 random_;
  std::vector<std::string> names_;
  Program program_;
  std::uint32_t line_ = 0;
};

}  // namespace

Program randomSyntax(std::uint64_t seed, std::vector<std::string> names) {
  if (names.empty()) names = {"x", "y", "x'", "año", "_n2", "iffy", "合計"};
  return RandomSyntax(seed, std::move(names)).program();
}

}  // namespace imp::test
