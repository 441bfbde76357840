// Programs at the limits of size and depth, for the tests here and those of the command line.
#pragma once

#include <ostream>

#include "tests/support/running.h"

namespace imp::test {

// The documented figures, stated apart from the front end's own constants.
inline constexpr std::size_t deepest = 10000;
inline constexpr std::size_t largest = std::size_t{16} << 20;

// One way to nest. At an even depth, the program prints 1.
struct Nesting {
  std::string name;
  std::string before, opener, centre, closer = {}, after = {};

  std::string source(std::size_t depth) const {
    return before + repeated(opener, depth) + centre + repeated(closer, depth) + after;
  }
  friend void PrintTo(const Nesting& nesting, std::ostream* stream) { *stream << nesting.name; }
};

inline std::vector<Nesting> nestings() {
  return {
      {"Brackets", "print ", "(", "1", ")"},
      {"Blocks", "", "{", "print 1", "}"},
      {"MinusSigns", "x := 1; print ", "-", "x"},
      {"LeftChain", "print 1", "", "", " + x"},
      {"RightChain", "print ", "x + (", "1", ")"},
      {"Negations", "assert ", "not ", "x = 0; print 1"},
      {"Conjunctions", "assert x = 0", "", "", " and x < 1", "; print 1"},
      {"Implications", "requires ", "x = 0 ==> ", "true; print 1"},
      {"Quantifiers", "requires ", "forall y . ", "true; print 1"},
      {"Conditionals", "", "if x = 0 then ", "print 1"},
      {"Alternatives", "", "if x = 1 then skip else ", "print 1"},
      {"Loops", "", "while x < 1 do ", "x := 1; print x"},
      {"BracedLoops", "", "while x < 1 do { y := 0; ", "x := 1", "}", "; print x"},
      {"ClosedLoops", "", "while x < 1 do ", "x := 1", " od", "; print x"},
      {"Repeats", "", "repeat ", "print 1", " until x = 0"},
      {"Scopes", "", "newvar x := 1 in ", "print x"},
      {"Declarations", "{", "int x; ", "print x + 1 }"},
      {"ChainInCommands", "", "if x = 0 then ", "print 1" + repeated(" + x", deepest)},
  };
}

// Prints 1.
inline std::string programOfSize(std::size_t bytes) {
  std::string source = "print 1 // ";
  source.resize(bytes, '.');
  return source;
}

}  // namespace imp::test
