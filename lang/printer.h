// Prints an expression or a command as one line of core syntax, for traces, messages and proofs.
// Brackets and braces are written only where the precedence of an operator or the extent of a body
// needs them. The words of each command come from core_syntax.h. To lay out a whole program over
// several lines, use frontend/formatter.h.
#pragma once

#include <string>
#include <string_view>

#include "lang/form.h"
#include "lang/program.h"

namespace imp {

std::string_view symbolOf(Operator op);
std::string_view symbolOf(Relation relation);
std::string_view symbolOf(Junctor junctor);

std::string_view nameOf(Jump jump);

// In a string, a backslash and one of these letters stand for the byte at the same place below.
inline constexpr std::string_view escapeLetters = "nt\"\\";
inline constexpr std::string_view escapedBytes = "\n\t\"\\";
std::string quotedText(std::string_view text);

// Spells a keyword that is not reserved, in letter cases that no variable has. If the program has a
// variable `put`, the keyword is written `Put`.
std::string keywordAmong(const Names& names, std::string_view keyword);

// The notation of a course's notes, such as `¬` for `not`.
struct Spelling {
  std::map<std::string, std::string, std::less<>> words = {};  // By the core text.
  bool isTextbook = false;  // Every `if` has an `else`, and a negated comparison has brackets.
};

std::string toText(const Arith& arith, const Names& names, const Spelling& spelling = {});
std::string toText(const Bool& boolean, const Names& names, const Spelling& spelling = {});
std::string toText(const Predicate& predicate, const Names& names, const Spelling& spelling = {});

// Without the loops' specifications, which running ignores.
std::string toText(const Command& command, const Names& names, const Spelling& spelling = {});
std::string toText(const AnyPhrase& phrase, const Names& names, const Spelling& spelling = {});

std::string toText(const Form::Pieces& pieces, const Names& names);

std::string toText(const Parameter& parameter, const Names& names);
// `proc f(a, res r, v[])`.
std::string headingOf(const Procedure& procedure, const std::string& name, const Names& names);

// Text in which one phrase is picked out, as the bytes [begin, end).
struct MarkedText {
  std::string text;
  std::size_t begin = 0, end = 0;
};

// Marks the first occurrence of the `Arith`, `Bool` or `Command` that `phrase` points to.
MarkedText toMarkedText(const Command& command, const Names& names, const void* phrase,
                        const Spelling& spelling = {});
MarkedText toMarkedText(const Arith& arith, const Names& names, const void* phrase,
                        const Spelling& spelling);
MarkedText toMarkedText(const Bool& boolean, const Names& names, const void* phrase,
                        const Spelling& spelling);

// Whether this is the implicit `skip` of an `if` with no `else`, and not a `skip` in the source.
bool isOmitted(const Command& alternative);

}  // namespace imp
