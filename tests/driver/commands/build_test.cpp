// Tests `imp build` and the executables that it makes: each kind of output, reproducible builds,
// linking, and the files that it must not overwrite.
#include <gmock/gmock.h>

#include <csignal>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

const std::string square = "echo 'print n * n' > p.imp\n";

TEST(Build, MakesAnExecutableThatNeedsOnlyLibc) {
  const ChildResult result = runScript(
      square + "imp build p.imp && ./p n=-10000000000 && readelf -d p | grep -o '\\[lib.*'");
  EXPECT_EQ(result.output, "100000000000000000000\n[libc.so.6]\n") << result.errors;
}

TEST(Build, TheExecutableExplainsItsArguments) {
  EXPECT_THAT(runScript(square + "imp build p.imp && ./p --help").output,
              HasSubstr("Variables: n"));
  EXPECT_EQ(
      runScript(square + "imp build p.imp; for a in m=1 n=x n; do ./p $a; echo $?; done").output,
      "2\n2\n2\n");
}

TEST(Build, EmitsEachKind) {
  const ChildResult result =
      runScript(square +
                "for kind in obj asm llvm; do imp build p.imp --emit=$kind; done\n"
                "imp build p.imp --emit=llvm -o - | cmp - p.ll && clang -c -w p.ll -o from-ir.o "
                "&& cc -c p.s -o from-asm.o\n"
                "for object in p.o from-ir.o from-asm.o; do cc $object " +
                shellQuoted(inBuild("lib/imp/libimp_runtime.a")) + " -lgmp && ./a.out n=3; done");
  EXPECT_EQ(result.output, "9\n9\n9\n") << result.errors;
}

TEST(Build, IsReproducibleFromAnyFolder) {
  const ChildResult result = runScript(
      "mkdir a b; cp " + shellQuoted(inSource("bench/kernels/triples.imp")) +
      " a; cp a/* b\n"
      "(cd a; imp build triples.imp; imp build -g -O0 triples.imp -o one; imp build -g -O0 "
      "triples.imp -o two)\n"
      "(cd b; TMPDIR=. imp build triples.imp); cmp a/triples b/triples && cmp a/one a/two");
  EXPECT_EQ(result.status, 0) << result.output << result.errors;
}

TEST(Build, AFailureSaysWhyAndHarmsNothing) {
  const std::vector<std::tuple<std::string, int, std::string>> cases = {
      {"imp build missing.imp -o p", 2, "missing.imp"},
      {"imp build -e 'x :=' -o p", 1, "error"},
      {"PATH=${PATH%%:*} imp build p.imp", 70, "no linker"},
      {"IMP_CC=false imp build p.imp", 70, "linker `false` failed"},
      {"imp build p.imp --cpu=abacus", 2, "abacus"},
      {"imp build p.imp -o nowhere/p", 6, "nowhere/p"},
      {"imp build p.imp -o /dev/full", 6, "No space"},
      {"imp build p.imp -o ./p.imp", 2, "overwrite the source"},
      {"imp build p", 2, "overwrite the source"},
      {"imp build - -o p < p", 2, "overwrite the source"},
  };
  for (const auto& [command, status, message] : cases) {
    const ChildResult result = runScript(square + "echo skip > p; " + command +
                                         "; status=$?; ls -A; cat p p.imp; exit $status");
    EXPECT_EQ(result.status, status) << command;
    EXPECT_THAT(result.errors, HasSubstr(message)) << command;
    EXPECT_EQ(result.output, "p\np.imp\nskip\nprint n * n\n") << command;
  }
}

TEST(Build, EndlessLoopsStayEndless) {
  for (const char* source :
       {"while true do skip", "input n; while i < n do { while i = 5 do skip; i := i + 1 }",
        "input n; while i < n do { j := 0; while j != i do j := (j + 2) % 8; assert i < 7; i := i "
        "+ 1 }"}) {
    // It is given CPU time, so a busy machine changes nothing.
    const ChildResult result = runScript("imp build -O3 -o p -e " + shellQuoted(source) +
                                         " && ulimit -t 1 && echo 10 | ./p");
    EXPECT_THAT(result.status, testing::AnyOf(128 + SIGKILL, 128 + SIGXCPU)) << source;
  }
}

TEST(Build, DroppedBigNumbersTakeNoMemory) {
  const ChildResult result = runScript(
      "imp build -o p -e 'x := 3; while k < 12 do { x := x * x; k := k + 1 };"
      " while i < 3000000 do { newvar y := x + i in z := y; z := z % 7; i := i + 1 }; print i'"
      " && ulimit -v 12000 && ./p");
  EXPECT_EQ(result.output, "3000000\n") << result.errors;
}

TEST(Build, EveryBenchmarkGivesItsExpectedOutput) {
  const std::vector<std::string> kernels = filesIn("bench", ".imp");
  EXPECT_GE(kernels.size(), 60U);
  for (const std::string& kernel : kernels) {
    const ChildResult result =
        runScript("k=" + shellQuoted(kernel.substr(0, kernel.size() - 4)) + R"sh(
        imp build "$k.imp" -o p && ./p < "$k.in" > out || exit
        if [ -f "$k.out" ]; then cmp out "$k.out"; exit; fi
        grep -q "$(sha256sum < out | cut -c1-64)" "$k.sha256")sh");
    EXPECT_EQ(result.status, 0) << kernel << result.output << result.errors;
  }
}

TEST(Build, ThreadsGiveTheSameExecutableEachTime) {
  const std::string program = shellQuoted(filesIn("bench/programs/tuned", ".imp").front());
  const ChildResult result = runScript("p=" + program + R"sh(
      imp build "$p" -o first && imp build "$p" -o second && cmp first second &&
      taskset -c "$(taskset -cp $$ | sed 's/.*: //; s/[-,].*//')" imp build "$p" -o alone &&
      cmp first alone)sh");
  EXPECT_EQ(result.status, 0) << result.output << result.errors;
}

