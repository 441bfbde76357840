#include <gmock/gmock.h>

#include "lang/large_stack.h"

int main(int argc, char** argv) {
  testing::InitGoogleMock(&argc, argv);
  return imp::onLargeStack([] { return RUN_ALL_TESTS(); });
}
