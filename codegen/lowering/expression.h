// MIR expressions to LLVM IR. The type of a node, its check and its method say what it becomes.
#pragma once

#include "codegen/lowering/emitter.h"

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

 protected:
  virtual llvm::Value* read(mir::Index local) = 0;
  virtual llvm::Value* elementsOf(mir::Index array) = 0;  // The address of the first.
  virtual void exitIf(llvm::Value* condition) = 0;
  virtual void assertNot(llvm::Value* isWrong) { ir_.requireAnalysed(isWrong); }

  llvm::Type* typeOf(mir::Type type) const { return ir_.getIntNTy(type.bits); }

  Emitter& ir_;
  const mir::Function& function_;

 private:
  llvm::Value* unnamed(const mir::Node& node);
  void enforce(const mir::Node& node, llvm::Value* fails);
  llvm::Value* guard(const mir::Node& node);
  llvm::Value* arithmetic(const mir::Node& node);
  llvm::Value* addressOf(const mir::Node& element);
  llvm::Value* tryRuntime(const char* name, std::vector<llvm::Value*> arguments);
  llvm::Value* junction(const mir::Node& node);
  llvm::Value* chance();
};

}  // namespace imp::codegen
