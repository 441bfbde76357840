// The control-flow graph on which the analyses run, as defined in section 2.1 of Nielson, Nielson
// and Hankin's "Principles of Program Analysis". A block is a single test or simple command, with a
// numeric label. For `[x := 1]^1; while [x < 5]^2 do [x := x + 1]^3`, init is 1, final is {2}, and
// flow is {(1, 2), (2, 3), (3, 2)}.
//
// The main program and each procedure have separate graphs, with no edges between them. A call is
// part of a block, and counts for everything that the callee may read and assign.
#pragma once

#include "lang/program.h"

namespace imp::analysis {

// An index into `FlowGraph::blocks`. Only a loop's back edge does not lead to a higher index.
using BlockId = std::uint32_t;
// Where the edges of the final blocks lead.
inline constexpr BlockId theEnd = UINT32_MAX;

using Variables = std::set<Variable>;

struct Edge {
  // An `Abrupt` edge is taken if the block fails, or calls a procedure that ends the run.
  enum class Kind : std::uint8_t { Next, True, False, Abrupt };
  BlockId from, to;
  Kind kind = Kind::Next;
};

struct Block {
  std::string text;
  Position position;
  std::uint64_t label = 0;
  std::uint32_t routine = 0;  // An index into `FlowGraph::routines`.

  std::vector<ArithPtr> operands = {};
  BoolPtr test = {};
  std::optional<Variable> target = {};  // The variable or whole array that it assigns.
  ArithPtr value = {};                  // Of the target; null for input and for an array.

  Variables read = {};
  Variables changed = {};  // Every variable that it may assign, including the target.
  Variables changedByCalls = {};
  std::vector<Variable> locals = {};  // The locals in scope on entry.
  bool declaresTarget = false;
  bool hasAbruptEdge = false;  // On such an edge, the block's work may be only partly done.

  std::vector<Edge> in = {}, out = {};

  // The variable, if any, that the block overwrites on every outgoing edge.
  Variables overwritten() const {
    return target && !hasAbruptEdge ? Variables{*target} : Variables{};
  }
  bool isFinal() const;
};

// The main program, whose name is empty, or a procedure. Its blocks are [init, end).
struct Routine {
  std::string name;
  BlockId init = 0, end = 0;
  Variables parameters = {};
  Variables results = {};  // The parameters that the caller sees afterwards.
};

struct Loop {
  BlockId head, last;
  Variables changed = {};
};

struct FlowGraph {
  // A local that shadows another variable is renamed with a prime, so the end of a scope needs no
  // block to restore the outer value.
  Names names;
  std::map<Variable, Variable> renamedFrom = {};
  std::vector<Variable> globals = {};  // Sorted by name.
  Semantics semantics = {};

  std::vector<Block> blocks = {};
  std::vector<Routine> routines = {};
  std::map<BlockId, Loop> loops = {};  // By head.

  bool isInit(BlockId id) const { return routines[blocks[id].routine].init == id; }
  std::vector<BlockId> inOrderOfLabels() const;
};

// Throws a `Failure` if the source gives two blocks one label.
FlowGraph flowGraphOf(const Program& program, const Semantics& semantics);

}  // namespace imp::analysis
