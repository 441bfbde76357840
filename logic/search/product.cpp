// The two sides step together when both are in loops, or when both are at the same input or output.
// If one side is in a loop while the other waits at an input, an output or its end, the first side
// steps alone. It must not do so for ever, or one program would diverge and the other would not. So
// either its loop is known to be bounded, or each lone step increments `lag`, and the product fails
// when `lag` reaches a limit.
#include "logic/search/product.h"

#include <array>

#include "lang/printer.h"
#include "logic/search/divergence.h"
#include "logic/smt/transitions.h"
#include "logic/syntax/loops.h"

namespace imp::logic {
namespace {

// How far one side may run ahead or lag. The limits are enough for a loop that was unfolded twice,
// or whose body was written out three times.
constexpr unsigned mostStepsAhead = 2;
constexpr int greatestLag = 4;

using Kind = CutPoint::Kind;

struct Side {
  Side(Solver& solver, const Subject& subject, const std::string& suffix)
      : transitions(transitionsForBehaviour(solver.context(), subject, suffix)),
        bounded(boundedLoops(solver, subject)) {
    for (const Loop& loop : loopsIn(*subject.body)) {
      bodies[loop.position] = toText(*loop.body, subject.program.names);
    }
  }

  const Terms& variables() const { return transitions.system.variables; }
  const CutPoint& at(Location location) const { return transitions.points[location]; }

  std::vector<Edge> edgesFrom(Location source) const {
    std::vector<Edge> edges;
    for (const Edge& edge : transitions.system.edges) {
      if (edge.source == source) edges.push_back(edge);
    }
    return edges;
  }

  // Composes `first` with each edge that can follow it, giving one edge for each path of two steps.
  std::vector<Edge> continuations(const Edge& first) const {
    std::vector<Edge> edges = edgesFrom(first.target);
    for (Edge& edge : edges) {
      edge.guard = both(first.guard, replaced(edge.guard, variables(), first.values));
      edge.values = replaced(edge.values, variables(), first.values);
    }
    return edges;
  }

  Transitions transitions;
  std::set<Position> bounded;
  std::map<Position, std::string> bodies;
};

class ProductBuilder {
 public:
  ProductBuilder(Solver& solver, const Subject& left, const Subject& right,
                 const std::set<Variable>& compared, Alignment alignment)
      : context_(solver.context()),
        sides_{Side(solver, left, "@left"), Side(solver, right, "@right")},
        compared_(compared),
        alignment_(alignment),
        lag_(context_.int_const("lag")),
        system_{stateOf(staying({}), lag_)} {}

  TransitionSystem build() {
    addStart();
    for (Location location = TransitionSystem::failure + 1; location < pairs_.size(); ++location) {
      addStepsFrom(location);
    }
    system_.locations = pairs_.size();
    addCandidates();
    return system_;
  }

 private:
  using Pair = std::array<Location, 2>;
  using Move = std::array<Edge, 2>;

  Move staying(Pair pair) const {
    const z3::expr always = context_.bool_val(true);
    return {Edge{pair[0], pair[0], always, sides_[0].variables()},
            Edge{pair[1], pair[1], always, sides_[1].variables()}};
  }

  static Terms stateOf(const Move& move, const z3::expr& lag) {
    Terms state = move[0].values;
    state.insert(state.end(), move[1].values.begin(), move[1].values.end());
    state.push_back(lag);
    return state;
  }

  bool isInLoop(const Move& move, std::size_t side) const {
    return sides_[side].at(move[side].target).kind == Kind::Loop;
  }

  bool isInLikeLoops(const Move& move) const {
    return sides_[0].bodies.at(sides_[0].at(move[0].target).position) ==
           sides_[1].bodies.at(sides_[1].at(move[1].target).position);
  }

  z3::expr agree(const Move& move) const {
    Terms equations;
    for (const Variable x : compared_) {
      equations.push_back(move[0].values[x.slot] == move[1].values[x.slot]);
    }
    return allOf(context_, equations);
  }

  void addEdge(Location source, const Move& move, const z3::expr& when, const z3::expr& lag) {
    const Pair pair{move[0].target, move[1].target};
    const auto [entry, isNew] = locations_.try_emplace(pair, pairs_.size());
    if (isNew) pairs_.push_back(pair);
    system_.edges.push_back({source, entry->second, both(when, both(move[0].guard, move[1].guard)),
                             stateOf(move, lag)});
  }

  void failWhen(Location source, const z3::expr& condition) {
    system_.edges.push_back({source, TransitionSystem::failure, condition, system_.variables});
  }

