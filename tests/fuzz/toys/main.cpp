// Four interpreters of the kind that students write, each for a different dialect. They are the
// targets in the tests of `imp fuzz --like` and `imp grade`.
//
//   toy LANGUAGE FILE [BUG...]
#include <fstream>
#include <iostream>
#include <memory>
#include <sstream>

#include "tests/fuzz/toys/toy.h"

namespace toy {
namespace {

using Bugs = std::set<std::string>;

mpz_class wrapped(const mpz_class& value, unsigned bits) {
  const mpz_class half = mpz_class(1) << (bits - 1);
  return ((value + half) & ((2 * half) - 1)) - half;
}

// Open bodies, and no division, `<`, `>`, `skip` or `print`. It stops in silence at what it cannot
// read, and its status is always 0.
class Textbook : public Interpreter {
 public:
  explicit Textbook(const Bugs& bugs)
      : Interpreter(bugs,
                    {{"+", "+"},
                     {"-", "-"},
                     {"*", "*"},
                     {"=", "=="},
                     {"<=", "<="},
                     {"not", "!"},
                     {"and", "&&"},
                     {"or", "||"},
                     {"true", "true"},
                     {"false", "false"}},
                    {"if", "then", "else", "while", "do"}) {}

  int run(const std::string& source) override {
    try {
      scan(source);
      sequence()();
    } catch (const std::exception& error) {
      std::cout << "Left \"" << error.what() << "\"\n";
      return 0;
    }
    std::cout << "Parsed 1 program; a 5 second limit applies\nfromList [";
    for (const auto& [variable, value] : state)
      std::cout << "(\"" << variable << "\"," << value << "),";
    std::cout << "]\n";
    return 0;
  }

 private:
  Action sequence() {
    std::vector<Action> actions{command()};
    while (accept(";")) actions.push_back(command());
    return all(actions);
  }

  Action command(bool leavesElse = false) {
    if (accept("(")) {
      Action inside = sequence();
      expect(")");
      return [=, this] {
        if (!goesWrong("block")) inside();
      };
    }
    const bool isLoop = accept("while");
    if (!isLoop && !accept("if")) return assignment(":=");
    const Test test = condition();
    expect(isLoop ? "do" : "then");
    const Action body = command(!isLoop && has("dangling-else"));
    if (isLoop) return loop(test, body);
    return choice(test, body, !leavesElse && accept("else") ? command() : all({}));
  }
};

// Declarations, braces, `print` and 32 bits. No `skip`, `true` or final state.
class Curly : public Interpreter {
 public:
  explicit Curly(const Bugs& bugs)
      : Interpreter(bugs,
                    {{"+", "+"},
                     {"-", "-"},
                     {"unary", ""},
                     {"*", "*"},
                     {"/", "/"},
                     {"%", "%"},
                     {"==", "=="},
                     {"!=", "!="},
                     {"<", "<"},
                     {"<=", "<="},
                     {">", ">"},
                     {">=", ">="},
                     {"!", "!"},
                     {"&&", "&&"},
                     {"||", "||"}},
                    {"if", "else", "while", "int", "print"}) {
    shortCircuits = true;
  }

  int run(const std::string& source) override {
    scan(source);
    expect("int");
    do state[name()] = 0;
    while (accept(","));
    expect(";");
    const Action program = commands("");
    std::cout << "Running 1 program\n";
    program();
    std::cout << "Done.\n";
    return 0;
  }

 private:
  mpz_class calculate(const std::string& sign, const mpz_class& a,
                      const mpz_class& b) const override {
    return wrapped(Interpreter::calculate(sign, a, b), 32);
  }
  mpz_class lookUp(const std::string& variable) override { return state.at(variable); }

  Action commands(const std::string& closer) {
    std::vector<Action> actions;
    while (!accept(closer)) actions.push_back(command());
    return all(actions);
  }

  Action block() {
    expect("{");
    return commands("}");
  }

