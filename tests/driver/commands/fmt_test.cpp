// What `imp fmt` does to files. The layout itself is tested in tests/frontend.
#include <gmock/gmock.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

// The script starts with one unformatted file, a.imp.
std::string outputOf(const std::string& script) {
  return runScript("exec 2>&1; echo 'x = (1)' > a.imp\n" + script).output;
}

TEST(Fmt, PrintsAndLeavesTheFile) {
  EXPECT_EQ(outputOf("imp fmt a.imp && cat a.imp"), "x := 1\nx = (1)\n");
}

TEST(Fmt, CheckNamesOnlyTheFilesThatWouldChange) {
  EXPECT_EQ(outputOf("echo skip > b.imp; imp fmt --check b.imp; echo $?\n"
                     "imp fmt --check a.imp b.imp; echo $?; cat a.imp"),
            "0\na.imp: not formatted\n1\nx = (1)\n");
}

// A reader that has the old file open would see a write in place.
TEST(Fmt, WriteSwapsInANewFileWithTheSameMode) {
  EXPECT_EQ(outputOf("chmod 751 a.imp; exec 3< a.imp; imp fmt --write a.imp\n"
                     "cat a.imp - <&3; stat -c %a a.imp; ls -A"),
            "x := 1\nx = (1)\n751\na.imp\n");
}

TEST(Fmt, WriteKeepsHardLinksTogether) {
  EXPECT_EQ(outputOf("ln a.imp other; imp fmt --write a.imp; cat other; stat -c %h a.imp"),
            "x := 1\n2\n");
}

TEST(Fmt, WriteKeepsTheOwner) {
  if (geteuid() != 0) GTEST_SKIP() << "only root can give a file away";
  EXPECT_EQ(outputOf("chown 12:34 a.imp; imp fmt --write a.imp; stat -c %u:%g a.imp; cat a.imp"),
            "12:34\nx := 1\n");
}

TEST(Fmt, WriteKeepsExtendedAttributes) {
  const TemporaryFolder folder;
  const std::string path = folder / "a.imp";
  replaceFile(path, "x = 1");
  if (setxattr(path.c_str(), "user.mark", "A", 1, 0) != 0) GTEST_SKIP() << "the disk has none";
  runImp({"fmt", "--write", path});
  EXPECT_EQ(readFile(path), "x := 1\n");
  EXPECT_EQ(getxattr(path.c_str(), "user.mark", nullptr, 0), 1);
}

TEST(Fmt, AFailedWriteInPlaceKeepsTheOriginal) {
  EXPECT_EQ(outputOf("yes x=1 | head -n 250 > a.imp; cp a.imp copy; ln a.imp other\n"
                     "(ulimit -f 1; imp fmt --write a.imp 2>/dev/null); echo $?; cmp other copy"),
            "6\n");
}

TEST(Fmt, WriteLeavesAFormattedFileAlone) {
  EXPECT_EQ(
      outputOf("echo skip > b.imp; touch -d @1000 b.imp; imp fmt --write b.imp; stat -c %Y b.imp"),
      "1000\n");
}

TEST(Fmt, WriteFollowsASymbolicLink) {
  EXPECT_EQ(outputOf("ln -s a.imp link; imp fmt --write link; readlink link; cat a.imp"),
            "a.imp\nx := 1\n");
}

TEST(Fmt, WriteSkipsARefusedFileAndGoesOn) {
  EXPECT_EQ(outputOf("echo 'x =' > b.imp; imp fmt --write b.imp a.imp 2>/dev/null; echo $?\n"
                     "cat b.imp a.imp"),
            "1\nx =\nx := 1\n");
}

TEST(Fmt, AFailedWriteKeepsTheOriginal) {
  EXPECT_EQ(outputOf("(trap '' XFSZ; ulimit -f 0; imp fmt --write a.imp 2>/dev/null); echo $?\n"
                     "cat a.imp; ls -A"),
            "6\nx = (1)\na.imp\n");
}

TEST(Fmt, SpellsAKeywordAroundAVariableOfItsName) {
  EXPECT_EQ(outputOf("imp fmt -e 'REPEAT until := 1 UNTIL true'; imp fmt -e 'int mod; print mod'"),
            "repeat\n  until := 1\nUntil true\nint mod;\nprint mod\n");
}

TEST(Fmt, RefusesToPassTheDepthLimit) {
  const ChildResult result = runImp({"fmt", "-"}, repeated("if x = 0 then skip; ", 10000) +
                                                      "print 2 * (1 + x)" + repeated(" fi", 10000));
  EXPECT_EQ(result.status, 5);
  EXPECT_THAT(result.errors, testing::HasSubstr("depth limit"));
}

TEST(Fmt, SaysThatADialectCanOnlyBeRead) {
  for (const char* source : {"x := 1", "input x; print x"}) {
    const ChildResult result = runImp({"fmt", "--to", "osu-heap", "-e", source});
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.errors, testing::HasSubstr("`osu-heap` is only for reading programs"));
  }
  EXPECT_THAT(runImp({"fmt", "--to", "nielson", "-e", "print x"}).errors,
              testing::HasSubstr("cannot say `print …`"));
}

TEST(Fmt, WriteNeedsAFileAndExcludesCheck) {
  EXPECT_EQ(runImp({"fmt", "--write", "-"}, "skip").status, 2);
  EXPECT_EQ(runImp({"fmt", "--write", "--check", "-e", "skip"}).status, 2);
}

}  // namespace
}  // namespace imp::test
