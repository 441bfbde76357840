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

// What a hole matches. A `Part` hole matches any rule of one of the dialect's tables. `Assertion`
// is only a kind of match and never of a hole, since an assertion may stand beside any command.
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

// One element of a pattern: a hole, or a literal with alternative spellings such as `od|done`. Each
// spelling is a list of lexemes.
struct Item {
  using Spellings = std::vector<std::vector<std::string>>;
  std::string hole = {};
  HoleKind takes = HoleKind::Part;
  std::string table = {};
  Spellings spellings = {};  // In lower case.
  Spellings inOwnCase = {};
  std::string written = {};  // The first spelling, in the pattern's own case.
  bool isOptional = false;
  // The pattern has no space before this item, so the source may have no line break there.
  bool isJoined = false;

  bool isHole() const { return !hole.empty(); }
};

// One core token of a meaning, or a place for the tokens of a hole.
struct Piece {
  enum class Role : std::uint8_t {
    Token,
    Hole,
    Body,     // A hole that must come out as one command.
    Operand,  // A hole that must come out as one operand.
    Spliced,  // A name or string that embeds the source text of holes, such as `<x>_old`.
    Private   // `$t`: a fresh name that the source does not use.
  };
  Role role;
  Kind kind;
  std::string text;
  std::size_t hole = 0;  // The index of the hole among the pattern's holes.

  bool isHole() const { return role == Role::Hole || role == Role::Body || role == Role::Operand; }
};
using Meaning = std::vector<Piece>;

// The parsed versions of the fields of `Rule` that have the same names.
struct Meanings {
  Meaning meaning, outside, needs, each;
  std::vector<bool> usesHole;
  bool isCompound;  // Whether the meaning needs brackets when it is an operand.
};

struct Rule {
  std::string table, pattern, meaning;
  std::vector<Item> items = {};
  std::shared_ptr<const Meanings> parsed = {};
  unsigned generation = 0;  // Its file's depth in the chain of `extends`, from 0.
  std::string place = {};   // Its file and line.

  std::string outside = {};  // The meaning outside every procedure, if that differs.
  std::string needs = {};    // A procedure that the meaning calls.
  std::string each = {};     // Commands emitted before the meaning, once for each variable `<x>`.
  std::string ambiguityWarning = {};  // The value of the key `doubt`.
  std::string when = {}, unless = {};
  // Whether this is one of the alternative spellings of `plain` or `common`.
  bool isOfInference = false;
  bool corrects = false;     // Whether the same text would have another meaning without this rule.
  bool settles = false;      // If a file uses this rule, inference ignores `corrects`.
  bool staysOnLine = false;  // Whether the last hole must start on the same line.

  bool startsWith(std::initializer_list<Kind> kinds) const;  // Tests the meaning's first token.
  bool definesProcedure() const { return startsWith({Kind::PROC}); }
  bool isBlock() const { return meaning == "{ <c> }"; }
  // Whether the pattern ends in a body with no closing keyword, as `while <b> do <c>` does.
  bool isOpen() const { return !items.empty() && items.back().takes == HoleKind::Commands; }
  // A copy of the rule with another pattern that has the same holes, and with no condition and no
  // warning.
  Rule respelled(const std::string& other) const;
};

// The evidence by which inference recognises a dialect: a list of alternatives, each a list of
// marks. A file shows the signature if it has every mark of some alternative. A mark is a short
// pattern, or the ending of the file's name, such as `*.tny`.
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
  std::vector<std::string> warnings = {};  // Warnings about the dialect's own files.

  std::string setting(const std::string& key) const;
  Lexicon lexicon() const;
  Choices languageOptions() const;
  // Every word and symbol in its patterns, in the patterns' own letter case and with repeats.
  std::vector<std::string_view> literals() const;
  // The words to suggest to a user. Of a choice such as `od|done`, only the first is listed.
  std::vector<std::string> keywords() const;
  // Rewrites a `//` comment line as a comment of this dialect. Returns an empty string if the
  // dialect has no comments.
  std::string comment(const std::string& line) const;
};

std::span<const SemanticOption> dialectSettings();

std::vector<Item> itemsOf(const std::string& pattern, const std::string& table);

// Splits a meaning at its holes. Calls `text` for each stretch between holes, and `hole` with each
// hole's name and all the text before and after that hole.
void forEachPiece(
    std::string_view meaning, const std::function<void(std::string_view)>& text,
    const std::function<void(const std::string&, std::string_view, std::string_view)>& hole);

}  // namespace imp::dialect
