// A loop or a procedure with its variables in registers, as plain integers. A step that cannot be
// done on them is not begun: the variables go back to their slots, and the general version carries
// on.
#pragma once

#include "codegen/analysis/sweep.h"
#include "codegen/lowering/word_steps.h"

namespace imp::codegen {

class WordRegisters : protected WordSteps {
 public:
  WordRegisters(Emitter& emitter, const WordRegion& whole, const Guard& guard,
                Arithmetic arithmetic);

 protected:
  // `given` are those that arrive in registers.
  void loadVariables(const std::map<Slot, llvm::Value*>& given = {});
  void save(Slot slot);
  void saveWritten(llvm::function_ref<bool(const Home&)> isWanted);
  // Goes on where it has given up, and gives the point at which the general version is to start.
  llvm::Value* afterGivingUp();

  virtual llvm::Value* depthLeft() = 0;
  virtual llvm::BasicBlock* wayOutTo(std::uint32_t point);
  void giveUpIf(llvm::Value* condition) override;
  std::vector<llvm::Value*> argumentsOf(const Step& call);
  // Makes the call, if the depth and the stack allow it.
  llvm::Value* callOnWords(const Step& step, llvm::Value* frame);
  void call(const Step& step) override;
  llvm::Value* read(Slot slot) override;
  void write(Slot slot, llvm::Value* value) override { store(region_.indexOf(slot), value); }
  llvm::Value* readWord(Slot slot);

  const Region& region_;
  // For the validator: slots that stay words throughout, and a value that holds the depth.
  std::set<Slot> steadyWords_;
  std::map<Slot, const llvm::Value*> carried_;

 private:
  enum class Place : std::uint8_t { Register, Spilt, SeenByCalls };

  bool isInNewFrame(Slot slot) const;  // So it holds nothing yet.
  void placeVariables();
  llvm::Type* typeOf(std::size_t index) const;
  llvm::Value* load(std::size_t index);
  void store(std::size_t index, llvm::Value* value);

  unsigned widthOfVariable(Slot slot) const override;
  llvm::Value* reciprocalOf(Slot slot) override { return reciprocals_.lookup(slot); }
  llvm::Value* elementsOf(Slot array) override { return elements_.at(array); }
  void describePlaces(const Step& step, hints::Mark& mark) const override;
  void begin(const Step& step) override;
  llvm::BasicBlock* wayOut();

  void assign(const Step& step) override;
  void branch(const Step& step) override;
  bool isSelection(const Step& step) const;
  void select(const Step& step);
  void repeat(const Step& step) override;
  void beforeJumpTo(Label label) override;
  void prepare(const Step& loop);
  void addSums();
  void clear(std::size_t index);

  const Liveness& liveness_;
  std::vector<Range> ranges_;  // Of every value that each variable takes.
  std::vector<Place> places_;
  std::set<Slot> extended_;  // See `usedAsWords`.
  std::vector<llvm::Value*> variables_;
  llvm::DenseMap<Slot, llvm::Value*> reciprocals_, elements_;
  std::map<std::size_t, llvm::AllocaInst*> sums_;  // What the innermost loop has yet to add.
  const Step* summing_ = nullptr;                  // That loop.
  llvm::AllocaInst* point_;
  llvm::BasicBlock* givenUp_;
  const Step* current_ = nullptr;
  const Sweep* sweep_ = nullptr;  // If the innermost loop relies on it.
  llvm::BasicBlock* wayOut_ = nullptr;
  llvm::Value* deferred_ = nullptr;  // Inside a selection, whether this branch would have given up.
};

}  // namespace imp::codegen
