// Symbolic execution of LLVM IR. `IrMachine` starts at one cut point, forks at each feasible
// branch, and reports each `Path` when it reaches the next cut point, returns or stops. A path
// collects its path condition, its writes and its proof obligations, such as that no branch depends
// on poison.
//
// Memory is not modelled as bytes. Each pointer must resolve to a cell (an `alloca`), a field of a
// slot or an element of an array, and anything else is `Unmodelled`. A call of a procedure or of
// the runtime is replaced by its contract. Any other function in the module is part of the same
// routine, and execution steps into it.
#pragma once

#include <llvm/IR/Operator.h>

#include <variant>

#include "validate/code.h"
#include "validate/memory.h"

namespace imp::validate {

struct Address {
  const llvm::AllocaInst* cell;  // Null for the slots, the frame or an array's own fields.
  std::uint64_t offset = 0;
  bool isInFrame = false;
  std::optional<Slot> array = {};

  bool isSlots() const { return !cell && offset == 0 && !isInFrame && !array; }
  bool isFrame() const { return isInFrame && offset == 0; }
};
struct ElementAddress {
  Slot array;
  unsigned moves;                  // The address is valid while this equals the array's `moves`.
  std::optional<Bits> index = {};  // If empty, the first element.
  std::uint64_t stride = 0;        // In bytes.
};
// The value of an SSA register. Several `Bits` are the fields of a structure.
using Content = std::variant<std::vector<Bits>, Address, ElementAddress>;

// The state at the start of the segment, which a path consults for anything that it has not
// written.
class Start {
 public:
  virtual ~Start() = default;
  virtual SlotState slot(Slot slot) = 0;
  virtual std::optional<Bits> cell(const llvm::AllocaInst& cell) = 0;
  virtual std::optional<Content> value(const llvm::Value& value, BitOperations& bits) = 0;
  // The source's version of this call in its next step, or null if that step does not make the
  // call.
  virtual const SourceCall* call(const Call& call) = 0;
};

// Whether the instruction only splits a 128-bit value for `imp_set_wide`, whose contract uses the
// whole value instead.
bool onlySplitsTwoWords(const llvm::Instruction& instruction);

// Whether the call is a barrier: it does nothing, but LLVM cannot assume that it returns.
bool isBarrier(const llvm::CallInst& call);

struct Path {
  Trace trace;
  Conditions conditions = {};
  std::vector<Obligation> obligations = {};
  std::map<Slot, SlotState> slots = {};  // The slots that the path has written.
  std::map<const llvm::AllocaInst*, Bits> cells = {};
  // The cells that hold the address of an element.
  std::map<const llvm::AllocaInst*, ElementAddress> addresses = {};
  std::map<const llvm::Value*, Content> values = {};
  // The calls that the path has stepped into, and not yet returned from.
  std::vector<const llvm::CallInst*> calls = {};
  std::set<const llvm::Function*> entered = {};
  bool hasReturned = false;  // Whether the path has returned from the function in which it started.
  std::size_t blocks = 0;
  bool hasCalled = false;              // Whether the path has called a procedure.
  bool hasPassedBarrier = false;       // See `isBarrier`.
  std::optional<Integer> result = {};  // What a specialised procedure returns.
  // The offset of `imp_current_frame` from the routine's frame, in bytes. It is empty after a
  // callee has deoptimised, when an error may be unwinding the stack; see ir_call_stack.cpp.
  std::optional<std::uint64_t> currentFrame = 0;
};

class IrMachine {
 public:
  enum class End : std::uint8_t { AtCutPoint, Finished, Stopped };
  using Arrival = std::function<void(Path&, End, const hints::CutPoint*)>;
  // Called where the run may stop, to require that the variables which are observable after a stop
  // in the given function have the right values.
  using BeforeStop = std::function<void(Path&, const Trace& after, const llvm::Function&)>;

  IrMachine(const SourceMachine& source, const Routine& routine, const Code& code,
            Integers& integers, Start& start, Arrival arrive, BeforeStop beforeStop)
      : source_(source),
        routine_(routine),
        code_(code),
        z_(integers),
        start_(start),
        arrive_(std::move(arrive)),
        beforeStop_(std::move(beforeStop)) {}

  // Executes all paths from the cut point. With `isEntry`, the cut point is a function's entry,
  // which the validator has created itself and which precedes the function's other cut points.
  void run(const hints::CutPoint& from, bool isEntry);

