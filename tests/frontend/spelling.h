// A printer for tests, which writes a program in the styles of several courses. It uses neither the
// dialect files nor the dialect writer, so it is an independent source of text for the parser.
#pragma once

#include <span>

#include "lang/program.h"

namespace imp::test {

// In each pattern, `$` stands for the next part of the command.
struct Spelling {
  std::string name;
  std::string assign = "$ := $";
  std::string ifThen = "if $ then { $ }";
  std::string ifThenElse = "if $ then { $ } else { $ }";
  std::string loop = "while $ do { $ }";
  std::string newVar = "newvar $ := $ in { $ }";
  std::string input = "input $";
  std::string print = "print $";
  std::string repeat = "repeat $ until $";
  std::string separator = "; ";
  // Replacements in expressions, and then those that hold only after `if` and `while`.
  std::vector<std::pair<std::string, std::string>> symbols = {}, conditionSymbols = {};
  // Puts every operation in brackets, with no help from the printer's table of precedence.
  bool bracketsEverything = false;
};

std::span<const Spelling> spellings();

std::string spelt(const Program& program, const Spelling& spelling);

// Two programs have the same text here exactly when their trees are equal.
std::string treeOf(const Program& program);

}  // namespace imp::test
