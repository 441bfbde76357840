// How each command is written in core syntax. The one-line printer (printer.h), the formatter
// (frontend/formatter.h) and the writer of dialects (frontend/dialect/writer.h) all take a
// command's words from here, and add only their own layout.
//
// A command is written as a list of sections. A section has some words, and may end in a body:
//
//   try c1 catch c2    =>   {"try", c1, Closed}, {"catch", c2, Open}
//   repeat c until b   =>   {"repeat", c, Closed}, {"until " b}
//   x := a             =>   {x " := " a}
//
// So a new command needs one case in `syntaxOf`, and no change to any of the three printers.
#pragma once

#include "lang/form.h"

namespace imp {

// A clause of a specification, such as `invariant i <= n`.
struct SpecificationLine {
  Form::Pieces words;
  Position first, last;  // Where the source has the start of the clause, and its last expression.
};

struct SyntaxSection {
  // How a reader finds the end of the body, which decides when the body needs braces.
  enum class Extent : std::uint8_t {
    Open,        // The body is one command, so a sequence needs braces.
    Loop,        // An open body after `do`. The notation of some courses always brackets it.
    BeforeElse,  // An open body, which also needs braces if it would capture the `else`.
    Closed,      // The words of the next section end the body, so it needs no braces.
    RestOfBlock  // The body is the scope of a declaration, and follows it after a `;`.
  };

  Form::Pieces words;
  CommandPtr body = {};
  Extent extent = Extent::Open;
  std::vector<SpecificationLine> specification = {};  // It follows the words of a loop's heading.
};
using CommandSyntax = std::vector<SyntaxSection>;

// The command as it was written: a derived form is not replaced by its definition. A sequence has
// no words of its own, so it has no sections, and each printer separates the commands itself.
CommandSyntax syntaxOf(const Command& command, bool showsOmittedElse = false);
CommandSyntax syntaxOf(const Form& form);

// The same for the command's node, whether or not it is the definition of a derived form.
CommandSyntax coreSyntaxOf(const Command& command, bool showsOmittedElse = false);

// The operands that never need brackets. The symbols of the operators are in printer.h.
Form::Pieces wordsOf(const Element& element);
Form::Pieces wordsOf(const Length& length);
Form::Pieces wordsOf(const Read& read);

// The `requires` clauses, and then the `ensures` clauses.
std::vector<SpecificationLine> contractLines(const std::vector<Clause>& preconditions,
                                             const std::vector<Clause>& postconditions);

// Whether the command is written as a sequence. A derived form is not, even if its definition is.
bool isWrittenAsSequence(const Command& command);

// Whether an `else` after this command would attach to an `if` inside it: the dangling `else`.
bool endsInOpenIf(const Command& command);

}  // namespace imp
