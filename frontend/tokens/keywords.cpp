// Few words are reserved. Any other keyword is a variable throughout a file that treats it as one.
// The placed keywords need no such rule: roles.cpp knows them by where they stand.
#include <unordered_map>
#include <unordered_set>

#include "frontend/text/characters.h"
#include "frontend/tokens/token.h"
#include "lang/suggestion.h"

namespace imp {
namespace {

class KeywordResolver {
 public:
  KeywordResolver(Tokens& tokens, const Source& source) : tokens_(tokens), source_(source) {}

  void run() {
    if (const Earlier* earlier = source_.earlier()) {
      for (const Variable x : earlier->globals) variables_.insert(earlier->names[x]);
      variables_.insert(earlier->names.procedures().begin(), earlier->names.procedures().end());
    }
    std::vector<std::pair<std::size_t, Kind>> candidates;
    for (std::size_t index = 0; index < tokens_.size(); ++index) {
      if (tokens_[index].kind != Kind::NAME) continue;
      const Kind kind = keywordKind(lowerCase(word(index)));
      if (kind == Kind::NAME) {
        if (isPlacedBinder(index)) markList(index + 1);
        continue;
      }
      candidates.emplace_back(index, kind);
      if (isAssignedOrCompared(index, kind) || isListedOrUpdated(index, kind)) markVariable(index);
    }
    for (const auto& [index, kind] : candidates) {
      if (variables_.contains(word(index))) continue;
      const bool declares = (kind == Kind::INPUT || kind == Kind::INT || kind == Kind::NEWVAR) &&
                            (index == 0 || !tokens_[index - 1].isAssignmentSign());
      const bool binds = (kind == Kind::FORALL || kind == Kind::EXISTS) &&
                         tokens_.peek(index + 2).is({Kind::DOT, Kind::COMMA});
      if (declares || binds) {
        markList(index + 1);
      }
    }
    for (std::size_t index = 0; index < tokens_.size(); ++index) {
      if (tokens_[index].is({Kind::FORALL, Kind::EXISTS})) markList(index + 1);
    }
    markInputs();
    for (const auto& [index, kind] : candidates) {
      const bool isPlainOld = kind == Kind::OLD && tokens_[index + 1].kind != Kind::LEFT_PAREN;
      if (!isPlainOld && !variables_.contains(word(index))) tokens_[index].kind = kind;
    }
  }

 private:
  std::string word(std::size_t index) const { return canonicalName(source_[tokens_[index].span]); }

  void markVariable(std::size_t index) {
    if (!isReserved(word(index))) variables_.insert(word(index));
  }

  bool isAssignedOrCompared(std::size_t index, Kind kind) const {
    if (tokens_[index + 1].is({Kind::ASSIGN, Kind::EQUAL, Kind::DOUBLE_EQUAL})) return true;
    // To the right of `=`, these words may well start an operand.
    if (Token{kind, {}}.is({Kind::TRUE, Kind::FALSE, Kind::NOT, Kind::OLD, Kind::INPUT})) {
      return false;
    }
    return index > 0 && tokens_[index].inCondition && !tokens_[index].firstOnLine &&
           tokens_[index - 1].is({Kind::EQUAL, Kind::DOUBLE_EQUAL});
  }

  // Each `?` that no `:` answers asks for input.
  void markInputs() {
    std::size_t colons = 0;
    for (std::size_t index = tokens_.size(); index-- > 0;) {
      const Kind kind = tokens_[index].kind;
      if (kind == Kind::SEMICOLON || kind == Kind::ASSIGN) colons = 0;
      if (kind == Kind::COLON) ++colons;
      if (kind == Kind::QUESTION && colons == 0) markList(index + 1);
      if (kind == Kind::QUESTION && colons > 0) --colons;
    }
  }

  bool isPlacedBinder(std::size_t index) const {
    return tokens_[index + 1].kind == Kind::NAME && plainlyStartsCommand(tokens_, index) &&
           Token{placedKeywordKind(lowerCase(word(index))), {}}.is({Kind::INT, Kind::HAVOC});
  }

