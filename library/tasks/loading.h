// Turns a source text and the user's options into a `Loaded`, which is what most tasks start from:
// the parsed program, the settings to run it with, and its initial state. With --expression, the
// text is a single expression or predicate instead of a program. Nothing here reads a file, so the
// caller supplies the source's bytes and its dialect.
#pragma once

#include "frontend/dialects.h"
#include "library/tasks/host.h"
#include "library/tasks/options.h"

namespace imp {

struct SourceText {
  std::string name;  // As messages show it.
  std::string bytes;
  std::optional<dialect::Dialect> dialect;  // Nothing, if it is to be inferred.

  const dialect::Dialect* chosen() const { return dialect ? &*dialect : nullptr; }
};

// Shows any diagnostics, and throws a `Failure` if the source is not a program.
Program programOf(Parsed parsed, Host& host);

struct Loaded {
  SourceText text;
  Program program = {};
  Settings settings = {};
  State initial = {};
  // With --expression, the phrase. The program's body then only mentions the phrase's variables.
  std::optional<AnyPhrase> expression = {};
  bool hasValues = false;  // Some NAME=INT was given.
  std::string rules = {};
  Domain domain = Domain::Integers;  // Of the quantifiers in `expression`.

  AnyPhrase phrase() const { return expression.value_or(program.body); }
};

// An expression or a predicate that stands alone, with its variables among `names`.
AnyPhrase phraseIn(const std::string& text, const dialect::Dialect* chosen, Names& names,
                   Host& host);

// Sets the expression, and gives the program that goes with it.
Program loadExpression(Parsed parsed, Loaded& loaded, Host& host);

// Sets `rules`, `domain` and `settings` from the options. `loaded.program` must be set already.
void settle(Loaded& loaded, const Arguments& arguments);

enum class InitialValues : std::uint8_t { Taken, Refused };

// Each of the `values` is NAME=INT. With --expression, the text is an expression.
Loaded load(SourceText text, const std::vector<std::string>& values, const Arguments& arguments,
            Host& host, InitialValues initialValues = InitialValues::Taken);

}  // namespace imp
