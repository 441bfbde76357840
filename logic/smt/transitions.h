// A program as a transition system. It is cut at chosen points, and an edge stands for all the
// paths from one cut to the next.
#pragma once

#include "logic/smt/transition_system.h"
#include "logic/syntax/claims.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

struct CutPoint {
  enum class Kind : std::uint8_t { Start, Failure, End, Loop, Input, Print, Procedure };
  Kind kind;
  Position position = {};
  std::string output = {};  // What tells one way of printing from another.
};

struct Transitions {
  TransitionSystem system;
  std::vector<CutPoint> points;  // By location.
};

// Cut at the head of each loop that has no invariant. It fails where one of `obligations` does.
// To `strengthen` the written invariants, it is cut at their loops too, unless they are in an
// outline.
Transitions transitionsForObligations(z3::context& context, const Subject& subject,
                                      const std::set<Obligation>& obligations,
                                      bool strengthen = false);

// It has an endless path if the program has an endless run, provided that the invariants and
// contracts hold. It is cut at each procedure that is not inlined, and at each loop but those that
// `areBounded`.
Transitions transitionsForTermination(z3::context& context, const Subject& subject,
                                      const std::set<Position>& areBounded);

// Exactly the program's runs, cut at each loop; any end is the failure. One more variable counts
// the words that have been read, and word n is `wordAt(n)`. The program must be exact, and have no
// arrays.
Transitions transitionsForRuns(z3::context& context, const Subject& subject);
z3::expr wordAt(const z3::expr& index);

// For the engines that infer invariants, which know only integers. An element, a power or a call is
// then any integer, and a quantified formula about them may or may not hold.
void abstractUninterpretedCalls(Edge& edge);

// Cut at each label, at the normal end, and where a loop's body starts: there `while` and `repeat`
// look alike. It fails on any error. One more variable holds the value that a `Print` point shows;
// the word that an `Input` point reads is the same unknown in every system.
Transitions transitionsForBehaviour(z3::context& context, const Subject& subject,
                                    const std::string& suffix);

}  // namespace imp::logic
