// Tests the formatter's layout on examples with exact expected text. property_test.cpp checks on
// random programs that formatting keeps the meaning.
#include "frontend/formatter.h"

#include <gtest/gtest.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

std::string formatted(const std::string& source) { return format(parsed(source)); }

TEST(Formatter, WritesCoreSyntax) {
  EXPECT_EQ(formatted("read(n);; WHILE (n <> 0) DO IF (n mod 2) == 0 THEN !n FI; n ← n − 1 OD"),
            "input n;\n"
            "while n != 0 do {\n"
            "  if n % 2 = 0 then print n;\n"
            "  n := n - 1\n"
            "}\n");
}

TEST(Formatter, KeepsCommentsAndParagraphs) {
  EXPECT_EQ(formatted("#!/usr/bin/env -S imp run\n(* one *)\nx = 1 -- two\n\n\n# three\ny = 2"),
            "#!/usr/bin/env -S imp run\n"
            "/* one */\n"
            "x := 1;  // two\n"
            "\n"
            "// three\n"
            "y := 2\n");
}

TEST(Formatter, BracesAnInnerIfThatWouldTakeTheElse) {
  EXPECT_EQ(formatted("if a = 0 then if b = 0 then x := 1 fi else x := 2 fi"),
            "if a = 0 then {\n"
            "  if b = 0 then x := 1\n"
            "} else x := 2\n");
}

TEST(Formatter, CommentsStayInFrontOfACommandThatItSupplies) {
  const std::string heading = "#!/usr/bin/env -S imp run\n// imp: division=floor\n";
  EXPECT_EQ(formatted(heading), heading + "skip\n");
  EXPECT_EQ(formatted(heading + "int x"), heading + "int x\n");
}

TEST(Formatter, WritesNoZeroByte) {
  EXPECT_EQ(formatted(std::string("skip // a") + '\0' + "b"), "skip  // a\uFFFDb\n");
}

TEST(Formatter, KeepsADeclaredVariableInTheFinalState) {
  EXPECT_EQ(formatted("int x, unused; x = 1;"), "int x, unused;\nx := 1\n");
}

TEST(Formatter, ACommentStaysInItsBlockAndBesideItsNeighbours) {
  for (const std::string source :
       {"while x < 3 do {\n  x := x + 1\n  // last\n};\nskip\n",
        "while x < 3 do {\n  x := x + 1  // last\n}\n",
        "newvar x := 1 in {\n  while x < 3 do x := 4\n  // last\n}\n",
        "if x = 0 then {\n  skip;\n  skip\n}\n// between\nelse skip\n",
        "if x = 0 then {\n  skip;\n  skip\n}  // between\nelse skip\n",
        "if x = 0 then {\n  skip\n  // first\n} else {\n  skip\n  // second\n}\n",
        "if x = 0 then skip\nelse {\n  if x = 1 then skip\n  // last\n}\n"}) {
    EXPECT_EQ(formatted(source), source);
  }
}

}  // namespace
}  // namespace imp::test