  bool isListedOrUpdated(std::size_t index, Kind kind) const {
    using enum Kind;
    const Token& previous = tokens_.peek(index - 1);
    if (previous.kind == PROC || tokens_[index].isParameter ||
        tokens_[index + 1].is({COMPOUND_ASSIGN, LEFT_BRACKET}))
      return true;
    if (tokens_[index + 1].kind == INCREMENT) return tokens_[index].touches(tokens_[index + 1]);
    if (tokens_.isPostfixDecrement(index + 1)) return !Token{kind, {}}.is({TRUE, FALSE});
    const bool mayBeOperand = Token{kind, {}}.is({TRUE, FALSE, NOT, OLD, INPUT, FORALL, EXISTS});
    return !mayBeOperand && (previous.kind == COMMA || tokens_[index + 1].kind == COMMA);
  }

  // The names after `input`, `?`, `int` or a quantifier.
  void markList(std::size_t index) {
    if (tokens_.peek(index).kind == Kind::LEFT_PAREN) ++index;
    if (tokens_.peek(index).firstOnLine) return;
    for (; tokens_.peek(index).kind == Kind::NAME; index += 2) {
      markVariable(index);
      if (tokens_[index + 1].kind != Kind::COMMA) break;
    }
  }

  Tokens& tokens_;
  const Source& source_;
  std::unordered_set<std::string> variables_;
};

}  // namespace

Kind keywordKind(const std::string& word) {
  using enum Kind;
  static const std::unordered_map<std::string, Kind> keywords = {{"skip", SKIP_},
                                                                 {"if", IF},
                                                                 {"then", THEN},
                                                                 {"else", ELSE},
                                                                 {"while", WHILE},
                                                                 {"do", DO},
                                                                 {"newvar", NEWVAR},
                                                                 {"let", NEWVAR},
                                                                 {"var", NEWVAR},
                                                                 {"in", IN},
                                                                 {"input", INPUT},
                                                                 {"read", INPUT},
                                                                 {"print", PRINT},
                                                                 {"output", PRINT},
                                                                 {"write", PRINT},
                                                                 {"repeat", REPEAT},
                                                                 {"until", UNTIL},
                                                                 {"assert", ASSERT},
                                                                 {"int", INT},
                                                                 {"true", TRUE},
                                                                 {"false", FALSE},
                                                                 {"not", NOT},
                                                                 {"and", AND},
                                                                 {"or", OR},
                                                                 {"div", DIVIDE},
                                                                 {"mod", REMAINDER},
                                                                 {"begin", BEGIN},
                                                                 {"end", END},
                                                                 {"fi", FI},
                                                                 {"endif", FI},
                                                                 {"od", OD},
                                                                 {"done", OD},
                                                                 {"endwhile", OD},
                                                                 {"ni", NI},
                                                                 {"requires", REQUIRES},
                                                                 {"ensures", ENSURES},
                                                                 {"invariant", INVARIANT},
                                                                 {"decreases", DECREASES},
                                                                 {"forall", FORALL},
                                                                 {"exists", EXISTS},
                                                                 {"old", OLD}};
  const auto keyword = keywords.find(word);
  return keyword == keywords.end() ? NAME : keyword->second;
}

bool isReserved(const std::string& word) {
  static const std::unordered_set<std::string> reserved = {
      "skip",  "if",    "then", "else",  "while", "do",  "newvar", "in",
      "input", "print", "true", "false", "not",   "and", "or"};
  return reserved.contains(word);
}

Kind placedKeywordKind(const std::string& word) {
  using enum Kind;
  static const std::unordered_map<std::string, Kind> keywords = {
      {"for", FOR},       {"to", TO},       {"downto", DOWNTO}, {"by", BY},
      {"loop", LOOP},     {"elif", ELIF},   {"elsif", ELIF},    {"elseif", ELIF},
      {"return", RETURN}, {"array", ARRAY}, {"bool", INT},      {"put", PUT},
      {"assume", ASSUME}, {"havoc", HAVOC}, {"break", BREAK},   {"continue", CONTINUE},
      {"halt", HALT},     {"abort", ABORT}, {"try", TRY},       {"catch", CATCH}};
  const auto keyword = keywords.find(word);
  return keyword == keywords.end() ? NAME : keyword->second;
}

Signatures resolveKeywords(Tokens& tokens, const Source& source) {
  Signatures signatures = markHeadings(tokens, source);
  KeywordResolver(tokens, source).run();
  return signatures;
}

}  // namespace imp
