#include "codegen/lowering/expression.h"

#include <llvm/IR/Module.h>

#include "codegen/lowering/division.h"

namespace imp::codegen {

using llvm::Value;
using mir::Node;

Value* ExpressionLowering::lower(const Node& node) {
  constexpr std::array names{"negation", "sum",       "difference", "product",
                             "quotient", "remainder", "power",      "element"};
  Value* value = unnamed(node);
  const auto place = static_cast<std::size_t>(node.op) - static_cast<std::size_t>(mir::Op::Negate);
  if (place < names.size() && llvm::isa<llvm::Instruction>(value) && !value->hasName())
    value->setName(names[place]);
  return value;
}

Value* ExpressionLowering::unnamed(const Node& node) {
  using enum mir::Op;
  llvm::Type* type = node.type == mir::anyInteger ? nullptr : typeOf(node.type);
  const auto operand = [&](std::size_t index) { return lower(node.operands[index]); };
  switch (node.op) {
    case Constant: {
      if (node.check != mir::Check::Wraps) return ir_.integer(node.bounds.low, type);
      const mpz_class bits = *node.source->constant & ((mpz_class(1) << node.type.bits) - 1);
      return ir_.getInt(llvm::APInt(node.type.bits, bits.get_str(), 10));
    }
    case Oversize: exitIf(ir_.getTrue(), ExitCause::Overflow); return ir_.integer(1, type);
    case Read: return read(node.local);
    case Address: return ir_.CreatePtrToInt(ir_.address(function_.locals[node.local].slot), type);
    case Input: return tryRuntime("imp_try_input", {});
    case Convert:
    case Wrap: return ir_.CreateIntCast(operand(0), type, node.operands[0].type.isSigned);
    case Within:
    case NonZero: return guard(node);
    case Negate:
    case Add:
    case Subtract:
    case Multiply: return arithmetic(node);
    case Divide:
    case Remainder: {
      std::vector<Value*> operands;
      for (const Node& each : node.operands) operands.push_back(lower(each));
      return lowerDivision(ir_, node, operands,
                           [&](Value* fails) { exitIf(fails, ExitCause::Overflow); });
    }
    case Power: return tryRuntime("imp_try_power", {operand(0), operand(1)});
    case Element: return element(node);
    case Box: return box(operand(0));
    case Unbox: return unbox(node);
    case Runtime: return withParts(node).address(*node.source);
    case RuntimeTest: return withParts(node).condition(*node.source);
    case LowBits: return ir_.CreateAnd(operand(0), ir_.integer(node.bounds.high, type));
    case Reciprocal: {
      Value* word = ir_.CreateIntCast(operand(0), type, node.operands[0].type.isSigned);
      return ir_.CreateUDiv(
          ir_.getInt64(UINT64_MAX),
          ir_.CreateBinaryIntrinsic(llvm::Intrinsic::umax, word, ir_.getInt64(1)));
    }
    case Compare: {
      Value* left = operand(0);
      return ir_.compare(node.relation, left, operand(1), node.operands[0].type.isSigned);
    }
    case Not: return ir_.CreateNot(operand(0));
    case Chance: return chance();
    case And:
    case Or:
    case AndThen:
    case OrElse: break;
  }
  return junction(node);
}

static ExitCause causeOf(mir::Op guard) {
  switch (guard) {
    case mir::Op::Within: return ExitCause::Range;
    case mir::Op::NonZero: return ExitCause::Divisor;
    case mir::Op::Element: return ExitCause::Index;
    default: return ExitCause::Overflow;
  }
}

void ExpressionLowering::enforce(const Node& node, Value* fails) {
  if (node.check != mir::Check::Exits) return assertNot(fails);
  const bool isError =
      node.op == mir::Op::Element ||
      (node.op == mir::Op::NonZero && ir_.settings().semantics.zeroDivision == ZeroDivision::Trap);
  const ExitCause cause = causeOf(node.op);
  (isError ? throwIf(fails, cause) : exitIf(fails, cause));
}

Value* ExpressionLowering::guard(const Node& node) {
  Value* value = lower(node.operands[0]);
  const Range known = node.check == mir::Check::Exits ? node.operands[0].held() : node.type.range();
  const Range allowed = meet(node.bounds, node.type.range());
  if (node.op == mir::Op::NonZero) {
    enforce(node, ir_.CreateIsNull(value));
  } else {
    enforce(node, allowed.isEmpty() ? ir_.getTrue() : ir_.isOutside(value, known, allowed));
  }
  return value;
}

Value* ExpressionLowering::arithmetic(const Node& node) {
  Value* left =
      node.op == mir::Op::Negate ? ir_.getIntN(node.type.bits, 0) : lower(node.operands[0]);
  Value* right = lower(node.operands.back());
  namespace id = llvm::Intrinsic;
  const auto pick = [&](auto add, auto subtract, auto multiply) {
    return node.op == mir::Op::Add ? add : (node.op == mir::Op::Multiply ? multiply : subtract);
  };
  if (node.check == mir::Check::Exits || node.check == mir::Check::Asserts) {
    Value* result = ir_.CreateBinaryIntrinsic(
        node.type.isSigned
            ? pick(id::sadd_with_overflow, id::ssub_with_overflow, id::smul_with_overflow)
            : pick(id::uadd_with_overflow, id::usub_with_overflow, id::umul_with_overflow),
        left, right);
    enforce(node, ir_.CreateExtractValue(result, 1, "overflows"));
    return ir_.CreateExtractValue(result, 0);
  }
  Value* result = ir_.CreateBinOp(
      pick(llvm::Instruction::Add, llvm::Instruction::Sub, llvm::Instruction::Mul), left, right);
  auto* instruction = llvm::dyn_cast<llvm::Instruction>(result);
  if (!instruction || node.check == mir::Check::Wraps) return result;
  // The flags pass the verified ranges on to LLVM.
  Range all = node.held();
  for (const Node& operand : node.operands) all = hull(all, operand.held());
  instruction->setHasNoUnsignedWrap(all.isNatural());
  instruction->setHasNoSignedWrap(mir::Type{node.type.bits, true}.holds(all));
  return result;
}

// One unsigned comparison is enough, because it makes a negative index larger than any length.
void ExpressionLowering::checkIndex(const Node& element, Value* index) {
  if (element.check == mir::Check::Exits || element.check == mir::Check::Asserts)
    enforce(element, ir_.CreateICmpUGE(index, lower(element.operands[1])));
}

Slot ExpressionLowering::arrayOf(const Node& element) const {
  return function_.locals[element.right().local].slot;
}

Value* ExpressionLowering::element(const Node& node) {
  const Slot array = arrayOf(node);
  Value* index = lower(node.operands[0]);
  checkIndex(node, index);
  if (node.type == mir::anyInteger) return boxedElement(array, index);
  return ir_.loadPacked(array, ir_.packedAddress(array, elementsOf(node.right().local), index));
}

// Evaluates the index and the value before it checks the index, as the source does. The order
// determines which error is raised first.
void ExpressionLowering::store(const mir::Statement& statement) {
  const Node& element = statement.operands[0].bare();
  const Slot array = arrayOf(element);
  Value* index = lower(element.operands[0]);
  if (element.type == mir::anyInteger) return storeBoxed(statement, index);
  Value* value = lower(statement.operands[1]);
  checkIndex(element, index);
  ir_.storePacked(array, ir_.packedAddress(array, elementsOf(element.right().local), index), value);
}

// Calls a runtime function that stores a word through its first argument, and takes a side exit if
// the function returns 0.
Value* ExpressionLowering::tryRuntime(const char* name, std::vector<Value*> arguments) {
  arguments.insert(arguments.begin(), ir_.local(ir_.getInt64Ty()));
  exitIf(ir_.CreateIsNull(ir_.callRuntimeForResult(name, arguments)), ExitCause::Runtime);
  return ir_.CreateLoad(ir_.getInt64Ty(), arguments.front());
}

Value* ExpressionLowering::junction(const Node& node) {
  Value* left = lower(node.operands[0]);
  const auto right = [&] { return lower(node.operands[1]); };
  if (node.op == mir::Op::And) return ir_.CreateAnd(left, right());
  if (node.op == mir::Op::Or) return ir_.CreateOr(left, right());
  const bool isOr = node.op == mir::Op::OrElse;
  return ir_.choose(isOr ? ir_.CreateNot(left) : left, right, [&] { return ir_.getInt1(isOr); });
}

Value* ExpressionLowering::chance() {
  auto* count = llvm::cast<llvm::GlobalVariable>(
      ir_.function().getParent()->getOrInsertGlobal("imp.chances", ir_.getInt64Ty()));
  count->setLinkage(llvm::GlobalValue::InternalLinkage);
  count->setInitializer(ir_.getInt64(0));
  Value* next = ir_.CreateAdd(ir_.CreateLoad(ir_.getInt64Ty(), count), ir_.getInt64(1));
  ir_.CreateStore(next, count);
  return ir_.CreateIsNotNull(
      ir_.CreateURem(next, ir_.getInt64(function_.plan.tuning.sideExitPeriod)));
}

}  // namespace imp::codegen
