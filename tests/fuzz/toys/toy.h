// The common base of the toy interpreters in main.cpp. They share no code with `imp`, so they are
// independent fuzz targets. Each is a recursive-descent parser that turns text straight into
// closures, with named bugs that the command line can switch on.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace toy {

using Value = std::function<mpz_class()>;
using Test = std::function<bool()>;
using Action = std::function<void()>;

// Each spelling, with what it means in C.
using Spellings = std::map<std::string, std::string>;

class Interpreter {
 public:
  Interpreter(std::set<std::string> bugs, Spellings spellings, std::set<std::string> keywords)
      : bugs_(std::move(bugs)), spellings_(std::move(spellings)), keywords_(std::move(keywords)) {}
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;
  virtual ~Interpreter() = default;

  // Returns the exit status.
  virtual int run(const std::string& source) = 0;

 protected:
  bool has(const std::string& bug) const { return bugs_.contains(bug); }
  // Any construct can be broken in three ways, by the bugs `wrong:while`, `crash:while` and
  // `refuse:while`. This is called as the construct runs. It crashes or throws for the last two,
  // and returns whether the construct is to go wrong. An operator is named as in C.
  bool goesWrong(const std::string& construct) const;
  void scan(const std::string& source);
  const std::string& next() const { return tokens_.at(at_); }
  bool accept(const std::string& token);
  void expect(const std::string& token);
  std::string name();

  Value sum();
  Test condition();
  Action assignment(const std::string& sign);
  Action loop(const Test& test, const Action& body) const;
  Action choice(const Test& test, const Action& yes, const Action& no) const;
  Action all(const std::vector<Action>& actions) const;

  virtual bool isName(const std::string& word) const { return !keywords_.contains(word); }
  virtual mpz_class calculate(const std::string& sign, const mpz_class& a,
                              const mpz_class& b) const;
  virtual mpz_class lookUp(const std::string& name) { return state[name]; }

  std::map<std::string, mpz_class> state;
  bool shortCircuits = false;

 private:
  std::string acceptMeaning(const std::set<std::string>& meanings);
  Value chain(const std::set<std::string>& signs, const std::function<Value()>& operand);
  Value factor();
  Test junction(const std::string& sign, const std::function<Test()>& operand);
  Test simpleCondition();
  Test comparison();

  std::set<std::string> bugs_;
  Spellings spellings_;
  std::set<std::string> keywords_;
  std::vector<std::string> tokens_;
  std::size_t at_ = 0;
};

}  // namespace toy
