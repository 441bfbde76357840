// What follows from polynomial equations by algebra alone: Buchberger's algorithm, with a budget.
#pragma once

#include "lang/polynomial.h"

namespace imp::logic {

class Ideal {
 public:
  void add(const Polynomial& zero);

  // Adds consequences, so that more reduces to 0. Returns whether there were any.
  bool complete();

  // A positive multiple of the polynomial, wherever the equations hold.
  Polynomial reduced(Polynomial polynomial) const;

  const std::vector<Polynomial>& basis() const { return basis_; }

 private:
  std::vector<Polynomial> basis_;
};

}  // namespace imp::logic
