#include "frontend/tree/parser.h"

#include "frontend/tree/tree_builder.h"

namespace imp {
namespace {

// A token with only a kind and an index, which are all that the parser reads. ANTLR's CommonToken
// is six times the size.
class IndexedToken final : public antlr4::Token {
 public:
  IndexedToken(Kind kind, std::size_t index)
      : kind_(kind), index_(static_cast<std::uint32_t>(index)) {}

  std::size_t getType() const override {
    return kind_ == Kind::END_OF_FILE ? EOF : static_cast<std::size_t>(kind_);
  }
  std::size_t getTokenIndex() const override { return index_; }
  std::size_t getChannel() const override { return DEFAULT_CHANNEL; }
  std::size_t getLine() const override { return 0; }
  std::size_t getCharPositionInLine() const override { return 0; }
  std::size_t getStartIndex() const override { return 0; }
  std::size_t getStopIndex() const override { return 0; }
  std::string getText() const override { return {}; }
  std::string toString() const override { return {}; }
  antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  antlr4::CharStream* getInputStream() const override { return nullptr; }

 private:
  Kind kind_;
  std::uint32_t index_;
};

class IndexedTokenSource final : public antlr4::TokenSource {
 public:
  explicit IndexedTokenSource(const Tokens& tokens) : tokens_(tokens) {}

  std::unique_ptr<antlr4::Token> nextToken() override {
    const std::size_t index = next_++;
    return std::make_unique<IndexedToken>(tokens_.peek(index).kind, index);
  }
  std::size_t getLine() const override { return 0; }
  std::size_t getCharPositionInLine() override { return 0; }
  antlr4::CharStream* getInputStream() override { return nullptr; }
  std::string getSourceName() override { return {}; }
  antlr4::TokenFactory<antlr4::CommonToken>* getTokenFactory() override { return nullptr; }

 private:
  const Tokens& tokens_;
  std::size_t next_ = 0;
};

// An error strategy that ends the parse at the first error. Once the dialect's patterns have
// matched, the tokens are nearly always valid core syntax, unless a rule's meaning is wrong.
class FirstError final : public antlr4::ANTLRErrorStrategy {
 public:
  FirstError(const Tokens& tokens, const Source& source) : tokens_(tokens), source_(source) {}

  void reset(antlr4::Parser* /*parser*/) override {}
  void reportMatch(antlr4::Parser* /*parser*/) override {}
  void sync(antlr4::Parser* /*parser*/) override {}
  bool inErrorRecoveryMode(antlr4::Parser* /*parser*/) override { return false; }
  void reportError(antlr4::Parser* /*parser*/,
                   const antlr4::RecognitionException& /*error*/) override {}
  void recover(antlr4::Parser* parser, std::exception_ptr /*error*/) override {
    recoverInline(parser);
  }

  antlr4::Token* recoverInline(antlr4::Parser* parser) override {
    const Token& found = tokens_.peek(parser->getCurrentToken()->getTokenIndex());
    const std::string written = source_.quote(found.span);
    const std::string meant = "`" + visibleText(found.text) + "`";
    if (written == meant)
      throw FatalError{{Code::Syntax, found.span, written + " cannot stand here"}};
    throw FatalError{{Code::Dialect, found.span,
                      "the dialect's patterns do not give core syntax here" +
                          (found.text.empty() ? "" : ": " + meant + " is out of place"),
                      "check the meaning of the pattern that reads this"}};
  }

 private:
  const Tokens& tokens_;
  const Source& source_;
};

// Adds a depth limit, which ANTLR lacks, to protect the stack. The exact limit is enforced by the
// tree builder, and any program that it accepts is within the limit here.
class BoundedParser final : public Syntax, private antlr4::tree::ParseTreeListener {
 public:
  BoundedParser(antlr4::TokenStream* input, const Tokens& tokens) : Syntax(input), tokens_(tokens) {
    addParseListener(this);
  }

  void enterRule(antlr4::ParserRuleContext* context, std::size_t state, std::size_t rule) override {
    descend(++rules_, 8 * depthLimit, "commands are nested");
    Syntax::enterRule(context, state, rule);
  }
  using Syntax::enterRecursionRule;
  void enterRecursionRule(antlr4::ParserRuleContext* context, std::size_t state, std::size_t rule,
                          int precedence) override {
    descend(++expressions_, 4 * depthLimit, "operators are chained");
    Syntax::enterRecursionRule(context, state, rule, precedence);
  }
  void unrollRecursionContexts(antlr4::ParserRuleContext* parent) override {
    --expressions_;
    Syntax::unrollRecursionContexts(parent);
  }

  void releaseTrees() { _tracker.reset(); }

 private:
  // `exitRule` is not virtual, so this class listens for rule exits instead.
  void exitEveryRule(antlr4::ParserRuleContext* context) override {
    if (context->getRuleIndex() != RuleExpression) --rules_;
  }
  void enterEveryRule(antlr4::ParserRuleContext* /*context*/) override {}
  void visitTerminal(antlr4::tree::TerminalNode* /*node*/) override {}
  void visitErrorNode(antlr4::tree::ErrorNode* /*node*/) override {}

  void descend(std::size_t depth, std::size_t limit, const char* what) {
    if (depth > limit)
      throw FatalError{tooDeep(tokens_.peek(getCurrentToken()->getTokenIndex()).span, what)};
  }

  const Tokens& tokens_;
  std::size_t rules_ = 0, expressions_ = 0;
};

}  // namespace

Built parseTokens(const Tokens& tokens, const Conventions& conventions, const Source& source,
                  Diagnostics& diagnostics) {
  IndexedTokenSource tokenSource(tokens);
  antlr4::BufferedTokenStream stream(&tokenSource);
  BoundedParser parser(&stream, tokens);
  parser.removeErrorListeners();
  parser.setErrorHandler(std::make_shared<FirstError>(tokens, source));
  // No decision needs the calling context: the only ambiguity, `else`, takes the nearest `if`.
  parser.getInterpreter<antlr4::atn::ParserATNSimulator>()->setPredictionMode(
      antlr4::atn::PredictionMode::SLL);

  Built built;
  const Signatures procedures(tokens, source.earlier());
  TreeBuilder builder({tokens, procedures, conventions, source, built, diagnostics});
  while (stream.LA(1) != antlr4::Token::EOF) {
    if (auto* command = parser.topLevel()->command()) builder.addTopLevel(command);
    parser.releaseTrees();
  }
  builder.finish();
  return built;
}

}  // namespace imp
