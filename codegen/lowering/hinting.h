// Hints for the validator, if they are wanted.
#pragma once

#include "codegen/analysis/range_analysis.h"
#include "codegen/lowering/emitter.h"

namespace imp::codegen {

// A cut point here, if the step is the first of a command, or is a loop and this `isHead`;
// otherwise null.
hints::CutPoint* cutPointAt(Emitter& ir, const Step& step, bool isHead);

// Notes that the instruction makes this call, and gives it back.
llvm::Value* markCall(Emitter& ir, const Step& step, llvm::Value* instruction);

// Notes what the function takes for granted, if it runs a procedure.
void markEntry(Emitter& ir);

void addHintsOf(const Plan& plan, hints::Hints& hints);

// Where lowering has put the locals of a MIR function, by their indices.
struct Places {
  std::vector<llvm::Value*> locals;    // An address; or the value itself, of a reciprocal.
  std::vector<llvm::Value*> elements;  // A cell with the address of each packed array.
  llvm::Value* depth = nullptr;        // The calls that may still begin.
};

// Turns each frame state, and what the verifier has proved there, into the hints of a cut point. No
// pass gives a hint of its own.
class FrameStateHints {
 public:
  FrameStateHints(Emitter& emitter, const mir::Function& function, const mir::Proof& proof,
                  const Places& places)
      : ir_(emitter), function_(function), proof_(proof), places_(places) {}

  void describe(const mir::Statement& statement);
  void enter(const mir::Statement& loop);  // At its head.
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
