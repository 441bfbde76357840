#include "logic/search/replay.h"

#include "logic/smt/alarm.h"
#include "logic/smt/encoding.h"

namespace imp::logic {
namespace {

bool endsInMidLine(const Run& run) {
  return !run.labels.empty() && run.labels.back().ends_with('!') &&
         !run.labels.back().ends_with("\n!");
}

class TrialWorld : public World {
 public:
  TrialWorld(Trial& trial, Run& run) : trial_(trial), run_(run) {}

  std::optional<std::string> read(const std::string& name) override {
    std::vector<std::string>& words = trial_.candidate.input;
    if (run_.wordsRead == words.size()) words.push_back(trial_.more(name).get_str());
    run_.labels.push_back(words[run_.wordsRead] + "?");
    return words[run_.wordsRead++];
  }

  // Output is split into one label for each line, regardless of how many commands wrote the line.
  void write(std::string_view text) override {
    for (const char byte : text) {
      if (!endsInMidLine(run_)) run_.labels.emplace_back("!");
      run_.labels.back().insert(run_.labels.back().size() - 1, 1, byte);
    }
  }

  void checkpoint() override { stopIfAlarmHasRung(); }

 private:
  Trial& trial_;
  Run& run_;
};

std::optional<bool> decideClosed(const Predicate& predicate, const State& state, const Names& names,
                                 const Semantics& semantics, Solver& solver) {
  const Terms values = termsOf(solver.context(), state, names);
  const z3::expr formula = Encoder(solver.context(), semantics, values).encode(predicate);
  // The formula is closed, so a model proves it true, unless it has an uninterpreted function.
  const bool isInterpreted = !hasUninterpretedCall(formula);
  for (const bool value : {false, true}) {
    const Answer answer = solver.solve(value ? formula : !formula);
    if (answer.isUnsat) return !value;
    if (answer.model && isInterpreted) return value;
  }
  return std::nullopt;
}

}  // namespace

Run Trial::run(const Program& program, const Semantics& semantics, CallWatcher* watcher) {
  stopIfAlarmHasRung();
  Run result;
  TrialWorld world(*this, result);
  // Every array starts empty, but a model may have given a value to an array's slot or to its
  // length.
  for (Variable v; v.slot < program.names.size(); ++v.slot) {
    if (program.names.isArray(v))
      candidate.initial[v.slot] = candidate.initial[Names::lengthOf(v).slot] = 0;
  }
  result.outcome = runWatched(program, {semantics, limits}, candidate.initial, world, watcher);
  if (result.wasCutShort() && endsInMidLine(result)) result.labels.pop_back();
  return result;
}

Trial minimised(Trial trial, const std::function<bool(Trial&)>& stillShows) {
  for (std::size_t slot = 0; slot < trial.candidate.initial.size(); ++slot) {
    if (trial.candidate.initial[slot] == 0) continue;
    Trial simpler = trial;
    simpler.candidate.initial[slot] = 0;
    if (stillShows(simpler)) trial = simpler;
  }
  return trial;
}

std::optional<bool> holdsIn(const Predicate& predicate, const State& state, const Names& names,
                            Semantics semantics, Solver& solver) {
  using Value = std::optional<bool>;
  semantics.zeroDivision = ZeroDivision::Zero;
  const auto valueOfPart = [&](const PredicatePtr& part) {
    return holdsIn(*part, state, names, semantics, solver);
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
        if (p.left->hasEffects || p.right->hasEffects)
          return decideClosed(predicate, state, names, semantics, solver);
        RecordedWorld world;
        Primitives primitives(names, {semantics, {}}, world);
        Store store(names, state);
        try {
          return Evaluator(primitives, store).evaluate(Bool{p, {}});
        } catch (const Stop&) {
          return decideClosed(predicate, state, names, semantics, solver);
        }
      },
      [&](const NotOf<Predicate>& p) { return negated(valueOfPart(p.operand)); },
      [&](const JunctionOf<Predicate>& p) {
        return junction(p.junctor, valueOfPart(p.left), p.right);
      },
      [&](const Implication& p) {
        return junction(Junctor::Or, negated(valueOfPart(p.left)), p.right);
      },
      [&](const Quantified&) { return decideClosed(predicate, state, names, semantics, solver); });
}

}  // namespace imp::logic
