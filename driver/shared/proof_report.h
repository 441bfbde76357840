// What `imp verify` and `imp equiv` share: the time limit, the last line and the command to paste.
#pragma once

#include "driver/shared/loading.h"
#include "logic/questions/verification.h"

namespace imp {

Options timeoutOption();
double timeoutOf(const Arguments& arguments);

std::string wordFor(logic::Verdict verdict);
ExitStatus statusOf(logic::Verdict verdict);
std::string reasonFor(logic::SearchEnd end);

struct Given {
  std::string shellWords;  // That name the program. One from standard input becomes -e SOURCE.
  Program program;
  Semantics semantics;
};

// Refuses any other number of programs than `count`, which is one or two.
std::vector<Given> loadGiven(const Arguments& arguments, std::size_t count);

// The `imp run` that shows a witness, whose state is over `names`.
std::string replayCommand(const Given& given, const Arguments& arguments, const Names& names,
                          const logic::Witness& witness);

}  // namespace imp
