// Tests the runtime's buffered input and output, at buffer boundaries and under signals. Each test
// runs in a child process, because the streams are the process's own.
#include "runtime/console.h"

#include <gtest/gtest.h>

#include <csignal>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using namespace runtime;

// Reads as compiled loops do: the quick way where it serves, and otherwise word by word.
int echoWords() {
  openInput();
  openOutput();
  while (true) {
    if (std::int64_t number = 0; imp_try_input(&number)) {
      imp_print_word(number);
    } else if (const std::string_view word = readWord("x"); !word.empty()) {
      writeOutput(std::string(word) + "\n");
    } else {
      flushOutput();
      return 0;
    }
  }
}

TEST(Console, WordsSurviveTheEdgesOfBuffers) {
  std::string text = "-9223372036854775808\n9223372036854775808\n" + repeated("7", 200000) + "\n";
  for (std::int64_t number = -40000; number < 40000; ++number)
    text += std::to_string(number * number * number) + "\n";
  const ChildResult result = runInChild(echoWords, {text});
  EXPECT_EQ(result.errors, "");
  EXPECT_TRUE(result.output == text);
}

TEST(Console, ASignalFlushesAndThenKills) {
  for (const int signal : {SIGINT, SIGTERM}) {
    const ChildResult result = runInChild([&] {
      openOutput();
      imp_print_word(42);
      return std::raise(signal);
    });
    EXPECT_EQ(result.output, "42\n");
    EXPECT_EQ(result.status, 128 + signal);
  }
}

}  // namespace
}  // namespace imp::test
