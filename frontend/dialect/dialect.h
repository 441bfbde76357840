// The data model of a dialect. A dialect is a list of rules and a few settings. A rule has a
// pattern, made of literal words and holes, and a meaning in core syntax that uses the same holes:
//
//   "as long as <b> keep <c> enough" = "while <b> do <c>"
//
// The rules are grouped in tables (`commands`, `operands`, `operators`, `prefixes` and any named
// parts), which act as the nonterminals of a grammar. docs/dialect-files.md describes the file
// format.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "frontend/dialect/style.h"
#include "frontend/tokens/token.h"
#include "lang/options.h"

namespace imp::dialect {

// What a hole takes. A `Part` takes what a table of the dialect says. No hole
// takes an `Assertion`, which may stand beside any command.
enum class HoleKind : std::uint8_t {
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

// A hole, or a choice of spellings, each of which is some lexemes.
struct Item {
  using Spellings = std::vector<std::vector<std::string>>;
  std::string hole = {};
  HoleKind takes = HoleKind::Part;
  std::string table = {};
  Spellings spellings = {};  // In lower case.
  Spellings inOwnCase = {};
  std::string written = {};  // The first spelling, in the pattern's own case.
  bool isOptional = false;
  bool isJoined = false;  // No space stands before it, so no line end may.

  bool isHole() const { return !hole.empty(); }
};

// One core token of a meaning, or a place for the tokens of a hole.
struct Piece {
  enum class Role : std::uint8_t {
    Token,
    Hole,
    Body,     // A hole that must come out as one command.
    Operand,  // A hole that must come out as one operand.
    Spliced,  // A name or a text that holds the source's text of holes, as `<x>_old` does.
    Private   // `$t`: a name that the source does not use.
  };
  Role role;
  Kind kind;
  std::string text;
  std::size_t hole = 0;  // Counted among the holes of the pattern.

  bool isHole() const { return role == Role::Hole || role == Role::Body || role == Role::Operand; }
};
using Meaning = std::vector<Piece>;

// The parsed versions of the fields of `Rule` that have the same names.
struct Meanings {
  Meaning meaning, outside, needs, each;
  std::vector<bool> usesHole;
  bool isCompound;  // As an operand, it needs brackets.
};

struct Rule {
  std::string table, pattern, meaning;
  std::vector<Item> items = {};
  std::shared_ptr<const Meanings> parsed = {};
  unsigned generation = 0;  // Its file's depth in the chain of `extends`, from 0.
  std::string place = {};   // Its file and line.

  std::string outside = {};           // The meaning outside every procedure, if that differs.
  std::string needs = {};             // A procedure that the meaning calls.
  std::string each = {};              // What comes before the meaning once for each variable `<x>`.
  std::string ambiguityWarning = {};  // The key `doubt`.
  std::string when = {}, unless = {};
  bool isOfInference = false;  // It is one of the many spellings in `plain` and `common`.
  bool corrects = false;       // Without this rule the same text would be read otherwise.
  bool settles = false;        // In a file that uses it, `corrects` has no effect.
  bool staysOnLine = false;    // Its last hole takes nothing from the next line.

  bool startsWith(std::initializer_list<Kind> kinds) const;  // Of its meaning.
  bool definesProcedure() const { return startsWith({Kind::PROC}); }
  bool isBlock() const { return meaning == "{ <c> }"; }
  // It ends in a body that nothing closes.
  bool isOpen() const { return !items.empty() && items.back().takes == HoleKind::Commands; }
  // A copy of the rule with another pattern that has the same holes, and with no condition and no
  // warning.
  Rule respelled(const std::string& other) const;
};

// A file shows a signature if it has every mark of one alternative. A mark is a short pattern, or
// the ending of the file's name, such as `*.tny`.
using Signature = std::vector<std::vector<std::string>>;

// What a fuzzer must know of an implementation, besides its language. docs/testing-yours.md has the
// keys.
struct Testing {
  std::string printed = {}, state = {}, frame = {}, declaration = {}, separator = {};
  std::string names = "lower", lines = "many", errors = "unknown";
  std::optional<unsigned> integerBits = {};
  Traits without = {};
};

struct Dialect {
  std::string name;
  std::vector<std::string> comments = {};
  std::vector<std::string> possibleComments = {};
  std::vector<std::string> contextualKeywords = {};
  Choices settings = {};  // From `dialectSettings` and `semanticOptions`.
  std::vector<Rule> rules = {};
  Testing testing = {};
  std::vector<std::string> warnings = {};  // About its files.

  std::string setting(const std::string& key) const;
  Lexicon lexicon() const;
  Choices languageOptions() const;
  // Every word and symbol in its patterns, in the patterns' own letter case and with repeats.
  std::vector<std::string_view> literals() const;
  // The words to suggest to a user. Of a choice such as `od|done`, only the first is listed.
  std::vector<std::string> keywords() const;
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
