// Inference: the one built-in dialect that a file is in, by the evidence of its own lexemes. It is
// the first of these that reads the whole file:
//
//   1. a family of courses whose signature the file shows, with no warning about its meanings;
//   2. `plain`, unless the file is not in core syntax and `common` would correct the reading;
//   3. `common`;
//   4. a family by a signature that is marked `@last`, as it is too weak to go first.
//
// Neither comments nor the size of the file are evidence.
#pragma once

#include "frontend/attempt.h"

namespace imp {

struct Inference {
  Attempt chosen;  // If none reads the file, the one that got furthest.
  std::optional<dialect::FailedMatch> failedMatch = {};
  std::vector<Note> evidence = {};  // In the order in which it was weighed.
  bool isFamily = false;
};

Inference infer(const Source& source, const dialect::Purpose& purpose);
Parsed parseByInference(Source source, const dialect::Purpose& purpose);

}  // namespace imp
