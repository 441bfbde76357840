// Runs plans with the reference's arithmetic, and checks every value against the range analysis.
#include <gtest/gtest.h>

#include "codegen/analysis/elements.h"
#include "codegen/analysis/versions.h"
#include "codegen/plan/translator.h"
#include "fuzz/generation/generator.h"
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
    const Analysis exact(region, plan_, Arithmetic::Exact, std::vector(region.size(), Range{0, 0}),
                         {});
    exact_ = &exact;
    try {
      run(plan_.body);
    } catch (const Stop& stop) {
      stopped = stop.cause != Stop::Cause::Halted;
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
    } else if (expr.op == Op::Length) {
      result = value(*expr.left);
    } else if (expr.op == Op::Element) {
      result = element(expr, value(*expr.left));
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
      const auto [range, checked, wraps] = version->facts()[expr];
      ++wordChecks;
      EXPECT_TRUE(checked || isIn(result, range)) << result;
      return checked && (!isIn(result, range) || expr.op == Op::Constant);
    });
    return result;
  }

  mpz_class& element(const Expr& expr, const mpz_class& index) {
    Array& array = state.arrays[{expr.right->slot}];
    if (index < 0 || index >= array.size()) throw Stop{Stop::Cause::BadIndex, {}};
    return array[index.get_ui()];
  }

  void allocate(Slot slot, const mpz_class& size) {
    if (size < 0) throw Stop{Stop::Cause::BadIndex, {}};
    if (size > 1000000) throw Stop{Stop::Cause::NumberLimit, {}};
    state[slot] = size;
    state.arrays[{slot}].assign(size.get_ui(), 0);
  }

  void attempt(const Step& step) {
    try {
      run(step.body);
    } catch (const Stop& stop) {
      if (!isCaught(stop)) throw;
      words_.clear();
      run(step.alternative);
    }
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

  // Returns false at a loop's exit, and on the way to a label.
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
      case Action::Print: primitives_.print(value(*step.value), true); break;
      case Action::Put: primitives_.print(value(*step.value), false); break;
      case Action::Text: primitives_.put(*step.text); break;
      case Action::NewArray: allocate(step.slot, value(*step.value)); break;
      case Action::Store: {
        const mpz_class index = value(*step.value->left->left);
        const mpz_class stored = value(*step.value->right);
        element(*step.value->left, index) = stored;
        break;
      }
      case Action::Require:
        if (truth(*step.value)) break;
        throw Stop{
            step.cause == runtime::Cause::Halted ? Stop::Cause::Halted : Stop::Cause::AssertFailed,
            {}};
      case Action::Stay: return truth(*step.value);
      case Action::If: return run(truth(*step.value) ? step.body : step.alternative);
      case Action::Group: return run(step.body);
      case Action::Loop: repeat(step); break;
      case Action::Block:
        if (!run(step.body) && leaving_ == 0) return false;
        break;
      case Action::Leave: leaving_ = step.label; return false;
      case Action::Try: attempt(step); break;
      default: throw std::logic_error("calls are not followed");
    }
    if (leaving_ == step.label) leaving_ = 0;
    return leaving_ == 0;
  }

  // Follows every version whose guard holds on entry.
  void repeat(const Step& step) {
    std::vector<std::shared_ptr<Analysis>> entered;
    if (const auto found = loops_.find(&step); found != loops_.end()) {
      const WordRegion& loop = found->second;
      for (const Guard& guard : loop.guards) {
        bool passes = true;
        for (const unsigned index : loop.liveness.before(step).set_bits()) {
          passes = passes && isIn(state[loop.region.slot(index)], guard[index]);
        }
        if (!passes) continue;
        words_.push_back(
            entered.emplace_back(std::make_shared<Analysis>(loop.analyse(guard, plan_))));
      }
    }
    std::erase_if(words_, [&](const auto& version) {
      return std::ranges::any_of(version->loop(step).tested,
                                 [&](Slot slot) { return !isIn(state[slot], withHeadroom); });
    });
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
  Label leaving_ = 0;
  std::vector<std::shared_ptr<Analysis>> words_;
};

TEST(Analysis, EveryValueLiesInItsRange) {
  std::size_t exactChecks = 0;
  std::size_t wordChecks = 0;
  for (std::uint64_t seed = 0; seed < 600 && !HasFailure(); ++seed) {
    const GeneratedCase generated =
        generate(seed, {.integerBits = {}, .without = {"procedures", "options"}});
    SCOPED_TRACE(generated.source);
    if (generated.settings.limits.maxBits != defaultMaxBits) continue;
    const auto plan = makePlan(generated.program, generated.settings);
    boundElements(*plan);
    const WordLoops loops = chooseVersions(*plan, {});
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
      for (const Variable x : stateVariables(generated.program)) {
        const mpz_class& value = walker.state[slot++];
        if (!generated.program.names.isArray(x)) EXPECT_EQ(value, outcome.state[x.slot]);
      }
    }
  }
  EXPECT_GT(exactChecks, 1000000U);
  EXPECT_GT(wordChecks, 500000U);
}

}  // namespace
}  // namespace imp::test
