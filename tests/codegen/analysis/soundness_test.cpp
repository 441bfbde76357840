// Tests that range analysis is sound on whole programs. It interprets their MIR with the reference
// interpreter's arithmetic, and checks every value against the range that was recorded for it.
#include <gtest/gtest.h>

#include "codegen/passes/pipeline.h"
#include "codegen/plan/translator.h"
#include "codegen/versions/loops.h"
#include "fuzz/generation/generator.h"
#include "interp/big_step.h"
#include "lang/variables.h"
#include "tests/codegen/analysis/holding.h"

namespace imp::test {
namespace {

namespace mir = codegen::mir;
using codegen::Slot;

struct SideExit {};

class Walker {
 public:
  Walker(const mir::Function& function, Primitives& primitives, State start)
      : state(std::move(start)), function_(function), primitives_(primitives) {}

  void walk() {
    try {
      run(function_.body);
    } catch (const Stop& stop) {
      stopped = stop.cause != Stop::Cause::Halted;
    } catch (const SideExit&) {
      stopped = true;
    }
  }

  State state;  // By slots.
  bool stopped = false;
  std::size_t checks = 0;
  std::function<void(const codegen::Step&)> onLoop = [](const codegen::Step&) {};

 private:
  bool isSpecialised() const { return function_.arithmetic != mir::Arithmetic::Exact; }
  Slot slotOf(mir::Index local) const { return function_.locals[local].slot; }
  mpz_class& local(mir::Index index) {
    return index < function_.region.size() ? state[slotOf(index)] : others_[index];
  }

  mpz_class unchecked(const mir::Node& node) {
    using enum mir::Op;
    if (node.op == Read) return local(node.local);
    if (node.op == Input && isSpecialised()) throw SideExit{};
    if (node.op == Input) return primitives_.read({}, {}).exact();
    if (node.op == Oversize) throw SideExit{};
    if (node.op == Constant)
      return node.source && node.source->constant ? *node.source->constant
                                                  : codegen::exactly(node.bounds.low);
    if (node.op == Element) return element(node);
    mpz_class left = value(node.operands[0]);
    if (node.op == NonZero && left == 0) throw Stop{Stop::Cause::DivisionByZero, {}};
    if (node.op == Negate) return -left;
    if (node.op == LowBits) return left & codegen::exactly(node.bounds.high);
    if (node.op == Reciprocal) return 1;
    if (node.operands.size() == 1) return left;
    mpz_class result;
    const auto op = static_cast<Operator>(static_cast<int>(node.op) - static_cast<int>(Add));
    primitives_.apply(op, left, value(node.operands[1]), {}, result);
    return result;
  }

  static bool fits(const mpz_class& value, mir::Type type) {
    if (type.bits != 128) return isIn(value, type.range());
    const mpz_class size = mpz_class(1) << (type.isSigned ? 127 : 128);
    return value < size && value >= (type.isSigned ? -size : mpz_class(0));
  }

  mpz_class value(const mir::Node& node) {
    mpz_class result = unchecked(node);
    ++checks;
    EXPECT_TRUE(isIn(result, node.exact)) << result;
    if (node.check == mir::Check::Exits && !(fits(result, node.type) && isIn(result, node.range())))
      throw SideExit{};
    EXPECT_TRUE(node.check == mir::Check::Wraps || fits(result, node.type)) << result;
    return result;
  }

  mpz_class& element(const mir::Node& node) {
    const mpz_class index = value(node.operands[0]);
    Array& array = state.arrays[{slotOf(node.right().local)}];
    if (index >= 0 && index < array.size()) return array[index.get_ui()];
    EXPECT_TRUE(!isSpecialised() || node.check == mir::Check::Exits) << index;
    throw Stop{Stop::Cause::BadIndex, {}};
  }

  bool truth(const mir::Node& node) {
    if (node.op == mir::Op::Not) return !truth(node.operands[0]);
    if (node.op == mir::Op::Compare) {
      const mpz_class left = value(node.operands[0]);
      return holds(node.relation, left, value(node.operands[1]));
    }
    const bool left = truth(node.operands[0]);
    if (left != (node.op == mir::Op::Or || node.op == mir::Op::OrElse))
      return truth(node.operands[1]);
    if (node.op < mir::Op::AndThen) truth(node.operands[1]);
    return left;
  }

  void allocate(mir::Index array, const mpz_class& size) {
    if (size < 0) throw Stop{Stop::Cause::BadIndex, {}};
    if (size > 1000000) throw Stop{Stop::Cause::NumberLimit, {}};
    local(array) = size;
    state.arrays[{slotOf(array)}].assign(size.get_ui(), 0);
  }

  void attempt(const mir::Statement& statement) {
    try {
      run(statement.body);
    } catch (const Stop& stop) {
      if (!isCaught(stop)) throw;
      run(statement.alternative);
    }
  }

  // Returns false at a loop's exit, and on the way to a label.
  bool run(const mir::Statements& statements) {
    return std::ranges::all_of(statements, [&](const mir::Statement& each) { return run(each); });
  }

