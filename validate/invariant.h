// What a mark claims of the variables. For each loop around it in its function, that is also of
// their values on entry and at the last visit to the head, and of the number of iterations.
#pragma once

#include "validate/ir_machine.h"

namespace imp::validate {

std::vector<const hints::Loop*> loopsAround(const hints::CutPoint& cutPoint);  // Outermost first.

// Whether it is the head of its innermost loop. An unrolled loop is none of a cut point's.
bool isHead(const hints::CutPoint& cutPoint);

// Whether the slot holds the variable, if that is live.
bool isInSlot(const hints::CutPoint& cutPoint, Slot x);

Bounds boundsOf(const hints::Interval& interval);

// Each is true if the claims say nothing of the variable. `now` gives the values that they are
// about, and `before` those that a gain counts from, if there are any. Only the `live` variables
// have values.
struct Claimed {
  const hints::Claims& claims;
  const std::set<Slot>& live;

  z3::expr range(Slot x, const Values& now, Integers& z) const;
  z3::expr inductionStep(Slot x, const Values& now, const Values& before, const z3::expr& times,
                         Integers& z) const;
};

// Unknown values that satisfy the claims of a mark. A variable gets them when it is first asked
// for.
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
  std::map<Slot, Integer> asked;  // Of `now`.

 private:
  Integer rawWordValue(Slot x);
  Bounds boundsOfContents(Slot contents) const;
  // Moments are numbered from the entry to the outermost loop.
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
