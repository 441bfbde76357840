// Bytes to a `Program`, or to the reasons why they are not one.
#pragma once

#include <optional>
#include <string_view>

#include "frontend/text/diagnostic.h"
#include "lang/program.h"

namespace imp {

struct Parsed {
  Source source;
  std::optional<Program> program;
  std::vector<Diagnostic> diagnostics;  // Errors if there is no program, otherwise warnings.
  bool isTranslated = false;            // By the patterns of a dialect.
  bool mayGoOn = false;  // A dialect has refused it, but may read more text that starts so.
};

// Deep programs need the stack that `onLargeStack` gives, here and in every later stage.
Parsed parse(const std::string& name, std::string_view bytes);

// Its two halves. The first gives no program. `comments` are those that the source no longer holds.
Parsed decodeSource(const std::string& name, std::string_view bytes);
Parsed parse(Source source, std::vector<Comment> comments = {});

// Adds the warnings that only `imp check` and the editor give.
void lint(Parsed& parsed);

}  // namespace imp
