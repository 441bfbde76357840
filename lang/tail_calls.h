// The calls that the message of a run-time error leaves out. In `return f(x)`, compiled code may
// reuse the caller's frame for `f`, and then keeps no record of the call. So that the message is
// the same on every engine, no engine lists such a tail call.
#pragma once

#include <set>
#include <utility>

#include "lang/program.h"

namespace imp {

class TailCalls {
 public:
  explicit TailCalls(const Program& program);

  // Whether the call of this procedure at this position is the whole operand of a `return`.
  bool has(std::uint32_t procedure, Position position) const {
    return calls_.contains({procedure, position});
  }

 private:
  std::set<std::pair<std::uint32_t, Position>> calls_;
};

}  // namespace imp
