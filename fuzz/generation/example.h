// A program with its input, as the fuzzer makes, changes and saves it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "lang/outcome.h"
#include "lang/world.h"

namespace imp {

using Words = std::vector<std::string>;

// A case that needs more than this is not looked into.
inline constexpr Limits searchBudget{1 << 14, 200'000};

// A run on the reference that counts calls against the iteration limit too, apart from the loops:
// recursion can take any time at a small depth. An array may have 100 elements for each iteration.
Outcome runBounded(const Program& program, const Settings& settings, State initial, World& world);
// Why `runBounded` stops early when it runs the program from the empty state on this input.
std::optional<Stop> stopOfBoundedRun(const Program& program, const Settings& settings,
                                     const Words& input);

// One word to a line.
std::string inputText(const Words& input);
// Of the text, between white space.
Words wordsIn(const std::string& text);

// The comments `// imp: …` and `// input: …`, or nothing if there is nothing to say.
std::string pinningComment(const Choices& choices);
std::string inputComment(const Words& input);
// What a program's `// input:` comments say.
std::vector<Words> commentedInputs(const Program& program);

// For text that the fuzzer wrote: an error is a fault of its own.
Program parseOwn(const std::string& source);

// The source of `body`, with the names and specifications of `program` and with no comments.
std::string sourceWith(const Program& program, const CommandPtr& body);
// The same for the program's own body, with each numeral n in it replaced by `change(n)`.
std::string sourceWithNumerals(const Program& program,
                               const std::function<mpz_class(const mpz_class&)>& change);

// Not counting sequences, or the `skip` of an `if` with no `else`.
std::size_t commandCount(const Program& program);

}  // namespace imp
