// Property tests of the code that extracts results from a third-party implementation's output. That
// output can be any bytes at all, so the tests feed it random text.
#include "fuzz/foreign/results.h"

#include <gmock/gmock.h>

#include "frontend/dialect/dialect_file.h"
#include "fuzz/generation/random.h"
#include "tests/fuzz/summaries.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

// Pieces that mean something to the reader, and any bytes at all.
std::string noise(Random& random, std::uint64_t mostPieces) {
  static const std::vector<std::string> pieces{
      "7341", "9341", "7341", "9341", "0",     "-",       "~",    ".",       ".0",
      "b",    "c",    "sum",  " ",    " ",     "\n",      "\n",   "\r",      ":",
      " = ",  "(",    ")",    ",",    "\"",    "'",       "\\",   "↦",       "…",
      "<n>",  "<x>",  "<",    "\033", "\033[", "\033[1m", "\xff", "\xe2\x86"};
  std::string text;
  for (std::uint64_t count = random.below(mostPieces + 1); count > 0; --count)
    text += random.percent(5) ? std::string(1, static_cast<char>(random.below(256)))
                              : random.among(pieces);
  return text;
}

const Words probedValues{"7341", "9341"};

TEST(Results, AnyOutputIsReadAsNumeralsInAnyForm) {
  Random random(1);
  for (int round = 0; round < 5000 && !HasFailure(); ++round) {
    const std::string output = noise(random, 20);
    SCOPED_TRACE(testing::PrintToString(output));
    const std::string printed = noise(random, 3) + "<n>" + noise(random, 2);
    for (const std::string& form : {printed, std::string()}) {
      for (const std::string& value : wordsIn(printedValuesIn(output, form)))
        EXPECT_EQ(value.find_first_not_of("-.0123456789"), std::string::npos);
    }
    for (const std::string& form : {"<x>" + noise(random, 2) + "<n>", std::string()}) {
      const std::string state = finalStateIn(output, {"b", "c"}, form);
      EXPECT_TRUE(state.empty() || wordsIn(state).size() == 6) << state;
    }
  }
}

TEST(Results, AFormThatIsLearntReadsItsOutputAfterBeingSaved) {
  Random random(2);
  int learntCount = 0;
  for (int round = 0; round < 3000 && !HasFailure(); ++round) {
    const std::string gap = noise(random, 2);
    const std::string end = noise(random, 2) + "\n";
    const std::string second = random.percent(50) ? "b" : "c";
    const std::string output = noise(random, 4) + "\nb" + gap + "7341" + end + second + gap +
                               "9341" + end + noise(random, 4);
    SCOPED_TRACE(testing::PrintToString(output));
    dialect::Dialect learnt{"learnt"};
    learnt.testing.printed = printedFormOf(output, probedValues);
    learnt.testing.state = stateFormOf(output, {"b", "c"}, probedValues);
    if (learnt.testing.printed.empty() && learnt.testing.state.empty()) continue;
    ++learntCount;
    const dialect::Testing saved = dialect::load("saved.toml", "", [&](const std::string&) {
                                     return dialect::toToml(learnt, "");
                                   }).testing;
    if (!learnt.testing.printed.empty())
      EXPECT_EQ(printedValuesIn(output, saved.printed), "7341\n9341\n");
    if (!learnt.testing.state.empty())
      EXPECT_EQ(finalStateIn(output, {"b", "c"}, saved.state), "b = 7341\nc = 9341\n");
  }
  EXPECT_GT(learntCount, 500);
}

TEST(Results, ALineShorterThanTheFormHasNoValue) {
  EXPECT_EQ(printedValuesIn("sum: 7341\nc: 9341\n", "sum: <n>"), "7341\n");
}

TEST(Results, StrangeOutputIsAFindingInValidJson) {
  for (const std::string output :
       {R"(sum: 7341\nc: 9341\n)", R"(\377 7341\n\377 9341\n)", R"(b\0007341 c\0009341 \033[)"}) {
    const ChildResult result =
        runScript("echo 'x := 1' > x.imp; imp fuzz --like x.imp --format json --against " +
                  shellQuoted("printf '" + output + "' # {}"));
    EXPECT_EQ(result.status, 1) << output << result.errors;
    EXPECT_EQ(summaryOf(result).findings.size(), 1U) << output;
  }
}

}  // namespace
}  // namespace imp::test
