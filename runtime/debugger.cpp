// What `imp build -g -O0` calls after each assignment. A debugger shows a variable's word. A big
// value has no use for its word, so the word is set to a marker that cannot be taken for the value.
#include "runtime/abi.h"

namespace imp::runtime {

void imp_describe(Value* variable) {
  if (variable->isBig) variable->word = bigMarker;
}

}  // namespace imp::runtime
