// Parses the meaning of a rule, such as `while <b> do <c>`, into core tokens and holes. This
// happens once, when the rule is loaded, and the rewriter later fills the holes with tokens. No
// text is ever pasted and lexed again, so a comment in a meaning cannot swallow what follows, and a
// variable in a hole cannot turn into a keyword.
#pragma once

#include "frontend/dialect/dialect.h"

namespace imp::dialect {

// The spellings that a meaning may use. Built-in dialects use only core syntax, and a user's
// dialect may use the plain spellings too.
enum class Spelling : std::uint8_t { Core, Plain };

// Sets `rule.parsed`. Returns an error message, or nothing on success.
std::optional<std::string> parseMeanings(Rule& rule, Spelling spelling);

Rule ruleOf(const std::string& table, const std::string& pattern, const std::string& meaning);

// Converts the lexemes [begin, end) to tokens without parsing them. This is for text that is not a
// whole phrase, such as `else <c>`.
void addTokens(const Lexemes& lexemes, std::size_t begin, std::size_t end, Spelling spelling,
               Tokens& tokens);

// Returns the meaning of a single word or sign in the `plain` dialect, or null. For example,
// `write` gives `print`.
const Meaning* plainMeaningOf(const std::string& spelling);

// Returns the contents of a string lexeme, without its quotes.
std::string insideOf(const Lexeme& text);

}  // namespace imp::dialect
