// Runs a transition system on concrete numbers, without calling the solver. The Z3 terms are
// compiled once to a graph of nodes, which are evaluated on demand and cached for one step. The
// simulation is not trusted: it only suggests candidate invariants and runs, which are checked
// afterwards.
#pragma once

#include <unordered_map>

#include "logic/smt/transition_system.h"

namespace imp::logic {

using Numbers = std::vector<mpz_class>;

class Simulator {
 public:
  explicit Simulator(const TransitionSystem& system);

  // Supplies a value that the state does not determine, such as a nondeterministic choice or an
  // uninterpreted call. For a word of input, `index` is the word's place in the input.
  using Draw = std::function<mpz_class(const std::optional<mpz_class>& index)>;

  // Takes an edge whose guard holds, and not one to failure. Returns false if there is none, or if
  // a value grows too large.
  bool step(Location& location, Numbers& state, const Draw& draw);

  bool holds(const z3::expr& formula, const Numbers& state);

 private:
  struct Node {
    Z3_decl_kind kind;
    std::vector<std::size_t> parts;
    std::string name;
    mpz_class value;
    std::uint64_t time = 0;  // The step in which `value` was computed.
  };
  struct Step {
    Location source, target;
    std::size_t guard;
    std::vector<std::size_t> values;
  };

  std::size_t nodeOf(const z3::expr& term);
  void start(const Numbers& state, const Draw& draw);
  const mpz_class& valueAt(std::size_t index);
  mpz_class computed(const Node& node);
  mpz_class called(const Node& node);

  std::vector<Node> nodes_;  // The variables come first.
  std::unordered_map<unsigned, std::pair<z3::expr, std::size_t>> indices_;
  std::vector<Step> steps_;
  std::uint64_t time_ = 0;
  const Draw* draw_ = nullptr;
};

}  // namespace imp::logic
