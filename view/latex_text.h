// The building blocks of all LaTeX output. Any text becomes ASCII LaTeX that pdflatex can typeset,
// whatever the font encoding and the language of the document that it is pasted into. Program text
// is set in a typewriter font, and symbols such as ⇓ become commands of mathematics mode.
#pragma once

#include <string>
#include <string_view>
#include "view/line.h"

namespace imp {

// For use inside \texttt. A letter that the standard fonts lack is written as its code, [U+4E2D].
std::string latexEscaped(std::string_view text);

// TeX holds a paragraph in a memory of fixed size.
inline constexpr std::size_t paragraphWidth = 2000;
std::string latexCode(const std::string& text, std::size_t width = paragraphWidth);

// For mathematics mode. No value is longer than `width`.
std::string latexMath(const Line& line, std::size_t width = paragraphWidth);

// A whole document, whose body defines nothing and so can be pasted into another.
std::string beginDocument(const std::string& title, const std::string& packages);
std::string endDocument(const std::string& footer);

// Each item is a paragraph that hangs from its label.
inline constexpr const char* beginList =
    "\\begin{list}{}{\\small\\raggedright\\setlength{\\leftmargin}{4em}"
    "\\setlength{\\labelwidth}{3.5em}\\setlength{\\itemsep}{0pt}}\n";
inline constexpr const char* endList = "\\end{list}\n";
std::string listItem(const std::string& label, const std::string& body);

}  // namespace imp
