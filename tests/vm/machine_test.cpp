// Compares the bytecode machine with the reference interpreter, and tests the features that only
// the machine has, such as pausing.
#include "vm/machine.h"

#include <pthread.h>

#include "fuzz/generation/generator.h"
#include "tests/interp/showing.h"

namespace imp::test {
namespace {

// The machine is paused and resumed after every `jumps` jumps.
std::string machineRunOf(const Program& program, const Settings& settings, const Lines& input = {},
                         vm::Pace pace = vm::Pace::Full, std::uint64_t jumps = UINT64_MAX) {
  const vm::Bytecode bytecode = vm::compile(program, settings);
  RecordedWorld world(input);
  vm::Machine machine(bytecode, settings, zeros(program), world, pace);
  while (!machine.hasEnded()) machine.resume(jumps);
  return shown({machine.state(), machine.stop()}, program.names, world);
}

void expectAsTheReference(const std::string& source, Limits limits = {}) {
  const Program program = parsed(source);
  const Settings settings = settingsOf(program, limits);
  const std::string expected = runOf(runBigStep, program, settings);
  for (const vm::Pace pace : {vm::Pace::Full, vm::Pace::SingleSteps})
    EXPECT_EQ(machineRunOf(program, settings, {}, pace), expected) << source;
}

using Generated = testing::TestWithParam<int>;

TEST_P(Generated, RunsAsTheReferenceWhereverItIsPausedOrStopped) {
  const GeneratedCase generated = generate(GetParam(), {3, {}, {}, {}});
  const Lines input = generated.inputs.empty() ? Lines{} : generated.inputs.front();
  const std::optional<std::uint64_t> enough = generated.settings.limits.maxIterations;
  for (const Limits& limits : {generated.settings.limits, Limits{.maxIterations = 5},
                               Limits{4, enough}, Limits{63, enough}, Limits{64, enough, 2}}) {
    const Settings settings{generated.settings.semantics, limits};
    const std::string expected = runOf(runBigStep, generated.program, settings, input);
    EXPECT_EQ(machineRunOf(generated.program, settings, input), expected);
    EXPECT_EQ(machineRunOf(generated.program, settings, input, vm::Pace::Full, 1), expected);
    EXPECT_EQ(machineRunOf(generated.program, settings, input, vm::Pace::SingleSteps), expected);
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, Generated, testing::Range(0, 60));

TEST(BytecodeMachine, ArithmeticIsExactAtTheEdgesOfSmallIntegers) {
  const std::string values =
      "v := [0, 1, 2, 3, 2^31, 2^32, 2^61, 2^62 - 1, 2^62, 2^62 + 1, 2^63, 2^64, 2^130 + 1];"
      "proc show(a, b) { try print a + b, \" \", a * b, \" \", -a, \" \", a < b, a <= b, a = b, a "
      "!= b"
      ", a > b, a >= b, \" \", a / 4, \" \", a % 4, \" \", a / 2305843009213693952, \" \", a % 1"
      " catch skip; try print a - b catch print; try print a / b, \" \", a % b catch print;"
      " try print a ^ (b % 4), \" \", (a % 2) ^ b catch print }"
      "for i := 0 to 12 do for j := 0 to 12 do"
      " { show(v[i], v[j]); show(-v[i], v[j]); show(v[i], -v[j]); show(-v[i], -v[j]) }";
  for (const std::string options : {"division=trunc", "division=floor zero-division=zero",
                                    "division=euclid subtraction=natural", "subtraction=error"}) {
    std::string source = "// imp: " + options + "\n" + values;
    for (std::size_t at = 0; (at = source.find("catch print", at)) != std::string::npos; at += 11)
      source.insert(at + 11, " \"none\"");
    expectAsTheReference(source);
  }
}

TEST(BytecodeMachine, AnOperandKeepsTheValueThatItHadWhenItWasLoaded) {
  expectAsTheReference("proc f() { x++; return 1 } x := 5; print x + f(), x");
  expectAsTheReference("proc f(res r) { r := 7 } newvar x := 5 in print x + f(x) + x");
  expectAsTheReference(
      "proc f(a, b, n) { if n = 0 then return a * 10 + b; return f(b, a, n - 1) }"
      "print f(1, 2, 3)");
  expectAsTheReference(
      "proc f(res a, res b) { a := 1; b := 2; newvar a := 9 in return a }"
      "print f(x, x), f(y, z)");
}

TEST(BytecodeMachine, AHandlerFindsTheLocalsOfItsOwnCall) {
  expectAsTheReference(
      "proc f(n) { var k := n * 2; if n = 0 then abort;"
      "  if n % 3 = 0 then { try f(n - 1) catch print n, k } else f(n - 1); print k; abort }"
      "f(7)");
}

TEST(BytecodeMachine, KnowsThatShortCircuitLogicWouldHaveSkippedAnError) {
  expectAsTheReference("assert true or (false and 1 / 0 = 1)");
  expectAsTheReference("assert true and (true and 1 / 0 = 1)");
  for (const std::string top : {"2", "3"}) {
    expectAsTheReference(
        "proc f(n) { if n = 0 then return 1 / n; return n != 3 and f(n - 1) = 0 }"
        "f(" +
        top + ")");
  }
}

TEST(BytecodeMachine, TheCollectorKeepsWhatOnlyAWaitingCallHolds) {
  expectAsTheReference(
      "proc f(n) { var big := 3^200 + n; array own[2]; own[1] := big * big;"
      "  if n = 0 then { loop 20000 do { array junk[3]; junk[0] := big + 1 }; return 0 };"
      "  return (big + 1) + f(n - 1) + big + own[1] } print f(5)");
}

TEST(BytecodeMachine, AnEndlessLoopCanBePausedAndKeepsNoGarbage) {
  const Program program = parsed("x := 2^100; while true do { array a[2]; x := x + 1; a[0] := x }");
  const vm::Bytecode bytecode = vm::compile(program, {});
  RecordedWorld world;
  vm::Machine machine(bytecode, {}, zeros(program), world);
  machine.resume(2);  // The first jump is to the test, and the second into the body.
  for (int round = 1; round <= 3; ++round) {
    machine.resume(50'000);
    ASSERT_FALSE(machine.hasEnded());
    EXPECT_EQ(machine.state()[program.names.find("x")->slot],
              (mpz_class(1) << 100) + round * 50'000);
    EXPECT_LT(machine.objectsInHeap(), 10'000U);
  }
}

TEST(BytecodeMachine, RecursesDeeplyOnASmallHostStack) {
  struct Task {
    Program program;
    std::string result;
  } task{parsed("proc sum(n) { if n = 1 then return 1; return n + sum(n - 1) } print sum(100000)"),
         ""};
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  ASSERT_EQ(pthread_attr_setstacksize(&attributes, std::size_t{256} << 10), 0);
  const auto work = [](void* argument) -> void* {
    Task& own = *static_cast<Task*>(argument);
    own.result = machineRunOf(own.program, {});
    return nullptr;
  };
  pthread_t thread{};
  ASSERT_EQ(pthread_create(&thread, &attributes, work, &task), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  EXPECT_EQ(task.result, "5000050000\nends");
}

TEST(Fusion, TakesOneOperationForASimpleAssignmentOrTest) {
  const Program program = parsed("while i < n do i := i + 1");
  std::vector<vm::Op> operations;
  for (const vm::Fused& each : vm::fuse(vm::compile(program, {}), {}, vm::Pace::Full).code)
    operations.push_back(each.op);
  EXPECT_EQ(operations,
            (std::vector{vm::Op::Jump, vm::Op::Add, vm::Op::JumpLess, vm::Op::General}));
}

}  // namespace
}  // namespace imp::test
