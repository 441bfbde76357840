// The invariant of a cut point, as formulas. It is assumed at the start of a segment
// (`AssumedValues`), and proved at the end (`Claimed`).
//
// An induction step relates a variable to its earlier values. So for each enclosing loop in the
// same function, the invariant also has ghost variables: the values on entry to the loop, the
// values at the last visit to its head, and the number of iterations k. If each iteration adds
// between 1 and 3 to s, the invariant says
//
//   k <= atHead(s) - onEntry(s) <= 3 * k
#pragma once

#include "validate/ir_machine.h"

namespace imp::validate {

std::vector<const hints::Loop*> loopsAround(const hints::CutPoint& cutPoint);  // Outermost first.

// Whether the cut point is the head of its innermost loop. A loop that has been unrolled is not
// among a cut point's loops.
bool isHead(const hints::CutPoint& cutPoint);

// Whether the variable's slot is up to date at the cut point, given that the variable is live.
bool isInSlot(const hints::CutPoint& cutPoint, Slot x);

Bounds boundsOf(const hints::Interval& interval);

// The claims about one variable as formulas, which are true if nothing is claimed. `now` gives the
// current values. `before` gives the values that an induction step is measured from, if there are
// any, and `times` is the number of steps since then. Only the `live` variables have values.
struct Claimed {
  const hints::Claims& claims;
  const std::set<Slot>& live;

  z3::expr range(Slot x, const Values& now, Integers& z) const;
  z3::expr inductionStep(Slot x, const Values& now, const Values& before, const z3::expr& times,
                         Integers& z) const;
};

// Symbolic values that satisfy the invariant of a cut point. They are created on demand, so the
// solver sees only the variables that the segment uses.
class AssumedValues {
 public:
  AssumedValues(const SourceMachine& source, const Code& code, Integers& integers,
                const hints::CutPoint* cutPoint, const Point& point);

  Integer now(Slot x);
  Values values() {
    return [this](Slot x) { return now(x); };
  }
  Integer onEntry(std::size_t loop, Slot x) { return valueAt(2 * loop, x); }
  Integer atHead(std::size_t loop, Slot x) { return valueAt((2 * loop) + 1, x); }
  z3::expr iterations(std::size_t loop) const { return iterations_[loop]; }

  const std::vector<const hints::Loop*> loops;
  std::map<Slot, Integer> asked;  // The values that `now` has returned.

 private:
  Integer rawWordValue(Slot x);
  Bounds boundsOfContents(Slot contents) const;
  // Moment 2i is the entry to the i-th enclosing loop, counted from the outermost, and moment 2i +
  // 1 is the last visit to its head. The moment after those is the cut point itself.
  Integer valueAt(std::size_t moment, Slot x);

  const SourceMachine& source_;
  const Code& code_;
  Integers& z_;
  const hints::CutPoint* cutPoint_;
  const Point& point_;
  Conditions iterations_;
  std::map<std::pair<std::size_t, Slot>, Integer> values_;
};

}  // namespace imp::validate
