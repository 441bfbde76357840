// A shortcut in front of a loop changes nothing that can be seen. With F for one iteration and G(c)
// for the shortcut, F(G(c)) is F^c by induction on the count c, as an identity of polynomials; each
// of those iterations passes its tests; and none reaches the number limit.
#pragma once

#include "validate/source_machine.h"

namespace imp::validate {

// Throws `Unmodelled` unless it is proved. `iterations` is the slot of their count.
void checkClosedForm(const SourceMachine& source, const Settings& settings,
                     const hints::Shortcut& closedForm, Slot iterations, z3::context& context);

}  // namespace imp::validate
