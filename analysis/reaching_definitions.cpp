// Reaching definitions, a forward "may" analysis. The fact (x, 3) holds at a point if, on some path
// to that point, block 3 made the last assignment to x. The fact (x, ?) says that x may still have
// its initial value.
#include "analysis/kill_gen.h"

namespace imp::analysis {

Result reachingDefinitions(const Request& request) {
  const FlowGraph& graph = request.graph;
  // Definitions are sorted by name and then by label. An empty label stands for `?`.
  using Definition = std::tuple<std::string, std::optional<std::uint64_t>, Variable>;
  std::map<Definition, std::size_t> numbers;
  const auto atStart = [&](const Routine& routine) {
    Variables variables = routine.parameters;
    variables.insert(graph.globals.begin(), graph.globals.end());
    return variables;
  };
  const auto definitions = [&](const Variables& variables, std::optional<std::uint64_t> label) {
    Facts facts;
    for (const Variable x : variables) facts.insert(numbers[{graph.names[x], label, x}]);
    return facts;
  };
  for (const Routine& routine : graph.routines) definitions(atStart(routine), std::nullopt);
  for (const Block& block : graph.blocks) definitions(block.changed, block.label);
  std::vector<Fact> facts;
  for (auto& [definition, number] : numbers) {
    const auto& [name, label, x] = definition;
    number = facts.size();
    facts.push_back({"(" + name + ", " + (label ? std::to_string(*label) : "?") + ")", {x}});
  }

  return solve(
      request,
      {.symbol = "RD",
       .direction = Direction::Forward,
       .paths = Paths::Some,
       .facts = facts,
       .extremal = [&](const Routine& routine) { return definitions(atStart(routine), {}); },
       .killsFactsAbout = [](const Block& block) { return block.overwritten(); },
       .gen = [&](const Block& block) { return definitions(block.changed, block.label); }});
}

}  // namespace imp::analysis
