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
  // The assignment in the setter, or line 0 if an earlier source defined the setter.
  Position assignment = {};
};

// Returns up to `most` results. Within that limit, every affected loop and every procedure that
// affects a loop appears in some result.
std::vector<SharedCounter> findSharedCounters(const Program& program, std::size_t most);

}  // namespace imp
