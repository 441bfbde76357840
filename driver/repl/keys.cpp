#include "driver/repl/keys.h"

#include <bit>
#include <map>

#include "frontend/text/characters.h"

namespace imp::repl {
namespace {

constexpr char escape = '\033';

struct SourceEnded {};

char nextByteOf(const ByteSource& source) {
  if (const std::optional<char> byte = source.next()) return *byte;
  throw SourceEnded{};
}

std::wstring readCharacter(char first, const ByteSource& source) {
  std::string bytes{first};
  const auto length = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(first)));
  while (bytes.size() < length && length <= 4) {
    bytes += nextByteOf(source);
    if ((bytes.back() & 0xC0) != 0x80) break;
  }
  std::wstring text = toWide(bytes);
  std::erase_if(text, [](wchar_t each) { return each >= 0x80 && each < 0xA0; });
  return text;
}

// In bracketed-paste mode, a terminal sends `ESC [ 200 ~`, the text, and `ESC [ 201 ~`.
std::wstring readPaste(const ByteSource& source) {
  constexpr std::string_view closer = "\033[201~";
  std::string bytes;
  while (!bytes.ends_with(closer)) bytes += nextByteOf(source);
  bytes.resize(bytes.size() - closer.size());
  std::string text;
  for (std::size_t index = 0; index < bytes.size(); ++index) {
    // libedit has the terminal exchange CR and LF, so a pair may come in either order.
    const std::string_view pair = std::string_view(bytes).substr(index, 2);
    if (pair == "\r\n" || pair == "\n\r") ++index;
    if (bytes[index] != 0) text += bytes[index] == '\r' ? '\n' : bytes[index];
  }
  return toWide(text);
}

// After `ESC [` or `ESC O`. Ctrl-Left is `1;5D` in xterm, `5D` in older terminals and `d` in rxvt.
Keystroke readSequence(const ByteSource& source, bool hasAlt) {
  std::string parameters;
  char last = nextByteOf(source);
  // The Linux console sends F1 as `ESC [ [ A`.
  if (last == '[') {
    nextByteOf(source);
    return {};
  }
  // rxvt ends a key that is pressed with Shift in `$`, which elsewhere stands before the last byte.
  for (; last >= ' ' && last < '@' && (last != '$' || parameters.size() > 2);
       last = nextByteOf(source))
    parameters += last;
  if (parameters == "200" && last == '~') return {{key::paste}, readPaste(source)};

  const std::size_t separator = parameters.find(';');
  const bool isNumbered = last == '~' || last == '^' || last == '$';
  const std::string name = isNumbered ? parameters.substr(0, separator) : std::string{last};
  const std::string modifiers = separator != std::string::npos ? parameters.substr(separator + 1)
                                : isNumbered                   ? ""
                                                               : parameters;
  // 1 stands for no modifier and 2 for Shift. The higher numbers have Alt or Ctrl.
  const bool isByWord =
      hasAlt || last == '^' || (!modifiers.empty() && modifiers != "1" && modifiers != "2");
  const std::map<std::string, wchar_t> keys{
      {"A", key::up},
      {"B", key::down},
      {"C", isByWord ? key::wordRight : key::right},
      {"D", isByWord ? key::wordLeft : key::left},
      {"c", parameters.empty() ? key::wordRight : 0},
      {"d", key::wordLeft},
      {"H", key::home},
      {"1", key::home},
      {"7", key::home},
      {"F", key::end},
      {"4", key::end},
      {"8", key::end},
      {"3", isByWord ? key::deleteWord : key::deleteCharacter}};
  const auto known = keys.find(name);
  if (known == keys.end() || known->second == 0) return {};
  return {{known->second}};
}

// A terminal's answer to some earlier program, such as `ESC ] 11;rgb:0/0/0 BEL`.
void skipControlString(const ByteSource& source) {
  for (char before = 0; source.isReady();) {
    const char byte = nextByteOf(source);
    if (byte == '\a' || (before == escape && byte == '\\')) return;
    before = byte;
  }
}

Keystroke readEscaped(const ByteSource& source) {
  bool hasAlt = false;
  char byte = nextByteOf(source);
  for (; byte == escape; byte = nextByteOf(source)) hasAlt = true;
  if (byte == '[' || byte == 'O') return readSequence(source, hasAlt);
  if (std::string_view("]P_^").find(byte) != std::string_view::npos && source.isReady()) {
    skipControlString(source);
    return {};
  }
  const std::wstring character = readCharacter(byte, source);
  if (character.size() != 1 || character.front() >= 0x80) return {};
  return {{escape, character.front()}};
}

}  // namespace

std::optional<Keystroke> readKeystroke(const ByteSource& source) {
  try {
    const char first = nextByteOf(source);
    return first == escape ? readEscaped(source) : Keystroke{readCharacter(first, source)};
  } catch (const SourceEnded&) {
    return std::nullopt;
  }
}

std::wstring toWide(std::string_view bytes) {
  const std::u32string text = fromUtf8(bytes);
  return {text.begin(), text.end()};
}

std::string fromWide(std::wstring_view text) {
  return toUtf8(std::u32string(text.begin(), text.end()));
}

}  // namespace imp::repl
