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
  bool isTranslated = false;            // Whether parsing needed more than the `plain` dialect.
  bool isIncomplete = false;  // Whether the source is rejected, but more text could complete it.
  // These are for highlighting. `dialect` parsed the source, and is null if the bytes could not be
  // decoded. `commentForms` lists the comment forms that the source uses, and is set only if the
  // dialect's patterns matched.
  const dialect::Dialect* dialect = nullptr;
  std::optional<std::vector<std::string>> commentForms = {};
};

// Deep programs need the stack that `onLargeStack` gives, here and in every later stage.
Parsed parse(const std::string& name, std::string_view bytes);

// The first step of `parse`: checks the size and decodes the bytes. The result has no program.
Parsed decodeSource(const std::string& name, std::string_view bytes);

// Returns a canonical text of the program's commands and specifications, by which two trees can be
// compared.
std::string meaningOf(const Program& program);

// Adds the warnings that only `imp check` and the editor give.
void lint(Parsed& parsed);

}  // namespace imp
