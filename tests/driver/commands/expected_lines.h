// Runs commands of `imp`, and checks that some lines of each one's output end as expected.
#pragma once

#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {

struct ExpectedLines {
  std::string command;  // What follows `imp` in a shell. The program's input is 7.
  std::vector<std::string> lines;
};

inline void expectLines(const std::vector<ExpectedLines>& cases) {
  for (const auto& [command, lines] : cases) {
    const std::string output = runScript("echo 7 | imp " + command).output;
    for (const std::string& line : lines)
      EXPECT_THAT(output, testing::HasSubstr(line + "\n")) << command;
  }
}

}  // namespace imp::test
