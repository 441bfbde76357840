// Formats a source file for `imp fmt`, the language server and the public API. There are three ways
// to do it: in core syntax, in another dialect, and in the dialect that the file is already in.
// Each of them parses its result again and compares the meaning with the original's, so formatting
// never changes a program.
#pragma once

#include "frontend/dialects.h"

namespace imp {

struct Formatted {
  std::string text;
  // If this is not empty, the file could not be formatted for this reason, and `text` is unchanged.
  std::string obstacle = {};
};

// Formats the program in `target`, or in place if that is null. `chosen` is the dialect that was
// named for the source, and `bytes` is the source as it was read. The result keeps the source's
// line ends. Throws a `Failure` if the program cannot be written in the target.
Formatted formattedIn(const dialect::Dialect* target, const Parsed& parsed,
                      const std::optional<dialect::Dialect>& chosen, const std::string& bytes);

// Formats the program in the file's own dialect. Throws a `Failure` if that was only inferred.
Formatted formattedInPlace(const Parsed& parsed, const std::optional<dialect::Dialect>& chosen,
                           const std::string& bytes);

// The line that tells the user why a file was left unchanged.
std::string noteOnObstacle(const Source& source, const std::string& obstacle);

// The text with CR LF for each line end, if the source has those.
std::string withLineEndsOf(const Source& source, const std::string& text);

// What an editor calls a quick fix, such as "Insert `;`".
std::string titleOf(const Fix& fix, const Source& source);

}  // namespace imp
