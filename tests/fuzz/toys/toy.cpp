#include "tests/fuzz/toys/toy.h"

#include <csignal>
#include <stdexcept>

namespace toy {

bool Interpreter::goesWrong(const std::string& construct) const {
  if (has("crash:" + construct)) std::raise(SIGSEGV);
  if (has("refuse:" + construct)) throw std::domain_error(construct + " is not implemented");
  return has("wrong:" + construct);
}

void Interpreter::scan(const std::string& source) {
  const auto isWord = [](unsigned char byte) { return std::isalnum(byte) != 0; };
  for (std::size_t begin = 0, end = 0;
       (begin = source.find_first_not_of(" \n", end)) != std::string::npos;) {
    for (end = begin + 1; isWord(source[begin]) && isWord(source[end]);) ++end;
    const std::string pair = source.substr(begin, 2);
    if (spellings_.contains(pair) || pair == ":=") end = std::max(end, begin + 2);
    for (const std::string& keyword : keywords_) {
      if (has("keyword-prefix") && source.compare(begin, keyword.size(), keyword) == 0)
        end = begin + keyword.size();
    }
    tokens_.push_back(source.substr(begin, end - begin));
  }
  tokens_.emplace_back();
}

bool Interpreter::accept(const std::string& token) {
  if (next() != token) return false;
  ++at_;
  return true;
}

void Interpreter::expect(const std::string& token) {
  if (!accept(token))
    throw std::invalid_argument("expected " + token + " at token " + std::to_string(at_));
}

std::string Interpreter::name() {
  if (std::isalpha(static_cast<unsigned char>(next()[0])) == 0 || spellings_.contains(next()) ||
      !isName(next()))
    throw std::invalid_argument("unexpected '" + next() + "'");
  return tokens_[at_++];
}

std::string Interpreter::acceptMeaning(const std::set<std::string>& meanings) {
  const auto found = spellings_.find(next());
  if (found == spellings_.end() || !meanings.contains(found->second)) return "";
  ++at_;
  return found->second;
}

mpz_class Interpreter::calculate(const std::string& sign, const mpz_class& a,
                                 const mpz_class& b) const {
  if (sign == "+") return a + b;
  if (sign == "-") return a - b;
  if (sign == "*") return has("short-product") ? mpz_class(a * b % (1UL << 40)) : a * b;
  if (b == 0) throw std::domain_error("division by zero");
  if (sign == "/" && has("rounded-division")) return ((2 * a) + (b * sgn(a) * sgn(b))) / (2 * b);
  return sign == "/" ? mpz_class(a / b) : a % b;
}

Value Interpreter::chain(const std::set<std::string>& signs,
                         const std::function<Value()>& operand) {
  Value left = operand();
  for (std::string sign; !(sign = acceptMeaning(signs)).empty();) {
    const Value right = has("right-nested") ? chain(signs, operand) : operand();
    left = [=, this] {
      const mpz_class first = left();
      return mpz_class(calculate(sign, first, right()) + (goesWrong(sign) ? 1 : 0));
    };
  }
  return left;
}

Value Interpreter::sum() {
  if (has("no-precedence")) return chain({"+", "-", "*", "/", "%"}, [&] { return factor(); });
  return chain({"+", "-"}, [&] { return chain({"*", "/", "%"}, [&] { return factor(); }); });
}

Value Interpreter::factor() {
  if (accept("(")) {
    Value inside = sum();
    expect(")");
    return inside;
  }
  if (spellings_.contains("unary") && accept("-"))
    return [this, operand = factor()] { return calculate("-", 0, operand()); };
  if (std::isdigit(static_cast<unsigned char>(next()[0])) != 0)
    return [this, value = mpz_class(tokens_[at_++], 10)] {
      return mpz_class(value + (goesWrong("numeral") ? 1 : 0));
    };
  return
      [this, variable = name()] { return goesWrong("variable") ? mpz_class(0) : lookUp(variable); };
}

Test Interpreter::junction(const std::string& sign, const std::function<Test()>& operand) {
  Test left = operand();
  while (!acceptMeaning({sign}).empty()) {
    left = [=, this, right = operand()] {
      const bool first = left();
      if (sign == "||" && has("exclusive-or")) return first != right();
      if (shortCircuits && first == (sign == "||")) return first;
      const bool second = right();
      return sign == "||" ? first || second : first && second;
    };
  }
  return left;
}

Test Interpreter::condition() {
  return junction("||", [&] { return junction("&&", [&] { return simpleCondition(); }); });
}

Test Interpreter::simpleCondition() {
  if (!acceptMeaning({"!"}).empty())
    return [operand = has("loose-not") ? condition() : simpleCondition()] { return !operand(); };
  if (const std::string word = acceptMeaning({"true", "false"}); !word.empty())
    return [=] { return word == "true"; };
  if (next() != "(") return comparison();
  const std::size_t start = at_;
  try {
    if (!has("leading-bracket")) return comparison();
  } catch (const std::invalid_argument&) {
    at_ = start;
  }
  expect("(");
  Test inside = condition();
  expect(")");
  return inside;
}

Test Interpreter::comparison() {
  const Value left = sum();
  const std::string sign = acceptMeaning({"==", "!=", "<", "<=", ">", ">="});
  if (sign.empty()) throw std::invalid_argument("expected a comparison");
  return [=, this, right = sum()] {
    const mpz_class first = left();
    const int order = cmp(first, right());
    const bool isReflexive =
        sign != "!=" && sign.size() == 2 && !(sign == "<=" && has("strict-less-or-equal"));
    const bool holds =
        order == 0 ? isReflexive : sign == "!=" || sign[0] == (order < 0 ? '<' : '>');
    return holds && !goesWrong(sign);
  };
}

Action Interpreter::assignment(const std::string& sign) {
  const std::string variable = name();
  expect(sign);
  return [=, this, value = sum()] {
    const mpz_class result = value();
    state[variable] = result + (goesWrong("assignment") ? 1 : 0);
  };
}

Action Interpreter::loop(const Test& test, const Action& body) const {
  return [=, this] {
    if (goesWrong("while")) return;
    if (has("loop-as-conditional")) return choice(test, body, [] {})();
    while (test()) body();
  };
}

Action Interpreter::choice(const Test& test, const Action& yes, const Action& no) const {
  return [=, this] { (test() != goesWrong("if") ? yes : no)(); };
}

Action Interpreter::all(const std::vector<Action>& actions) const {
  return [=, this] {
    for (const Action& action : actions) {
      action();
      if (actions.size() > 1 && goesWrong("sequence")) return;
    }
  };
}

}  // namespace toy
