// An index of a dialect's patterns by their meaning, for writing programs in the dialect. The key
// is a shape: core syntax with `$` for each hole. In a dialect that closes its loops with `od`, the
// shape `while $ do $` finds the pattern `while <b> do <c> od`, and `say` fills in the holes of
// that pattern.
#pragma once

#include <utility>
#include "frontend/dialect/dialect.h"
#include "frontend/dialect/rope.h"
#include "frontend/dialect/style.h"

namespace imp::dialect {

// A program written twice: in the dialect, and in core syntax. Parsing `text` must give the same
// program as parsing `core`.
struct Written {
  std::string text, core;
};

// The name of the trait that a program has if it uses this shape.
std::string traitOf(const std::string& table, const std::string& shape);

// A shape is a meaning with `$` for each hole, such as `while $ do $`.
class Phrasebook {
 public:
  explicit Phrasebook(const Dialect& dialect, Traits avoided = parserTestTraits());
  const Dialect& dialect() const { return dialect_; }

  // One phrase, in the dialect and in core syntax.
  struct Part {
    Rope text = {}, core = {};
    bool isSimple = true;  // For commands: whether this is a single command with no body.
    bool isOpen = false;   // Whether the phrase ends in a body with no closing keyword.
    bool isAssertion = false;
    bool isBare = false;  // As a body, the phrase gets no block, even if it is not simple.
  };

  bool has(const std::string& table, const std::string& shape) const {
    return allows(traitOf(table, shape)) && find(table, shape).has_value();
  }
  bool allows(const std::string& trait) const { return !avoided_.contains(trait); }
  // Records that the trait is used, or throws a `Failure` if it is to be avoided.
  void use(const std::string& trait) const;
  // The traits used since the last call.
  Traits takeUsed() const { return std::exchange(used_, {}); }
  Part say(const std::string& table, const std::string& shape,
           const std::vector<Part>& parts = {}) const;
  // Writes a name as an operand. Some dialects need a dereferencing sign, as in `!x`.
  Part valueOf(const Part& name) const;
  // Joins the commands with the dialect's semicolons.
  Part sequence(const std::vector<Part>& commands) const;
  [[noreturn]] void refuse(const std::string& what) const;

 private:
  const std::optional<Rule>& find(const std::string& table, const std::string& shape) const;
  std::optional<Rule> derive(const Rule& rule, const std::string& shape, unsigned depth) const;
  struct Body {
    Rope text;
    bool endsLine;  // Whether the next item of the pattern must start a new line.
  };
  Body body(const Rule& rule, const Part& part) const;

  const Dialect& dialect_;
  // Each table's rules, in order of preference.
  std::map<std::string, std::vector<const Rule*>> tables_;
  mutable std::map<std::pair<std::string, std::string>, std::optional<Rule>> found_;
  Traits avoided_;
  mutable Traits used_;
  mutable unsigned triesLeft_ = 0;
};

}  // namespace imp::dialect
