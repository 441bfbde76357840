// What a block may read and change, and how it may end early, with the procedures that it calls.
#pragma once

#include <functional>

#include "analysis/flow_graph.h"

namespace imp::analysis {

struct Endings {
  bool mayFail = false;  // With an error that `try` would catch.
  bool mayStop = false;  // A callee has a `halt`, an `abort` or an `assert`.
};

class Effects {
 public:
  Effects(const Program& program, const Semantics& semantics);

  // Adds what the block's operands and test read and change. `aliases` are the arrays that may be
  // one and the same, so that to use one is to use them all.
  Endings describe(Block& block, const Variables& aliases) const;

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

// Visits each integer expression in the block's operands and test, the parts of one before it.
void forEachExpression(const Block& block,
                       const std::function<void(const Arith&, bool isAlwaysEvaluated)>& visit,
                       Logic logic);

}  // namespace imp::analysis
