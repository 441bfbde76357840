// `:import FILE`, which defines a file's procedures without running the file.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

// Runs the entries in a folder that has these files.
ChildResult withFiles(const std::map<std::string, std::string>& files, const std::string& entries,
                      const std::string& options = "") {
  const TemporaryFolder folder;
  for (const auto& [name, text] : files) replaceFile(folder / name, text);
  replaceFile(folder / "entries", entries);
  return runScript("imp repl " + options + " <entries", folder.path());
}

TEST(ReplImport, DefinesTheProceduresAndRunsNothing) {
  const ChildResult result = withFiles(
      {{"my lib.imp",
        "var spare; proc square(n) { return n * n } input x; print square(x); while true do skip"}},
      "x := 5\n:import my lib.imp\nsquare(x)\n:state\n");
  EXPECT_EQ(result.output, "x = 5\nproc square(n)\n25\nx = 5\nproc square(n)\n");
  EXPECT_EQ(result.errors, "");
}

TEST(ReplImport, ReadsAFileInItsOwnDialectAndOptions) {
  const ChildResult result = withFiles(
      {{"own.toml", "format = 1\nextends = \"core\"\n[commands]\n\"give <e>\" = \"return <e>\"\n"},
       {"lib.imp", "// imp: dialect=own.toml division=floor\nproc half(n) { give n / 2 }"}},
      ":i lib.imp\nhalf(-7)\n");
  EXPECT_EQ(result.output, "proc half(n)\n-4\n") << result.errors;
}

TEST(ReplImport, SaysWhichGlobalsTheBodyWouldHaveSet) {
  const ChildResult result =
      withFiles({{"lib.imp",
                  "array t[3]; base := 10; scale := 9; other := 1;\n"
                  "proc f() { return base + scale + length(t) }"}},
                "scale := 2\n:import lib.imp\nf()\nbase := 100; t := [7]\nf()\n");
  EXPECT_EQ(result.output, "scale = 2\nproc f()\n2\nbase = 100\nt = [7]\n103\n");
  EXPECT_EQ(result.errors,
            "note: the procedures use `base`, which the file's body would have set\n"
            "note: the procedures use `t`, which the file's body would have set\n");
}

TEST(ReplImport, ADeclaredGlobalIsSetButAnAssignedOneIsNot) {
  const ChildResult result =
      withFiles({{"lib.imp", "int a; b := 1; proc f() { return a } proc g() { return b }"}},
                ":import lib.imp\nf()\ng()\n", "--unset=error");
  EXPECT_EQ(result.output, "proc f()\nproc g()\n0\n");
  EXPECT_THAT(result.errors, HasSubstr("lib.imp:1:56: error: `b` is read, but was never set"));
}

TEST(ReplImport, ANewVersionReplacesTheProceduresAndKeepsTheState) {
  const ChildResult result =
      withFiles({{"one.imp", "n := 0; proc f() { n++ } proc old() { return 1 }"},
                 {"two.imp", "n := 0; proc f() { n += 10 }"},
                 {"three.imp", "proc extra() { skip } proc f(k) { n += k }"}},
                "n := 1\n:import one.imp\nproc g() { f() }\ng()\n:import two.imp\ng()\n"
                ":import three.imp\n:state\n");
  EXPECT_EQ(result.output,
            "n = 1\nproc f()\nproc old()\nn = 2\nproc f()\nn = 12\n"
            "n = 12\nproc f()\nproc old()\nproc g()\n");
  EXPECT_THAT(result.errors, HasSubstr("`g` calls `f` with other parameters"));
}

TEST(ReplImport, AFileThatIsRefusedChangesNothing) {
  const ChildResult result = withFiles(
      {{"none.imp", "// imp: division=floor\nx := 1"},
       {"wrong.imp", "// imp: division=floor\nproc f() { skip }\nx := := 1"}},
      ":import none.imp\n:import wrong.imp\n:import absent.imp\n:import\n:state\n-7 / 2\n");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(result.output, "-3\n");
  for (const char* message : {"`none.imp` defines no procedures", "wrong.imp:3:6: error",
                              "cannot read `absent.imp`", "`:import` needs a file"})
    EXPECT_THAT(result.errors, HasSubstr(message));
}

}  // namespace
}  // namespace imp::test
