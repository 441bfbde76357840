// Renders an equational calculation as text or LaTeX, with a line for each `=`. An equation may
// instead be a definition by cases. `imp denote --steps` is written in this way.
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