TEST(Build, AddsToAnOpenDescriptor) {
  for (const std::string output : {"/dev/stdout >> log", "/dev/fd/3 3>> log", "out >> log"}) {
    const ChildResult result = runScript(
        square + "echo first > log; ln -s /dev/stdout out; imp build p.imp --emit=llvm -o " +
        output + "; head -n 1 log; grep -c '^define.*@main' log");
    EXPECT_EQ(result.output, "first\n1\n") << output << result.errors;
  }
}

TEST(Build, WritesThroughADanglingLink) {
  EXPECT_EQ(runScript(square + "mkdir d; ln -s d/q p; imp build p.imp; readlink p; d/q n=2").output,
            "d/q\n4\n");
}

TEST(Build, KeepsAnExecutablePrivate) {
  EXPECT_EQ(runScript(square + "touch p; chmod 700 p; imp build p.imp; stat -c %a p").output,
            "700\n");
}

TEST(Build, OverwritesNoOtherSource) {
  EXPECT_EQ(runScript(square + "imp build -e skip -o p.imp; echo $?; cat p.imp").output,
            "2\nprint n * n\n");
  const ChildResult result = runScript(R"sh(echo skip | tee a.w b.w; echo 'format = 1' > d.toml
      echo '#!/usr/bin/env -S imp run' > a
      for output in b.w d.toml a; do imp build a.w -o $output; echo $?; done; cat b.w d.toml a)sh");
  EXPECT_EQ(result.output, "skip\n2\n2\n2\nskip\nformat = 1\n#!/usr/bin/env -S imp run\n");
}

TEST(Build, WarnsOfAnExtensionThatPromisesSomethingElse) {
  EXPECT_THAT(runScript(square + "imp build p.imp -o g.ll").errors, HasSubstr("--emit=llvm"));
  EXPECT_EQ(runScript(square + "imp build p.imp -o g.ll --emit=llvm").errors, "");
}

TEST(Build, TheLinkerMayHaveOptionsOrSpaces) {
  const ChildResult result =
      runScript(square +
                "IMP_CC='cc -static' imp build p.imp && readelf -d p | grep -c libc\n"
                "printf '#!/bin/sh\\nexec cc \"$@\"' > 'my cc'; chmod +x my*\n"
                "IMP_CC='./my cc' imp build p.imp && ./p n=3");
  EXPECT_EQ(result.output, "0\n9\n") << result.errors;
}

TEST(Litter, NoneIsLeftByASignal) {
  for (const std::string command :
       {"build p.imp", "run p.imp --engine=native", "compare p.imp --engines native",
        "bench p.imp --engines native", "compare p.imp --against ./slow",
        "reduce p.imp --test ./slow"}) {
    for (const std::string signal : {"INT", "TERM", "HUP"}) {
      const ChildResult result =
          runScript(square +
                    "printf '#!/bin/sh\\n: > started; sleep 100' > slow; chmod +x slow; mkdir tmp\n"
                    "set -m; TMPDIR=$PWD/tmp IMP_CC=./slow imp " +
                    command + " >&2 &\nuntil [ -e started ]; do sleep 0.02; done; kill -" + signal +
                    " -$!; set +m; wait $!; kill -l $?; ls -A tmp");
      EXPECT_EQ(result.output, signal + "\n") << command;
    }
  }
}

TEST(Litter, NoneIsLeftByATimeOut) {
  const ChildResult result =
      runScript(square +
                "printf '#!/bin/sh\\nmktemp; sleep 100' > slow; chmod +x slow; mkdir tmp\n"
                "TMPDIR=$PWD/tmp IMP_CC=./slow imp compare p.imp --engines native --timeout 1 >&2; "
                "ls -A tmp");
  EXPECT_THAT(result.errors, HasSubstr("did not end"));
  EXPECT_EQ(result.output, "");
}

// The time to build follows the size of the optimised IR, which a test can hold still.
TEST(Build, CodeGrowsInStepWithVariablesAndNotWithDepth) {
  const auto sizeOf = [](int variables, int depth) {
    std::string source;
    for (int index = 0; index < variables; ++index) {
      source += "v" + std::to_string(index) + " := v" + std::to_string(index) + " + d;";
    }
    for (int level = 0; level < depth; ++level) {
      const std::string i = "i" + std::to_string(level);
      source = i + " := 0; while " + i + " < n do {" + source + ";" + i + " := " + i + " + 1}";
    }
    const ChildResult result = runImp({"build", "-e", source, "--emit=llvm", "-o", "-"});
    EXPECT_EQ(result.status, 0);
    return result.output.size();
  };
  EXPECT_GT(sizeOf(45, 1), 0U);
  EXPECT_LT(sizeOf(180, 4), 5 * sizeOf(45, 1));
}

TEST(Build, NoWideVersionHasBothManyChecksAndManyVariables) {
  const auto isWide = [](std::size_t statements) {
    const std::string source =
        "input a, b, c; while j < 2 do { c := c + 18446744073709551616; " +
        repeated("a := a - b + 6 - c + b + 4; b := b - c + 1 - a + c + 2; ", statements) +
        "j := j + 1 }";
    return runImp({"build", "--subtraction=natural", "--emit=mir", "-o", "-", "-e", source})
               .output.find("local c: i128") != std::string::npos;
  };
  EXPECT_TRUE(isWide(1));
  EXPECT_FALSE(isWide(25));
}

}  // namespace
}  // namespace imp::test