  bool run(const mir::Statement& statement) {
    using enum mir::Kind;
    if (!statement.isReached) throw std::logic_error("an unreachable statement was reached");
    const auto operand = [&] { return value(statement.operands.back()); };
    const codegen::Step* step = statement.step;
    switch (statement.kind) {
      case Assign: local(statement.target) = operand(); break;
      case Flush: state[slotOf(statement.target)] += local(statement.target); break;
      case Print:
      case Put: primitives_.print(operand(), statement.kind == Print); break;
      case Text: primitives_.put(*step->text); break;
      case NewArray: allocate(statement.target, operand()); break;
      case Store: {
        const mpz_class stored = operand();
        element(statement.operands[0]) = stored;
        break;
      }
      case Guard:
        if (truth(statement.operands[0])) break;
        if (!step || step->action != codegen::Action::Require) throw SideExit{};
        if (!isCatchable(step->cause) && isSpecialised()) throw SideExit{};
        throw Stop{
            step->cause == runtime::Cause::Halted ? Stop::Cause::Halted : Stop::Cause::AssertFailed,
            {}};
      case Test: return truth(statement.operands[0]);
      case If:
      case Select:
      case Versioned:
        return run(truth(statement.operands[0]) ? statement.body : statement.alternative);
      case Loop: repeat(statement); break;
      case Block:
        if (!run(statement.body) && leaving_ == 0) return false;
        break;
      case Unrolled: run(statement.body); break;
      case Mark:
        for (const mir::Node& guarded : statement.operands) value(guarded);
        return true;
      case Leave: leaving_ = step->label; return false;
      case Try: attempt(statement); break;
      case Exit: throw SideExit{};
      default: throw std::logic_error("calls are not followed");
    }
    if (step && leaving_ == step->label) leaving_ = 0;
    return leaving_ == 0;
  }

  void repeat(const mir::Statement& loop) {
    onLoop(*loop.step);
    codegen::Bound trips = 0;
    while (run(loop.body)) ++trips;
    EXPECT_TRUE(trips <= loop.loop.trips);
  }

  const mir::Function& function_;
  Primitives& primitives_;
  std::map<mir::Index, mpz_class> others_;
  codegen::Label leaving_ = 0;
};

// Specialised code is only entered with arrays that are still packed.
bool passesGuard(const mir::Function& function, const State& state) {
  for (const unsigned index : function.liveness->before(function.region.root()).set_bits()) {
    const Slot slot = function.region.slot(index);
    const auto array = state.arrays.find({slot});
    const auto isPacked = [&](const mpz_class& each) {
      return isIn(each, function.locals[index].elements);
    };
    if (!isIn(state[slot], function.entry[index]) ||
        mpz_sizeinbase(state[slot].get_mpz_t(), 2) > 127 ||
        (array != state.arrays.end() && !std::ranges::all_of(array->second, isPacked)))
      return false;
  }
  return true;
}

TEST(Analysis, EveryValueLiesInItsRange) {
  std::size_t exactChecks = 0;
  std::size_t specialisedChecks = 0;
  for (std::uint64_t seed = 0; seed < 600 && !HasFailure(); ++seed) {
    const GeneratedCase generated =
        generate(seed, {.integerBits = {}, .without = {"procedures", "options"}});
    SCOPED_TRACE(generated.source);
    if (generated.settings.limits.maxBits != defaultMaxBits) continue;
    const auto plan = codegen::makePlan(generated.program, generated.settings);
    const codegen::SpecialisedLoops loops = chooseVersions(*plan, {}, codegen::Speculations(*plan));
    std::map<const codegen::Step*, std::vector<mir::Function>> versions;
    for (const auto& [step, loop] : loops) {
      for (const codegen::Version& version : loop.versions) {
        mir::Function function = loop.build(version, *plan);
        ASSERT_TRUE(mir::optimise(function, ""));
        // The runtime's operations have no ranges to check.
        if (version.arithmetic != mir::Arithmetic::Boxed)
          versions[step].push_back(std::move(function));
      }
    }
    // The whole program is one region, in which nothing is known of the input.
    const codegen::Step whole{.action = codegen::Action::Group, .body = plan->body, .weight = 1000};
    const codegen::Region region(whole);
    mir::Function exact =
        mir::build(*plan, region, nullptr,
                   {mir::Arithmetic::Exact, std::vector(region.size(), codegen::Range{0, 0})});
    const codegen::Prediction prediction(*plan, {}, codegen::Prediction::SlowGrowth::Unbounded);
    for (mir::Local& local : exact.locals) {
      if (plan->homes[local.slot].isArray) local.elements = prediction.elementsOf(local.slot);
    }
    inferRanges(exact, {.input = {}});
    for (const std::vector<std::string>& input : generated.inputs) {
      RecordedWorld world(input);
      Primitives primitives(generated.program.names, generated.settings, world);
      Walker walker(exact, primitives, State(plan->labels.size()));
      // Each version whose guard holds runs on a copy of the state, until it deoptimises.
      walker.onLoop = [&](const codegen::Step& loop) {
        for (const mir::Function& version : versions[&loop]) {
          if (!passesGuard(version, walker.state)) continue;
          RecordedWorld aside;
          Primitives own(generated.program.names, generated.settings, aside);
          Walker specialised(version, own, walker.state);
          specialised.walk();
          specialisedChecks += specialised.checks;
        }
      };
      walker.walk();
      exactChecks += walker.checks;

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
  EXPECT_GT(specialisedChecks, 500000U);
}

}  // namespace
}  // namespace imp::test
