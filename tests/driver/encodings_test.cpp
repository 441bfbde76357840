// A program and its input, saved as Windows editors and word processors save them, mean what the
// clean files do.
#include <gmock/gmock.h>

#include "engine/engine.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

// A shell filter that turns clean UTF-8 into what some tool would have saved.
struct Saving {
  std::string name, filter;
  friend void PrintTo(const Saving& saving, std::ostream* stream) { *stream << saving.name; }
};

const std::vector<Saving> savings = {
    {"Clean", "cat"},
    {"ByteOrderMark", R"(sed '1s/^/\xef\xbb\xbf/')"},
    {"WindowsLineEnds", R"(sed 's/$/\r/')"},
    {"OldMacLineEnds", R"(tr '\n' '\r')"},
    {"NoFinalLineEnd", "head -c -1"},
    {"DosEndOfFile", R"(cat - <(printf '\x1a'))"},
    {"BlanksAndTabs", R"(sed 's/ /\t/g; s/$/  \n/')"},
    {"Notepad", R"(sed '1s/^/\xef\xbb\xbf/; s/$/\r/' | iconv -f utf-8 -t utf-16le)"},
    {"BigEndian", R"(sed '1s/^/\xef\xbb\xbf/' | iconv -f utf-8 -t utf-16be)"},
    {"UnmarkedUtf16", "iconv -f utf-8 -t utf-16le"},
    {"Windows1252", R"(sed 's/ /\xc2\xa0/g' | iconv -f utf-8 -t windows-1252)"},
    {"NoBreakSpaces", R"(sed 's/ /\xc2\xa0/g')"},
    {"ZeroWidthSpaces", R"(sed 's/0/0\xe2\x80\x8b/g; s/^/\xe2\x80\x8b/')"},
    {"MinusSigns", "sed 's/-/−/g'"},
    {"DecomposedAccent", R"(sed 's/^año/an\xcc\x83o/')"},
};

using Saved = testing::TestWithParam<Saving>;

TEST_P(Saved, ProgramAndInputGiveTheCleanResult) {
  const TemporaryFolder folder;
  replaceFile(folder / "program",
              "// Suma del año\ninput n;\naño := -1;\n"
              "while n > 0 do {\n  input x;\n  año := año + x;\n  n := n - 1\n}\n");
  replaceFile(folder / "input", "3\n1200 -20\n100000000000000000000\n");
  const ChildResult saved = runScript(
      "for file in program input; do (" + GetParam().filter + ") < $file > $file.saved; done",
      folder.path());
  ASSERT_EQ(saved.errors, "");
  for (const Engine& engine : engines()) {
    const ChildResult result = runScript(
        "imp run program.saved --engine=" + engine.name + " < input.saved", folder.path());
    EXPECT_EQ(result.output + result.errors,
              "año = 100000000000000001179\nn = 0\nx = 100000000000000000000\n")
        << engine.name;
  }
}

INSTANTIATE_TEST_SUITE_P(All, Saved, testing::ValuesIn(savings), testing::PrintToStringParamName());

TEST(Input, AWordThatIsNoIntegerIsNamedSafely) {
  const std::vector<std::pair<std::string, std::string>> words = {
      {"1,000", "1,000"}, {"1\u202F000", "000"}, {"\033[2J", "\\x1b[2J"}};
  for (const Engine& engine : engines()) {
    for (const auto& [word, shown] : words) {
      const ChildResult result = runImp({"run", "-e", "input x", "--engine=" + engine.name}, word);
      EXPECT_EQ(result.status, 4) << engine.name;
      EXPECT_THAT(result.errors, testing::HasSubstr(shown)) << engine.name;
    }
  }
}

}  // namespace
}  // namespace imp::test
