// What the builders of the syntax tree need in order to work with ANTLR's parse trees: dispatch on
// the alternative that a rule matched, and the way from a node back to its text and position in the
// source.
#pragma once

#include "alternatives.h"
#include "frontend/text/characters.h"
#include "frontend/tree/parser.h"
#include "frontend/tree/signatures.h"

namespace imp {

using Syntax = imp_grammar::ImpParser;
using Expression = Syntax::ExpressionContext;

inline Kind kindOf(const antlr4::Token* token) { return static_cast<Kind>(token->getType()); }

// A downcast that tests for the exact type. It is cheaper than dynamic_cast, and is used only for
// classes that have no subclasses.
template <class Context>
Context* exactly(antlr4::ParserRuleContext* context) {
  return &typeid(*context) == &typeid(Context) ? static_cast<Context*>(context) : nullptr;
}

// The labelled alternative by which a rule matched, in the form that `match` takes. A dispatch on
// it fails to compile until it has a case for each alternative of the grammar.
template <class Variant>
struct MatchedAlternative;
template <class... Contexts>
struct MatchedAlternative<std::variant<Contexts*...>> {
  explicit MatchedAlternative(antlr4::ParserRuleContext* context) {
    (void)(take(exactly<Contexts>(context)) || ...);
  }

  std::variant<Contexts*...> node;

 private:
  template <class Context>
  bool take(Context* context) {
    if (context) node = context;
    return context != nullptr;
  }
};

inline auto alternativeOf(Syntax::CommandContext* context) {
  return MatchedAlternative<imp_grammar::CommandAlternative>(context);
}
inline auto alternativeOf(Expression* context) {
  return MatchedAlternative<imp_grammar::ExpressionAlternative>(context);
}

// The state that the builders share, with the ways to locate and to report a part of a parse tree.
struct TreeContext {
  const Tokens& tokens;
  const Signatures& procedures;
  const Conventions& conventions;
  const Source& source;
  Built& built;
  Diagnostics& diagnostics;
  Program& program = built.program;

  Span spanOf(const antlr4::Token* token) const { return tokens[token->getTokenIndex()].span; }
  Span spanOf(antlr4::tree::TerminalNode* node) const { return spanOf(node->getSymbol()); }
  Span spanOf(const antlr4::ParserRuleContext* context) const {
    const Span first = spanOf(context->start);
    return {first.begin, std::max(first.end, spanOf(context->stop).end)};
  }

  template <class Part>
  Position positionOf(Part* part) const {
    return source.positionOf(spanOf(part).begin);
  }
  std::string textOf(const antlr4::Token* token) const {
    return std::string(tokens[token->getTokenIndex()].text);
  }
  std::string textOf(antlr4::tree::TerminalNode* node) const { return textOf(node->getSymbol()); }
  const Signature* procedureNamed(const antlr4::Token* name) const {
    return procedures.find(tokens[name->getTokenIndex()].text, name->getTokenIndex());
  }
  template <class Part>
  std::string quoted(Part* part) const {
    return source.quote(spanOf(part));
  }
  template <class Part>
  void mention(Part* part, std::uint32_t symbol, Mention::Role role) const {
    program.mentions.push_back({positionOf(part), symbol, role});
  }
  template <class Part>
  void refuse(Code code, Part* part, const std::string& message,
              const std::string& help = "") const {
    diagnostics.report({code, spanOf(part), message, help});
  }
  template <class Part>
  [[noreturn]] void refuseDepth(Part* part, const std::string& what) const {
    throw FatalError{tooDeep(spanOf(part), what)};
  }
  template <class Part>
  void noteAmbiguity(Part* part, const std::string& message, const std::string& line) const {
    addAmbiguity(built.ambiguities, spanOf(part), message, line);
  }
};

}  // namespace imp
