// Generates random expressions, predicates and commands as source text, from a seed. They use only
// four variables, so that names often clash and random specifications sometimes hold.
#pragma once

#include <string>

#include "fuzz/generation/random.h"
#include "lang/program.h"

namespace imp::test {

// Every draw is a statement of its own, or stands in braces, so the order of draws is fixed.
class RandomPhrases {
 public:
  explicit RandomPhrases(std::uint64_t seed) : random(seed) {}

  std::string variable() { return random.among({"x", "y", "z", "x'"}); }
  long small() { return static_cast<long>(random.below(15)) - 7; }

  std::string arith(int depth) {
    if (depth == 0 || random.percent(25)) {
      return random.percent(60) ? variable() : std::to_string(small());
    }
    const std::string op = random.among({" + ", " + ", " - ", " - ", " * ", " / ", " % "});
    return text({"(", arith(depth - 1), op, arith(depth - 1), ")"});
  }

  std::string boolean(int depth, int arithDepth = 1) {
    if (depth == 0 || random.percent(40)) {
      return text({arith(arithDepth), random.among({" = ", " != ", " < ", " <= ", " > ", " >= "}),
                   arith(arithDepth)});
    }
    return text({random.among({"(", "(", "not ("}), boolean(depth - 1, arithDepth),
                 random.among({" and ", " or "}), boolean(depth - 1, arithDepth), ")"});
  }

  // Each quantifier ranges over -2 to 2, so that a test can evaluate it by trying every value.
  std::string predicate(int depth) {
    if (depth == 0) return boolean(0);
    if (random.percent(45)) {
      return text({random.among({"(", "not ("}), predicate(depth - 1),
                   random.among({" and ", " or ", " ==> "}), predicate(depth - 1), ")"});
    }
    const std::string x = variable();
    const bool all = random.percent(50);
    return text({all ? "(forall " : "(exists ", x, " . -2 <= ", x, " and ", x, " <= 2",
                 all ? " ==> " : " and ", predicate(depth - 1), ")"});
  }

  std::string command(int depth, bool loops) {
    const auto part = [&] { return "{ " + command(depth - 1, loops) + " }"; };
    switch (random.below(depth == 0 ? 6 : (loops ? 16 : 12))) {
      case 0: return "input " + variable();
      case 1: return "print " + arith(1);
      case 2: return text({"assert ", boolean(0), " or ", boolean(0, 0)});
      case 6:
      case 7: return text({"if ", boolean(1), " then ", part(), " else ", part()});
      case 8: return text({"newvar ", variable(), " := ", arith(1), " in ", part()});
      case 9:
      case 10:
      case 11: return text({part(), "; ", part()});
      case 12:
      case 13:
      case 14:
      case 15: return loop(part());
      default: return text({variable(), " := ", arith(1)});
    }
  }

  Semantics semantics() {
    return {static_cast<Division>(random.below(3)), static_cast<ZeroDivision>(random.below(2)),
            static_cast<Logic>(random.below(2))};
  }

  State state(const Names& names) {
    State values(names.size());
    for (mpz_class& value : values) value = small();
    return values;
  }

  std::vector<std::string> input() {
    std::vector<std::string> words(64);
    for (std::string& word : words) word = std::to_string(small());
    return words;
  }

  Random random;

 private:
  static std::string text(std::initializer_list<std::string> pieces) {
    std::string all;
    for (const std::string& piece : pieces) all += piece;
    return all;
  }

  std::string loop(const std::string& body) {
    const std::string x = variable();
    const std::string bound = arith(0);
    const std::string round = text({body, "; ", x, " := ", x, " + 1"});
    if (random.percent(25)) return text({"repeat ", round, " until ", x, " >= ", bound});
    return text({"while ", x, " < ", bound, random.percent(25) ? " invariant " + boolean(0, 0) : "",
                 random.percent(30) ? " decreases " + bound + " - " + x : "", " do { ", round,
                 " }"});
  }
};

}  // namespace imp::test
