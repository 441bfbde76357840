#include "frontend/text/encoding.h"

#include <iconv.h>

#include <array>
#include <cstdint>
#include <utility>

namespace imp {
namespace {

using namespace std::string_view_literals;

Decoded decodeAs(const char* encoding, std::string_view bytes) {
  Decoded decoded{std::u32string(bytes.size(), 0), encoding, false};
  std::size_t room = bytes.size() * sizeof(char32_t);
  iconv_t converter = iconv_open("WCHAR_T", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) != -1) {
    char* from = const_cast<char*>(bytes.data());
    char* to = reinterpret_cast<char*>(decoded.text.data());
    std::size_t left = bytes.size();
    iconv(converter, &from, &left, &to, &room);
    iconv_close(converter);
    decoded.complete = left == 0;
  }
  decoded.text.resize(bytes.size() - (room / sizeof(char32_t)));
  // iconv lets through values that are no Unicode character.
  for (std::size_t index = 0; index < decoded.text.size(); ++index) {
    if (decoded.text[index] <= 0x10FFFF) continue;
    decoded.text.resize(index);
    decoded.complete = false;
  }
  return decoded;
}

// Detects UTF-16 with no byte-order mark, and returns the encoding's name or null. Programs are
// mostly ASCII, so in UTF-16 most of either the even or the odd bytes are zero.
const char* unmarkedUtf16(std::string_view bytes) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t index = 0; index < bytes.size(); ++index) {
    if (bytes[index] == 0) ++zeros[index % 2];
  }
  if (zeros[1] > bytes.size() / 4) return "UTF-16LE";
  return zeros[0] > bytes.size() / 4 ? "UTF-16BE" : nullptr;
}

}  // namespace

Decoded decode(std::string_view bytes) {
  for (const auto& [mark, encoding] : {std::pair{"\xEF\xBB\xBF"sv, "UTF-8"},
                                       {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                       {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                       {"\xFF\xFE"sv, "UTF-16LE"},
                                       {"\xFE\xFF"sv, "UTF-16BE"}}) {
    if (bytes.starts_with(mark)) return decodeAs(encoding, bytes.substr(mark.size()));
  }
  if (const char* encoding = unmarkedUtf16(bytes)) return decodeAs(encoding, bytes);
  Decoded decoded = decodeAs("UTF-8", bytes);
  return decoded.complete ? decoded : decodeAs("Windows-1252", bytes);
}

}  // namespace imp
