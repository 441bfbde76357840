// Runs plans with the reference's arithmetic, and checks every value against the range analysis.
#include <gtest/gtest.h>

#include "codegen/analysis/versions.h"
#include "codegen/plan/translator.h"
#include "fuzz/generator.h"
#include "interp/big_step.h"
#include "lang/variables.h"
#include "tests/codegen/analysis/holding.h"

namespace imp::test {
namespace {

using namespace codegen;

class Walker {
 public:
  Walker(const GeneratedCase& generated, const Plan& plan, const WordLoops& loops, World& world)
      : state(plan.labels.size()),
        plan_(plan),
        loops_(loops),
        primitives_(generated.program.names, generated.settings, world) {}

  // The whole program is one region, in which nothing is known of the input.
  void walk() {
    const Step whole{.action = Action::Group, .body = plan_.body, .weight = 1000};
    const Region region(whole);
    const Analysis exact(region, plan_.settings, Arithmetic::Exact,
                         std::vector(region.size(), Range{0, 0}), {});
    exact_ = &exact;
    try {
      run(plan_.body);
    } catch (const Stop&) {
      stopped = true;
    }
  }

  State state;
  bool stopped = false;
  std::size_t exactChecks = 0, wordChecks = 0;

 private:
  mpz_class value(const Expr& expr) {
    mpz_class result;
    if (expr.op == Op::Oversize) throw Stop{Stop::Cause::NumberLimit, {}};
    if (expr.isLeaf()) {
      result = expr.constant ? *expr.constant : state[expr.slot];
    } else if (expr.op == Op::Negate) {
      result = -value(*expr.left);
    } else {
      const mpz_class left = value(*expr.left);
      const mpz_class right = value(*expr.right);
      if (expr.isDivision() && right == 0) words_.clear();
      const auto op = static_cast<Operator>(static_cast<int>(expr.op) - static_cast<int>(Op::Add));
      primitives_.apply(op, left, right, {}, result);
    }
    EXPECT_TRUE(isIn(result, exact_->facts()[expr].range)) << result;
    ++exactChecks;
    // A word version may be wrong about a value only where it checks, and then it has given up.
    std::erase_if(words_, [&](const std::shared_ptr<Analysis>& version) {
      const auto [range, checked] = version->facts()[expr];
      ++wordChecks;
      EXPECT_TRUE(checked || isIn(result, range)) << result;
      return checked && (!isIn(result, range) || expr.op == Op::Constant);
    });
    return result;
  }

  bool truth(const Expr& expr) {
    if (expr.op == Op::Not) return !truth(*expr.left);
    if (expr.op == Op::Compare) {
      const mpz_class left = value(*expr.left);
      return holds(expr.relation, left, value(*expr.right));
    }
    const bool left = truth(*expr.left);
    if (left != (expr.op == Op::Or)) return truth(*expr.right);
    if (!primitives_.shortCircuits()) truth(*expr.right);
    return left;
  }

  // Returns false at a loop's exit.
  bool run(const Steps& steps) {
    return std::ranges::all_of(steps, [&](const Step* step) { return run(*step); });
  }

  bool run(const Step& step) {
    if (!exact_->reaches(step)) throw std::logic_error("an unreachable step was reached");
    std::erase_if(words_, [&](const auto& version) { return !version->reaches(step); });
    switch (step.action) {
      case Action::Assign: state[step.slot] = value(*step.value); break;
      case Action::Input:
        state[step.slot] = primitives_.read({}, {});
        if (!state[step.slot].fits_slong_p()) words_.clear();
        break;
      case Action::Print: primitives_.print(value(*step.value)); break;
      case Action::Require:
        if (!truth(*step.value)) throw Stop{Stop::Cause::AssertFailed, {}};
        break;
      case Action::Stay: return truth(*step.value);
      case Action::If: return run(truth(*step.value) ? step.body : step.alternative);
      case Action::Group: return run(step.body);
      case Action::Loop: repeat(step); break;
    }
    return true;
  }

  // Follows every version whose guard holds on entry.
  void repeat(const Step& step) {
    std::vector<std::shared_ptr<Analysis>> entered;
    if (const auto found = loops_.find(&step); found != loops_.end()) {
      const WordLoop& loop = found->second;
      for (const Guard& guard : loop.guards) {
        bool passes = true;
        for (const unsigned index : loop.liveness.before(step).set_bits()) {
          passes = passes && isIn(state[loop.region.slot(index)], guard[index]);
        }
        if (!passes) continue;
        words_.push_back(
            entered.emplace_back(std::make_shared<Analysis>(loop.analyse(guard, plan_.settings))));
      }
    }
    Bound trips = 0;
    while (run(step.body)) ++trips;
    EXPECT_TRUE(trips <= exact_->loop(step).trips);
    for (const auto& version : words_) EXPECT_TRUE(trips <= version->loop(step).trips);
    for (const auto& version : entered) std::erase(words_, version);
  }

  const Plan& plan_;
  const WordLoops& loops_;
  Primitives primitives_;
  const Analysis* exact_ = nullptr;
  std::vector<std::shared_ptr<Analysis>> words_;
};

TEST(Analysis, EveryValueLiesInItsRange) {
  std::size_t exactChecks = 0;
  std::size_t wordChecks = 0;
  for (std::uint64_t seed = 0; seed < 600 && !HasFailure(); ++seed) {
    const GeneratedCase generated = generate(seed);
    SCOPED_TRACE(generated.source);
    if (generated.settings.limits.maxBits != defaultMaxBits) continue;
    const auto plan = makePlan(generated.program, generated.settings);
    const WordLoops loops = chooseVersions(*plan);
    for (const std::vector<std::string>& input : generated.inputs) {
      RecordedWorld world(input);
      Walker walker(generated, *plan, loops, world);
      walker.walk();
      exactChecks += walker.exactChecks;
      wordChecks += walker.wordChecks;

      // The values were those of the reference interpreter's run.
      RecordedWorld reference(input);
      const Outcome outcome = runBigStep(generated.program, generated.settings,
                                         State(generated.program.names.size()), reference);
      EXPECT_EQ(world.output, reference.output);
      EXPECT_EQ(walker.stopped, outcome.stop.has_value());
      Slot slot = 0;
      for (const Variable x : stateVariables(generated.program))
        EXPECT_EQ(walker.state[slot++], outcome.state[x.slot]);
    }
  }
  EXPECT_GT(exactChecks, 1000000U);
  EXPECT_GT(wordChecks, 500000U);
}

}  // namespace
}  // namespace imp::test
