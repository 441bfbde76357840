// The part of `Grammar` that writes stress tests: top-level commands that run a few phrases on many
// values. Inside a stress test, the phrases mostly use the three variables `k`, `l` and `m` (the
// "focus"), so that they often depend on each other.
#include <algorithm>

#include "fuzz/generation/choices.h"
#include "fuzz/generation/corners.h"
#include "fuzz/generation/grammar.h"

namespace imp {

// A chain of conditionals that runs `commands[counter % commands.size()]`.
static std::string inTurn(const std::string& counter, const std::vector<std::string>& commands) {
  std::string text;
  for (std::size_t index = 0; index + 1 < commands.size(); ++index) {
    text += "if " + counter + " % " + std::to_string(commands.size()) + " = " +
            std::to_string(index) + " then {" + commands[index] + "} else ";
  }
  return text + "{" + commands.back() + "}";
}

std::string Grammar::withFocus(const std::function<std::string()>& write) {
  counters_ = {"k", "l", "m", "p", "i", "j"};
  focus_ = {"k", "l", "m"};
  const std::string text = write();
  counters_.clear();
  focus_.clear();
  boundaryValues_.clear();
  return "i := 0; j := 0; k := 0; l := 0; m := 0; p := 0; " + text;
}

std::string Grammar::stressTest() {
  return withFocus([&] { return phrase(Sort::Stress, 0); });
}

// Each iteration evaluates only one phrase, so that deoptimising in one phrase does not keep the
// others from running in specialised code.
std::string Grammar::cornerCaseTest() {
  constexpr std::string_view trial =
      "$[p := $X|p := $X|p := $X|p := k $o $a|p := $v $[/|%$] $[$v|$m|$k$]|p := ($a $o $a) $o $a|"
      "p := ($v * $v $[+|-$] $v) $[/|%$] $[$v|$m|$P$]|k := $X; p := k|$c; p := k|"
      "p := $Y; if $Y = p then p := 0 else skip|p := $v / $v; p := $v - $[p * $v|$v * p$]|"
      "if $b then p := $X else p := $a $o $a|if $v $o $a $r $a then p := k + l - m else p := m - k "
      "- l|"
      "if k $r l then p := $[$v - $v|$v * $v / $v|$a - $v$] else p := $[l - k|k - l$]$]";
  unsigned bits = random_.among({8, 16, 25, 32, 32, 63, 63, 63, 63, 64, 64, 64, 127, 127, 128});
  if (options_.integerBits) bits = std::min(bits, bits_ / 2);
  const mpz_class divisor = random_.magnitude(std::min(bits, random_.among({8U, 31U, 63U}))) + 2;
  boundaryValues_ = {divisor, divisor, (mpz_class(1) << (bits / 2)) - 1};
  const bool areAlike = random_.percent(35);
  IntegerRange range = randomRange(random_, bits);
  const auto setting = [&](const std::string& name, const std::string& counter, std::size_t count) {
    std::vector<std::string> commands;
    for (const mpz_class& corner : cornersOf(range, count, boundaryValues_, random_)) {
      commands.push_back(name + " := " + numeral(corner));
      boundaryValues_.push_back(corner);
    }
    if (!areAlike || random_.percent(25)) range = randomRange(random_, bits);
    return inTurn(counter, commands) + "; ";
  };
  return withFocus([&] {
    // The inner loop leaves `l` alone, and its 70 iterations are each combination of 5, 2 and 7.
    std::string text = "while j < 4 do { " + setting("l", "j", 4);
    text += "i := 0; while i < 70 do { " + setting("k", "i", 5);
    text += setting("m", "i", 2);
    std::vector<std::string> trials(7);
    for (std::string& each : trials) {
      const std::string shape = withChoicesMade(trial, random_);
      each = expand(shape, random_.among({0, 0, 1}));
    }
    return text + inTurn("i", trials) + "; print p; i := i + 1 }; j := j + 1 }";
  });
}

}  // namespace imp
