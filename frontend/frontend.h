// The front end's simplest entry point. `parse` turns the bytes of a file in core syntax or the
// plain spellings into a `Program`, or into the errors that explain why it is not one. To read
// other dialects, use dialects.h.
#pragma once

#include <optional>
#include <string_view>

#include "frontend/text/diagnostic.h"
#include "lang/program.h"

namespace imp {

namespace dialect {
struct Dialect;
}

struct Parsed {
  Source source;
  std::optional<Program> program;
  std::vector<Diagnostic> diagnostics;  // Errors if there is no program, otherwise warnings.
  bool isTranslated = false;            // Reading it took more than the plain spellings.
  bool isIncomplete = false;            // It is rejected, but more text could complete it.
  // For highlighting: the dialect that read it, which is null if the bytes could not be decoded;
  // and those of the dialect's forms of comment that the source has, if the reading got far enough.
  const dialect::Dialect* dialect = nullptr;
  std::optional<std::vector<std::string>> commentForms = {};
};

// Deep programs need the stack that `onLargeStack` gives, here and in every later stage.
Parsed parse(const std::string& name, std::string_view bytes);

// The first step of `parse`: checks the size and decodes the bytes. The result has no program.
Parsed decodeSource(const std::string& name, std::string_view bytes);

// All that a program does and claims, as text by which two trees can be compared.
std::string meaningOf(const Program& program);

// Adds the warnings that only `imp check` and the editor give.
void lint(Parsed& parsed);

}  // namespace imp
