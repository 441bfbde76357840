#include "frontend/dialect/specification_functions.h"

#include "frontend/dialect/meaning.h"
#include "frontend/text/characters.h"

namespace imp::dialect {
namespace {

// The procedure that the meaning of `n!` calls.
constexpr std::string_view factorialName = "factorial'";

// What follows `proc NAME` in each definition. `self` stands for that name.
const std::map<std::string_view, std::string_view>& specificationLibrary() {
  static const std::map<std::string_view, std::string_view> all{
      {factorialName, "(n) { if n <= 0 then return 1; return n * self(n - 1) }"},
      {"gcd", "(m, n) { if n = 0 then return m < 0 ? -m : m; return self(n, m % n) }"},
      {"abs", "(n) { return n < 0 ? -n : n }"},
      {"min", "(m, n) { return m < n ? m : n }"},
      {"max", "(m, n) { return m < n ? n : m }"},
      {"even", "(n) { return n % 2 = 0 }"},
      {"odd", "(n) { return n % 2 != 0 }"}};
  return all;
}

// A second definition of `gcd`. The prover knows a function only by unfolding its definition, so it
// can prove Euclid's algorithm by subtraction only against a definition by subtraction.
constexpr std::string_view gcdBySubtraction =
    "(m, n) { if m < 0 or n < 0 then return self(m < 0 ? -m : m, n < 0 ? -n : n);"
    " if m = 0 or n = 0 then return m + n; if m = n then return m;"
    " return m > n ? self(m - n, n) : self(n, m) }";

// Whether to use `gcdBySubtraction`: the program must not divide, and must have no `assert` or
// `assume`. A run evaluates those, and subtraction would be too slow.
bool suitsGcdBySubtraction(const Tokens& tokens) {
  return std::ranges::none_of(tokens, [](const Token& token) {
    return token.is({Kind::REMAINDER, Kind::DIVIDE, Kind::ASSERT, Kind::ASSUME}) ||
           token.text == "%=";
  });
}

class FunctionSupplier {
 public:
  FunctionSupplier(const Tokens& tokens, const Earlier* earlier)
      : tokens_(tokens), subtracts_(suitsGcdBySubtraction(tokens)) {
    result_.words = definitions_.words = tokens.words;
    for (std::size_t index = 0; index < tokens.size(); ++index) {
      if (tokens[index].kind != Kind::NAME) continue;
      if (tokens.peek(index - 1).kind == Kind::PROC) defined_.insert(tokens[index].text);
      if (tokens.peek(index + 1).kind != Kind::LEFT_PAREN) variables_.insert(tokens[index].text);
    }
    if (earlier)
      defined_.insert(earlier->names.procedures().begin(), earlier->names.procedures().end());
  }

  std::optional<Tokens> run() {
    using enum Kind;
    bool inSpecification = false;
    // For each open bracket: its index in `result_`, followed by the indices of its commas.
    std::vector<std::vector<std::size_t>> brackets;
    for (std::size_t index = 0; index + 1 < tokens_.size(); ++index) {
      const Token& token = tokens_[index];
      if (token.is({SEMICOLON, DO, ELSE, ELIF, UNTIL, CATCH, LEFT_BRACE, RIGHT_BRACE}))
        inSpecification = false;
      if (token.is({REQUIRES, ENSURES, INVARIANT, DECREASES, ASSERT, ASSUME}))
        inSpecification = true;
      if (token.is({LEFT_PAREN, LEFT_BRACKET})) brackets.push_back({result_.size()});
      if (token.kind == COMMA && !brackets.empty()) brackets.back().push_back(result_.size());
      if (token.is({RIGHT_PAREN, RIGHT_BRACKET}) && !brackets.empty()) {
        const std::vector<std::size_t> marks = std::move(brackets.back());
        brackets.pop_back();
        if (token.kind == RIGHT_PAREN && marks.front() > 0) supplyCallee(marks, inSpecification);
      }
      result_.push_back(token);
    }
    if (definitions_.empty()) return std::nullopt;
    for (const Token& token : definitions_)
      result_.push_back({token.kind, true, tokens_.back().span, token.text});
    result_.push_back(tokens_.back());
    return std::move(result_);
  }

 private:
  // Supplies a definition, if one is needed, for the call at the end of `result_`. The call's
  // closing bracket is not yet added, and `marks` indexes its opening bracket and commas.
  void supplyCallee(const std::vector<std::size_t>& marks, bool inSpecification) {
    const std::size_t callee = marks.front() - 1;
    const std::string_view name = result_[callee].text;
    if (result_[callee].kind != Kind::NAME || defined_.contains(name) ||
        (!inSpecification && name != factorialName))
      return;
    std::string definition;
    if (specificationLibrary().contains(name)) definition = specificationLibrary().at(name);
    if (name == "gcd" && subtracts_) definition = gcdBySubtraction;
    if (name == "sum" && marks.size() == 4 && marks[1] == marks[0] + 2 &&
        result_[marks[0] + 1].kind == Kind::NAME)
      definition = liftSum(marks);
    if (!definition.empty()) result_[callee].text = define(name, definition);
  }

