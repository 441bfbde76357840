// The building blocks of all HTML and SVG output: escaping, elements, and the start and end of a
// page. Text from the user's program must go through `htmlEscaped` or `htmlOf` before it is put in
// an element.
#pragma once

#include "view/line.h"

namespace imp {

std::string htmlEscaped(std::string_view text);

// `content` is HTML already.
std::string element(const std::string& tag, const std::string& kind, const std::string& content);

std::string htmlOf(const Line& line);

// The start of an SVG file with a white background and a monospaced font. `attributes` go on its
// root.
std::string beginPicture(const std::string& title, double width, double height,
                         const std::string& attributes);

// One page that needs nothing else.
std::string beginPage(const std::string& title, const std::string& style);
std::string endPage(const std::string& footer, const char* script);

}  // namespace imp
