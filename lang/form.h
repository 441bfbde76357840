// A derived form is a construct that is defined in terms of the core language, as `x += 1` is by
// `x := x + 1`. The syntax tree holds its definition, annotated with a `Form` that records how the
// source wrote it, so that a printer can write `x += 1` again. Rewriting a phrase drops the
// annotation, and the front end drops all of them before a run, so no engine has to handle a
// derived form. A trace also uses a `Form` to show the run-time phrases that have no syntax.
#pragma once

#include "lang/syntax.h"

namespace imp {

struct Form {
  enum class Shape : std::uint8_t {
    Coercion,     // A condition as an integer, or the reverse: the one piece.
    Simple,       // The pieces.
    Loop,         // The pieces, any specifications, `do` and the body.
    DoWhile,      // `do`, the body and the pieces.
    Elif,         // An `if` that is the alternative of another.
    Declaration,  // The pieces. The body is the rest of the block, or null if there is none.
    Running,      // In a trace: the pieces, and in ⟨ ⟩ the body of a call.
  };
  // A keyword that is not reserved. See `keywordAmong` in printer.h.
  struct Keyword {
    std::string word;
  };
  // Literal text, or a part that the printer writes in turn. An `Operator` is written as its
  // symbol, so the pieces of `x -= 1` are x, " ", Subtract, "= " and 1.
  using Piece = std::variant<std::string, Keyword, Variable, ArrayValue, ArithPtr, BoolPtr,
                             CommandPtr, PredicatePtr, Operator>;
  using Pieces = std::vector<Piece>;

  Shape shape;
  Pieces pieces = {};
  CommandPtr body = {};
  std::vector<Clause> invariants = {};
  std::vector<ArithPtr> decreases = {};
};

template <class Phrase>
std::shared_ptr<const Phrase> writtenAs(const std::shared_ptr<const Phrase>& meaning, Form form) {
  Phrase phrase = *meaning;
  phrase.written = std::make_shared<const Form>(std::move(form));
  return std::make_shared<const Phrase>(std::move(phrase));
}

// The command with every annotation dropped, at any depth.
CommandPtr withoutForms(const CommandPtr& command);

// The command's form if it has this shape, or null.
inline const Form* formOf(const Command& command, Form::Shape shape) {
  return command.written && command.written->shape == shape ? command.written.get() : nullptr;
}

}  // namespace imp
