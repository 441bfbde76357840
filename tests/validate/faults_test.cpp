// Fault injection: the validator must not prove wrong IR. One fault at a time is planted in a
// program's IR, such as an inverted comparison. If the validator still proves the IR, the fault
// must be harmless, so the test links the faulty program and compares its output and exit status
// with those of the reference interpreter. Other tests here add a false LLVM attribute or remove a
// barrier, which no run of the unoptimised IR could reveal.
#include <gtest/gtest.h>
#include <llvm/IR/Constants.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Intrinsics.h>
#include <llvm/IR/Module.h>

#include "codegen/compiler.h"
#include "tests/support/running.h"
#include "validate/validation.h"

namespace imp::test {
namespace {

const codegen::Options withRealCalls{.tuning = {.disabledPasses = {"inlining"}}};

using Fault = std::function<void()>;

void addFaultsOf(llvm::Instruction& instruction, std::vector<Fault>& faults) {
  if (auto* comparison = llvm::dyn_cast<llvm::ICmpInst>(&instruction))
    faults.emplace_back([=] { comparison->setPredicate(comparison->getInversePredicate()); });
  if (auto* branch = llvm::dyn_cast<llvm::BranchInst>(&instruction);
      branch && branch->isConditional())
    faults.emplace_back([=] { branch->swapSuccessors(); });
  if (!llvm::isa<llvm::BinaryOperator, llvm::ICmpInst, llvm::StoreInst>(instruction)) return;
  for (llvm::Use& operand : instruction.operands()) {
    if (auto* constant = llvm::dyn_cast<llvm::ConstantInt>(operand.get()))
      faults.emplace_back([constant, &operand] {
        operand.set(llvm::ConstantInt::get(constant->getType(), constant->getValue() + 1));
      });
  }
}

// Plants the fault with this index, and returns the number of possible faults.
std::size_t plant(const llvm::Module& module, std::size_t index) {
  std::vector<Fault> faults;
  for (llvm::Function& function : const_cast<llvm::Module&>(module)) {
    if (function.getName() == "main") continue;
    for (llvm::Instruction& instruction : llvm::instructions(function))
      addFaultsOf(instruction, faults);
  }
  faults.at(index)();
  return faults.size();
}

struct Subject {
  std::string source;
  std::vector<std::string> inputs;
};

void expectRightRuns(const Subject& subject, const std::string& object, std::size_t fault) {
  const TemporaryFolder folder;
  replaceFile(folder / "faulty", codegen::link({object}, ""), FileKind::Executable);
  for (const std::string& input : subject.inputs) {
    const ChildResult expected = runImp({"run", "--engine=big-step", "-e", subject.source}, input);
    const ChildResult actual = runCommand({folder / "faulty"}, {input, patienceSeconds});
    EXPECT_EQ(std::pair(actual.status, actual.output), std::pair(expected.status, expected.output))
        << "fault " << fault << " was proved harmless, but not for " << input;
  }
}

void tryFaults(const Subject& subject) {
  constexpr std::size_t sample = 30;
  const Program program = parsed(subject.source);
  const Settings settings{{}, {}, ShowState::Never};
  std::map<Verdict, std::size_t> counts;
  for (std::size_t round = 0, total = 1; round < sample; ++round) {
    const std::size_t fault = round * total / sample;
    Verdict verdict = Verdict::Unknown;
    const std::string object = codegen::compile(
        program, settings, {2}, codegen::Output::Object,
        [&](const llvm::Module& module, const hints::Hints& hints) {
          total = plant(module, fault);
          verdict = validate::validate(program, settings, module, hints, patienceSeconds).verdict;
          return verdict == Verdict::Proved;
        });
    ++counts[verdict];
    if (verdict == Verdict::Proved) expectRightRuns(subject, object, fault);
  }
  EXPECT_GE(counts[Verdict::Refuted], sample / 2) << counts[Verdict::Unknown] << " are unknown";
}

TEST(PlantedFaults, InALoopThatDeoptimises) {
  tryFaults({"input x; input n; while n > 0 do { x := 3 * x + 1; n := n - 1 }; print x",
             {"1 0", "1 5", "-7 50", "1 90", "9223372036854775807 2", "-9223372036854775809 3"}});
}

TEST(PlantedFaults, InArraysAndHandlers) {
  tryFaults(
      {"input n; input x; A := [0] * 5; try for i := 0 to n do { x := x * 3; A[i] := x } "
       "catch print i; print A[0]; print A[2]; print A[4]",
       {"-1 1", "0 1", "3 2", "4 -1", "9 1", "4 1000000000000000000"}});
}

// The verdict on the program's IR after `change`. Before the change, the IR must be proved.
Verdict verdictAfter(const std::string& source, const codegen::Options& options,
                     const std::function<void(llvm::Module&)>& change) {
  const Program program = parsed(source);
  std::optional<Verdict> after;
  const auto inspect = [&](const llvm::Module& module, const hints::Hints& hints) {
    const auto verdict = [&] {
      return validate::validate(program, {}, module, hints, patienceSeconds).verdict;
    };
    EXPECT_EQ(verdict(), Verdict::Proved) << source;
    change(const_cast<llvm::Module&>(module));
    after = verdict();
    return false;
  };
  codegen::compile(program, {}, options, codegen::Output::Llvm, inspect);
  return after.value();
}

TEST(PlantedFaults, AnAttributeThatIsNotModelledIsNeverProved) {
  const auto change = [](llvm::Module& module) {
    module.getFunction("imp_print_word")->setDoesNotAccessMemory();
  };
  EXPECT_EQ(verdictAfter("proc f(n) { print n }  f(1); f(1)", withRealCalls, change),
            Verdict::Unknown);
}

// The procedure returns, so `noreturn` is false of it, even under the name of a runtime function.
TEST(PlantedFaults, OnlyTheRuntimesStopsMayBeSaidNotToReturn) {
  for (const char* name : {"imp_stop_later", "imp_stop_unset"}) {
    const auto change = [&](llvm::Module& module) {
      llvm::Function* procedure = module.getFunction("imp.procedure.f.v0");
      procedure->setName(name);
      procedure->setDoesNotReturn();
    };
    EXPECT_EQ(verdictAfter("proc f(n) { print n }  f(k); assert k > 0", withRealCalls, change),
              Verdict::Unknown)
        << name;
  }
}

// Applies `change` to each barrier in the functions whose names start with `prefix`.
Verdict verdictWithBarriersChanged(const std::string& prefix, void (*change)(llvm::CallInst&)) {
  const auto changeEach = [&](llvm::Module& module) {
    for (llvm::Function& function : module) {
      if (!function.getName().starts_with(prefix)) continue;
      for (llvm::Instruction& each : llvm::instructions(function)) {
        auto* call = llvm::dyn_cast<llvm::CallInst>(&each);
        if (call && call->isInlineAsm() && call->arg_empty()) change(*call);
      }
    }
  };
  return verdictAfter("while i < n do { while d <= 0 do d := d / 2; i := i + 1 }", {2}, changeEach);
}

TEST(PlantedFaults, ALoopThatMayNotEndNeedsItsBarrier) {
  // In place of the barrier, an instruction that the validator accepts and that has no effect.
  const auto replace = [](llvm::CallInst& call) {
    call.mutateType(llvm::PointerType::get(call.getContext(), 0));
    call.setCalledFunction(
        call.getModule()->getOrInsertFunction("llvm.stacksave.p0", call.getType()));
  };
  const auto weaken = [](llvm::CallInst& call) { call.addFnAttr(llvm::Attribute::WillReturn); };
  EXPECT_EQ(verdictWithBarriersChanged("imp.loop", replace), Verdict::Unknown);
  EXPECT_EQ(verdictWithBarriersChanged("imp.generic", replace), Verdict::Unknown);
  EXPECT_EQ(verdictWithBarriersChanged("imp.loop", weaken), Verdict::Unknown);
}

TEST(PlantedFaults, AFunctionWithABarrierMayNotBeSaidToHaveNoEffect) {
  const std::string source = "proc f(n) { while n < 0 do n := n % 2; return n } print f(k)";
  const auto change = [](llvm::Module& module) {
    module.getFunction("imp.procedure.f.v0")->setDoesNotAccessMemory();
  };
  EXPECT_EQ(verdictAfter(source, withRealCalls, change), Verdict::Unknown);
}

TEST(PlantedFaults, AProcedureThatPrintsMayNotBeSaidToBePure) {
  const std::string source = "proc g(n) { print n } proc f(n) { g(n) } f(k)";
  const auto change = [](llvm::Module& module) {
    module.getFunction("imp.procedure.f.v0")->addFnAttr(codegen::pureProcedure);
  };
  EXPECT_EQ(verdictAfter(source, withRealCalls, change), Verdict::Unknown);
}

// Calls `change` on each instruction that `isWanted` picks.
template <class Instruction>
Verdict verdictWithBookkeeping(bool (*isWanted)(const Instruction&), void (*change)(Instruction&)) {
  const auto changeEach = [&](llvm::Module& module) {
    std::vector<Instruction*> wanted;
    for (llvm::Function& function : module) {
      for (llvm::Instruction& each : llvm::instructions(function)) {
        auto* instruction = llvm::dyn_cast<Instruction>(&each);
        if (instruction && isWanted(*instruction)) wanted.push_back(instruction);
      }
    }
    EXPECT_FALSE(wanted.empty());
    for (Instruction* instruction : wanted) change(*instruction);
  };
  return verdictAfter("proc f(n) { if n = 0 then return 1 / n; return 1 + f(n - 1) } print f(k)",
                      {2}, changeEach);
}

// The error would crash the program, as it follows the link to a frame that does not exist.
TEST(PlantedFaults, AFrameMustBeLinkedToItsCallers) {
  using llvm::StoreInst;
  const auto isLink = [](const StoreInst& store) {
    return store.getPointerOperand()->getName().starts_with("call.addr");
  };
  const auto spoil = [](StoreInst& store) {
    store.setOperand(0, llvm::ConstantInt::get(store.getValueOperand()->getType(), 2));
  };
  EXPECT_EQ(verdictWithBookkeeping<StoreInst>(isLink, spoil), Verdict::Refuted);
  const auto setsFrame = [](const StoreInst& store) {
    return store.getPointerOperand()->getName() == "imp_current_frame";
  };
  const auto leaveStale = [](StoreInst& store) {
    if (const auto* before = llvm::dyn_cast_or_null<llvm::CallInst>(store.getPrevNode()))
      store.setOperand(0, before->getArgOperand(2));
  };
  EXPECT_EQ(verdictWithBookkeeping<StoreInst>(setsFrame, leaveStale), Verdict::Refuted);
}

// The program would carry on after the error. `imp_describe` stands in, as it does nothing.
TEST(PlantedFaults, TheRuntimeMustBeToldOfADeoptimisedCall) {
  using llvm::CallInst;
  const auto isTelling = [](const CallInst& call) {
    return call.getCalledOperand()->getName() == "imp_after_deoptimised_call";
  };
  const auto silence = [](CallInst& call) {
    call.setCalledFunction(
        call.getModule()->getOrInsertFunction("imp_describe", call.getFunctionType()));
  };
  EXPECT_EQ(verdictWithBookkeeping<CallInst>(isTelling, silence), Verdict::Refuted);
}

TEST(PlantedFaults, InInlinedCalls) {
  tryFaults(
      {"proc f(a, res r) { r := a + g; g := g + 1; if a > 2 then return 7; return a * 3 } "
       "input n; for i := 1 to n do s := s * 2 + g + f(i, t) + t; print s",
       {"0", "1", "2", "5", "70"}});
}

TEST(PlantedFaults, InBoxedElements) {
  tryFaults(
      {"input x; A := [x, 1, 2]; for j := 1 to 3 do for i := 1 to 2 do A[i] := A[i] * 2 + "
       "A[i - 1]; print A[1]; print A[2]",
       {"1", "-5", "4000000000000000000", "-99999999999999999999999"}});
}

TEST(PlantedFaults, InProcedures) {
  tryFaults(
      {"proc f(n, a, res r) { g := g + 1; r := n; if n <= 0 then return a; return f(n - 1, a * 3, "
       "t) + 1 } "
       "input n; input x; while n > 0 do { x := f(n, x, y) + y; n := n - 2 }; print x; print g; "
       "print t",
       {"0 1", "1 1", "6 -2", "50 1", "2 9223372036854775807", "3 -9223372036854775809"}});
}

TEST(PlantedFaults, InARecursionThatBranches) {
  tryFaults(
      {"proc f(n, a) { if n < 2 then return a; return f(n - 1, a) + f(n - 2, a) } "
       "input n; input a; print f(n, a)",
       {"0 1", "2 1", "3 -4", "15 1", "9 4611686018427387904", "3 -9223372036854775809"}});
}

TEST(PlantedFaults, InArrayParameters) {
  tryFaults(
      {"proc f(C[], D[], x) { C[0] := D[1] * x; D[1] := C[0] + A[0]; return 10 / x } "
       "input x; A := [1, 2]; B := [3, 4]; try print f(A, B, x) + f(B, B, x - 1) catch print x; "
       "print A[0]; print B[0]; print B[1]",
       {"0", "1", "2", "-5", "4611686018427387904", "9223372036854775808"}});
}

TEST(PlantedFaults, InBranchesAndDivisions) {
  tryFaults(
      {"input n; s := 0; while n > 1 do { if n % 2 = 0 then n := n / 2 else n := n - 1; "
       "s := s + 1; print 100 / (n - 3) }; print s",
       {"0", "6", "17", "1025", "9223372036854775807", "36893488147419103232"}});
}

}  // namespace
}  // namespace imp::test
