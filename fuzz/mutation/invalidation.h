// Attacks a fact that the optimiser has used. If it divides by a reciprocal of `m` because the loop
// does not change `m`, then this makes loops that do:
//
//   while i < n do { s := s * i % m; ... }
//   while i < n do { if i % 3 = 1 then set(m + 1); s := s * i % m; ... }
//
// A right compiler notices, and leaves the rewrite out. One that does not notice is wrong.
#pragma once

#include <span>

#include "codegen/report.h"

namespace imp {

enum class Route : std::uint8_t { Direct, Branch, InnerLoop, Callee, Handler, Alias };
inline constexpr std::array routeNames{"directly",    "on one branch", "in an inner loop",
                                       "in a callee", "in a handler",  "through an alias"};

// One way to write a route. The first is the direct one.
struct RouteTemplate {
  Route route;
  unsigned percent;  // Of the attacks that try it.
  enum class Needs : std::uint8_t { Nothing, Loop, Global, Integer, Array } needs;
  std::string_view text;
};
std::span<const RouteTemplate> routeTemplates();

// Each choice has a seed of its own, so that one can vary while the others stay.
struct Invalidation {
  const codegen::Reliance* reliance;
  const codegen::Fact* fact;
  const RouteTemplate* routeTemplate;
  std::uint64_t place, value, trigger;
};

// Changes the fact's variable near the use, and returns whether it could.
bool invalidate(Program& program, const Invalidation& invalidation);

}  // namespace imp
