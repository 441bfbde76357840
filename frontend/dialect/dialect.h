// A dialect is a value: patterns with holes, each with what it means in core syntax, and a few
// settings. docs/dialects.md describes the file that holds one.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "frontend/dialect/style.h"
#include "lang/options.h"

namespace imp::dialect {

// What a hole takes. A `Part` takes what a table of the dialect says. No hole
// takes an `Assertion`, which may stand beside any command.
enum class Takes : std::uint8_t {
  Name,
  Numeral,
  Text,
  Expression,
  Commands,
  Line,
  Anything,
  Part,
  Assertion
};

// A hole, or a choice of spellings, each of which is some lexemes in lower case.
struct Item {
  std::string hole = {};
  Takes takes = Takes::Part;
  std::string table = {};
  std::vector<std::vector<std::string>> spellings = {};
  std::string written = {};  // The first spelling, in the pattern's own case.
  bool isOptional = false;
  bool isJoined = false;  // No space stands before it, so no line end may.

  bool isHole() const { return !hole.empty(); }
};

struct Rule {
  std::string table, pattern, meaning;
  std::vector<Item> items = {};
  unsigned generation = 0;  // How many files it is above the first that was extended.

  std::string outside = {};  // The meaning outside every procedure, if that differs.
  std::string needs = {};    // A procedure that the meaning calls.
  std::string doubt = {};    // What inference warns of.
  std::string when = {}, unless = {};
  bool isOfInference = false;  // It is one of the many spellings in `common`.
  bool corrects = false;       // Without this rule the same text would be read otherwise.

  bool definesProcedure() const { return meaning.starts_with("proc "); }
  bool isBlock() const { return meaning == "{ <c> }"; }
  // It ends in a body that nothing closes.
  bool isOpen() const { return !items.empty() && items.back().takes == Takes::Commands; }
};

// What a fuzzer must know of an implementation, besides its language. docs/testing-yours.md has the
// keys.
struct Testing {
  std::string printed = {}, state = {}, frame = {}, declaration = {};
  std::string names = "lower", lines = "many", errors = "unknown";
  std::optional<unsigned> integerBits = {};
  Traits without = {};
};

struct Dialect {
  std::string name;
  std::vector<std::string> comments = {};
  std::vector<std::string> possibleComments = {};
  Choices settings = {};  // From `dialectSettings` and `semanticOptions`.
  std::vector<Rule> rules = {};
  Testing testing = {};

  std::string setting(const std::string& key) const;
  Choices languageOptions() const;
  std::vector<std::string> keywords() const;  // As its patterns first spell them.
  // A line that starts with `//`, as a comment of this dialect. Empty if it has none.
  std::string comment(const std::string& line) const;
};

std::span<const SemanticOption> dialectSettings();

std::vector<Item> itemsOf(const std::string& pattern, const std::string& table);

// Calls `text` for what stands between the holes of a meaning, and `hole` with each hole's name and
// the texts on its two sides.
void forEachPiece(
    std::string_view meaning, const std::function<void(std::string_view)>& text,
    const std::function<void(const std::string&, std::string_view, std::string_view)>& hole);

}  // namespace imp::dialect
