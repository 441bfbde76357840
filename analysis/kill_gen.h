// The common part of the four classical data-flow analyses: reaching definitions, live variables,
// available expressions and very busy expressions. Their values are sets of facts, and their
// transfer functions have the form
//
//   fℓ(s) = (s \ kill(ℓ)) ∪ gen(ℓ)
//
// In all four, a block kills exactly the facts that mention certain variables. An analysis
// therefore gives those variables, and not the kill set itself.
#pragma once

#include "analysis/analyses.h"

namespace imp::analysis {

struct Fact {
  std::string text;
  Variables about;
};
// Indices into `KillGen::facts`.
using Facts = std::set<std::size_t>;

// `Some` is a "may" analysis, which joins by union. `Every` is a "must" analysis, which joins by
// intersection.
enum class Paths : std::uint8_t { Some, Every };

struct KillGen {
  std::string symbol;  // As in `RD_entry(1)`.
  Direction direction;
  Paths paths;
  const std::vector<Fact>& facts;  // In the order in which they are shown.
  std::function<Facts(const Routine&)> extremal;
  std::function<Variables(const Block&)> killsFactsAbout;
  std::function<Facts(const Block&)> gen;
};

Result solve(const Request& request, const KillGen& analysis);

// AExp*: the arithmetic expressions of the program that are more than a variable or a constant, and
// have no call or `read()` inside.
class Expressions {
 public:
  explicit Expressions(const FlowGraph& graph);

  // The expressions that the block always evaluates, except those that use a variable in `without`.
  Facts evaluatedBy(const Block& block, const Variables& without) const;

  std::vector<Fact> all;

 private:
  std::map<const Block*, Facts> evaluated_;
};

}  // namespace imp::analysis
