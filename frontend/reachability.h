// Questions of reachability in a directed graph, such as a call graph, which may have cycles.
#pragma once

#include <cstdint>
#include <vector>

namespace imp {

// The successors of each node.
using Digraph = std::vector<std::vector<std::uint32_t>>;

// Asks whether a path, which may be empty, leads from `start` to a node of the set `targets`.
struct PathQuery {
  std::uint32_t start;
  std::uint32_t targets;  // An index into the target sets.
};

// Answers all the queries together, which costs far less than a search for each.
std::vector<bool> answerPathQueries(const Digraph& graph,
                                    const std::vector<std::vector<std::uint32_t>>& targetSets,
                                    const std::vector<PathQuery>& queries);

}  // namespace imp
