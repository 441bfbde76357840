// Bytes to characters. A byte-order mark decides the encoding. Without one, the file is UTF-16 if
// its zero bytes fall that way, UTF-8 if it is valid as that, and otherwise Windows-1252.
#pragma once

#include <string>
#include <string_view>

namespace imp {

struct Decoded {
  std::u32string text;   // Up to the first byte that makes no sense, if there is one.
  std::string encoding;  // That was tried.
  bool complete = true;
};

Decoded decode(std::string_view bytes);

}  // namespace imp
