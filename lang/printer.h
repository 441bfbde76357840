// Phrases as one line of core syntax, with no needless brackets.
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

// In a text, a backslash and one of these letters stand for the byte at the same place below.
inline constexpr std::string_view escapeLetters = "nt\"\\";
inline constexpr std::string_view escapedBytes = "\n\t\"\\";
std::string quotedText(std::string_view text);

// A keyword that is not reserved, in a mix of cases that is not the name of a variable.
std::string keywordAmong(const Names& names, std::string_view keyword);

// How a course's notes write what core syntax does.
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

// The skip that an `if` with no `else` stands for, as opposed to one that was written.
bool isOmitted(const Command& alternative);

// Whether it is written as a sequence, which a derived form is not.
bool isSeveral(const Command& command);

// Whether an `else` after this command would attach to an `if` inside it.
bool endsInOpenIf(const Command& command);

}  // namespace imp
