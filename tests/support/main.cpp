// The `main` of every test program. The tests run on a large stack, as `imp` does, because every
// stage recurses over the syntax tree and some tests nest programs to the limit.
#include <gmock/gmock.h>

#include "lang/large_stack.h"

int main(int argc, char** argv) {
  testing::InitGoogleMock(&argc, argv);
  return imp::onLargeStack([] { return RUN_ALL_TESTS(); });
}
