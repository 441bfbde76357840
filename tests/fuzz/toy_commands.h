// Command lines that test the interpreters in toys/.
#pragma once

#include "tests/support/running.h"

namespace imp::test {

// `bugs` is shell text.
inline std::string againstToy(const std::string& language, const std::string& bugs = "") {
  return " --against " +
         shellQuoted(shellQuoted(inBuild("tests/fuzz/toy")) + " " + language + " {} " + bugs);
}

inline std::string likeToy(const std::string& language, const std::string& bugs = "") {
  return "imp fuzz --like " + shellQuoted(inSource("tests/fuzz/toys/" + language + ".imp")) +
         againstToy(language, bugs);
}

}  // namespace imp::test
