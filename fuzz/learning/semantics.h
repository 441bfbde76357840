// The last step of dialect learning, which finds the implementation's choices on the points where
// courses differ: the rounding of division, unset variables, the width of integers and so on. If
// `-7 / 2` gives -4, for example, the dialect gets `division=floor`. A result that no value of an
// option explains leaves the default in place, so that the campaign reports it as a bug.
#pragma once

#include "fuzz/learning/probe.h"

namespace imp {

void learnSemantics(dialect::Dialect& dialect, Probe& probe);

}  // namespace imp
