// Tests the exact text of diagnostics as the user sees them, including the alignment of the
// underline below tabs and wide characters.
#include <gmock/gmock.h>

#include "frontend/frontend.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

std::string rendered(const std::string& source, bool colour = false) {
  Parsed parsed = parse("a.imp", source);
  lint(parsed);
  std::string text;
  for (const Diagnostic& each : parsed.diagnostics) text += render(each, parsed.source, colour);
  return text;
}

TEST(Rendering, ATabIsOneColumnButIsShownToTheNextStop) {
  EXPECT_EQ(rendered("\tx :=\t1 +\t* 2"),
            "a.imp:1:11: error: expected an expression, but found `*`\n"
            " 1 |     x :=    1 + * 2\n"
            "   |                 ^\n");
}

TEST(Rendering, WideCharactersTakeTwoCells) {
  EXPECT_EQ(rendered("合計 := 1; print 合計値"),
            "a.imp:1:16: warning: `合計値` is read but never set\n"
            " 1 | 合計 := 1; print 合計値\n"
            "   |                  ^~~~~~\n"
            "help: it is 0 unless the command line sets it, as in `合計値=10`\n");
}

TEST(Rendering, CombiningMarksTakeNoCell) {
  EXPECT_EQ(rendered("e\u0301 := )"),
            "a.imp:1:7: error: `)` has nothing to close\n"
            " 1 | e\u0301 := )\n"
            "   |      ^\n");
}

TEST(Rendering, ControlCharactersAreEscaped) {
  EXPECT_EQ(rendered("/* \u202E */ x := \a"),
            "a.imp:1:14: error: the character `\\x07` has no meaning in IMP\n"
            " 1 | /* \\u{202e} */ x := \\x07\n"
            "   |                     ^~~~\n");
}

TEST(Rendering, ANoteShowsTheOpener) {
  EXPECT_EQ(rendered("begin\r\n  x := 1\r\n"),
            "a.imp:2:9: error: missing `end` to close `begin`\n"
            " 2 |   x := 1\n"
            "   |         ^\n"
            "a.imp:1:1: note: this `begin` is never closed\n"
            " 1 | begin\n"
            "   | ^~~~~\n");
}

TEST(Rendering, SeveralErrorsComeInSourceOrder) {
  EXPECT_EQ(rendered("x := ;" + repeated("\n", 9) + "pirnt x"),
            "a.imp:1:6: error: expected an expression, but found `;`\n"
            " 1 | x := ;\n"
            "   |      ^\n"
            "a.imp:10:1: error: `pirnt` is not a keyword\n"
            " 10 | pirnt x\n"
            "    | ^~~~~\n"
            "help: did you mean `print`?\n");
}

TEST(Rendering, Colour) {
  EXPECT_EQ(rendered("pirnt 1", true),
            "\033[1ma.imp:1:1: \033[0m\033[1;31merror: \033[0m"
            "\033[1m`pirnt` is not a keyword\033[0m\n"
            "\033[34m 1 | \033[0mpirnt 1\n"
            "\033[34m   | \033[0m\033[1;31m^~~~~\033[0m\n"
            "\033[1;32mhelp: \033[0mdid you mean `print`?\n");
}

TEST(Rendering, ALongLineIsCutAroundTheError) {
  const std::string filler = repeated("x := 1; ", 1000);
  const std::string text = rendered(filler + "x := *; " + filler);
  EXPECT_THAT(text, testing::AllOf(testing::StartsWith("a.imp:1:8006: error"),
                                   testing::HasSubstr(" 1 | …"), testing::HasSubstr("…\n")));
  EXPECT_LT(text.size(), 400U);
}

TEST(Rendering, StopsAtTwentyErrors) {
  EXPECT_EQ(parse("a.imp", repeated("x := *;\n", 50)).diagnostics.size(), 20U);
}

}  // namespace
}  // namespace imp::test
