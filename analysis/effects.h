// The side effects of a block's expressions: the variables that they may read or change, and
// whether they may end the block early. A call counts for everything that the callee may do. Each
// procedure has a summary of its effects on the globals, computed as a fixed point over the call
// graph.
#pragma once

#include <functional>

#include "analysis/flow_graph.h"

namespace imp::analysis {

struct EarlyExits {
  bool mayFail = false;  // It may raise an error that `try` would catch.
  bool mayStop = false;  // A callee has a `halt`, an `abort` or an `assert`.
};

class Effects {
 public:
  Effects(const Program& program, const Semantics& semantics);

  // Records in the block what its operands and test read and change. `aliases` are arrays that may
  // be the same array, so a use of one counts as a use of all.
  EarlyExits describe(Block& block, const Variables& aliases) const;

 private:
  // What a procedure may do to the globals, by itself or by its calls.
  struct Summary {
    Variables read, changed;
    bool mayStop = false;
  };
  // Whether the outermost node may fail, whatever its operands do.
  bool mayFail(const Arith& arith) const;
  bool mayFail(const Operation& a) const;

  Semantics semantics_;
  std::vector<Summary> summaries_;
};

// Visits each integer expression in the block's operands and test, in post-order.
void forEachExpression(const Block& block,
                       const std::function<void(const Arith&, bool isAlwaysEvaluated)>& visit,
                       Logic logic);

}  // namespace imp::analysis
