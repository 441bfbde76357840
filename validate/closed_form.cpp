#include "validate/closed_form.h"

#include "validate/arithmetic/rational_polynomial.h"

namespace imp::validate {
namespace {

using Poly = RationalPolynomial;
using Assigned = std::map<Slot, Poly>;

constexpr std::uint64_t widestUnknown = 2048, highestExponent = 4096;

// Part of a run, whose values are polynomials in the values before the closed form.
struct SymbolicRun {
  Assigned assigned;
  z3::expr condition;
  std::vector<Poly> results = {};  // The intermediate values, to which the number limit applies.

  Poly valueOf(Slot slot) const {
    return assigned.contains(slot) ? assigned.at(slot) : Poly::of(slot);
  }
};

class ClosedFormProof {
 public:
  ClosedFormProof(const SourceMachine& source, const Settings& settings,
                  const hints::ClosedForm& closedForm, Slot iterations, z3::context& context)
      : source_(source),
        settings_(settings),
        closedForm_(closedForm),
        iterations_(iterations),
        context_(context),
        head_(source.at({closedForm.loop, hints::Origin::Phase::Head})) {}

  void follow(const Point& point, SymbolicRun run) {
    if (&point == &head_) return conclude(run);
    if (const BoolPtr* condition = conditionOf(point)) {
      const z3::expr holds = evaluate(**condition, point, run);
      follow(*point.next, {run.assigned, run.condition && holds});
      return follow(*point.otherwise, {run.assigned, run.condition && !holds});
    }
    Poly value = evaluate(**operandOf(point), point, run);
    const Slot slot = source_.slotOf(as<Assign>(*point.command)->variable, point);
    if (slot == closedForm_.count) {
      const Poly count = Poly::of(nextUnknown_++);
      run.condition = run.condition && sign(count - value) == 0;
      value = count;
    }
    run.assigned[slot] = value;
    follow(*point.next, run);
  }

 private:
  z3::expr sign(const Poly& value) const { return value.scaled(context_); }

  void require(bool holds) const {
    if (!holds)
      throw Unmodelled("the closed form of the loop at line " +
                       std::to_string(head_.position.line) + " could not be shown to be right");
  }

  void prove(const z3::expr& premise, const z3::expr& goal) const {
    z3::solver solver(context_, z3::solver::simple());
    solver.set("rlimit", 3'000'000U);
    solver.add(premise && !goal);
    require(solver.check() == z3::unsat);
  }

  // The quotient a / b, where b must be positive. Unless the division is exact, the quotient is a
  // new unknown, constrained only by facts that hold under every rounding mode.
  Poly quotient(const Poly& a, const Poly& b, SymbolicRun& run) {
    prove(run.condition, sign(b) > 0);
    if (b.degree() == 0 && b.constant() != 0) {
      Poly exact = a * mpq_class(1 / b.constant());
      if (exact.isIntegerValued()) return exact;
    }
    Poly q = Poly::of(nextUnknown_++);
    run.condition = run.condition && z3::ite(sign(a) < 0, sign(q) <= 0, sign(a - (q * b)) >= 0);
    return q;
  }

  Poly operation(const Operation& a, bool isOfSource, const Point& point, SymbolicRun& run) {
    const Poly left = evaluate(*a.left, point, run);
    const Poly right = evaluate(*a.right, point, run);
    if (a.op == Operator::Subtract && isOfSource &&
        settings_.semantics.subtraction != Subtraction::Integer)
      run.condition = run.condition && sign(left - right) >= 0;
    if (a.op == Operator::Add) return left + right;
    if (a.op == Operator::Subtract) return left - right;
    if (a.op == Operator::Multiply) return left * right;
    if (a.op == Operator::Divide && &point != inLoop_) return quotient(left, right, run);
    require(a.op == Operator::Power && right.degree() == 0 && right.constant() >= 0 &&
            right.constant() <= highestExponent);
    Poly power = mpq_class(1);
    for (mpq_class times = 0; times < right.constant(); ++times) power = power * left;
    return power;
  }

  Poly evaluate(const Arith& arith, const Point& point, SymbolicRun& run) {
    const auto result = [&](const Poly& value) { return run.results.emplace_back(value); };
    return match(
        arith, [&](const Number& a) { return result(mpq_class(a.value)); },
        [&](Variable x) {
          if (const std::optional<Slot> flag = source_.flagOf(x, point))
            run.condition = run.condition && sign(run.valueOf(*flag)) != 0;
          return run.valueOf(source_.slotOf(x, point));
        },
        [&](const Length& a) { return run.valueOf(source_.slotOf(a.array, point)); },
        [&](const Negation& a) { return Poly() - evaluate(*a.operand, point, run); },
        [&](const Operation& a) {
          return result(operation(a, arith.position != hints::nowhere, point, run));
        },
        [&](const OneOf<Conditional, Element, Call, Read> auto&) {
          require(false);
          return Poly();
        });
  }

