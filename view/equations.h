// Calculations as they are written on paper.
#pragma once

#include "view/line.h"

namespace imp {

// `left` equals each of `steps` in turn, or else is defined by `cases`.
struct Equation {
  struct Case {
    Line value, condition;
  };
  Line left;
  std::vector<Line> steps = {};
  std::vector<Case> cases = {};
};

struct Calculation {
  std::vector<Equation> equations;
  std::string note;  // A line for each remark.
};

std::string calculationAsText(const Calculation& calculation);
std::string calculationAsLatex(const Calculation& calculation, const std::string& title);

}  // namespace imp
