// Live variables, a backward "may" analysis. A variable is live at a point if some path from that
// point reads it before assigning it. Before `x := y; print x`, y is live and x is not.
#include <algorithm>

#include "analysis/kill_gen.h"

namespace imp::analysis {

Result liveVariables(const Request& request) {
  const FlowGraph& graph = request.graph;
  std::vector<Fact> facts;
  for (Variable x; x.slot < graph.names.size(); ++x.slot) facts.push_back({graph.names[x], {x}});
  std::ranges::sort(facts, {}, &Fact::text);
  std::map<Variable, std::size_t> numbers;
  for (const Fact& fact : facts) numbers.emplace(*fact.about.begin(), numbers.size());
  const auto factsOf = [&](const Variables& variables) {
    Facts some;
    for (const Variable x : variables) some.insert(numbers.at(x));
    return some;
  };

  // After a procedure, its caller may read the globals and the results.
  const auto liveAtEnd = [&](const Routine& routine) {
    if (routine.name.empty()) return factsOf(request.liveAtEnd);
    Variables seen = routine.results;
    seen.insert(graph.globals.begin(), graph.globals.end());
    return factsOf(seen);
  };
  return solve(request, {.symbol = "LV",
                         .direction = Direction::Backward,
                         .paths = Paths::Some,
                         .facts = facts,
                         .extremal = liveAtEnd,
                         .killsFactsAbout = [](const Block& block) { return block.overwritten(); },
                         .gen = [&](const Block& block) { return factsOf(block.read); }});
}

}  // namespace imp::analysis
