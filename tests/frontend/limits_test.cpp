// Tests the front end and the printers at the limits of depth and size, and just past them. No
// engine is involved, so these tests also run under the sanitizers, which detect a stack overflow.
#include <gmock/gmock.h>

#include "frontend/formatter.h"
#include "frontend/frontend.h"
#include "lang/printer.h"
#include "tests/frontend/largest_programs.h"

namespace imp::test {
namespace {

auto isOnly(Code code) { return testing::ElementsAre(testing::Field(&Diagnostic::code, code)); }

using Depth = testing::TestWithParam<Nesting>;

TEST_P(Depth, AtTheLimitIsReadAnalysedAndPrinted) {
  Parsed first = parse("test.imp", GetParam().source(deepest));
  ASSERT_TRUE(first.program) << first.diagnostics.front().message;
  lint(first);
  const Program second = parsed(format(*first.program));
  EXPECT_TRUE(toText(*second.body, second.names) ==
              toText(*first.program->body, first.program->names));
}

TEST_P(Depth, PastTheLimitIsRefused) {
  EXPECT_THAT(parse("test.imp", GetParam().source(deepest + 1)).diagnostics, isOnly(Code::TooDeep));
}

INSTANTIATE_TEST_SUITE_P(All, Depth, testing::ValuesIn(nestings()),
                         testing::PrintToStringParamName());

TEST(Size, HasItsLimit) {
  EXPECT_TRUE(parse("test.imp", programOfSize(largest)).program);
  EXPECT_THAT(parse("test.imp", programOfSize(largest + 1)).diagnostics, isOnly(Code::TooLarge));
}

}  // namespace
}  // namespace imp::test
