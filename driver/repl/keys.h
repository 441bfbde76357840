// Decodes the bytes that a terminal sends into keystrokes.
//
// libedit matches an escape sequence only as far as it knows it, and inserts the rest as text. So
// each sequence is read whole here (ECMA-48 gives their syntax), and an unknown one is dropped.
#pragma once

#include <functional>
#include <optional>
#include <string>

namespace imp::repl {

// The keys that have no character. They take the codes of the C1 controls, which are never text
// and which libedit can bind.
namespace key {
inline constexpr wchar_t up = 0x80, down = 0x81, left = 0x82, right = 0x83, home = 0x84, end = 0x85,
                         wordLeft = 0x86, wordRight = 0x87, deleteCharacter = 0x88,
                         deleteWord = 0x89, paste = 0x8A;
}  // namespace key

struct Keystroke {
  std::wstring codes;        // A character or a key; Escape and a character for Alt; or none.
  std::wstring pasted = {};  // The text that comes with `key::paste`. Its lines end in `\n`.
};

struct ByteSource {
  std::function<std::optional<char>()> next;  // Waits. Nothing if no byte will come.
  std::function<bool()> isReady;              // Whether `next` has a byte at once.
};

// Nothing if the source ends before the keystroke does.
std::optional<Keystroke> readKeystroke(const ByteSource& source);

std::wstring toWide(std::string_view bytes);
std::string fromWide(std::wstring_view text);

}  // namespace imp::repl
