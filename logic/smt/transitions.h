// A program as a transition system. It is cut at chosen points, and an edge stands for all the
// paths from one cut to the next.
#pragma once

#include "logic/smt/system.h"
#include "logic/syntax/claims.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

struct Point {
  enum class Kind : std::uint8_t { Start, Failure, End, Loop, Input, Print };
  Kind kind;
  Position position = {};
  std::string output = {};  // What tells one way of printing from another.
};

struct Transitions {
  System system;
  std::vector<Point> points;  // By location.
};

// Cut at the head of each loop that has no invariant. It fails where one of `claims` does.
Transitions transitionsForClaims(z3::context& context, const Subject& subject,
                                 const std::set<Claim>& claims);

// Cut at each label, at the normal end, and where a loop's body starts: there `while` and `repeat`
// look alike. It fails on any error. One more variable holds the value that a `Print` point shows;
// the word that an `Input` point reads is the same unknown in every system.
Transitions transitionsForBehaviour(z3::context& context, const Subject& subject,
                                    const std::string& suffix);

}  // namespace imp::logic
