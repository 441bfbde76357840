// Records the hints for the validator (validate/hints/hints.h) while the IR is generated. Lowering
// calls these functions at the place in the IR that they describe, and they emit no instructions.
// Those that take an `Emitter` do nothing unless `Options::hints` is set.
//
// Generic code keeps every variable in its slot, so its cut points only name a place in the source.
// The cut points of specialised code also say where each variable is held, and what the MIR
// verifier has proved about it.
#pragma once

#include "codegen/analysis/range_analysis.h"
#include "codegen/lowering/emitter.h"

namespace imp::codegen {

// Adds a cut point at the current position, if the step is the first of a command. For a loop, it
// does so only if `isHead`. Returns the cut point, or null.
hints::CutPoint* cutPointAt(Emitter& ir, const Step& step, bool isHead);

// Records that the instruction makes the step's call, and returns the instruction.
llvm::Value* recordCall(Emitter& ir, const Step& step, llvm::Value* instruction);

// Records the current function's calling contract, if it runs a procedure.
void recordEntry(Emitter& ir);

// Copies the hints that the plan already has, such as the slots of locals and frames.
void addHintsOf(const Plan& plan, hints::Hints& hints);

// Where lowering has put the locals of a MIR function, by their indices.
struct Places {
  std::vector<llvm::Value*> locals;    // An address; or the value itself, of a reciprocal.
  std::vector<llvm::Value*> elements;  // A cell with the address of each packed array.
  llvm::Value* depth = nullptr;        // The calls that may still begin.
};

// Turns each frame state, and what the verifier has proved there, into the hints of a cut point.
// The passes need no code for hints.
class FrameStateHints {
 public:
  FrameStateHints(Emitter& emitter, const mir::Function& function, const mir::Proof& proof,
                  const Places& places)
      : ir_(emitter), function_(function), proof_(proof), places_(places) {}

  void describe(const mir::Statement& statement);
  void enter(const mir::Statement& loop);  // Called at the loop's head.
  void leaveLoop() { loop_ = loop_ ? loop_->outer : nullptr; }

 private:
  hints::Claims claimsOf(const std::vector<mir::Cell>& cells) const;
  void describeLocals(const mir::FrameState& state, hints::CutPoint& cutPoint) const;

  Emitter& ir_;
  const mir::Function& function_;
  const mir::Proof& proof_;
  const Places& places_;
  std::shared_ptr<const hints::Loop> loop_;
};

}  // namespace imp::codegen
