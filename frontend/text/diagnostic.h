// The front end's errors and warnings: their codes, how they are collected, and how they are shown
// with an excerpt of the source. Tests check that each code has a file test and is listed in
// docs/language.md.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "frontend/text/source.h"

namespace imp {

// In the order of `codeNames`. Those from NeverSet on are warnings.
enum class Code : std::uint8_t {
  TooLarge,
  TooDeep,
  Encoding,
  UnknownCharacter,
  OpenComment,
  UnknownOption,
  ReservedWord,
  MisspeltKeyword,
  MissingCloser,
  StrayCloser,
  MissingSemicolon,
  Syntax,
  StrayElse,
  MisleadingLayout,
  BracedCondition,
  IntegerAsCondition,
  ChainedComparison,
  MisplacedSpecification,
  ForLoop,
  Switch,
  Jump,
  Exception,
  Procedure,
  Type,
  Array,
  String,
  Fraction,
  Increment,
  CompoundAssignment,
  Lookalike,
  Dialect,
  NeverSet,
  LateOptions,
  BracedAssignment,
  Guess,
  AfterBody,
  SharedCounter,
  Constant,
  NothingRuns,
};

// The names that `imp check --format=json` gives.
std::span<const std::string_view> codeNames();

struct Note {
  Span span;
  std::string message;
};

// A quick fix for an editor to offer: replace the span by the text.
struct Fix {
  Span span;
  std::string text;
};

struct Diagnostic {
  Code code;
  Span span;
  std::string message;
  std::string help = {};
  std::optional<Note> note = {};
  std::optional<Fix> fix = {};

  bool isError() const { return code < Code::NeverSet; }
};

// If `meant` has a word, the help becomes "did you mean …?", with a fix that writes the word.
Diagnostic suggesting(const std::optional<std::string>& meant, Diagnostic diagnostic);

// Nobody reads more errors than this, and a binary file would give thousands.
inline constexpr std::size_t mostErrors = 20;

// A warning that courses differ here, with the line of a dialect file that would settle it.
Diagnostic ambiguity(Span span, const std::string& message, const std::string& line);
// Adds such a warning, unless `ambiguities` already has one with this message.
void addAmbiguity(std::vector<Diagnostic>& ambiguities, Span span, const std::string& message,
                  const std::string& line);

// Collects diagnostics, keeping one error for each stretch of a line between semicolons: a second
// one there nearly always follows from the first.
class Diagnostics {
 public:
  explicit Diagnostics(const Source& source) : source_(source) {}

  void report(Diagnostic diagnostic);
  bool hasErrors() const { return !errors_.empty(); }
  std::vector<Diagnostic> sorted() const;

 private:
  const Source& source_;
  std::vector<Diagnostic> errors_, warnings_;
};

void sortByPlace(std::vector<Diagnostic>& diagnostics);

// The message, then the source line with the span underlined, then any help.
std::string render(const Diagnostic& diagnostic, const Source& source, bool colour);

}  // namespace imp
