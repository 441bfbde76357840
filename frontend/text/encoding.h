// Decodes the bytes of a file into characters. A byte-order mark decides the encoding. Without one,
// the file is UTF-16 if many of its even or its odd bytes are zero, UTF-8 if it is valid UTF-8, and
// otherwise Windows-1252.
#pragma once

#include <string>
#include <string_view>

namespace imp {

struct Decoded {
  std::u32string text;   // The text up to the first invalid byte, if there is one.
  std::string encoding;  // The encoding that was tried.
  bool complete = true;
};

Decoded decode(std::string_view bytes);

}  // namespace imp
