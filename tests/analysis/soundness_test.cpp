// Tests that the analyses are sound. Generated programs run on the reference interpreter, and what
// an analysis claims about a block must be true each time that a run visits the block.
#include <gtest/gtest.h>

#include <deque>
#include <random>

#include "analysis/analyses.h"
#include "fuzz/generation/generator.h"
#include "lang/variables.h"
#include "tests/analysis/probing.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

using namespace analysis;

// The fuzzer's programs aim at the optimiser. These are small and dense, with numbers near 0, so
// that the same expressions recur and every rule of a domain meets its edge cases.
class DenseGenerator {
 public:
  explicit DenseGenerator(unsigned seed) : random_(seed) {}

  std::string program() {
    std::string text = "// imp: division=" + pick({"trunc", "floor", "euclid"});
    text += " zero-division=" + pick({"trap", "zero", "zero"});
    text += " logic=" + pick({"strict", "short-circuit"});
    text += " subtraction=" + pick({"integer", "integer", "integer", "natural", "error"});
    return text +
           expand(
               "\nproc f(res r, w[]) { S; w[N % 2] := E; print v[0] + 1; S; r := E; "
               "if B then halt; print v[0] + 1; return E }\n"
               "v := [1, 2]; input x; y := N; z := N; try { C; C } catch S; C; C; C; print z",
               3);
  }

 private:
  std::string pick(const std::vector<std::string>& choices) {
    return choices[random_() % choices.size()];
  }

  std::string choiceFor(char hole, int depth) {
    switch (hole) {
      case 'V': return pick({"x", "y", "z"});
      case 'N': return pick({"0", "1", "2", "3", "5", "(-1)", "(-2)", "(-7)"});
      case 'R': return pick({"=", "!=", "<", "<=", ">", ">="});
      case 'A': return pick({"V", "V", "N"});
      case 'E':
        return pick({"A", "N", "(x + y)", "(x + y)", "(y * z)", "(A + A)", "(A - A)", "(A * A)",
                     "(A / A)", "(A % A)", "(A ^ (A % 3))", "(A ^ N)", "(-V)",
                     "(V R A ? x + y : A)", "(v[0] + 1)"});
      case 'B':
        return pick({"V R N", "V R V", "E R E", "V % 2 R N", "V % 2 != 1", "(V R A and E R A)",
                     "(V R A or y * z R A)", "not (V R A)"});
      case 'S': return pick({"V := E", "V := E", "V := N", "print E", "input V"});
      default: break;
    }
    if (depth <= 0) return "S";
    return pick({"S", "S", "{ S; C }", "if B then { C }", "if B then { C } else { C }",
                 "while V R N do { C; V := V + N; if B then break }",
                 "for i := N to N do { C; if B then continue; V := i }", "repeat C; S until B",
                 "newvar V := E in { C; S }", "try { C; assert B; S } catch { C }",
                 "V := E + f(V, v) + E", "f(V, v)", "v[0] := E", "if B and V = 3 then abort"});
  }

  std::string expand(const std::string& pattern, int depth) {
    std::string text;
    for (const char each : pattern) {
      const bool isHole = each >= 'A' && each <= 'Z';
      text += isHole ? expand(choiceFor(each, depth), depth - 1) : std::string(1, each);
    }
    return text;
  }

  std::mt19937 random_;
};

struct Subject {
  std::string source;
  Program program;
  Settings settings;
  std::vector<std::string> input;
  FlowGraph graph;
  Prober prober;
  ProbedRun run;

  Subject(const std::string& text, std::vector<std::string> words)
      : source(text),
        program(parsed(text)),
        settings{resolve(program.pinned), {1 << 12, {}}},
        input(std::move(words)),
        graph(flowGraphOf(program, settings.semantics)),
        prober(program),
        run(prober.run(settings, input)) {}

