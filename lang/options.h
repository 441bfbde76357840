// The settings of a run. Courses disagree on some points of IMP's meaning, such as how `/` rounds,
// and `Semantics` holds one choice for each. `Settings` adds the resource limits, whether the final
// state is shown, and the variations in a course's rules. `Choices` is the textual form of the
// options, as a flag or a comment such as `// imp: division=floor` gives them.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace imp {

enum class Division : std::uint8_t { Truncate, Floor, Euclid };
enum class ZeroDivision : std::uint8_t { Trap, Zero };
enum class Logic : std::uint8_t { Strict, ShortCircuit };
enum class Unset : std::uint8_t { Zero, Error };
enum class Subtraction : std::uint8_t { Integer, Natural, Error };

struct Semantics {
  Division division = Division::Truncate;
  ZeroDivision zeroDivision = ZeroDivision::Trap;
  Logic logic = Logic::Strict;
  Unset unset = Unset::Zero;
  Subtraction subtraction = Subtraction::Integer;
};

// An option as users write it. `values` is in the order of the option's enumeration, and the first
// is the default.
struct SemanticOption {
  std::string key;
  std::vector<std::string> values;
  std::string meaning;
};
std::span<const SemanticOption> semanticOptions();

// The values that a comment or a command line has chosen, by the option's key.
using Choices = std::map<std::string, std::string>;

Semantics resolve(const Choices& pinned, const Choices& overriding = {});
Choices choicesFor(const Semantics& semantics);

// 32 MiB for one number: room for any exercise, while runaway squaring stops within seconds.
inline constexpr std::uint64_t defaultMaxBits = std::uint64_t{1} << 28;
// GMP counts limbs in an int and aborts past it. A sum of two such numbers stays well below that.
inline constexpr std::uint64_t largestMaxBits = std::uint64_t{1} << 35;

inline constexpr std::uint64_t defaultMaxDepth = 100'000;
// The maximum length of an array.
inline constexpr std::uint64_t mostElements = std::uint64_t{1} << 28;

struct Limits {
  std::uint64_t maxBits = defaultMaxBits;
  std::optional<std::uint64_t> maxIterations;
  std::uint64_t maxDepth = defaultMaxDepth;  // The maximum depth of calls.
};

enum class ShowState : std::uint8_t { Never, OnNormalEnd, Always };

// The ways in which a course's rules differ from the default ones in more than their names. They
// change traces and derivation trees, but never the outcome of a run.
struct Variations {
  bool keepsNesting = false;    // `{ c0; c1 }; c2` is not `c0; { c1; c2 }`.
  bool loopIsSequence = false;  // In big steps, `c; while b do c` is one premise.
  bool literalsStep = false;    // In fine steps, a literal takes a step to its value.
  // An expression without effects has no rules, because the semantic functions 𝒜 and ℬ give its
  // value.
  bool hasSemanticFunctions = false;
};

struct Settings {
  Semantics semantics;
  Limits limits;
  ShowState showState = ShowState::Never;
  Variations variations = {};
};

}  // namespace imp
