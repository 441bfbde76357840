// Someone else's implementation: which programs it can be given, and as what text.
#pragma once

#include <memory>

#include "frontend/dialect/phrasebook.h"
#include "fuzz/generation/example.h"
#include "fuzz/generation/generator.h"

namespace imp {

using dialect::Traits;

// Beside those that the writer knows.
namespace trait {
using namespace dialect::trait;
inline constexpr const char* keywordName = "a name that starts with a keyword";
inline constexpr const char* unset = "a variable that was never set";
inline constexpr const char* negative = "a negative value";
inline constexpr const char* large = "a value of more than 31 bits";
inline constexpr const char* error = "a run that must fail";
inline constexpr const char* bareCondition = "a condition with no brackets around it";
}  // namespace trait

// For a message: a construct in backquotes, and a description as it is.
std::string quotedTrait(const std::string& trait);

// The dialect with `while (<b>) …` in place of `while <b> …`, and so for every command.
dialect::Dialect withBracketedConditions(dialect::Dialect dialect);

class Implementation {
 public:
  // With no dialect, it takes what `imp fmt` writes and is held to every word that it prints.
  explicit Implementation(std::shared_ptr<const dialect::Dialect> dialect = nullptr,
                          Traits avoided = {});

  const dialect::Dialect* dialect() const { return dialect_.get(); }
  const Traits& avoided() const { return avoided_; }
  Implementation avoiding(const Traits& more) const;
  bool prints() const;

  // Throws a `Failure` that names what cannot be said.
  std::string textOf(const Program& program) const;
  // A line that starts with `//`, as a comment of the dialect. Empty if it has none.
  std::string comment(const std::string& line) const;
  // Nothing if the run is one that the implementation is not to be given.
  std::optional<Traits> traitsOf(const Program& program, const Semantics& semantics,
                                 const Words& input) const;
  // Those that show in the text, with no run. `core` gets the text's meaning in core syntax.
  std::optional<Traits> writtenTraitsOf(const Program& program, std::string* core = nullptr) const;
  // Whether any conditional or loop can be written.
  bool canBranch() const;

  // For programs that it can be given. They refer to this object.
  GeneratorOptions narrowed(GeneratorOptions options) const;
  // Core text, with the names of one letter changed to its kind, or to ones that start with its
  // keywords.
  std::string renamed(const std::string& source, bool likeKeywords = false) const;
  // As `renamed` would call this letter.
  std::string nameFor(char letter) const;

 private:
  const dialect::Phrasebook& book() const;
  Program completed(const Program& program) const;
  bool hasBareCondition(const Traits& constructs) const;

  std::shared_ptr<const dialect::Dialect> dialect_;
  Traits avoided_;
  std::shared_ptr<const dialect::Phrasebook> book_;
};

// The text with its first `hole` filled.
std::string filled(std::string text, const std::string& hole, const std::string& filling);

}  // namespace imp
