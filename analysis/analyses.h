// The interface of the analyses that `imp analyze` offers. Each is a function from a `Request`,
// which holds the flow graph, to a `Result`. A result holds its values as text, so that the code
// that prints a report need not know each analysis's lattice.
#pragma once

#include "analysis/framework.h"

namespace imp::analysis {

struct Request {
  const FlowGraph& graph;
  std::map<Variable, mpz_class> initial = {};
  std::vector<Clause> preconditions = {};
  Variables liveAtEnd = {};
  bool keepsRounds = false;
};

// A lattice value as text: a set of facts such as {"a * b"}, an abstract state such as {{"i", "[0,
// 10]"}}, or the state of a point that no run reaches.
using FactTexts = std::vector<std::string>;
using StateTexts = std::vector<std::pair<std::string, std::string>>;
struct Unreachable {
  bool operator==(const Unreachable&) const = default;
};
using Shown = std::variant<Unreachable, FactTexts, StateTexts>;

std::string textOf(const Shown& shown);

struct Row {
  Shown entry, exit;
};
using Table = std::vector<Row>;  // By block.

struct Round {
  Phase phase;
  Table table;
};

struct Result {
  Table solution = {};
  std::vector<Round> rounds = {};   // Only with `keepsRounds`. The first is ⊥ everywhere.
  std::optional<Shown> atEnd = {};  // Of the main program, in an abstract interpretation.
  // These are for an analysis with kill and gen sets.
  std::vector<FactTexts> kill = {}, gen = {};
  std::vector<std::string> equations = {};
};

// Solves the equations, and stores the tables in `result`. `show` turns a value into text, given
// the value, its block, and whether it belongs to the block's exit.
template <class Value, class Show>
Solver<Value> solveInto(Result& result, const Request& request, const Framework<Value>& framework,
                        const Show& show) {
  Solver<Value> solver(request.graph, framework);
  const bool isForward = framework.direction() == Direction::Forward;
  const auto table = [&] {
    Table rows;
    for (BlockId id = 0; id < solver.before.size(); ++id) {
      rows.push_back({show((isForward ? solver.before : solver.after)[id], id, false),
                      show((isForward ? solver.after : solver.before)[id], id, true)});
    }
    return rows;
  };
  const auto keep = [&](Phase phase) {
    if (request.keepsRounds) result.rounds.push_back({phase, table()});
  };
  keep(Phase::Ascending);
  solver.solve(keep);
  result.solution = table();
  return solver;
}

// Each analysis is defined in the file of the same name.
Result reachingDefinitions(const Request& request);
Result liveVariables(const Request& request);
Result availableExpressions(const Request& request);
Result veryBusyExpressions(const Request& request);
Result constants(const Request& request);
Result signs(const Request& request);
Result parity(const Request& request);
Result intervals(const Request& request);

struct Analysis {
  std::string name, title;
  Result (*run)(const Request&);  // Null for the flow graph alone.
  bool hasStates = false;         // Whether it is an abstract interpretation.
};
const std::vector<Analysis>& analyses();

}  // namespace imp::analysis
