// Names the syntactic features, called traits, that a written program can have, such as a dangling
// `else`. The dialect writer records the traits that it uses, and can be told to avoid some. The
// fuzzer uses this to stay within the syntax that a third-party implementation accepts.
#pragma once

#include <set>
#include <string>

namespace imp::dialect {

// A trait is a feature of a written program. It is either one of the constants below, or a
// construct, named by its meaning with `…` for each hole, as in `<=`, `-…` and `while … do …`.
using Traits = std::set<std::string>;

namespace trait {
inline constexpr const char* chain = "a chain of operators of one level";
inline constexpr const char* precedence = "a product inside a sum";
inline constexpr const char* notBeforeAnd = "`not` before `and` or `or`";
inline constexpr const char* logicChain = "a chain of `and` or of `or`";
inline constexpr const char* mixedLogic = "`and` beside `or`";
inline constexpr const char* danglingElse = "a dangling `else`";
inline constexpr const char* leadingBracket = "a condition that starts with a bracketed sum";
inline constexpr const char* spareBrackets = "spare brackets around a comparison";
inline constexpr const char* bracketedCondition = "brackets around a condition";
inline constexpr const char* bareOperation = "an operation with no brackets";
inline constexpr const char* bareComparison = "a comparison with no brackets beside `and` or `or`";
inline constexpr const char* conditional = "a conditional";
inline constexpr const char* longBody = "a body of several commands";
inline constexpr const char* bareBody = "a body that is no block";
inline constexpr const char* nestedLoop = "a loop inside a loop";
inline constexpr const char* printedExpression = "printing more than a variable";
}  // namespace trait

// The traits that only a test of a parser would want. The writer avoids them by default.
inline Traits parserTestTraits() {
  return {trait::notBeforeAnd, trait::logicChain, trait::mixedLogic, trait::danglingElse,
          trait::spareBrackets};
}

}  // namespace imp::dialect
