// Seeded trials. They find what unrolling is too slow for: a fault after very many iterations.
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

  // Each trial is valid until the next is drawn. Nothing, when enough have been.
  std::optional<Trial> next();

 private:
  // How the words for one variable are chosen: one way for a while, and then another.
  struct InputPattern {
    std::optional<mpz_class> first, then;  // Nothing stands for a new value each time.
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
