// Tests that every engine treats its standard streams alike when they are pipes, terminals or full
// disks, and that a signal loses no output.
#include <gmock/gmock.h>

#include "engine/engine.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

class Streams : public testing::TestWithParam<std::string> {
 protected:
  // In the script, `$run` runs the source.
  static ChildResult run(const std::string& source, const std::string& script) {
    return runScript("echo " + shellQuoted(source) +
                     " > p.imp; run='imp run p.imp --engine=" + GetParam() + "'\n" + script);
  }
};

TEST_P(Streams, AClosedPipeEndsTheProgramQuietly) {
  const ChildResult result = run("while true do print 1", "$run | head -n 1");
  EXPECT_EQ(result.output, "1\n");
  EXPECT_EQ(result.errors, "");
}

TEST_P(Streams, AFullDiskIsStatusSix) {
  const ChildResult result = run("print 1", "$run > /dev/full");
  EXPECT_EQ(result.status, 6);
  EXPECT_THAT(result.errors, testing::HasSubstr("cannot write"));
}

TEST_P(Streams, OutputIsFlushedBeforeARead) {
  const ChildResult result =
      run("print 20; input x; print x + 1",
          "mkfifo back; $run < back | { read -r n; echo $((n * 2)); cat >&2; } > back");
  EXPECT_EQ(result.errors, "41\n");
}

// The second line is printed as soon as the input is taken, and then only a signal can flush it.
// Nothing shows when it has been printed, so a signal that came too soon is sent again later.
TEST_P(Streams, ASignalLosesNoOutput) {
  for (const auto& [name, status] : {std::pair{"INT", "130"}, {"TERM", "143"}, {"HUP", "129"}}) {
    const ChildResult result =
        run("print 1; input x; print x; while true do skip", "signal=" + std::string(name) + R"(
        echo 2 > in
        for delay in 0.1 1 10 60; do
          rm -f out; set -m; $run < in > out &
          until [ -s out ]; do sleep 0.05; done; sleep $delay
          kill -$signal $!; set +m; wait $!; status=$?
          grep -q 2 out && break
        done
        echo $status; cat out)");
    EXPECT_EQ(result.output, std::string(status) + "\n1\n2\n");
  }
}

TEST_P(Streams, ATerminalGetsPromptsAndLinesAtOnce) {
  const ChildResult result = run("input size; print size + 1; while true do skip", R"(
      mkfifo keys; env --default-signal script -qfc "$run" /dev/null < keys > screen &
      exec 3> keys
      until grep -qF 'size? ' screen; do sleep 0.05; done; echo 41 >&3
      until grep -q 42 screen; do sleep 0.05; done; printf '\3' >&3; wait; cat screen)");
  EXPECT_THAT(result.output, testing::StartsWith("size? 41\r\n42\r\n"));
}

TEST_P(Streams, AReadErrorIsNotTheEndOfTheInput) {
  for (const auto& [input, cause] : {std::pair{"< .", "Is a directory"}, {"<&-", "Bad file"}}) {
    const ChildResult result = run("input x", std::string("$run ") + input);
    EXPECT_EQ(result.status, 4);
    EXPECT_THAT(result.errors, testing::HasSubstr(cause));
  }
}

TEST_P(Streams, AClosedOutputIsStatusSix) { EXPECT_EQ(run("print 1", "$run >&-").status, 6); }

// A script that takes one byte from descriptor 3, waits until every thread of the writer is asleep,
// which means that the pipe is full, and then signals the writer.
const std::string signalWhenBlocked = R"(
      dd bs=1 count=1 <&3 > out
      while grep -qE '^State:\s+[RD]' /proc/$!/task/*/status; do sleep 0.05; done; kill $!)";

// The pipe and the buffer hold 128 KB, and at first the reader takes less than a page in the time
// that is allowed for no progress.
TEST(SlowReader, GetsEverythingAfterASignal) {
  const ChildResult result = runScript(R"(mkfifo pipe
      imp run -e 'while true do { i := i + 1; print i }' > pipe & exec 3< pipe)" +
                                       signalWhenBlocked + R"(
      for i in $(seq 22); do dd bs=100 count=1 <&3 >> out; sleep 0.3; done; cat <&3 >> out
      seq $(wc -l < out) | cmp - out && wc -c < out)");
  EXPECT_GT(std::atoi(result.output.c_str()), 120000) << result.output;
}

TEST(SlowReader, GetsTheFinalStateInWholeLines) {
  const ChildResult result = runScript(R"(mkfifo pipe
      for i in $(seq 400); do echo "v$i$(printf %01000d 0) := 1"; done > p.imp
      imp run p.imp > pipe & exec 3< pipe)" +
                                       signalWhenBlocked + R"(
      cat <&3 >> out
      [ -s out ] && grep -cv '0 = 1$' out)");
  EXPECT_EQ(result.output, "0\n");
}

TEST(Descriptors, AClosedOneIsNotTakenByAnotherFile) {
  for (const std::string command : {"compare", "bench --runs 1 --timeout 600"}) {
    const std::string script = "echo 5 | imp " + command + " -e 'input x; print x'";
    EXPECT_THAT(runScript(script + " 2>&-").output,
                testing::ContainsRegex("status 0, 1 line|same result\\.\n"));
    EXPECT_EQ(runScript(script + " >&-").status, 6);
  }
}

TEST(Descriptors, OneThatDoesNotBlockIsWaitedFor) {
  const std::string unblocked = "dd iflag=nonblock count=0 status=none; ";
  EXPECT_EQ(runScript("(sleep 0.5; echo print 5) | { " + unblocked + "imp run -; }").output, "5\n");
  EXPECT_THAT(
      runScript("(sleep 0.5; echo 5) | { " + unblocked + "imp compare -e 'input x; print x'; }")
          .output,
      testing::HasSubstr("status 0, 1 line"));
}

std::vector<std::string> engineNames() {
  std::vector<std::string> names;
  for (const Engine& engine : engines()) names.push_back(engine.name);
  return names;
}

INSTANTIATE_TEST_SUITE_P(All, Streams, testing::ValuesIn(engineNames()));

TEST(Streams, AMalformedWordIsOneWordHoweverLong) {
  const std::string source = "try input x catch print 0; try input x catch print 1; print x";
  for (const char* engine : {"--engine=big-step", "--engine=jit"})
    EXPECT_EQ(runImp({"run", engine, "-e", source}, std::string(300'000, 'x') + " 7").output,
              "0\n7\n");
}

}  // namespace
}  // namespace imp::test
