// Which of the choices that courses make an implementation has made. A value that none of them
// explains changes no setting, and so is left for the fuzzer to report.
#pragma once

#include "fuzz/learning/probe.h"

namespace imp {

void learnSemantics(dialect::Dialect& dialect, Probe& probe);

}  // namespace imp
