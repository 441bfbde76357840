// Procedures and loops are the nodes of one graph, with an edge from each to the procedures that it
// calls and to the loops directly inside it. A loop is affected if it reaches a procedure that sets
// its counter. No procedure gets a set of the globals that it may change, because those sets can be
// quadratic in the size of the program.
#include "frontend/shared_counters.h"

#include <deque>
#include <utility>

#include "frontend/reachability.h"
#include "lang/form.h"
#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp {
namespace {

// A `for` owns its counter, so any assignment by a call disturbs it. The variable of a `while` is
// often shared on purpose, as a stack pointer is, so only an assignment that discards its value
// disturbs that loop: `i := 0` does, and `i := i + 1` does not.
enum class Disturbance : std::uint8_t { AnyAssignment, Overwrite };
using Hazard = std::pair<Variable, Disturbance>;

// The variable of `for i := …`, or those that the third part of `for (…; …; …)` assigns.
std::set<Variable> countersOfFor(const Form& loop) {
  if (std::get<Form::Keyword>(loop.pieces.front()).word != "for") return {};
  if (const auto* counter = std::get_if<Variable>(&loop.pieces.at(2))) return {*counter};
  std::set<Variable> counters;
  unsigned semicolons = 0;
  for (const Form::Piece& piece : loop.pieces) {
    const auto* text = std::get_if<std::string>(&piece);
    if (text && text->starts_with(';')) ++semicolons;
    const auto* step = std::get_if<CommandPtr>(&piece);
    if (!step || semicolons < 2) continue;
    forEachCommand(**step, [&](const Command& part) {
      if (const auto* c = as<Assign>(part)) counters.insert(c->variable);
    });
  }
  return counters;
}

// Adds each variable that the body updates from its own value, as in `x := x + 1`, outside any
// branch or inner loop.
void addSteppedVariables(const Command& body, std::set<Variable>& stepped) {
  if (formOf(body, Form::Shape::Loop)) return;
  match(
      body,
      [&](const Assign& c) {
        if (freeVariables(*c.value).contains(c.variable)) stepped.insert(c.variable);
      },
      [&](const Sequence& c) {
        for (const CommandPtr& part : c.commands) addSteppedVariables(*part, stepped);
      },
      [&](const OneOf<NewVar, NewArray> auto& c) { addSteppedVariables(*c.body, stepped); },
      [](const OneOf<Skip, If, While, Input, Print, Repeat, Assert, PutText, AssignArray,
                     AssignElement, Invoke, Return, Jump, Try> auto&) {});
}

// The variables that a `while` or a `repeat` both tests and steps.
std::set<Variable> countersOfWhile(const BoolPtr& condition, const Command& body) {
  std::set<Variable> counters;
  addSteppedVariables(body, counters);
  const std::set<Variable> tested = freeVariables(*makeCommand(Assert{condition}));
  std::erase_if(counters, [&](Variable x) { return !tested.contains(x); });
  return counters;
}

class CounterSearch {
 public:
  CounterSearch(const Program& program, std::size_t most)
      : program_(program),
        most_(most),
        isInThisSource_(program.procedures.size()),
        graph_(program.procedures.size()),
        callPositions_(graph_.size()) {
    for (const Mention& each : program.mentions) {
      if (each.symbol < program.procedures.size() && each.role == Mention::Role::Declares)
        isInThisSource_[each.symbol] = true;
    }
    walk_.arith = [this](const ArithPtr& part) {
      if (!part->hasEffects) return part;
      if (const auto* call = as<Call>(*part)) addCall(*call, part->position);
      return rewriteParts(part, walk_);
    };
    walk_.boolean = [this](const BoolPtr& part) {
      return part->hasEffects ? rewriteParts(part, walk_) : part;
    };
    walk_.command = [this](const CommandPtr& part) {
      visit(part);
      return part;
    };
  }