  // Lambda-lifts a sum: `sum(i, 1, n, i * x)` becomes a call `sum(1, n, x)` of a procedure made for
  // the term `i * x`. Returns that procedure's definition. Terms that differ only in their names
  // share a procedure, so that an invariant and a postcondition refer to the same function.
  std::string liftSum(const std::vector<std::size_t>& marks) {
    const std::string_view counter = result_[marks[0] + 1].text;
    const Token comma = result_[marks[3]];
    std::vector<Token> free;
    std::string parameters;
    std::string arguments;
    std::string term;
    for (std::size_t index = marks[3] + 1; index < result_.size(); ++index) {
      const Token& token = result_[index];
      const Kind next = index + 1 < result_.size() ? result_[index + 1].kind : Kind::COMMA;
      std::string text(token.text);
      if (token.kind == Kind::NAME && token.text == counter) {
        text = "last";
      } else if (token.kind == Kind::NAME && next != Kind::LEFT_PAREN) {
        const auto place = std::ranges::find(free, token.text, &Token::text) - free.begin();
        text = "x" + std::to_string(place + 1);
        if (place == std::ssize(free)) {
          free.push_back(token);
          arguments += ", " + text;
          parameters += ", " + text + (next == Kind::LEFT_BRACKET ? "[]" : "");
        }
      } else if (token.is({Kind::LEFT_PAREN, Kind::RIGHT_PAREN})) {
        // A bracket that the rewriter inserted has no text.
        text = token.kind == Kind::LEFT_PAREN ? "(" : ")";
      }
      term += " " + text;
    }
    const auto at = [&](std::size_t index) {
      return result_.begin() + static_cast<std::ptrdiff_t>(index);
    };
    result_.erase(at(marks[3]), result_.end());
    result_.erase(at(marks[0] + 1), at(marks[1] + 1));
    for (const Token& token : free) result_.insert(result_.end(), {comma, token});
    // The first test keeps `last - 1` from going below 0, which some language options forbid.
    return "(first, last" + parameters + ") { if last <= first then return last < first ? 0 : (" +
           term + "); return self(first, last - 1" + arguments + ") + (" + term + ") }";
  }

  // Adds the definition if it is new, and returns the procedure's name. Primes are appended if the
  // program already uses the wanted name.
  std::string_view define(std::string_view wanted, const std::string& definition) {
    std::string_view& own = names_[definition];
    if (!own.empty()) return own;
    std::string name(wanted == factorialName ? "factorial" : wanted);
    while (defined_.contains(name) || variables_.contains(name)) name += '\'';
    own = result_.words->intern(name)->text;
    variables_.insert(own);
    const Scanned scanned = scan(Source("", fromUtf8("; proc self" + definition)));
    const std::size_t first = definitions_.size();
    addTokens(scanned.lexemes, 0, scanned.lexemes.size() - 1, Spelling::Core, definitions_);
    for (Token& token : std::span(definitions_).subspan(first)) {
      if (token.text == "self") token.text = own;
    }
    return own;
  }

  const Tokens& tokens_;
  const bool subtracts_;
  Tokens result_, definitions_;
  std::set<std::string_view> defined_, variables_;
  std::map<std::string, std::string_view> names_;  // Maps each definition to its procedure's name.
};

bool isSuppliedName(std::string_view name) {
  return name == "sum" || specificationLibrary().contains(name);
}

}  // namespace

bool callsSpecificationFunction(const Lexemes& lexemes, std::size_t index) {
  // This bounds the work for each call. An assertion in braces needs no such search.
  constexpr std::size_t longestClause = 2000;
  if (!lexemes.peek(index + 1).is("(") || !lexemes.peek(index + 1).isJoined ||
      !isSuppliedName(lexemes[index].text()))
    return false;
  for (std::size_t back = 1; back <= std::min(index, longestClause); ++back) {
    const std::size_t at = index - back;
    if (lexemes[at].isOneOf({";", "{", "}", "do", "then", "else"}) || lexemes.spell(at, ":="))
      break;
    if (lexemes[at].isOneOf({"requires", "ensures", "invariant", "decreases", "assert", "assume",
                             "pre", "post", "precondition", "postcondition", "inv", "variant"}))
      return true;
  }
  return false;
}

bool addSpecificationFunctions(Tokens& tokens, const Earlier* earlier) {
  const auto isCall = [](const Token& name, const Token& next) {
    return next.kind == Kind::LEFT_PAREN && name.kind == Kind::NAME && isSuppliedName(name.text);
  };
  if (std::ranges::adjacent_find(tokens, isCall) == tokens.end()) return false;
  std::optional<Tokens> supplied = FunctionSupplier(tokens, earlier).run();
  if (supplied) tokens = std::move(*supplied);
  return supplied.has_value();
}

}  // namespace imp::dialect
