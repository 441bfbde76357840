// A whole program: its command, the names of its variables, and what surrounds it in the file.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "lang/options.h"
#include "lang/syntax.h"

namespace imp {

// One slot for each distinct name. A `newvar` shares the slot of the variable that it shadows.
class Names {
 public:
  Variable intern(const std::string& name);
  std::optional<Variable> find(const std::string& name) const;
  const std::string& operator[](Variable variable) const { return names_[variable.slot]; }
  std::size_t size() const { return names_.size(); }

  // A new variable, named by adding primes to `like`.
  Variable fresh(Variable like);

  // The variable `old(x)`, and the way back from it.
  Variable old(Variable variable);
  std::optional<Variable> subjectOfOld(Variable variable) const;

 private:
  std::vector<std::string> names_;
  std::unordered_map<std::string, Variable> slots_;
  std::unordered_map<std::uint32_t, Variable> latestFresh_;  // By the slot that it is like.
};

// A comment in core syntax, or a blank line if `text` is empty.
struct Comment {
  Position position;
  std::string text;
  bool followsCode = false;
};

struct Program {
  std::string sourceName;
  Names names;
  CommandPtr body;
  std::vector<Clause> preconditions, postconditions;
  std::vector<Variable> declared;  // By `int x` at top level.
  Choices pinned;                  // By an `// imp:` comment.
  std::vector<Comment> comments;
};

// A value for each slot of a program's names.
using State = std::vector<mpz_class>;

// An optional sign and decimal digits, as `input` and NAME=INT take them.
std::optional<mpz_class> parseInteger(std::string_view word);

}  // namespace imp
