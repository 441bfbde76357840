// Lowers MIR expressions to LLVM IR. The passes have made all the decisions, so each node's type,
// check and method determine its code. For example, `add.i64?(a, b)` becomes
// `llvm.sadd.with.overflow` and a branch to a side exit, and `add.i64(a, b)` becomes `add nsw`.
//
// A subclass says where the locals live and what a side exit does. There are two: one for
// specialised functions (specialised.cpp), and one for the fast paths of generic code
// (generic.cpp).
#pragma once

#include "codegen/lowering/value_expression.h"

namespace imp::codegen {

// A subclass says where the locals live, and what a side exit is.
class ExpressionLowering {
 public:
  ExpressionLowering(Emitter& emitter, const mir::Function& function)
      : ir_(emitter), function_(function) {}
  ExpressionLowering(const ExpressionLowering&) = delete;
  ExpressionLowering& operator=(const ExpressionLowering&) = delete;
  virtual ~ExpressionLowering() = default;

  llvm::Value* lower(const mir::Node& node);
  void store(const mir::Statement& statement);
  void assignBoxed(Slot target, const mir::Node& runtime);

 protected:
  virtual llvm::Value* read(mir::Index local) = 0;
  virtual llvm::Value* elementsOf(mir::Index array) = 0;  // The first element's address.
  virtual void exitIf(llvm::Value* condition, ExitCause cause) = 0;
  // For a condition under which the source program has a run-time error, which a `try` may catch.
  virtual void throwIf(llvm::Value* condition, ExitCause cause) { exitIf(condition, cause); }
  virtual void assertNot(llvm::Value* isWrong) { ir_.assertAnalysisHolds(isWrong); }

  llvm::Type* typeOf(mir::Type type) const { return ir_.getIntNTy(type.bits); }

  Emitter& ir_;
  const mir::Function& function_;

 private:
  llvm::Value* unnamed(const mir::Node& node);
  void enforce(const mir::Node& node, llvm::Value* fails);
  llvm::Value* guard(const mir::Node& node);
  llvm::Value* arithmetic(const mir::Node& node);
  void checkIndex(const mir::Node& element, llvm::Value* index);
  Slot arrayOf(const mir::Node& element) const;
  llvm::Value* element(const mir::Node& node);
  llvm::Value* tryRuntime(const char* name, std::vector<llvm::Value*> arguments);
  llvm::Value* junction(const mir::Node& node);
  llvm::Value* chance();

  // These are defined in boxed.cpp. A node of type `anyInteger` is lowered to the address of its
  // value.
  llvm::Value* box(llvm::Value* word);
  llvm::Value* unbox(const mir::Node& node);
  llvm::Value* boxedElement(Slot array, llvm::Value* index);
  llvm::Value* valueAddress(Slot array, llvm::Value* index);
  ValueExpressions withParts(const mir::Node& runtime);
  void storeBoxed(const mir::Statement& statement, llvm::Value* index);

  Slot boxes_ = 0;
};

}  // namespace imp::codegen