  std::vector<SharedCounter> run() {
    node_ = addNode();
    visit(program_.written->body);
    visitProcedures(true);
    // Most entries of a REPL have no loop, and so need not walk the earlier procedures.
    if (loops_.empty()) return {};
    visitProcedures(false);
    for (const auto& [loop, hazard] : affectedLoops()) {
      if (found_.size() >= most_) break;
      explain(loop, hazard);
    }
    if (found_.size() > most_) found_.resize(most_);
    return std::move(found_);
  }

 private:
  struct CountedLoop {
    std::uint32_t node;
    Hazard hazard;
  };

  std::uint32_t addNode() {
    graph_.emplace_back();
    callPositions_.emplace_back();
    return static_cast<std::uint32_t>(graph_.size() - 1);
  }

  void addEdge(std::uint32_t to, Position call = {}) {
    graph_[node_].push_back(to);
    callPositions_[node_].push_back(call);
  }

  bool isProcedure(std::uint32_t node) const { return node < program_.procedures.size(); }
  bool hasPositions() const { return !procedure_ || isInThisSource_[*procedure_]; }

  void visitProcedures(bool ofThisSource) {
    for (std::uint32_t index = 0; index < program_.procedures.size(); ++index) {
      if (isInThisSource_[index] != ofThisSource) continue;
      procedure_ = node_ = index;
      visit(ofThisSource ? program_.written->procedures[index] : program_.procedures[index].body);
    }
  }

  void addAssignment(Variable x, Position position, bool overwrites) {
    if (!procedure_ || program_.names.isLocal(x)) return;
    if (!hasPositions()) position = {};
    setters_[{x, Disturbance::AnyAssignment}].try_emplace(*procedure_, position);
    if (overwrites) setters_[{x, Disturbance::Overwrite}].try_emplace(*procedure_, position);
  }

  void addCall(const Call& call, Position position) {
    addEdge(call.procedure, position);
    for (const Argument& argument : call.arguments) {
      if (argument.passing != Passing::Result) continue;
      addAssignment(argument.variable, position, true);
      if (runningFors_.contains(argument.variable))
        found_.push_back({argument.variable, position, call.procedure});
    }
  }

  void visit(const CommandPtr& command) {
    // A `for` has been desugared, and the first loop in its definition is the counting loop. The
    // code before that loop, such as the evaluation of the bounds, runs before the counter is in
    // use.
    if (const Form* form = formOf(*command, Form::Shape::Loop))
      countersOfNextLoop_ = countersOfFor(*form);
    const auto visitParts = [&] { rewriteParts(command, walk_); };
    match(
        *command, [&](const OneOf<While, Repeat> auto& c) { visitLoop(c.condition, c.body); },
        [&](const Assign& c) {
          if (procedure_)
            addAssignment(c.variable, command->position,
                          !freeVariables(*c.value).contains(c.variable));
          visitParts();
        },
        [&](const Input& c) { addAssignment(c.variable, command->position, true); },
        [&](const Invoke& c) {
          addCall(*as<Call>(*c.call), c.call->position);
          visitParts();
        },
        // These assign no integer variable themselves.
        [&](const OneOf<Skip, Sequence, If, NewVar, Print, Assert, PutText, AssignArray, NewArray,
                        AssignElement, Return, Jump, Try> auto&) { visitParts(); });
  }

  void visitLoop(const BoolPtr& condition, const CommandPtr& body) {
    const std::uint32_t loop = addNode();
    addEdge(loop);
    const auto isWatched = [&](Variable x) { return hasPositions() && !program_.names.isLocal(x); };
    const std::set<Variable> owned = std::exchange(countersOfNextLoop_, {});
    std::vector<Variable> entered;
    for (const Variable x : owned) {
      if (!isWatched(x)) continue;
      loops_.push_back({loop, {x, Disturbance::AnyAssignment}});
      if (runningFors_.insert(x).second) entered.push_back(x);
    }
    for (const Variable x : countersOfWhile(condition, *body)) {
      if (isWatched(x) && !owned.contains(x)) loops_.push_back({loop, {x, Disturbance::Overwrite}});
    }
    const std::uint32_t outer = std::exchange(node_, loop);
    walk_.boolean(condition);
    visit(body);
    node_ = outer;
    for (const Variable x : entered) runningFors_.erase(x);
  }

