// Parses the meaning of a rule, such as `while <b> do <c>`, into core tokens and holes. This
// happens once, when the rule is loaded, and the rewriter later fills the holes with tokens. No
// text is ever pasted and lexed again, so a comment in a meaning cannot swallow what follows, and a
// variable in a hole cannot turn into a keyword.
#pragma once

#include "frontend/dialect/dialect.h"

namespace imp::dialect {

// Our own meanings are in core syntax. A user's may use the plain spellings too.
enum class Spelling : std::uint8_t { Core, Plain };

// Sets `rule.parsed`. Returns what is wrong, or nothing.
std::optional<std::string> parseMeanings(Rule& rule, Spelling spelling);

Rule ruleOf(const std::string& table, const std::string& pattern, const std::string& meaning);

// Adds the lexemes [begin, end) one by one, for text that is no whole phrase, such as `else <c>`.
void addTokens(const Lexemes& lexemes, std::size_t begin, std::size_t end, Spelling spelling,
               Tokens& tokens);

// What the plain spellings make of a word or a sign on its own: `print` of `write`.
const Meaning* plainMeaningOf(const std::string& spelling);

// What stands between the quotes of a text.
std::string insideOf(const Lexeme& text);

}  // namespace imp::dialect
