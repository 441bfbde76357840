// Compares the bit-parallel reachability queries with a plain depth-first search, on random graphs.
#include "frontend/reachability.h"

#include <gtest/gtest.h>

#include <random>

namespace imp::test {
namespace {

void markReachable(const Digraph& graph, std::uint32_t node, std::vector<bool>& isReached) {
  if (isReached[node]) return;
  isReached[node] = true;
  for (const std::uint32_t next : graph[node]) markReachable(graph, next, isReached);
}

// There are more target sets than one pass takes.
TEST(PathQueries, AgreeWithASearchForEach) {
  std::mt19937 random(1);
  for (std::uint32_t size = 1; size <= 20; ++size) {
    const auto anyNode = [&] { return static_cast<std::uint32_t>(random() % size); };
    Digraph graph(size);
    for (std::uint32_t edge = 0; edge < size + (size / 3); ++edge) {
      const std::uint32_t from = anyNode();
      graph[from].push_back(anyNode());
    }
    std::vector<std::vector<std::uint32_t>> targetSets;
    std::vector<PathQuery> queries;
    std::vector<bool> expected;
    for (std::uint32_t set = 0; set < 2100; ++set) {
      targetSets.push_back({anyNode(), anyNode()});
      queries.push_back({anyNode(), set});
      std::vector<bool> isReached(size);
      markReachable(graph, queries.back().start, isReached);
      expected.push_back(isReached[targetSets[set][0]] || isReached[targetSets[set][1]]);
    }
    EXPECT_EQ(answerPathQueries(graph, targetSets, queries), expected) << size;
  }
}

}  // namespace
}  // namespace imp::test
