// Shrinks a program and its input for as long as they stay interesting. Changes are made to the
// tree, and only candidates that are programs are tried. Each one that is kept is smaller than the
// last.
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
  // A slower and surer test than `isInteresting`, if that may pass a candidate by mistake. When it
  // rejects the result, the reduction goes on from the last candidate that it accepts.
  std::function<bool(const Candidate&)> confirms = {};
};

// The program as it is with the input is taken to be interesting. The result is the last one that
// `isInteresting` passed: it is tried once more, and if it fails, the ones before it are. Nothing,
// if none passes again.
std::optional<Candidate> reduce(const Program& program, const Semantics& semantics,
                                const Words& input, const Reduction& reduction);

}  // namespace imp