  BitOperations operationsOn(Path& path);
  SlotState slotIn(const Path& path, Slot slot);
  Bits cellIn(const Path& path, const llvm::AllocaInst& cell);
  Bits bitsOf(Path& path, const llvm::Value* value);
  bool isFirstElement(Path& path, const llvm::Value* cell, Slot array);
  // The obligation that the variable's slot holds its value.
  Obligation inSlot(Path& path, Slot x, const Values& values);

 private:
  void runFrom(Path path, const llvm::BasicBlock* block, const llvm::Instruction* after,
               const hints::CutPoint* passed = nullptr);
  void jump(Path path, const llvm::BasicBlock* from, const llvm::BasicBlock* to,
            const z3::expr& when);
  void executeTerminator(Path path, const llvm::Instruction& terminator);
  void executeReturn(Path path, const llvm::ReturnInst& instruction);
  void execute(Path& path, const llvm::Instruction& instruction);
  std::optional<Bits> byLemma(Path& path, const llvm::Instruction& instruction);
  void enter(Path path, const llvm::CallInst& call);
  Bits load(Path& path, const llvm::LoadInst& instruction);
  void store(Path& path, const llvm::StoreInst& instruction);
  void callIntrinsic(Path& path, const llvm::CallInst& call);

  Content contentOf(Path& path, const llvm::Value* value);
  Address addressOf(Path& path, const llvm::Value* value);
  Slot slotAt(const Address& address, std::uint64_t field = 0) const;
  void setSlot(Path& path, Slot slot, const SlotState& state);
  void require(Path& path, const z3::expr& holds, const std::string& what) const;

  // In ir_joins.cpp. `followBoth` executes both sides of the branch.
  const llvm::BasicBlock* joinBlockAfter(const llvm::BranchInst& branch) const;
  void joinAt(Path path, const llvm::BasicBlock& joinBlock,
              llvm::function_ref<void(Path)> followBoth);

  // In ir_memory.cpp, with the loads and stores.
  Content addressFrom(Path& path, const llvm::GEPOperator& instruction);
  Content loadAddress(Path& path, const llvm::LoadInst& instruction);
  Bits wordIn(Path& path, Slot slot);
  SlotState anySlot(Slot slot);
  std::optional<ElementAddress> addressIn(Path& path, const llvm::AllocaInst& cell);
  // `indexAt` and `elementAt` require the array to be unpacked if `bytes` is the size of a tagged
  // value, and packed otherwise.
  Integer indexAt(Path& path, const ElementAddress& address, std::uint64_t bytes);
  Integer elementAt(Path& path, const ElementAddress& address, std::uint64_t bytes);
  void setElement(Path& path, Slot array, const Integer& index, const Integer& value);

  // In ir_calls.cpp.
  void callProcedure(Path path, const llvm::CallInst& call);
  void requireArguments(Path& path, const llvm::CallInst& call, const SourceCall& made,
                        std::size_t frame);
  void requireWord(Path& path, const llvm::Value* value, const Integer& expected,
                   const std::string& what);
  void takeEffects(Path& path, const SourceCall& made, std::size_t frame);
  void returnFromSpecialised(Path path, const llvm::CallInst& call, const SourceCall& made,
                             const Path& before);
  void leaveProcedure(Path path, const llvm::ReturnInst& instruction);
  void requireNoMoves(Path& path, const llvm::Function& function);
  std::optional<Bits> stackCheck(Path& path, const llvm::Instruction& instruction);
  Slot inFrame(std::size_t place) const;

  // In ir_call_stack.cpp.
  void requireOwnFrame(Path& path) const;
  void setCurrentFrame(Path& path, const llvm::Value* frame);
  // Checks the frame link for a call of generic code. `frame` is the index in the caller's frame at
  // which the callee's frame starts.
  void requireLinkedFrame(Path& path, std::size_t frame);
  void afterDeoptimisedCall(Path& path, const llvm::CallInst& call);
  bool isInSpecialisedProcedure(const llvm::Instruction& instruction) const;

  // In contracts.cpp.
  class RuntimeCall;
  void callRuntime(Path& path, const llvm::CallInst& call);

  const SourceMachine& source_;
  const Routine& routine_;
  const Code& code_;
  Integers& z_;
  Start& start_;
  Arrival arrive_;
  BeforeStop beforeStop_;
  std::size_t paths_ = 0;
  // While paths are being merged: the join block, and the paths that have reached it.
  std::pair<const llvm::BasicBlock*, std::vector<Path>*> waiting_ = {};
  const llvm::Function* first_ = nullptr;  // The function in which the paths start.
};

}  // namespace imp::validate
