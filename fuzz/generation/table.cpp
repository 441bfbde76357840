// A table sets three variables to each combination of the corners of their ranges, and tries a few
// phrases on each. An iteration tries only one, so that leaving the word version hides no other.
#include <algorithm>

#include "fuzz/generation/corners.h"
#include "fuzz/generation/grammar.h"

namespace imp {

// The command whose place is the counter's remainder by their number.
static std::string inTurn(const std::string& counter, const std::vector<std::string>& commands) {
  std::string text;
  for (std::size_t index = 0; index + 1 < commands.size(); ++index) {
    text += "if " + counter + " % " + std::to_string(commands.size()) + " = " +
            std::to_string(index) + " then {" + commands[index] + "} else ";
  }
  return text + "{" + commands.back() + "}";
}

std::string Grammar::table() {
  unsigned bits = random_.among({16, 32, 32, 63, 63, 63, 63, 64, 64, 127, 127});
  if (options_.integerBits) bits = std::min(bits, bits_ / 2);
  counters_ = {"i", "j", "k", "l", "m", "p"};
  focus_ = {"k", "l", "m"};
  const mpz_class divisor = random_.magnitude(std::min(bits, random_.among({8U, 31U, 63U}))) + 2;
  landmarks_ = {divisor, divisor, divisor};
  const auto setting = [&](const std::string& name, const std::string& counter, std::size_t count) {
    std::vector<std::string> commands;
    for (const mpz_class& corner : cornersOfARange(random_, bits, count, landmarks_)) {
      commands.push_back(name + " := " + numeral(corner));
      landmarks_.push_back(corner);
    }
    return inTurn(counter, commands) + "; ";
  };
  // The inner loop leaves `l` alone, and its 70 iterations are each combination of 5, 2 and 7.
  std::string text = "p := 0; j := 0; while j < 4 do { " + setting("l", "j", 4);
  text += "i := 0; while i < 70 do { " + setting("k", "i", 5);
  text += setting("m", "i", 2);
  std::vector<std::string> trials(7);
  for (std::string& trial : trials) {
    const std::string_view shape =
        random_.among({"p := $X", "p := $X", "p := $X", "p := k $o $a", "p := ($a $o $a) $o $a",
                       "k := $X; p := k", "if $b then p := $X else p := $a $o $a", "$c; p := k"});
    trial = expand(shape, random_.among({0, 1, 1}));
  }
  counters_.clear();
  focus_.clear();
  landmarks_.clear();
  return text + inTurn("i", trials) + "; print p; i := i + 1 }; j := j + 1 }";
}

}  // namespace imp
