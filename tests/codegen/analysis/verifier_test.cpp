// Tests that the MIR verifier rejects invalid code. Each test takes a function that the verifier
// accepts, and damages it as a faulty pass might.
#include "codegen/analysis/verifier.h"

#include <gmock/gmock.h>

#include "codegen/passes/pipeline.h"
#include "codegen/preparation.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

namespace mir = codegen::mir;
using testing::HasSubstr;

// The most speculative version of the last procedure, or else of the outermost loop.
struct Specimen {
  explicit Specimen(const std::string& source)
      : program(parsed(source)),
        compilation(codegen::prepare(program, {}, {.tuning = {.disabledPasses = {"inlining"}}})) {}

  mir::Function built() const {
    const codegen::Candidate& candidate =
        compilation.procedures.empty()
            ? std::ranges::max_element(compilation.loops, {},
                                       [](const auto& each) { return each.first->id; })
                  ->second
            : static_cast<const codegen::Candidate&>(compilation.procedures.rbegin()->second);
    const auto wide = std::ranges::find(candidate.versions, mir::Arithmetic::TwoWords,
                                        &codegen::Version::arithmetic);
    return candidate.build(isWide ? *wide : candidate.versions.front(), *compilation.plan);
  }

  std::string reasonAfter(const std::function<void(mir::Function&)>& damage) const {
    mir::Function function = built();
    EXPECT_TRUE(optimise(function, ""));
    damage(function);
    try {
      verify(function);
    } catch (const mir::VerifierError& error) {
      return error.reason;
    }
    return "accepted";
  }

  std::string reasonAfterEachNode(const std::function<void(mir::Node&)>& damage) const {
    return reasonAfter([&](mir::Function& function) { mir::forEachNodeIn(function.body, damage); });
  }

  std::string reasonAfterEachStatement(const std::function<void(mir::Statement&)>& damage) const {
    return reasonAfter(
        [&](mir::Function& function) { mir::forEachStatement(function.body, damage); });
  }

  Program program;
  codegen::Compilation compilation;
  bool isWide = false;
};

const char* const summing =
    "proc f(a) { var i; while i < 99 do { s := s + i % 3; if i = a then return 1; i := i + 1 } } "
    "print f(k); print s";

TEST(Verifier, RejectsAnUnsignedVariableThatIsReadWithASign) {
  Specimen hash("input n; while n > 0 do { h := (h * 3 + n) % 2 ^ 64; print h / 3; n := n - 1 }");
  hash.isWide = true;
  EXPECT_THAT(hash.reasonAfterEachNode([](mir::Node& node) {
    if (node.op == mir::Op::Read && node.type == mir::u64) node.type = mir::i64;
  }),
              HasSubstr("`h` is read with another type"));
}

TEST(Verifier, RejectsAReturnThatLosesAPartialSum) {
  const Specimen specimen(
      "proc f(a) { var i, b := a % 99; s := a % 9 * 2 ^ 40; while i < 99 do { s := s + i % 3; "
      "if i = b then return 1; i := i + 1 } } print f(k); print s");
  EXPECT_THAT(specimen.reasonAfterEachStatement([](mir::Statement& statement) {
    if (statement.kind == mir::Kind::If)
      std::erase_if(statement.body,
                    [](const mir::Statement& each) { return each.kind == mir::Kind::Flush; });
  }),
              HasSubstr("`s.sum` is missing from a frame state"));
}

TEST(Verifier, RejectsARangeThatRestsOnARemovedCheck) {
  const Specimen doubling("input n; x := 1; while n > 0 do { x := x + x; n := n - 1 }; print x");
  EXPECT_THAT(doubling.reasonAfterEachNode([](mir::Node& node) {
    if (node.op == mir::Op::Add) node.check = mir::Check::None;
  }),
              HasSubstr("has no check, and may not fit"));
}

TEST(Verifier, RejectsAnInvariantThatIsNotInductive) {
  EXPECT_THAT(Specimen(summing).reasonAfterEachStatement([](mir::Statement& statement) {
    for (codegen::Range& range : statement.loop.invariant) range.high -= range.high == 99 ? 1 : 0;
  }),
              HasSubstr("`i` in [0, 98] is not inductive"));
}

TEST(Verifier, RejectsTooFewIterations) {
  EXPECT_THAT(Specimen(summing).reasonAfterEachStatement(
                  [](mir::Statement& each) { each.loop.trips = 98; }),
              HasSubstr("more than 98 times"));
}

TEST(Verifier, RejectsAFrameStateThatIsAbsentOrLacksAVariable) {
  const Specimen squaring("input n; while n > 0 do { x := x * x + 1; n := n - 1 }; print x");
  EXPECT_THAT(squaring.reasonAfterEachStatement([](mir::Statement& each) {
    if (each.kind == mir::Kind::Assign) each.state.reset();
  }),
              HasSubstr("a guard has no frame state"));
  EXPECT_THAT(squaring.reasonAfterEachStatement([](mir::Statement& each) {
    if (each.kind == mir::Kind::Assign) each.state->live.reset(0);
  }),
              HasSubstr("`n` is missing from a frame state"));
}

TEST(Verifier, RejectsADivisionWithoutItsPreconditions) {
  const Specimen dividing(
      "input n; input d; while n > 0 do { s := s + n / d; n := n - 1 }; print s");
  EXPECT_THAT(dividing.reasonAfterEachNode([](mir::Node& node) {
    if (node.op == mir::Op::NonZero) node = mir::Node(node.operands[0]);
  }),
              HasSubstr("may divide by zero"));
  EXPECT_THAT(dividing.reasonAfterEachNode([](mir::Node& node) {
    if (node.isDivision()) node.method = mir::Method::Shift;
  }),
              HasSubstr("precondition"));
}

TEST(Verifier, ARejectedFunctionGoesStraightToGenericCodeWithAWarning) {
  const Specimen squaring("input n; while n > 0 do { x := x * x + 1; n := n - 1 }; print x");
  mir::Function function = squaring.built();
  function.body.front().body[1].state.reset();
  testing::internal::CaptureStderr();
  EXPECT_FALSE(optimise(function, ""));
  EXPECT_THAT(testing::internal::GetCapturedStderr(),
              testing::AllOf(HasSubstr(":1: warning: "), HasSubstr("please report")));
  ASSERT_EQ(function.body.size(), 1U);
  EXPECT_EQ(function.body[0].kind, mir::Kind::Exit);
  EXPECT_EQ(function.body[0].state->resume, function.region.root().body.front()->id);
  EXPECT_NO_THROW(verify(function));
}

}  // namespace
}  // namespace imp::test