  std::vector<CountedLoop> affectedLoops() const {
    std::vector<CountedLoop> candidates;
    std::vector<PathQuery> queries;
    std::vector<std::vector<std::uint32_t>> targetSets;
    std::map<Hazard, std::uint32_t> targetSetOf;
    for (const CountedLoop& loop : loops_) {
      const auto setters = setters_.find(loop.hazard);
      if (setters == setters_.end() || graph_[loop.node].empty()) continue;
      const auto [entry, isNew] = targetSetOf.try_emplace(loop.hazard, targetSets.size());
      if (isNew) {
        targetSets.emplace_back();
        for (const auto& [procedure, position] : setters->second)
          targetSets.back().push_back(procedure);
      }
      candidates.push_back(loop);
      queries.push_back({loop.node, entry->second});
    }
    const std::vector<bool> answers = answerPathQueries(graph_, targetSets, queries);
    std::vector<CountedLoop> affected;
    // Nested loops with the same counter can share one result, so limiting the results does not
    // limit the searches. Their number is limited here.
    for (std::size_t index = 0; index < answers.size() && affected.size() < most_; ++index) {
      if (answers[index]) affected.push_back(candidates[index]);
    }
    return affected;
  }

  // Searches breadth-first from the loop for procedures that set its counter. Reports the nearest
  // such procedure, and any other that no earlier result names.
  void explain(std::uint32_t loop, const Hazard& hazard) {
    const std::map<std::uint32_t, Position>& setters = setters_.at(hazard);
    const Variable counter = hazard.first;
    struct Visit {
      std::uint32_t node;
      std::optional<SharedCounter> through = {};  // The call by which the path left the loop.
    };
    std::vector<bool> isSeen(graph_.size());
    bool isNearest = true;
    for (std::deque<Visit> queue{{loop}}; !queue.empty(); queue.pop_front()) {
      const auto [node, through] = queue.front();
      if (const auto setter = setters.find(node); setter != setters.end()) {
        const bool isNewSetter = namedSetters_.emplace(counter, node).second;
        if (isNewSetter || (isNearest && !namedCalls_.contains({counter, through->call}))) {
          namedCalls_.emplace(counter, through->call);
          found_.push_back({counter, through->call, through->callee, node, setter->second});
        }
        isNearest = false;
      }
      for (std::size_t edge = 0; edge < graph_[node].size(); ++edge) {
        const std::uint32_t next = graph_[node][edge];
        if (isSeen[next]) continue;
        isSeen[next] = true;
        const SharedCounter call{counter, callPositions_[node][edge], next};
        queue.push_back({next, !through && isProcedure(next) ? call : through});
      }
    }
  }

  const Program& program_;
  std::size_t most_;
  std::vector<bool> isInThisSource_;  // For each procedure.

  Digraph graph_;                                     // The procedures are its first nodes.
  std::vector<std::vector<Position>> callPositions_;  // For each edge.
  std::vector<CountedLoop> loops_;
  std::map<Hazard, std::map<std::uint32_t, Position>> setters_;

  // The state of the tree walk.
  Rewrite walk_;
  std::optional<std::uint32_t> procedure_;
  std::uint32_t node_ = 0;
  std::set<Variable> countersOfNextLoop_, runningFors_;

  std::vector<SharedCounter> found_;
  std::set<std::pair<Variable, std::uint32_t>> namedSetters_;
  std::set<std::pair<Variable, Position>> namedCalls_;
};

}  // namespace

std::vector<SharedCounter> findSharedCounters(const Program& program, std::size_t most) {
  if (program.procedures.empty() || !program.written) return {};
  return CounterSearch(program, most).run();
}

}  // namespace imp
