#include "lang/core_syntax.h"

#include "lang/printer.h"

namespace imp {
namespace {

using Keyword = Form::Keyword;
using Extent = SyntaxSection::Extent;

CommandSyntax withoutBody(Form::Pieces words) {
  CommandSyntax syntax(1);
  syntax.front().words = std::move(words);
  return syntax;
}

Form::Pieces followedBy(Form::Pieces words, const Form::Pieces& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

void addClauseLines(const char* keyword, const std::vector<Clause>& clauses,
                    std::vector<SpecificationLine>& lines) {
  for (const Clause& clause : clauses)
    lines.push_back({{Keyword{keyword}, " ", clause.predicate}, clause.position, clause.position});
}

// `Loop` is a `While` or a `Form`.
template <class Loop>
CommandSyntax loopSyntax(const Form::Pieces& heading, const Loop& loop) {
  std::vector<SpecificationLine> lines;
  addClauseLines("invariant", loop.invariants, lines);
  if (!loop.decreases.empty()) {
    Form::Pieces words{Keyword{"decreases"}};
    for (const ArithPtr& each : loop.decreases)
      words.insert(words.end(), {words.size() == 1 ? " " : ", ", each});
    lines.push_back({words, loop.decreases.front()->position, loop.decreases.back()->position});
  }
  return {{.words = heading, .specification = std::move(lines)}, {{"do"}, loop.body, Extent::Loop}};
}

CommandSyntax binderSyntax(Variable x, const Form::Piece& value, const CommandPtr& scope) {
  return {{{"newvar ", x, " := ", value, " in"}, scope, Extent::Open}};
}

// The formatter replaces the first piece by `elif` where the source has that.
CommandSyntax conditionalSyntax(const If& c, bool showsOmittedElse) {
  const Form::Pieces heading{"if", " ", c.condition, " then"};
  if (isOmitted(*c.alternative) && !showsOmittedElse)
    return {{heading, c.consequent, Extent::Open}};
  return {{heading, c.consequent, Extent::BeforeElse}, {{"else"}, c.alternative, Extent::Open}};
}

Form::Pieces assertionWords(const Assert& c) {
  if (c.role == Assert::Role::Outlined) return {"{ ", c.predicate, " }"};
  return {Keyword{c.role == Assert::Role::Assumed ? "assume" : "assert"}, " ",
          c.condition ? Form::Piece(c.condition) : Form::Piece(c.predicate)};
}

// A trace shows a call in progress as the rest of its body.
Form::Pieces runningCallWords(const CommandPtr& body) { return {"⟨", body, "⟩"}; }

bool isDerivedForm(const Command& command) {
  return command.written && command.written->shape != Form::Shape::Elif;
}

}  // namespace

// A word that a program may also use as a variable is a `Keyword`, so that the printer can change
// its letter case in such a program. A reserved word is a plain string.
CommandSyntax coreSyntaxOf(const Command& command, bool showsOmittedElse) {
  return match(
      command, [](const Skip&) { return withoutBody({"skip"}); },
      [](const Assign& c) { return withoutBody({c.variable, " := ", c.value}); },
      [](const AssignArray& c) { return withoutBody({c.array, " := ", c.value}); },
      [](const AssignElement& c) {
        return withoutBody(followedBy(wordsOf(Element{c.array, c.index}), {" := ", c.value}));
      },
      [](const Input& c) { return withoutBody({"input ", c.variable}); },
      [](const Print& c) {
        return withoutBody({c.endsLine ? Form::Piece("print") : Keyword{"put"}, " ", c.value});
      },
      [](const PutText& c) { return withoutBody({Keyword{"put"}, " ", quotedText(c.text)}); },
      [](const Assert& c) { return withoutBody(assertionWords(c)); },
      [](const Invoke& c) {
        return withoutBody(c.call ? Form::Pieces{c.call} : runningCallWords(c.inlined));
      },
      [](const Return& c) { return withoutBody({Keyword{"return"}, " ", c.value}); },
      [](Jump c) { return withoutBody({Keyword{std::string(nameOf(c))}}); },
      [](const Sequence&) { return CommandSyntax{}; },
      [&](const If& c) { return conditionalSyntax(c, showsOmittedElse); },
      [](const While& c) { return loopSyntax({"while ", c.condition}, c); },
      [](const NewVar& c) { return binderSyntax(c.variable, c.initializer, c.body); },
      [](const NewArray& c) { return binderSyntax(c.array, c.initializer, c.body); },
      [](const Repeat& c) {
        return CommandSyntax{{{Keyword{"repeat"}}, c.body, Extent::Closed},
                             {{Keyword{"until"}, " ", c.condition}}};
      },
      [](const Try& c) {
        return CommandSyntax{{{Keyword{"try"}}, c.body, Extent::Closed},
                             {{Keyword{"catch"}}, c.handler, Extent::Open}};
      });
}

CommandSyntax syntaxOf(const Form& form) {
  using enum Form::Shape;
  switch (form.shape) {
    case Loop: return loopSyntax(form.pieces, form);
    case DoWhile: return {{{"do {"}, form.body, Extent::Closed}, {followedBy({"} "}, form.pieces)}};
    case Declaration: return {{form.pieces, form.body, Extent::RestOfBlock}};
    case Running:
      if (form.body) return withoutBody(followedBy(form.pieces, runningCallWords(form.body)));
      break;
    case Coercion:
    case Simple:
    case Elif: break;
  }
  return withoutBody(form.pieces);
}

CommandSyntax syntaxOf(const Command& command, bool showsOmittedElse) {
  return isDerivedForm(command) ? syntaxOf(*command.written)
                                : coreSyntaxOf(command, showsOmittedElse);
}

Form::Pieces wordsOf(const Element& element) { return {element.array, "[", element.index, "]"}; }
Form::Pieces wordsOf(const Length& length) { return {Keyword{"length"}, "(", length.array, ")"}; }
Form::Pieces wordsOf(const Read& /*read*/) { return {Keyword{"read"}, "()"}; }

std::vector<SpecificationLine> contractLines(const std::vector<Clause>& preconditions,
                                             const std::vector<Clause>& postconditions) {
  std::vector<SpecificationLine> lines;
  addClauseLines("requires", preconditions, lines);
  addClauseLines("ensures", postconditions, lines);
  return lines;
}

bool isWrittenAsSequence(const Command& command) {
  return as<Sequence>(command) && !command.written;
}

bool endsInOpenIf(const Command& command) {
  const auto* conditional = isDerivedForm(command) ? nullptr : as<If>(command);
  if (conditional && isOmitted(*conditional->alternative)) return true;
  const CommandSyntax syntax = syntaxOf(command);
  if (syntax.empty()) return false;
  const SyntaxSection& last = syntax.back();
  return last.body && last.extent != Extent::RestOfBlock && endsInOpenIf(*last.body);
}

}  // namespace imp
