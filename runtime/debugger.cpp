// Support for debuggers. Code built with `-g -O0` calls `imp_describe` after each assignment.
//
// A debugger may show a variable's `word` field. A big value does not use that field, which would
// still hold some earlier value, so it is overwritten with a recognisable marker.
#include "runtime/abi.h"

namespace imp::runtime {

void imp_describe(Value* variable) {
  if (variable->isBig) variable->word = bigMarker;
}

}  // namespace imp::runtime
