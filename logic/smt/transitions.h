// Translates a program to a transition system, in a large-block encoding. The locations are chosen
// cut points, such as the heads of loops, and one edge stands for all the paths from one cut point
// to the next. Safety, termination, non-termination and equivalence each need different cut points,
// so each has its own function here.
#pragma once

#include "logic/smt/transition_system.h"
#include "logic/syntax/obligations.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

struct CutPoint {
  enum class Kind : std::uint8_t { Start, Failure, End, Loop, Input, Print, Procedure };
  Kind kind;
  Position position = {};
  // For a `Print` point, identifies the form of output: a fixed text, or a number with or without a
  // newline.
  std::string output = {};
};

struct Transitions {
  TransitionSystem system;
  std::vector<CutPoint> points;  // By location.
};

// For inferring invariants. The head of each loop that has no invariant is a cut point, and the
// system fails wherever one of `obligations` is violated. With `strengthen`, loops that have
// written invariants are cut points too, unless the invariants belong to a proof outline.
Transitions transitionsForObligations(z3::context& context, const Subject& subject,
                                      const std::set<Obligation>& obligations,
                                      bool strengthen = false);

// For proving termination. If the program has an infinite run, the system has an infinite path,
// provided that the invariants and contracts hold. The cut points are the procedures that are not
// inlined, and the loops other than those that `areBounded`.
Transitions transitionsForTermination(z3::context& context, const Subject& subject,
                                      const std::set<Position>& areBounded);

// For proving non-termination. The system has exactly the program's runs, each loop is a cut point,
// and a run that ends in any way goes to `failure`. One more variable counts the words of input
// that have been read, and word n is `wordAt(n)`. The subject must be exact, and have no arrays.
Transitions transitionsForRuns(z3::context& context, const Subject& subject);
z3::expr wordAt(const z3::expr& index);

// Over-approximates an edge for the inference methods, which handle only integers. An array
// element, a power or a call becomes an arbitrary integer, and a quantified formula about them
// becomes an arbitrary truth value.
void abstractUninterpretedCalls(Edge& edge);

// For proving equivalence. The cut points are each input and output, the normal end, and the start
// of each loop's body, where `while` and `repeat` look alike. Any run-time error goes to `failure`.
// One more variable holds the value that a `Print` point writes. The word that an `Input` point
// reads is the same unknown in every system.
Transitions transitionsForBehaviour(z3::context& context, const Subject& subject,
                                    const std::string& suffix);

}  // namespace imp::logic