  Variable original(Variable x) const {
    return graph.renamedFrom.contains(x) ? graph.renamedFrom.at(x) : x;
  }
  // Those that a block can name, and that no local hides.
  std::vector<Variable> visibleAt(BlockId id) const {
    std::map<Variable, Variable> bySlot;
    for (const Variable x : graph.globals) bySlot[x] = x;
    for (const Variable x : graph.blocks[id].locals) bySlot[original(x)] = x;
    std::vector<Variable> visible;
    visible.reserve(bySlot.size());
    for (const auto& [slot, x] : bySlot) visible.push_back(x);
    return visible;
  }
  // Empty if the variable is hidden there.
  std::string valueAt(const Visit& visit, Variable x) const {
    if (std::ranges::count(visibleAt(visit.block), x) == 0) return "";
    if (!graph.names.isArray(x)) return visit.state[original(x).slot].get_str();
    const auto array = visit.state.arrays.find(original(x));
    return array == visit.state.arrays.end() ? "[]" : toText(array->second);
  }
  std::string at(const Visit& visit) const {
    return " at label " + std::to_string(graph.blocks[visit.block].label) + " of\n" + source;
  }
};

std::deque<Subject>& subjects() {
  static std::deque<Subject> all = [] {
    std::deque<Subject> made;
    for (unsigned seed = 0; seed < 400; ++seed) {
      std::vector<std::string> input;
      for (unsigned index = 0; index < 12; ++index)
        input.push_back(std::to_string(static_cast<int>((seed + index * index) % 11) - 4));
      made.emplace_back(DenseGenerator(seed).program(), input);
      if (seed >= 40) continue;
      const GeneratedCase generated = generate(seed, {3, {}, {}, {}});
      made.emplace_back(generated.source, generated.inputs.empty() ? input : generated.inputs[0]);
    }
    return made;
  }();
  return all;
}

// Calls `check` with the visits of each activation, and the solution for its program.
template <class Check>
void forEachActivation(Result (*analyse)(const Request&), const Check& check) {
  for (const Subject& subject : subjects()) {
    const Table solution = analyse({subject.graph}).solution;
    for (const Activation& activation : subject.run.activations) {
      check(subject, activation, solution);
      if (testing::Test::HasFailure()) return;
    }
  }
}

bool lists(const Shown& shown, const std::string& fact) {
  return std::ranges::count(std::get<FactTexts>(shown), fact) > 0;
}

