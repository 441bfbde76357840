#include "fuzz/learning/semantics.h"

#include <algorithm>

#include "fuzz/learning/probed_constructs.h"

namespace imp {
namespace {

using Verdict = Probe::Verdict;

class SemanticsLearner {
 public:
  SemanticsLearner(dialect::Dialect& dialect, Probe& probe) : dialect_(dialect), probe_(probe) {}

  void run() {
    if (!adopt("unset", has("+") ? "b := a + 1" : "b := a", {trait::unset}))
      dialect_.settings["unset"] = "zero";
    leaveOutUnless(trait::unset, "a := 1; b := 2; if a < b then c := 3 else c := 4; d := c",
                   Verdict::Wrong);
    if (has("-"))
      adopt("subtraction", has("+") ? "a := 2; b := a - 5; b := b + 9" : "a := 2; b := a - 5");
    if (has("/")) division();
    if (has("and") && has("or")) {
      adopt("precedence",
            "a := 1; b := 2; c := 0; d := 0; if a < b or a < b and b < a then c := 1; if b < a and "
            "a < b or a < b then d := 1",
            {trait::mixedLogic});
    }
    if (has("+")) width();
    if (dialect_.testing.names != "lower" || probe_.judge(dialect_, "abc := 1") == Verdict::Refused)
      dialect_.testing.without.insert(trait::keywordName);
    if (probedConstruct("assert $").isIn(dialect_) && !probe_.avoids("assert …"))
      failingAssertion();
  }

 private:
  // Decides whether the campaign may use failing assertions. It does so only if `errors` is
  // "status", which means that the exit status shows errors.
  void failingAssertion() {
    // Continuing past a failed assertion is a fault, so enable the runs that let the campaign find
    // it.
    if (probe_.judge(dialect_, "a := 2; assert a < 1") == Verdict::Wrong) {
      dialect_.testing.errors = "status";
    } else if (probe_.last().observation.status == 0) {
      dialect_.testing.errors = "unknown";
    }
  }

  // Whether the implementation has the operator, with no known fault.
  bool has(const std::string& sign) const {
    return dialect::Phrasebook(dialect_, dialect_.testing.without).has("operators", sign) &&
           !probe_.avoids(sign);
  }

  void leaveOutUnless(const char* trait, const std::string& source, Verdict least) {
    if (probe_.judge(dialect_, source) < least) dialect_.testing.without.insert(trait);
  }

  // Adopts the first value of the option under which the probe's result is right. If there is no
  // such value, sets the default and returns false.
  bool adopt(const std::string& key, const std::string& source, const Traits& daring = {}) {
    for (const auto options : {semanticOptions(), dialect::dialectSettings()}) {
      const auto option = std::ranges::find(options, key, &SemanticOption::key);
      if (option == options.end()) continue;
      for (const std::string& value : option->values) {
        dialect_.settings[key] = value;
        if (probe_.judge(dialect_, key == "precedence" ? grouped(source, value) : source, daring) ==
            Verdict::Right)
          return true;
      }
      dialect_.settings[key] = option->values.front();
    }
    return false;
  }

  // Brackets the conditions as this precedence would group them, so that the writer prints no
  // brackets.
  static std::string grouped(std::string source, const std::string& precedence) {
    if (precedence != "and-first")
      source = filled(source, "a < b or a < b and", "(a < b or a < b) and");
    if (precedence == "or-first")
      source = filled(source, "and a < b or a < b then", "and (a < b or a < b) then");
    return source;
  }

  void division() {
    const std::string negative = "a := 0 - 7; b := a / 2";
    if (has("-") && dialect_.settings.at("subtraction") == "integer" &&
        !adopt("division", negative + "; c := 0 - 2; d := 7 / c; e := a / c"))
      adopt("division", negative);
    const bool isExplained = adopt("zero-division", "a := 0; b := 7 / a");
    if (dialect_.settings["zero-division"] == "zero") {
      // Implementations that define x / 0 as 0 disagree about x % 0. If this implementation's x % 0
      // differs from ours, no generated program may divide by zero.
      if (has("%") && probe_.judge(dialect_, "a := 0; b := 7 % a") != Verdict::Right)
        dialect_.settings.erase("zero-division");
      return;
    }
    if (!isExplained || probe_.last().observation.status != 0) dialect_.testing.errors = "status";
    if (has("and") || has("or")) {
      adopt("logic", has("and") ? "a := 0; b := 1; if b < a and b / a < b then b := 2"
                                : "a := 0; b := 1; if a < b or b / a < b then b := 2");
    }
  }

  // Finds the width of the implementation's integers. It uses only addition, so that a
  // multiplication that overflows earlier is still reported as a finding.
  void width() {
    std::string source = "a := 255";
    unsigned bits = 8;
    for (const unsigned tried : {16, 31, 32, 33, 54, 63, 64, 65, 128}) {
      for (; bits < tried; ++bits) source += "; a := a + a; a := a + 1";
      if (probe_.judge(dialect_, source) == Verdict::Right) continue;
      dialect_.testing.integerBits = tried;
      return;
    }
  }

  dialect::Dialect& dialect_;
  Probe& probe_;
};

}  // namespace

void learnSemantics(dialect::Dialect& dialect, Probe& probe) {
  SemanticsLearner(dialect, probe).run();
}

}  // namespace imp
