// The fuzzer's model of a "foreign" (third-party) implementation: which programs it may be given,
// and how they are written in its dialect.
//
// The unit of description is the trait, a string that names a property of a program or of its run.
// A trait can be a construct ("%"), a syntactic form (a dangling `else`) or an event (a negative
// value). An implementation has a set of traits to avoid, because it lacks them or is known to get
// them wrong. A program with such a trait is written without it where possible, and is otherwise
// not used.
#pragma once

#include <memory>

#include "frontend/dialect/phrasebook.h"
#include "fuzz/generation/example.h"
#include "fuzz/generation/generator.h"

namespace imp {

using dialect::Traits;

// These add to the syntactic traits that the dialect writer knows.
namespace trait {
using namespace dialect::trait;
inline constexpr const char* keywordName = "a name that starts with a keyword";
inline constexpr const char* unset = "a variable that was never set";
inline constexpr const char* negative = "a negative value";
inline constexpr const char* large = "a value of more than 31 bits";
inline constexpr const char* error = "a run that must fail";
inline constexpr const char* bareCondition = "a condition with no brackets around it";
}  // namespace trait

// Formats a trait for a message: a construct goes in backquotes, and a description stays as it is.
std::string quotedTrait(const std::string& trait);

// Returns the dialect with brackets around every command's condition: `while <b> …` becomes
// `while (<b>) …`.
dialect::Dialect withBracketedConditions(dialect::Dialect dialect);

class Implementation {
 public:
  // With no dialect, the implementation is given core syntax, and every word of its output is
  // compared.
  explicit Implementation(std::shared_ptr<const dialect::Dialect> dialect = nullptr,
                          Traits avoided = {});

  const dialect::Dialect* dialect() const { return dialect_.get(); }
  const Traits& avoided() const { return avoided_; }
  Implementation avoiding(const Traits& more) const;
  bool prints() const;

  // The program in the dialect. Throws a `Failure` that names a construct that the dialect lacks.
  std::string textOf(const Program& program) const;
  // Rewrites a `//` comment line as a comment of the dialect. Empty if the dialect has no comments.
  std::string comment(const std::string& line) const;
  // The traits of the program and of its run on this input. Returns nothing if one of them is
  // avoided, or if the run is unsuitable in another way.
  std::optional<Traits> traitsOf(const Program& program, const Semantics& semantics,
                                 const Words& input) const;
  // Like `traitsOf`, but only for the traits of the written text, so nothing is run. If there is a
  // dialect, `core` receives the meaning of that text, in core syntax.
  std::optional<Traits> writtenTraitsOf(const Program& program, std::string* core = nullptr) const;
  // Whether any conditional or loop can be written.
  bool canBranch() const;

  // Restricts the options to programs that the implementation may be given. The result refers to
  // this object, and must not outlive it.
  GeneratorOptions narrowed(GeneratorOptions options) const;
  // Replaces the one-letter names in core text by names in the implementation's style. With
  // `likeKeywords`, the new names start with its keywords, to test its lexer.
  std::string renamed(const std::string& source, bool likeKeywords = false) const;
  // The name that `renamed` gives to this letter.
  std::string nameFor(char letter) const;

 private:
  const dialect::Phrasebook& book() const;
  Program completed(const Program& program) const;
  bool hasBareCondition(const Traits& constructs) const;

  std::shared_ptr<const dialect::Dialect> dialect_;
  Traits avoided_;
  std::shared_ptr<const dialect::Phrasebook> book_;
};

// Replaces the first occurrence of `hole` in the text.
std::string filled(std::string text, const std::string& hole, const std::string& filling);

}  // namespace imp