  z3::expr evaluate(const Bool& boolean, const Point& point, SymbolicRun& run) {
    return match(
        boolean, [&](const Truth& b) { return context_.bool_val(b.value); },
        [&](const Not& b) { return !evaluate(*b.operand, point, run); },
        [&](const Junction& b) {
          const z3::expr left = evaluate(*b.left, point, run);
          const z3::expr right = evaluate(*b.right, point, run);
          return b.junctor == Junctor::And ? left && right : left || right;
        },
        [&](const Comparison& b) {
          const Poly left = evaluate(*b.left, point, run);
          const z3::expr gap = sign(left - evaluate(*b.right, point, run));
          return std::array{gap == 0, gap != 0, (gap < 0), gap <= 0, (gap > 0), gap >= 0}.at(
              static_cast<std::size_t>(b.relation));
        });
  }

  // One iteration of the loop. The result's condition says that the iteration comes back to the
  // head.
  SymbolicRun iterate(const Assigned& from) {
    SymbolicRun run{from, context_.bool_val(true)};
    if (const std::optional<std::uint64_t> limit = settings_.limits.maxIterations) {
      run.condition = sign(run.valueOf(iterations_) - mpq_class(*limit)) < 0;
      run.assigned[iterations_] = run.valueOf(iterations_) + mpq_class(1);
    }
    for (inLoop_ = head_.next; inLoop_ != &head_;) {
      const Point& point = *inLoop_;
      require(point.command != nullptr);
      const bool isOwnTest = point.command == head_.command;
      const bool leavesIfTrue = isOwnTest && as<Repeat>(*point.command);
      const auto* assignment = as<Assign>(*point.command);
      if (isOwnTest || as<Assert>(*point.command)) {
        const z3::expr holds = evaluate(**conditionOf(point), point, run);
        run.condition = run.condition && (leavesIfTrue ? !holds : holds);
      } else {
        require(assignment || as<NewVar>(*point.command));
        const Poly value = evaluate(**operandOf(point), point, run);
        run.assigned[assignment ? source_.slotOf(assignment->variable, point) : point.bound] =
            value;
        if (const auto flag =
                assignment ? source_.flagOf(assignment->variable, point) : std::nullopt)
          run.assigned[*flag] = mpq_class(1);
      }
      inLoop_ = leavesIfTrue ? point.otherwise : point.next;
    }
    return run;
  }

  void requireSame(const SymbolicRun& one, const SymbolicRun& other) const {
    for (const SymbolicRun* side : {&one, &other}) {
      for (const auto& [slot, value] : side->assigned)
        require(one.valueOf(slot) == other.valueOf(slot));
    }
  }

  void requireWithinLimit(const std::vector<Poly>& results, const z3::expr& premise) const {
    std::uint64_t width = widestUnknown;
    std::set<Poly::Unknown> unknowns;
    for (const Poly& each : results) {
      const std::uint64_t fixed = mpz_sizeinbase(each.coefficientBound().get_mpz_t(), 2);
      require(fixed <= settings_.limits.maxBits);
      if (each.degree() > 0)
        width = std::min(width, (settings_.limits.maxBits - fixed) / each.degree());
      unknowns.merge(each.unknowns());
    }
    const Poly bound = mpq_class(mpz_class(1) << width);
    for (const Poly::Unknown each : unknowns)
      prove(premise, sign(Poly::of(each) - bound) <= 0 && sign(Poly::of(each) + bound) >= 0);
  }

  void conclude(const SymbolicRun& closedForm) {
    Assigned skipped = closedForm.assigned;
    std::erase_if(skipped, [&](const auto& entry) { return source_.isTemporary(entry.first); });
    if (skipped.empty()) return;
    require(closedForm.assigned.contains(closedForm_.count));
    const Poly count = closedForm.valueOf(closedForm_.count);
    const SymbolicRun first = iterate({});
    const SymbolicRun last = iterate(skipped);
    const auto after = [&](const Poly& times) {
      SymbolicRun state = last;
      for (auto& [slot, value] : state.assigned)
        value = value.substitute(*count.unknowns().begin(), times);
      return state;
    };
    const Poly one = mpq_class(1);
    const Poly done = Poly::of(nextUnknown_++);
    const SymbolicRun middle = iterate(after(done).assigned);
    requireSame(first, after(one));
    requireSame(middle, after(done + one));
    const z3::expr isMiddle = closedForm.condition && sign(done) > 0 && sign(done - count) < 0;
    prove(closedForm.condition, sign(count - one) > 0 && first.condition && last.condition);
    prove(isMiddle, middle.condition);
    std::vector<Poly> results;
    for (const SymbolicRun* each : {&first, &middle, &last})
      results.insert(results.end(), each->results.begin(), each->results.end());
    for (const auto& [slot, value] : skipped) results.push_back(value);
    requireWithinLimit(results, isMiddle);
  }

  const SourceMachine& source_;
  const Settings& settings_;
  const hints::ClosedForm& closedForm_;
  Slot iterations_;
  z3::context& context_;
  const Point& head_;
  const Point* inLoop_ = nullptr;  // The point that `iterate` is executing.
  Poly::Unknown nextUnknown_ = hints::firstSlotVariable;
};

}  // namespace

void checkClosedForm(const SourceMachine& source, const Settings& settings,
                     const hints::ClosedForm& closedForm, Slot iterations, z3::context& context) {
  ClosedFormProof(source, settings, closedForm, iterations, context)
      .follow(source.startOf(closedForm), {{}, context.bool_val(true)});
}

}  // namespace imp::validate
