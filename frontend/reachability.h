// Answers many reachability queries at once on a directed graph that may have cycles. The search
// for shared loop counters uses it on the call graph.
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
