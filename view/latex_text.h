// Any text as ASCII LaTeX that pdflatex sets in a typewriter font, whatever the font encoding and
// the language of the document that it is pasted into.
#pragma once

#include <string>
#include <string_view>

namespace imp {

// For use inside \texttt. A letter that the standard fonts lack is written as its code, [U+4E2D].
std::string latexEscaped(std::string_view text);

}  // namespace imp
