#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;

void expectProved(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"validate", "--timeout", "200"});
  const ChildResult result = runImp(arguments);
  EXPECT_EQ(result.status, 0) << testing::PrintToString(arguments) << result.output;
  EXPECT_THAT(result.output, EndsWith("proved: the IR behaves as the source does\n"));
}

TEST(Validate, ProvesKernels) {
  for (const std::string name : {"collatz", "primes", "gcd_sum", "factorial", "coins"}) {
    for (const char* level : {"-O0", "-O2"})
      expectProved({inSource("bench/kernels/" + name + ".imp"), level});
  }
}

TEST(Validate, ProvesEachMeaningOfTheOptions) {
  for (const char* option : {"--division=floor", "--division=euclid", "--zero-division=zero",
                             "--unset=error", "--max-iterations=9", "--state"})
    expectProved({"-e", "while n != 0 do { s := s + 7 / n; n := n / 2 }; print s", option});
}

// The word version saves `c` on leaving, and the guard may then test what it saved.
TEST(Validate, FindsNoPoisonInTheSlotOfADeadVariable) {
  expectProved({"-e",
                "while i < n do { e := d / b + e; c := d % b; b := b - 1; i := i + 1 }; "
                "print c"});
}

TEST(Validate, NamesWhatItDoesNotModel) {
  const std::map<std::string, std::string> cases{
      {"sieve", "arrays"}, {"calls", "procedures"}, {"plain_sum", "closed form"}};
  for (const auto& [name, reason] : cases) {
    const ChildResult result =
        runImp({"validate", inSource("bench/kernels/" + name + ".imp"), "--timeout", "200"});
    EXPECT_EQ(result.status, 5) << name;
    EXPECT_THAT(result.output, HasSubstr(reason));
  }
}

TEST(Validate, BuildWritesOnlyWhatIsProved) {
  const ChildResult result = runScript(
      "echo old > kept; imp build --validate " + shellQuoted(inSource("bench/kernels/sieve.imp")) +
      " -o kept >&2; echo $?; cat kept; "
      "imp build --validate --timeout 200 -e 'print 6 * 7' -o made >&2; ./made");
  EXPECT_EQ(result.output, "5\nold\n42\n");
}

TEST(Validate, HintsLeaveTheCodeAsItIs) {
  const std::string kernel = inSource("bench/kernels/collatz.imp");
  const ChildResult plain = runImp({"build", kernel, "--emit=llvm", "-o", "-"});
  ASSERT_THAT(plain.output, HasSubstr("define"));
  EXPECT_EQ(
      runImp({"build", kernel, "--emit=llvm", "-o", "-", "--validate", "--timeout", "200"}).output,
      plain.output);
}

TEST(Validate, RefutesNoGeneratedProgram) {
  const ChildResult result = runScript(
      "imp fuzz --validate --count 20 --jobs 1 --engines jit -O2 --without arrays,procedures");
  EXPECT_EQ(result.status, 0) << result.output;
  EXPECT_THAT(result.output, HasSubstr("validation proved"));
}

}  // namespace
}  // namespace imp::test
