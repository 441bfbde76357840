#include "logic/search/replay.h"

#include "interp/big_step.h"
#include "logic/smt/encoding.h"

namespace imp::logic {
namespace {

class TrialWorld : public World {
 public:
  TrialWorld(Trial& trial, Run& run) : trial_(trial), run_(run) {}

  std::optional<std::string> read(const std::string& name) override {
    std::vector<std::string>& words = trial_.witness.input;
    if (run_.wordsRead == words.size()) words.push_back(trial_.more(name).get_str());
    run_.labels.push_back(words[run_.wordsRead] + "?");
    return words[run_.wordsRead++];
  }
  void print(const mpz_class& value) override { run_.labels.push_back(value.get_str() + "!"); }

 private:
  Trial& trial_;
  Run& run_;
};

std::optional<bool> decideClosed(const Predicate& predicate, const State& state,
                                 const Semantics& semantics, Solver& solver) {
  Terms values;
  for (const mpz_class& value : state) values.push_back(numeral(solver.context(), value));
  const z3::expr formula = Encoder(solver.context(), semantics, values).encode(predicate);
  if (solver.refutes(!formula)) return true;
  if (solver.refutes(formula)) return false;
  return std::nullopt;
}

}  // namespace

Run Trial::run(const Program& program, const Semantics& semantics) {
  Run result;
  TrialWorld world(*this, result);
  result.outcome = runBigStep(program, {semantics, limits}, witness.initial, world);
  return result;
}

Trial simplified(Trial trial, const std::function<bool(Trial&)>& stillShows) {
  for (std::size_t slot = 0; slot < trial.witness.initial.size(); ++slot) {
    if (trial.witness.initial[slot] == 0) continue;
    Trial simpler = trial;
    simpler.witness.initial[slot] = 0;
    if (stillShows(simpler)) trial = simpler;
  }
  return trial;
}

std::optional<bool> holdsIn(const Predicate& predicate, const State& state, Semantics semantics,
                            Solver& solver) {
  using Value = std::optional<bool>;
  semantics.zeroDivision = ZeroDivision::Zero;
  const auto valueOfPart = [&](const PredicatePtr& part) {
    return holdsIn(*part, state, semantics, solver);
  };
  const auto negated = [](Value value) { return value ? Value(!*value) : value; };
  const auto junction = [&](Junctor junctor, Value left, const PredicatePtr& right) {
    if (left && decides(junctor, *left)) return left;
    const Value other = valueOfPart(right);
    return left || (other && decides(junctor, *other)) ? other : std::nullopt;
  };
  return match(
      predicate, [](const Truth& p) -> Value { return p.value; },
      [&](const Comparison& p) -> Value {
        RecordedWorld world;
        const Names names;
        const Primitives primitives(names, {semantics, {largestMaxBits, std::nullopt}}, world);
        return Evaluator(primitives, state).evaluate(Bool{p, {}});
      },
      [&](const NotOf<Predicate>& p) { return negated(valueOfPart(p.operand)); },
      [&](const JunctionOf<Predicate>& p) {
        return junction(p.junctor, valueOfPart(p.left), p.right);
      },
      [&](const Implication& p) {
        return junction(Junctor::Or, negated(valueOfPart(p.left)), p.right);
      },
      [&](const Quantified&) { return decideClosed(predicate, state, semantics, solver); });
}

}  // namespace imp::logic
