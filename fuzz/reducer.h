// The test-case reducer. It shrinks a program and its input for as long as they pass the caller's
// interestingness test, as C-Reduce does.
//
// The reducer edits the syntax tree one site at a time (sites.h, simplifications.h), and tests only
// candidates that parse. It is greedy, and keeps a candidate only if it is strictly smaller than
// the last, so reduction terminates.
#pragma once

#include <functional>

#include "fuzz/generation/example.h"

namespace imp {

struct Candidate {
  std::string source;
  Words input;
};

struct Reduction {
  std::function<bool(const Candidate&)> isInteresting;
  std::function<void(const Candidate&)> onSmaller = [](const Candidate&) {};
  std::function<bool()> shouldStop = [] { return false; };
  // An optional slower and surer test, for when `isInteresting` can give false positives. If it
  // rejects the result, the reduction resumes from an earlier candidate that it accepts.
  std::function<bool(const Candidate&)> confirms = {};
};

// Assumes that the given program and input are interesting. The smallest candidate is tested once
// more at the end, and if it then fails, earlier candidates are tried. Returns nothing if none of
// them passes again.
std::optional<Candidate> reduce(const Program& program, const Semantics& semantics,
                                const Words& input, const Reduction& reduction);

}  // namespace imp
