#include "tests/frontend/random_syntax.h"

#include <array>
#include <random>

namespace imp::test {
namespace {

// Braced initialisers are evaluated in order, so a seed gives the same tree with any compiler.
class RandomSyntax {
 public:
  RandomSyntax(std::uint64_t seed, std::vector<std::string> names, Reach reach)
      : random_(seed), names_(std::move(names)), isWhole_(reach == Reach::Whole) {}

  Program program() {
    program_.preconditions = clauses();
    program_.postconditions = clauses();
    if (isWhole_) define();
    program_.body = command(4);
    for (const std::string name : {"u", "v"}) {
      if (!isWhole_) break;
      program_.body = makeSequence(
          {program_.body, makeCommand(AssignArray{program_.names.internArray(name), {}})});
    }
    return std::move(program_);
  }

 private:
  unsigned below(unsigned count) { return static_cast<unsigned>(random_() % count); }

  Variable variable() { return program_.names.intern(names_[below(names_.size())]); }

  Variable array() { return program_.names.internArray(below(2) == 0 ? "u" : "v"); }

  // f(x, res y, v[]), which may call itself.
  void define() {
    program_.names.addProcedure("f");
    const Position position{++line_, 1};
    Names& names = program_.names;
    std::vector<Parameter> parameters{{names.intern("p"), Passing::Value},
                                      {names.intern("q"), Passing::Result},
                                      {names.internArray("w"), Passing::Array}};
    inProcedure_ = true;
    program_.procedures.push_back(
        {.parameters = parameters, .body = command(2), .position = position});
    inProcedure_ = false;
  }

  ArithPtr call(int depth) {
    return makeArith(Call{0,
                          {{Passing::Value, arith(depth)},
                           {Passing::Result, {}, variable()},
                           {Passing::Array, {}, array()}}});
  }

  ArithPtr furtherArith(int depth) {
    switch (below(6)) {
      case 0: return makeArith(Operation{Operator::Power, arith(depth - 1), arith(depth - 1)});
      case 1: return makeArith(Conditional{formula<Bool>(0), arith(depth - 1), arith(depth - 1)});
      case 2: return makeArith(Element{array(), arith(depth - 1)});
      case 3: return makeArith(Length{array()});
      case 4: return call(depth - 1);
      default: return makeArith(Read{});
    }
  }

  ArithPtr arith(int depth, bool inSpecification = false) {
    if (isWhole_ && !inSpecification && depth > 0 && below(5) == 0) return furtherArith(depth);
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

  CommandPtr furtherCommand(int depth) {
    const auto value = [&] {
      return below(2) == 0 ? ArrayValue{arith(1)} : ArrayValue{{}, {arith(1), arith(1)}};
    };
    switch (below(depth > 0 ? 11 : 8)) {
      case 0: return makeCommand(PutText{"a \"b\" \\ // c\n"});
      case 1: return makeCommand(Print{arith(2), false});
      case 2: return makeCommand(AssignArray{array(), value()});
      case 3: return makeCommand(AssignElement{array(), arith(1), arith(2)});
      case 4: return makeCommand(Invoke{call(1)});
      case 5: return inProcedure_ ? makeCommand(Return{arith(2)}) : makeCommand(Jump::Halt);
      case 6: return makeCommand(Jump::Abort);
      case 7: return makeCommand(Assert{formula<Bool>(1), Assert::Role::Assumed});
      case 8: return makeCommand(NewArray{array(), value(), command(depth - 1)});
      case 9: return makeCommand(Try{command(depth - 1), command(depth - 1)});
      default:
        return makeCommand(
            While{formula<Bool>(1),
                  makeSequence({makeCommand(below(2) == 0 ? Jump::Break : Jump::Continue),
                                command(depth - 1)}),
                  {},
                  {}});
    }
  }

  CommandPtr command(int depth) {
    if (isWhole_ && below(3) == 0) return furtherCommand(depth);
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
      case 7: return makeCommand(While{condition(), part(), {}, {}});
      case 8:
        return makeCommand(While{condition(), part(), clauses(),
                                 below(3) == 0 ? std::vector{arith(1, true), arith(1, true)}
                                               : std::vector{arith(1, true)}});
      case 9: return makeCommand(NewVar{variable(), arith(2), part()});
      case 10: return makeCommand(Repeat{part(), condition()});
      default: return makeSequence({part(), command(0), part()});
    }
  }

  std::mt19937_64 random_;
  std::vector<std::string> names_;
  bool isWhole_, inProcedure_ = false;
  Program program_;
  std::uint32_t line_ = 0;
};

}  // namespace

Program randomSyntax(std::uint64_t seed, std::vector<std::string> names, Reach reach) {
  if (names.empty()) names = {"x", "y", "x'", "año", "_n2", "iffy", "合計"};
  return RandomSyntax(seed, std::move(names), reach).program();
}

}  // namespace imp::test
