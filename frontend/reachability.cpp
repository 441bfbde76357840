// Bit-parallel reachability. Each strongly connected component gets one bit for each target set,
// and the bits flow from successors to predecessors in one pass. A pass takes a fixed number of
// sets, so that memory stays proportional to the graph.
#include "frontend/reachability.h"

#include <algorithm>
#include <bitset>
#include <limits>

namespace imp {
namespace {

constexpr std::size_t setsInOnePass = 1024;

// The search keeps its own stack, because a path may be as long as the graph is large.
std::vector<std::uint32_t> postorderOf(const Digraph& graph) {
  std::vector<std::uint32_t> order;
  std::vector<bool> isSeen(graph.size());
  std::vector<std::pair<std::uint32_t, std::size_t>> path;  // Each node, and its next edge.
  const auto enter = [&](std::uint32_t node) {
    if (!isSeen[node]) path.emplace_back(node, 0);
    isSeen[node] = true;
  };
  for (std::uint32_t root = 0; root < graph.size(); ++root) {
    enter(root);
    while (!path.empty()) {
      auto& [node, edge] = path.back();
      if (edge < graph[node].size()) {
        enter(graph[node][edge++]);
      } else {
        order.push_back(node);
        path.pop_back();
      }
    }
  }
  return order;
}

// The graph of the strongly connected components, in which every edge leads to a higher number.
struct Condensation {
  std::vector<std::uint32_t> componentOf;
  Digraph graph = {};
};

// Kosaraju's algorithm.
Condensation condensationOf(const Digraph& graph) {
  constexpr std::uint32_t unassigned = std::numeric_limits<std::uint32_t>::max();
  Digraph predecessors(graph.size());
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    for (const std::uint32_t successor : graph[node]) predecessors[successor].push_back(node);
  }
  Condensation result{std::vector<std::uint32_t>(graph.size(), unassigned)};
  std::vector<std::uint32_t> roots = postorderOf(graph);
  std::ranges::reverse(roots);
  for (const std::uint32_t root : roots) {
    if (result.componentOf[root] != unassigned) continue;
    const auto component = static_cast<std::uint32_t>(result.graph.size());
    result.graph.emplace_back();
    result.componentOf[root] = component;
    for (std::vector<std::uint32_t> pending{root}; !pending.empty();) {
      const std::uint32_t node = pending.back();
      pending.pop_back();
      for (const std::uint32_t predecessor : predecessors[node]) {
        std::uint32_t& other = result.componentOf[predecessor];
        if (other == unassigned) {
          other = component;
          pending.push_back(predecessor);
        }
        if (other != component) result.graph[other].push_back(component);
      }
    }
  }
  return result;
}

}  // namespace

std::vector<bool> answerPathQueries(const Digraph& graph,
                                    const std::vector<std::vector<std::uint32_t>>& targetSets,
                                    const std::vector<PathQuery>& queries) {
  const auto [componentOf, components] = condensationOf(graph);
  std::vector<std::vector<std::size_t>> queriesOf(targetSets.size());
  for (std::size_t index = 0; index < queries.size(); ++index)
    queriesOf[queries[index].targets].push_back(index);

  std::vector<bool> answers(queries.size());
  std::vector<std::bitset<setsInOnePass>> reached;
  for (std::size_t first = 0; first < targetSets.size(); first += setsInOnePass) {
    const std::size_t count = std::min(setsInOnePass, targetSets.size() - first);
    reached.assign(components.size(), {});
    for (std::size_t bit = 0; bit < count; ++bit) {
      for (const std::uint32_t node : targetSets[first + bit]) reached[componentOf[node]].set(bit);
    }
    for (std::size_t component = components.size(); component-- > 0;) {
      for (const std::uint32_t successor : components[component])
        reached[component] |= reached[successor];
    }
    for (std::size_t bit = 0; bit < count; ++bit) {
      for (const std::size_t index : queriesOf[first + bit])
        answers[index] = reached[componentOf[queries[index].start]][bit];
    }
  }
  return answers;
}

}  // namespace imp
