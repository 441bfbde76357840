// The front end's Unicode support: which characters are spaces or parts of names, conversion to and
// from UTF-8, and how to show a character safely in a terminal. Programs are often pasted from
// typeset notes, so these functions allow for invisible characters and typographic primes.
#pragma once

#include <string>
#include <string_view>

namespace imp {

bool isLineEnd(char32_t character);
bool isSpace(char32_t character);
// Zero-width spaces and their kin. The author cannot see them, so they are read as nothing.
bool isInvisible(char32_t character);
bool isNameCharacter(char32_t character);
bool canStartName(char32_t character);
// What may end a name, as in `x′`.
bool isPrime(char32_t character);

std::string toUtf8(std::u32string_view text);
// A byte that is not UTF-8 becomes U+FFFD.
std::u32string fromUtf8(std::string_view bytes);

// One spelling for names that look the same: composed accents (NFC) and plain primes.
std::string canonicalName(std::u32string_view text);
// In lower case, in any script.
std::string foldCase(std::string_view text);

// The character itself, or an escape such as `\x1b` if a terminal would act on it or hide it.
std::string visible(char32_t character);
// The same for each character of a message or a file name. Line feeds stay.
std::string visibleText(std::string_view bytes);
// The terminal columns that `visible` takes.
std::size_t visibleWidth(char32_t character);

}  // namespace imp