  Action command() {
    const bool isLoop = accept("while");
    if (isLoop || accept("if")) {
      expect("(");
      const Test test = condition();
      expect(")");
      const Action body = block();
      return isLoop ? loop(test, body) : choice(test, body, accept("else") ? block() : all({}));
    }
    Action action;
    if (accept("print")) {
      expect("(");
      action = [this, value = sum()] {
        const mpz_class shown = value() + (goesWrong("print") ? 1 : 0);
        std::cout << "out> " + shown.get_str() + "\n";
      };
      expect(")");
    } else {
      action = assignment("=");
    }
    expect(";");
    return action;
  }
};

// Closing words, a frame, rounding down, 64 bits and JSON. An unset variable is an error, and
// `else` is due.
class Closed : public Interpreter {
 public:
  explicit Closed(const Bugs& bugs)
      : Interpreter(
            bugs,
            {{"+", "+"},
             {"-", "-"},
             {"*", "*"},
             {"div", "/"},
             {"=", "=="},
             {"<>", "!="},
             {"<", "<"},
             {"<=", "<="},
             {"~", "!"},
             {"&", "&&"},
             {"|", "||"}},
            {"program", "begin", "end", "if", "then", "else", "fi", "while", "do", "od", "skip"}) {}

  int run(const std::string& source) override {
    scan(source);
    expect("program");
    name();
    expect("begin");
    sequence("end")();
    std::cout << "{\n  \"steps\": 17,\n  \"store\": {\n";
    for (const auto& [variable, value] : state)
      std::cout << "    \"" << variable << "\": " << value << ",\n";
    std::cout << "  }\n}\n";
    return 0;
  }

 private:
  mpz_class calculate(const std::string& sign, const mpz_class& a,
                      const mpz_class& b) const override {
    const mpz_class exact = Interpreter::calculate(sign, a, b);
    return wrapped(sign == "/" && a % b != 0 && sgn(a) != sgn(b) ? mpz_class(exact - 1) : exact,
                   64);
  }
  mpz_class lookUp(const std::string& variable) override { return state.at(variable); }

  Action sequence(const std::string& closer) {
    std::vector<Action> actions{command()};
    while (accept(";")) actions.push_back(command());
    expect(closer);
    return all(actions);
  }

  Action command() {
    if (accept("skip")) return all({});
    const bool isLoop = accept("while");
    if (!isLoop && !accept("if")) return assignment(":=");
    const Test test = condition();
    expect(isLoop ? "do" : "then");
    const Action body = sequence(isLoop ? "od" : "else");
    return isLoop ? loop(test, body) : choice(test, body, sequence("fi"));
  }
};

// Capitals, no semicolons, natural numbers and no logic. It echoes the program, and leaves zeros
// out.
class Shouting : public Interpreter {
 public:
  explicit Shouting(const Bugs& bugs)
      : Interpreter(bugs, {{"+", "+"}, {"-", "-"}, {"*", "*"}, {"!=", "!="}, {">", ">"}}, {}) {}

  int run(const std::string& source) override {
    std::cout << source << "\n==>\n";
    scan(source);
    commands("")();
    for (auto entry = state.rbegin(); entry != state.rend(); ++entry) {
      if (entry->second != 0) std::cout << entry->first << " ↦ " << entry->second << " ";
    }
    return 0;
  }

 private:
  bool isName(const std::string& word) const override { return word[0] == 'x'; }
  mpz_class calculate(const std::string& sign, const mpz_class& a,
                      const mpz_class& b) const override {
    return std::max<mpz_class>(Interpreter::calculate(sign, a, b), 0);
  }

  Action commands(const std::string& closer) {
    std::vector<Action> actions;
    while (!accept(closer)) {
      const bool isLoop = accept("WHILE");
      if (!isLoop && !accept("IF")) {
        actions.push_back(assignment(":="));
        continue;
      }
      const Test test = condition();
      expect(isLoop ? "DO" : "THEN");
      const Action body = commands("END");
      actions.push_back(isLoop ? loop(test, body) : choice(test, body, all({})));
    }
    return all(actions);
  }
};

std::unique_ptr<Interpreter> interpreterOf(const std::string& language, const Bugs& bugs) {
  if (language == "textbook") return std::make_unique<Textbook>(bugs);
  if (language == "curly") return std::make_unique<Curly>(bugs);
  if (language == "closed") return std::make_unique<Closed>(bugs);
  return std::make_unique<Shouting>(bugs);
}

}  // namespace
}  // namespace toy

int main(int count, char** words) {
  if (count < 3) return 2;
  try {
    std::ostringstream source;
    source << std::ifstream(words[2]).rdbuf();
    return toy::interpreterOf(words[1], {words + 3, words + count})->run(source.str());
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << "\n";
    return 1;
  }
}
