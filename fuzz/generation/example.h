// Operations on a test case, which is a program with its input, that all parts of the fuzzer share:
// running it within a budget, printing it and parsing it back. A saved case is self-contained, as
// comments carry its semantic options and its inputs:
//
//   // imp: division=floor
//   // input: 12 34
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "lang/outcome.h"
#include "lang/world.h"

namespace imp {

using Words = std::vector<std::string>;

// The fuzzer ignores a case that needs more bits or more iterations than this.
inline constexpr Limits searchBudget{1 << 14, 200'000};

// Runs the reference interpreter, and also applies the iteration limit to the number of calls,
// because recursion can take unbounded time at a small depth. An array may have 100 elements for
// each permitted iteration.
Outcome runBounded(const Program& program, const Settings& settings, State initial, World& world);
// Calls `runBounded` from the empty state on this input. Returns why the run stopped early, or
// nothing if it ended normally.
std::optional<Stop> stopOfBoundedRun(const Program& program, const Settings& settings,
                                     const Words& input);

// The input as text, with one word to a line.
std::string inputText(const Words& input);
// Splits the text at white space.
Words wordsIn(const std::string& text);

// These return the comment `// imp: …` or `// input: …`, or an empty string if the argument is
// empty.
std::string pinningComment(const Choices& choices);
std::string inputComment(const Words& input);
// The inputs that the program's `// input:` comments give.
std::vector<Words> commentedInputs(const Program& program);

// Parses text that the fuzzer wrote. A syntax error is then a bug in the fuzzer, and throws
// `std::logic_error`.
Program parseOwn(const std::string& source);

// The source of `body`, with the names and specifications of `program` and with no comments.
std::string sourceWith(const Program& program, const CommandPtr& body);
// The source of the program with each numeral n in its body replaced by `change(n)`.
std::string sourceWithNumerals(const Program& program,
                               const std::function<mpz_class(const mpz_class&)>& change);

// The number of commands, not counting sequences or the implicit `skip` of an `if` with no `else`.
std::size_t commandCount(const Program& program);

}  // namespace imp
