// A mutation that invalidates a fact on which the optimiser has relied. If the optimiser divides by
// a reciprocal of `m` because `m` is loop-invariant, this mutation makes the loop change `m`:
//
//   while i < n do { s := s * i % m; ... }
//   while i < n do { if i % 3 = 1 then set(m + 1); s := s * i % m; ... }
//
// A correct compiler notices the assignment and omits the rewrite. The "route" is the way in which
// the assignment is hidden, here in a callee. In summaries, such mutants have the origin
// "disturbed".
#pragma once

#include <span>

#include "codegen/report.h"

namespace imp {

enum class Route : std::uint8_t { Direct, Branch, InnerLoop, Callee, Handler, Alias };
inline constexpr std::array routeNames{"directly",    "on one branch", "in an inner loop",
                                       "in a callee", "in a handler",  "through an alias"};

// One way to write a route. The first of `routeTemplates` is the direct assignment.
struct RouteTemplate {
  Route route;
  unsigned percent;  // The share of the searches that try this template.
  enum class Needs : std::uint8_t { Nothing, Loop, Global, Integer, Array } needs;
  std::string_view text;
};
std::span<const RouteTemplate> routeTemplates();

// The parameters of one mutation. `place`, `value` and `trigger` are separate random seeds, so that
// one choice can vary while the others stay fixed.
struct Invalidation {
  const codegen::Reliance* reliance;
  const codegen::Fact* fact;
  const RouteTemplate* routeTemplate;
  std::uint64_t place, value, trigger;
};

// Inserts an assignment to the fact's variable near the rewritten command. Returns false if the
// template does not suit the variable or the place.
bool invalidate(Program& program, const Invalidation& invalidation);

}  // namespace imp
