// Builds the command lines that run and fuzz the toy interpreters in toys/. The tests of the fuzzer
// and of the grader both use the toys as stand-ins for students' work.
#pragma once

#include "tests/support/running.h"

namespace imp::test {

// `file` and `bugs` are shell text.
inline std::string toyCommand(const std::string& language, const std::string& file,
                              const std::string& bugs) {
  return shellQuoted(inBuild("tests/fuzz/toy")) + " " + language + " " + file + " " + bugs;
}

inline std::string againstToy(const std::string& language, const std::string& bugs = "") {
  return " --against " + shellQuoted(toyCommand(language, "{}", bugs));
}

inline std::string likeToy(const std::string& language, const std::string& bugs = "") {
  return "imp fuzz --like " + shellQuoted(inSource("tests/fuzz/toys/" + language + ".imp")) +
         againstToy(language, bugs);
}

}  // namespace imp::test