  // The condition under which it helps to replace `move` by `ahead`, in which `side` has taken
  // further steps.
  z3::expr isUseful(const Move& move, const Move& ahead, std::size_t side) const {
    if (!isInLoop(move, 1 - side)) return context_.bool_val(!isInLoop(ahead, side));
    if (!isInLoop(ahead, side)) return context_.bool_val(false);
    if (isInLikeLoops(ahead) && !isInLikeLoops(move)) return agree(ahead);
    return agree(ahead) && !agree(move);
  }

  // Adds the edges for a step of both sides. Under `CatchUp`, one side takes extra steps where that
  // is useful. All remaining runs make the plain move, so that no run is lost.
  void addJointMove(Location source, const Move& move) {
    z3::expr remaining = context_.bool_val(true);
    std::vector<std::pair<Move, std::size_t>> frontier{{move, 0}, {move, 1}};
    for (unsigned steps = 0; alignment_ == Alignment::CatchUp && steps < mostStepsAhead; ++steps) {
      for (const auto& [behind, side] : std::exchange(frontier, {})) {
        if (!isInLoop(behind, side)) continue;
        for (const Edge& longer : sides_[side].continuations(behind[side])) {
          Move ahead = behind;
          ahead[side] = longer;
          frontier.emplace_back(ahead, side);
          const z3::expr useful = isUseful(move, ahead, side);
          if (useful.is_false()) continue;
          addEdge(source, ahead, both(remaining, useful), context_.int_val(0));
          remaining = both(remaining, !both(longer.guard, useful));
        }
      }
    }
    addEdge(source, move, remaining, context_.int_val(0));
  }

  void addStart() {
    for (const Edge& left : sides_[0].edgesFrom(TransitionSystem::start)) {
      for (Edge right : sides_[1].edgesFrom(TransitionSystem::start)) {
        right.guard = replaced(right.guard, sides_[1].variables(), sides_[0].variables());
        right.values = replaced(right.values, sides_[1].variables(), sides_[0].variables());
        addJointMove(TransitionSystem::start, {left, right});
      }
    }
  }

  void addLoneSteps(Location source, Move move, std::size_t side) {
    const Location from = move[side].target;
    const bool isFree = sides_[side].bounded.contains(sides_[side].at(from).position);
    if (!isFree) failWhen(source, lag_ >= greatestLag);
    for (const Edge& edge : sides_[side].edgesFrom(from)) {
      move[side] = edge;
      addEdge(source, move, context_.bool_val(true), isFree ? lag_ : lag_ + 1);
    }
  }

  void addStepsFrom(Location source) {
    const Pair pair = pairs_[source];
    const Move here = staying(pair);
    if (isInLoop(here, 0) != isInLoop(here, 1)) {
      return addLoneSteps(source, here, isInLoop(here, 0) ? 0 : 1);
    }
    const Kind kind = sides_[0].at(pair[0]).kind;
    if (kind != sides_[1].at(pair[1]).kind ||
        sides_[0].at(pair[0]).output != sides_[1].at(pair[1]).output)
      return failWhen(source, context_.bool_val(true));
    if (kind == Kind::End) failWhen(source, !agree(here));
    if (kind == Kind::Print) failWhen(source, here[0].values.back() != here[1].values.back());
    for (const Edge& left : sides_[0].edgesFrom(pair[0])) {
      for (const Edge& right : sides_[1].edgesFrom(pair[1])) addJointMove(source, {left, right});
    }
  }

  // Suggests that each variable is equal on the two sides. A variable that is not compared may have
  // another name in the other program, so all pairs of such variables are suggested too.
  void addCandidates() {
    const Terms& left = sides_[0].variables();
    const Terms& right = sides_[1].variables();
    const auto isCompared = [&](std::uint32_t slot) { return compared_.contains(Variable{slot}); };
    for (std::uint32_t x = 0; x < left.size(); ++x) {
      for (std::uint32_t y = 0; y < right.size(); ++y) {
        const bool mayMatch = x == y || (!isCompared(x) && !isCompared(y));
        if (mayMatch) system_.candidates.push_back(left[x] == right[y]);
      }
    }
    for (int lag = 0; lag < greatestLag; ++lag) system_.candidates.push_back(lag_ <= lag);
  }

  z3::context& context_;
  std::array<Side, 2> sides_;
  const std::set<Variable>& compared_;
  Alignment alignment_;
  z3::expr lag_;
  TransitionSystem system_;
  std::vector<Pair> pairs_ = std::vector<Pair>(TransitionSystem::failure + 1);  // By location.
  std::map<Pair, Location> locations_;
};

}  // namespace

TransitionSystem productProgramOf(Solver& solver, const Subject& left, const Subject& right,
                                  const std::set<Variable>& compared, Alignment alignment) {
  return ProductBuilder(solver, left, right, compared, alignment).build();
}

}  // namespace imp::logic