TEST(Soundness, RunsFollowTheFlowGraph) {
  std::size_t visits = 0;
  for (const Subject& subject : subjects()) {
    const FlowGraph& graph = subject.graph;
    ASSERT_EQ(subject.prober.blockCount(), graph.blocks.size()) << subject.source;
    visits += subject.run.visitCount;
    for (const auto& [path, hasEndedNormally] : subject.run.activations) {
      if (path.empty()) continue;
      ASSERT_TRUE(graph.isInit(path.front().block)) << subject.source;
      ASSERT_TRUE(!hasEndedNormally || graph.blocks[path.back().block].isFinal()) << subject.source;
      for (std::size_t index = 1; index < path.size(); ++index) {
        const std::vector<Edge>& out = graph.blocks[path[index - 1].block].out;
        ASSERT_GT(std::ranges::count(out, path[index].block, &Edge::to), 0)
            << subject.at(path[index]);
      }
    }
  }
  EXPECT_GT(visits, 20'000U);
}

// γ, read from the text that a user sees.
bool describes(const std::string& abstract, const mpz_class& value) {
  if (abstract == "⊤") return true;
  if (abstract == "even" || abstract == "odd") return (abstract == "even") == (value % 2 == 0);
  if (abstract.starts_with('{')) return abstract.find("-0+"[sgn(value) + 1]) != std::string::npos;
  if (!abstract.starts_with('[')) return abstract == value.get_str();
  const std::size_t comma = abstract.find(',');
  const std::string low = abstract.substr(1, comma - 1);
  const std::string high = abstract.substr(comma + 2, abstract.size() - comma - 3);
  return (low == "-∞" || mpz_class(low) <= value) && (high == "+∞" || value <= mpz_class(high));
}

void expectStatesWithin(const Subject& subject, const Activation& activation,
                        const Table& solution) {
  for (const Visit& visit : activation.visits) {
    const auto expectWithin = [&](const Shown& shown, const State& state,
                                  const std::vector<Variable>& variables) {
      ASSERT_TRUE(std::holds_alternative<StateTexts>(shown)) << "reached" << subject.at(visit);
      const auto& texts = std::get<StateTexts>(shown);
      const std::map<std::string, std::string> abstract(texts.begin(), texts.end());
      for (const Variable x : variables) {
        if (subject.graph.names.isArray(x)) continue;
        const std::string& name = subject.graph.names[x];
        const mpz_class& value = state[subject.original(x).slot];
        ASSERT_TRUE(describes(abstract.at(name), value))
            << name << " = " << value << ", not " << abstract.at(name) << subject.at(visit);
      }
    };
    expectWithin(solution[visit.block].entry, visit.state, subject.visibleAt(visit.block));
    const std::optional<Variable> target = subject.graph.blocks[visit.block].target;
    if (visit.after) expectWithin(solution[visit.block].exit, *visit.after, {*target});
    if (testing::Test::HasFailure()) return;
  }
}

TEST(Soundness, Constants) { forEachActivation(constants, expectStatesWithin); }
TEST(Soundness, Signs) { forEachActivation(signs, expectStatesWithin); }
TEST(Soundness, Parity) { forEachActivation(parity, expectStatesWithin); }
TEST(Soundness, Intervals) { forEachActivation(intervals, expectStatesWithin); }

// A block has surely defined a variable if it has assigned it, or if the value is no longer the
// same. The last such block must be listed, unless a call since may have set the same value again.
TEST(Soundness, EveryDefinitionThatReachesIsListed) {
  forEachActivation(reachingDefinitions, [](const Subject& subject, const Activation& activation,
                                            const Table& solution) {
    std::map<Variable, std::string> latest;
    for (const Visit& visit : activation.visits) {
      const Block& block = subject.graph.blocks[visit.block];
      const bool isLast = &visit == &activation.visits.back();
      for (const Variable x : subject.visibleAt(visit.block)) {
        const std::string fact =
            "(" + subject.graph.names[x] + ", " + latest.try_emplace(x, "?").first->second + ")";
        ASSERT_TRUE(lists(solution[visit.block].entry, fact)) << fact << subject.at(visit);
        const std::string next = isLast ? "" : subject.valueAt((&visit)[1], x);
        if (!next.empty() && next != subject.valueAt(visit, x) &&
            !(block.declaresTarget && block.target == x))
          latest[x] = std::to_string(block.label);
      }
      if (visit.after) latest[*block.target] = std::to_string(block.label);
    }
  });
}

TEST(Soundness, ChangingADeadVariableChangesNothing) {
  for (Subject& subject : subjects()) {
    const Table solution = liveVariables({subject.graph}).solution;
    const auto spoil = [&](std::size_t number, BlockId id, Store& store) {
      for (const Variable x : subject.visibleAt(id)) {
        if (lists(solution[id].entry, subject.graph.names[x])) continue;
        if (subject.graph.names.isArray(x)) {
          store.array(subject.original(x)).clear();
        } else {
          store.set(subject.original(x), static_cast<long>(1000 + number));
        }
      }
    };
    const ProbedRun spoilt = subject.prober.run(subject.settings, subject.input, spoil);
    ASSERT_EQ(spoilt.behaviour, subject.run.behaviour) << subject.source;
    ASSERT_EQ(spoilt.visitCount, subject.run.visitCount) << subject.source;
  }
}

// The expressions that a visit evaluates, by their texts, with their variables. The reference
// decides each condition that no call or `read()` can affect, and so which operands are passed
// over.
std::map<std::string, Variables> evaluatedAt(const Subject& subject, const Visit& visit) {
  const Names& names = subject.graph.names;
  State state(names.size());
  for (const Variable x : subject.visibleAt(visit.block)) {
    state[x.slot] = visit.state[subject.original(x).slot];
    if (visit.state.arrays.contains(subject.original(x)))
      state.arrays[x] = visit.state.arrays.at(subject.original(x));
  }
  RecordedWorld world;
  Store store(names, state);
  Primitives primitives(names, subject.settings, world);
  const Block& block = subject.graph.blocks[visit.block];
  const bool hasEffects = std::ranges::any_of(block.operands, &Arith::hasEffects) ||
                          (block.test && block.test->hasEffects);
  const auto mayBe = [&](const BoolPtr& condition, bool truth) {
    return hasEffects || Evaluator(primitives, store).evaluate(*condition) == truth;
  };
  std::map<std::string, Variables> found;
  Rewrite walk;
  walk.arith = [&](const ArithPtr& arith) {
    if (const auto* a = as<Conditional>(*arith)) {
      walk.boolean(a->condition);
      if (mayBe(a->condition, true)) walk.arith(a->consequent);
      if (mayBe(a->condition, false)) walk.arith(a->alternative);
    } else {
      rewriteParts(arith, walk);
    }
    if (!hasEffects) Evaluator(primitives, store).evaluate(*arith);
    found[toText(*arith, names)] = freeVariables(*arith);
    return arith;
  };
  walk.boolean = [&](const BoolPtr& boolean) {
    const auto* b = as<Junction>(*boolean);
    if (!b || !primitives.shortCircuits()) return rewriteParts(boolean, walk);
    walk.boolean(b->left);
    return mayBe(b->left, b->junctor == Junctor::And) ? walk.boolean(b->right) : boolean;
  };
  try {
    for (const ArithPtr& operand : block.operands) walk.arith(operand);
    if (block.test) walk.boolean(block.test);
  } catch (const Stop&) {
    return found;
  }
  return found;
}

// Goes along the visits one way or the other, with the expressions that have been evaluated, and
// whose variables have kept their values since. Each that the analysis lists must be among them.
void expectExpressions(const Subject& subject, const Activation& activation, const Table& solution,
                       Direction direction) {
  const std::vector<Visit>& visits = activation.visits;
  const bool isForward = direction == Direction::Forward;
  std::map<std::string, Variables> fresh;
  const auto forgetChanged = [&](std::size_t index) {
    if (index + 1 == visits.size()) return;
    const Visit& visit = visits[index];
    const auto changes = [&](Variable x) {
      const std::string before = subject.valueAt(visit, x);
      const std::string after = subject.valueAt(visits[index + 1], x);
      return (visit.after && subject.graph.blocks[visit.block].target == x) ||
             (!before.empty() && !after.empty() && before != after);
    };
    std::erase_if(fresh,
                  [&](const auto& each) { return std::ranges::any_of(each.second, changes); });
  };
  const auto check = [&](const Visit& visit) {
    for (const std::string& text : std::get<FactTexts>(solution[visit.block].entry))
      ASSERT_TRUE(fresh.contains(text)) << text << subject.at(visit);
  };
  for (std::size_t step = 0; step < visits.size() && !testing::Test::HasFailure(); ++step) {
    const std::size_t index = isForward ? step : visits.size() - 1 - step;
    isForward ? check(visits[index]) : forgetChanged(index);
    fresh.merge(evaluatedAt(subject, visits[index]));
    isForward ? forgetChanged(index) : check(visits[index]);
  }
}

TEST(Soundness, AnAvailableExpressionHasBeenEvaluated) {
  forEachActivation(availableExpressions,
                    [](const auto& subject, const auto& own, const auto& all) {
                      expectExpressions(subject, own, all, Direction::Forward);
                    });
}

TEST(Soundness, AVeryBusyExpressionWillBeEvaluated) {
  forEachActivation(veryBusyExpressions, [](const auto& subject, const auto& own, const auto& all) {
    if (own.hasEndedNormally) expectExpressions(subject, own, all, Direction::Backward);
  });
}

}  // namespace
}  // namespace imp::test
