// The implementation that `imp fuzz --against` tests, with the dialect that is given or learnt.
#pragma once

#include "driver/command_line/subcommand.h"
#include "fuzz/examination.h"

namespace imp {

// With --like, it reports what was learnt and saves it. Nothing if our own engines are to be
// tested.
std::optional<Subject> foreignSubjectOf(const Arguments& arguments, const Examination& examination);

}  // namespace imp
