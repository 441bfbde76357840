// The proof of closed forms must reject a wrong one. Each test takes the closed form that the
// compiler makes for one loop, and offers it for a slightly different loop, or under other limits.
#include "validate/closed_form.h"

#include <gtest/gtest.h>

#include "codegen/plan/translator.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

bool serves(const std::string& compiled, const std::string& loop, Limits limits = {}) {
  const std::unique_ptr<codegen::Plan> plan =
      codegen::makePlan(parsed(compiled), {}, codegen::Grouping::Bounded);
  const hints::Hints hints{.iterations = plan->iterations, .closedForms = plan->closedForms};
  const Program program = parsed(loop);
  const Settings settings{{}, limits};
  validate::Layout layout{plan->labels, plan->freeCount, plan->needless, 0};
  const validate::SourceMachine source(program, settings, layout, hints);
  z3::context context;
  try {
    checkClosedForm(source, settings, hints.closedForms.at(0), hints.iterations, context);
  } catch (const validate::Unmodelled&) {
    return false;
  }
  return true;
}

constexpr const char* squares = "while i < n do { s := s + i * i; i := i + 2 }";

TEST(ClosedForms, ServeTheirOwnLoop) { EXPECT_TRUE(serves(squares, squares)); }

TEST(ClosedForms, ServeNoLoopWithOtherValues) {
  EXPECT_FALSE(serves(squares, "while i < n do { s := s + i * i + 1; i := i + 2 }"));
  EXPECT_FALSE(serves(squares, "while i < n do { i := i + 2; s := s + i * i }"));
}

TEST(ClosedForms, ServeNoLoopThatEndsSooner) {
  EXPECT_FALSE(serves(squares, "while i < n - 2 do { s := s + i * i; i := i + 2 }"));
  EXPECT_FALSE(serves(squares, "while i < n and i != 8 do { s := s + i * i; i := i + 2 }"));
}

TEST(ClosedForms, ServeNoLoopThatALimitWouldStop) {
  EXPECT_FALSE(serves(squares, squares, {.maxBits = 2000, .maxIterations = {}}));
  EXPECT_FALSE(serves(squares, squares, {.maxIterations = 100}));
}

}  // namespace
}  // namespace imp::test
