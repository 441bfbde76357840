// The front end's Unicode support: which characters are spaces or parts of names, conversion to and
// from UTF-8, and how to show a character safely in a terminal. Programs are often pasted from
// typeset notes, so these functions allow for invisible characters and typographic primes.
#pragma once

#include <string>
#include <string_view>

namespace imp {

bool isLineEnd(char32_t character);
bool isSpace(char32_t character);
// Whether this is a zero-width space or a similar character. The author cannot see these, so the
// lexer ignores them.
bool isInvisible(char32_t character);
bool isNameCharacter(char32_t character);
bool canStartName(char32_t character);
// Whether this is a prime or an apostrophe, which may end a name, as in `x′`.
bool isPrime(char32_t character);

std::string toUtf8(std::u32string_view text);
// A byte that is not UTF-8 becomes U+FFFD.
std::u32string fromUtf8(std::string_view bytes);

// Normalises a name, so that names that look the same are equal: accents are composed (NFC), and
// every prime becomes `'`.
std::string canonicalName(std::u32string_view text);
// Converts the text to lower case, in any script.
std::string foldCase(std::string_view text);

// The character itself, or an escape such as `\x1b` if a terminal would act on it or hide it.
std::string visible(char32_t character);
// Applies `visible` to each character of a message or a file name, except for line feeds.
std::string visibleText(std::string_view bytes);
// The width of `visible(character)` in terminal columns.
std::size_t visibleWidth(char32_t character);

}  // namespace imp
