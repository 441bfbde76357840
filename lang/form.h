// A derived form is its definition, a core phrase, with a note of how it was written. Rewriting a
// phrase drops the note, so no engine meets one of the source's.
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
  struct Keyword {
    std::string word;
  };
  using Piece =
      std::variant<std::string, Keyword, Variable, ArrayValue, ArithPtr, BoolPtr, CommandPtr>;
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

// The command in core forms alone.
CommandPtr withoutForms(const CommandPtr& command);

// The command's form if it has this shape, or null.
inline const Form* formOf(const Command& command, Form::Shape shape) {
  return command.written && command.written->shape == shape ? command.written.get() : nullptr;
}

}  // namespace imp
