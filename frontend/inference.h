// Dialect inference chooses a built-in dialect for a file that does not name one. A family is a
// dialect that a group of courses shares, such as PL/0, and its signature is syntax that only those
// courses use. The result is the first of these candidates that parses the whole file:
//
//   1. A family whose signature appears in the file. There are then no ambiguity warnings.
//   2. `plain`, unless the file is not in core syntax and has text that `common` reads differently.
//   3. `common`, which has every spelling that inference knows.
//   4. A family whose signature is marked `@last`, because it is too weak to be tried first.
//
// Neither the contents of comments nor the size of the file affect the choice.
#pragma once

#include "frontend/attempt.h"

namespace imp {

struct Inference {
  Attempt chosen;  // If no dialect parses the file, the attempt that got furthest.
  std::optional<dialect::FailedMatch> failedMatch = {};
  std::vector<Note> evidence = {};  // In the order in which it was weighed.
  bool isFamily = false;
};

Inference infer(const Source& source, const dialect::Purpose& purpose);
Parsed parseByInference(Source source, const dialect::Purpose& purpose);

}  // namespace imp
