// ANTLR's parse trees, and the way from them back to the source.
#pragma once

#include "ImpParser.h"
#include "frontend/text/characters.h"
#include "frontend/tokens/token.h"

namespace imp {

using Syntax = imp_grammar::ImpParser;
using Expression = Syntax::ExpressionContext;

inline Kind kindOf(const antlr4::Token* token) { return static_cast<Kind>(token->getType()); }

// Cheaper than dynamic_cast, and enough: it is asked only for classes that have no subclasses.
template <class Context>
Context* exactly(antlr4::ParserRuleContext* context) {
  return &typeid(*context) == &typeid(Context) ? static_cast<Context*>(context) : nullptr;
}

// What every part of building the tree works with.
struct TreeContext {
  const Tokens& tokens;
  const Signatures& procedures;
  const Source& source;
  Program& program;
  Diagnostics& diagnostics;

  Span spanOf(const antlr4::Token* token) const { return tokens[token->getTokenIndex()].span; }
  Span spanOf(antlr4::tree::TerminalNode* node) const { return spanOf(node->getSymbol()); }
  Span spanOf(const antlr4::ParserRuleContext* context) const {
    return {spanOf(context->start).begin, spanOf(context->stop).end};
  }

  template <class Part>
  Position positionOf(Part* part) const {
    return source.positionOf(spanOf(part).begin);
  }
  template <class Part>
  std::string textOf(Part* part) const {
    return canonicalName(source[spanOf(part)]);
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
};

}  // namespace imp
