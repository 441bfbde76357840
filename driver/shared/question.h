// What `imp verify` and `imp equiv` share: the programs with their clock, and the command that
// shows a witness.
#pragma once

#include "driver/shared/loading.h"
#include "logic/questions/verification.h"
#include "system/deadline.h"

namespace imp {

std::string reasonFor(logic::SearchEnd end);
// What a verdict ends with, if it is not about all integers.
std::string scopeOf(Domain domain);

struct Given {
  std::string shellWords;  // That name the program. One from standard input becomes -e SOURCE.
  Program program;         // It pins its domain, wherever that was chosen.
  Semantics semantics;
  std::string rules;
};

// The programs, and the clock, which starts once their bytes have come and covers all the rest.
struct Question {
  // Refuses any other number of programs than `count`, which is one or two. If the time runs out,
  // the answer is "unknown", or with `tooLong` that error.
  Question(const Arguments& arguments, std::size_t count, const std::string& tooLong = "");

  std::vector<Given> programs;
  std::optional<Deadline> deadline;
};

// The `imp run` that shows a witness, whose state is over `names`.
std::string replayCommand(const Given& given, const Arguments& arguments, const Names& names,
                          const logic::Witness& witness);

}  // namespace imp
