// Runs the IR on unknowns from one mark, along every path, to the next.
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
  unsigned moves;                  // It is good until the array has more.
  std::optional<Bits> index = {};  // Or the first.
  std::uint64_t stride = 0;        // In bytes.
};
// Several `Bits` are a structure.
using Content = std::variant<std::vector<Bits>, Address, ElementAddress>;

// The state at the start, for whatever a path looks at.
class Start {
 public:
  virtual ~Start() = default;
  virtual SlotState slot(Slot slot) = 0;
  virtual std::optional<Bits> cell(const llvm::AllocaInst& cell) = 0;
  virtual std::optional<Content> value(const llvm::Value& value, BitOperations& bits) = 0;
  // What the source's next step makes of the call; or null, if that is not in it.
  virtual const SourceCall* call(const Call& call) = 0;
};

// Whether its only use is to take apart what a contract puts together again.
bool onlySplitsTwoWords(const llvm::Instruction& instruction);

// Whether it does nothing, and yet LLVM cannot assume that the next instruction is reached.
bool isBarrier(const llvm::CallInst& call);

struct Path {
  Trace trace;
  Conditions conditions = {};
  std::vector<Obligation> obligations = {};
  std::map<Slot, SlotState> slots = {};  // Those that it has written.
  std::map<const llvm::AllocaInst*, Bits> cells = {};
  std::map<const llvm::AllocaInst*, ElementAddress> addresses = {};  // The cells that hold one.
  std::map<const llvm::Value*, Content> values = {};
  std::vector<const llvm::CallInst*> calls = {};  // Under way, that it has made.
  std::set<const llvm::Function*> entered = {};
  bool hasReturned = false;  // From the function that it started in.
  std::size_t blocks = 0;
  bool hasCalled = false;              // A procedure.
  bool hasPassedBarrier = false;       // See `isBarrier`.
  std::optional<Integer> result = {};  // If a procedure returns it as a word.
};

class IrMachine {
 public:
  enum class End : std::uint8_t { AtCutPoint, Finished, Stopped };
  using Arrival = std::function<void(Path&, End, const hints::CutPoint*)>;
  // Asks that the variables which can be seen after a stop in this function are right.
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

  // The mark of an entry is the validator's own, and stands before all others in its function.
  void run(const hints::CutPoint& from, bool isEntry);

  BitOperations operationsOn(Path& path);
  SlotState slotIn(const Path& path, Slot slot);
  Bits cellIn(const Path& path, const llvm::AllocaInst& cell);
  Bits bitsOf(Path& path, const llvm::Value* value);
  bool isFirstElement(Path& path, const llvm::Value* cell, Slot array);
  // That the variable's slot holds its value.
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

  // In ir_joins.cpp. `part` follows both ways from a branch.
  const llvm::BasicBlock* joinBlockAfter(const llvm::BranchInst& branch) const;
  void joinAt(Path path, const llvm::BasicBlock& joinBlock,
              llvm::function_ref<void(Path)> followBoth);

  // In ir_memory.cpp, with the loads and stores.
  Content addressFrom(Path& path, const llvm::GEPOperator& instruction);
  Content loadAddress(Path& path, const llvm::LoadInst& instruction);
  Bits wordIn(Path& path, Slot slot);
  SlotState anySlot(Slot slot);
  std::optional<ElementAddress> addressIn(Path& path, const llvm::AllocaInst& cell);
  // Each requires the array to be packed, or to hold values, as the address takes it to.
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
  std::pair<const llvm::BasicBlock*, std::vector<Path>*> waiting_ = {};  // For paths that meet.
  const llvm::Function* first_ = nullptr;                                // Where the paths start.
};

}  // namespace imp::validate
