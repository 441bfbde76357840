// The monotone framework, of which every analysis is an instance, and the solver that they share.
// An analysis supplies a lattice, an extremal value ι, and a transfer function fℓ for each block ℓ.
// For a forward analysis, the solver iterates these equations to a fixed point:
//
//   before(ℓ) = ⊔ { after(ℓ′) | (ℓ′, ℓ) ∈ flow } ⊔ (ι if ℓ is init, and otherwise ⊥)
//   after(ℓ)  = fℓ(before(ℓ))
//
// A backward analysis follows the edges the other way, starting from the final blocks.
#pragma once

#include <functional>

#include "analysis/flow_graph.h"

namespace imp::analysis {

enum class Direction : std::uint8_t { Forward, Backward };
enum class Phase : std::uint8_t { Ascending, Narrowing };

template <class Value>
class Framework {
 public:
  virtual ~Framework() = default;

  virtual Direction direction() const { return Direction::Forward; }
  virtual Value bottom() const = 0;
  virtual Value extremal(const Routine& routine) const = 0;  // ι
  virtual Value join(const Value& left, const Value& right) const = 0;
  virtual Value transfer(BlockId block, const Value& before) const = 0;  // fℓ
  // The value on one outgoing edge of a block, which the outcome of a test may refine.
  virtual Value along(const Edge& /*edge*/, const Value& after) const { return after; }

  // A forward analysis whose lattice has infinite chains widens at the head of each loop, and then
  // narrows. `entering` is the part of `joined` that comes from outside the loop.
  virtual bool narrows() const { return false; }
  virtual Value atLoopHead(const Loop& /*loop*/, Phase /*phase*/, const Value& /*old*/,
                           const Value& /*entering*/, const Value& joined) const {
    return joined;
  }
};

// Round-robin iteration from ⊥. A round visits the blocks in the direction of the analysis, and
// each block uses the newest values. A block whose inputs have not changed is passed over.
template <class Value>
class Solver {
 public:
  Solver(const FlowGraph& graph, const Framework<Value>& framework)
      : before(graph.blocks.size(), framework.bottom()),
        after(before),
        graph_(graph),
        framework_(framework),
        isForward_(framework.direction() == Direction::Forward) {}

  // `onRound` is called after each round that has changed something.
  void solve(const std::function<void(Phase)>& onRound) {
    const auto size = static_cast<BlockId>(graph_.blocks.size());
    if (!framework_.narrows()) return iterate(0, size, Phase::Ascending, onRound);
    // Each outermost loop is narrowed before what follows it starts, or the later loops would keep
    // bounds that were only widened.
    BlockId begin = 0;
    for (const auto& [head, loop] : graph_.loops) {
      if (head < begin) continue;
      iterate(begin, loop.last + 1, Phase::Ascending, onRound);
      iterate(head, loop.last + 1, Phase::Narrowing, onRound);
      begin = loop.last + 1;
    }
    iterate(begin, size, Phase::Ascending, onRound);
  }

  std::vector<Value> before, after;  // By block, in the direction of the analysis.

 private:
  // Maps a block to its place in the order of a round. The mapping is its own inverse.
  BlockId mirrored(BlockId id) const {
    return isForward_ ? id : static_cast<BlockId>(before.size()) - 1 - id;
  }

  void iterate(BlockId begin, BlockId end, Phase phase, const std::function<void(Phase)>& onRound) {
    std::set<BlockId> pending;
    for (BlockId place = begin; place < end; ++place) pending.insert(pending.end(), place);
    while (!pending.empty()) {
      bool hasChanged = false;
      for (auto next = pending.begin(); next != pending.end();) {
        const BlockId place = *next;
        const Block& block = graph_.blocks[mirrored(place)];
        pending.erase(next);
        if (update(mirrored(place), phase)) {
          hasChanged = true;
          for (const Edge& edge : isForward_ ? block.out : block.in) {
            const BlockId successor = isForward_ ? edge.to : mirrored(edge.from);
            if (successor < end) pending.insert(successor);
          }
        }
        next = pending.upper_bound(place);
      }
      if (hasChanged) onRound(phase);
    }
  }

  bool update(BlockId id, Phase phase) {
    const Block& block = graph_.blocks[id];
    const bool isExtremal = isForward_ ? graph_.isInit(id) : block.isFinal();
    Value entering =
        isExtremal ? framework_.extremal(graph_.routines[block.routine]) : framework_.bottom();
    Value returning = framework_.bottom();
    for (const Edge& edge : isForward_ ? block.in : block.out) {
      if (edge.to == theEnd) continue;
      Value& part = edge.from < edge.to ? entering : returning;
      part = framework_.join(part, framework_.along(edge, after[isForward_ ? edge.from : edge.to]));
    }
    Value input = framework_.join(entering, returning);
    if (const auto loop = graph_.loops.find(id); loop != graph_.loops.end())
      input = framework_.atLoopHead(loop->second, phase, before[id], entering, input);
    Value output = framework_.transfer(id, input);
    if (input == before[id] && output == after[id]) return false;
    before[id] = std::move(input);
    after[id] = std::move(output);
    return true;
  }

  const FlowGraph& graph_;
  const Framework<Value>& framework_;
  const bool isForward_;
};

}  // namespace imp::analysis
