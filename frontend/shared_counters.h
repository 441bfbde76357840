// Finds the calls that set the counter of a loop while that loop is running. A name that a
// procedure does not declare is a global, so this program prints only 4:
//
//   proc f() { for i := 1 to 3 do skip }
//   for i := 1 to 3 do { f(); print i }
#pragma once

#include "lang/program.h"

namespace imp {

struct SharedCounter {
  Variable counter;
  Position call;
  std::uint32_t callee;
  // The procedure that sets the counter: the callee, or one that it calls in turn. There is none if
  // the call itself passes the counter to a `res` parameter.
  std::optional<std::uint32_t> setter = {};
  Position assignment = {};  // In the setter. At line 0 if an earlier source defined the setter.
};

// Every loop that is affected, and every procedure that affects one, is in some result, unless
// there would be more than `most`.
std::vector<SharedCounter> findSharedCounters(const Program& program, std::size_t most);

}  // namespace imp
