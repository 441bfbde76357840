// Random testing with a fixed seed. It finds the failures that are too deep for unrolling, such as
// one after 100,000 iterations. To reach those, it draws values near the program's constants, and
// input in patterns such as "1 many times, and then 0".
#pragma once

#include <random>

#include "logic/search/replay.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

class Sampler {
 public:
  // With no constants, the values are small and the runs short. Otherwise the values lie around
  // the constants, and a run may go on for long enough to count up to them.
  Sampler(const Subject& subject, std::vector<mpz_class> constants);

  // Draws the next trial, which is valid until the following call. Returns nothing once enough
  // trials have been drawn.
  std::optional<Trial> next();

 private:
  // How the input for one variable is chosen: `first` for `turnsLeft` words, and `then` afterwards.
  struct InputPattern {
    std::optional<mpz_class> first, then;  // If empty, a new random value is drawn each time.
    mpz_class turnsLeft;
    bool onlyBits;
  };

  bool oneIn(unsigned count) { return random_() % count == 0; }
  mpz_class nearConstant();
  mpz_class value();
  InputPattern pattern();
  mpz_class word(const std::string& name);

  const Subject& subject_;
  std::vector<mpz_class> constants_;
  Limits limits_;
  std::mt19937_64 random_;
  unsigned drawn_ = 0;
  mpz_class previous_;
  std::map<std::string, InputPattern> patterns_;
};

}  // namespace imp::logic
