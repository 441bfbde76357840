// The proof that a loop's closed form is correct. In front of a loop, the compiler may put a
// command that does all but the last of c iterations at once. In outline:
//
//   while i < n do { s := s + i; i := i + 1 }
//   =>  c := n - i; if c > 1 then { s := s + ...; i := i + c - 1 }; while i < n do { ... }
//
// The IR is validated against the source with that command added. This proof shows that adding the
// command changes nothing observable. Write F for one iteration, and G(c) for the closed form. Then
// F(G(c)) = F^c by induction on c, where the base and the step are polynomial identities. Z3 shows
// that each of those iterations passes its tests, and that none reaches the number limit.
#pragma once

#include "validate/source_machine.h"

namespace imp::validate {

// Throws `Unmodelled` unless the proof succeeds. `iterations` is the slot of the count for
// --max-iterations.
void checkClosedForm(const SourceMachine& source, const Settings& settings,
                     const hints::ClosedForm& closedForm, Slot iterations, z3::context& context);

}  // namespace imp::validate
