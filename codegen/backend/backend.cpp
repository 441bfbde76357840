#include "codegen/backend/backend.h"

#include <llvm/IR/Module.h>
#include <llvm/MC/MCSubtargetInfo.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/Support/CommandLine.h>
#include <llvm/Support/TargetSelect.h>
#include <llvm/Target/TargetMachine.h>
#include <llvm/TargetParser/Host.h>
#include <llvm/TargetParser/SubtargetFeature.h>

#include <mutex>

#include "codegen/backend/target.h"
#include "lang/outcome.h"

namespace imp::codegen {
namespace {

// LLVM 21 began to take a `Triple` where it took the triple's text.
#if LLVM_VERSION_MAJOR >= 21
const llvm::Triple& asLlvmTakesIt(const llvm::Triple& triple) { return triple; }
#else
std::string asLlvmTakesIt(const llvm::Triple& triple) { return triple.str(); }
#endif

const llvm::Target& targetOf(const llvm::Triple& triple) {
  static std::once_flag once;
  std::call_once(once, [] {
#ifdef IMP_LLVM_HAS_X86
    LLVMInitializeX86TargetInfo();
    LLVMInitializeX86Target();
    LLVMInitializeX86TargetMC();
    LLVMInitializeX86AsmPrinter();
    LLVMInitializeX86AsmParser();
#endif
#ifdef IMP_LLVM_HAS_AArch64
    LLVMInitializeAArch64TargetInfo();
    LLVMInitializeAArch64Target();
    LLVMInitializeAArch64TargetMC();
    LLVMInitializeAArch64AsmPrinter();
    LLVMInitializeAArch64AsmParser();
#endif
    const auto set = [](llvm::StringRef name, llvm::StringRef value) {
      if (llvm::cl::Option* option = llvm::cl::getRegisteredOptions().lookup(name))
        option->addOccurrence(0, name, value);
    };
    // This pass turns selects in loops into branches, assuming that they are predictable. A minimum
    // or a merge is not predictable, and whatever is known to be rare is already a branch.
    set("x86-cmov-converter", "false");
    // Side exits give a loop several exits, which by default prevents unrolling.
    set("unroll-runtime-multi-exit", "true");
    // Some CPUs ask for more copies, which take long to compile and gain little.
    set("unroll-max-count", "4");
  });
  std::string problem;
  const llvm::Target* target = llvm::TargetRegistry::lookupTarget(asLlvmTakesIt(triple), problem);
  if (!target)
    throw Failure(ExitStatus::Usage,
                  "this imp was built with an LLVM that has no code generator for " +
                      triple.getArchName().str());
  return *target;
}

std::string hostFeatures() {
  llvm::SubtargetFeatures features;
  for (const auto& feature : llvm::sys::getHostCPUFeatures()) {
    features.AddFeature(feature.first(), feature.second);
  }
  return features.getString();
}

void checkCpu(const llvm::Target& target, const llvm::Triple& triple, const std::string& cpu) {
  const auto describe = [&](const std::string& name) {
    return std::unique_ptr<llvm::MCSubtargetInfo>(
#if LLVM_VERSION_MAJOR >= 22
        target.createMCSubtargetInfo(triple, name, ""));
#else
        target.createMCSubtargetInfo(triple.str(), name, ""));
#endif
  };
  if (describe("")->isCPUStringValid(cpu) &&
      (!triple.isX86() || describe(cpu)->checkFeatures("+64bit"))) {
    return;
  }
  throw Failure(ExitStatus::Usage, "`" + cpu + "` is not a 64-bit CPU that LLVM knows for " +
                                       triple.getArchName().str() +
                                       "; try generic, native or one such as " +
                                       (triple.isX86() ? "x86-64-v3" : "cortex-a72"));
}

}  // namespace

Backend::Backend(const std::string& target, const std::string& cpu, int level, Output output)
    : level_(level), output_(output) {
  const bool isHost = targetNamed(target) == hostTarget();
  const llvm::Triple triple(isHost ? llvm::sys::getProcessTriple()
                                   : llvm::Triple::normalize(targetNamed(target)));
  const llvm::Target& generator = targetOf(triple);
  std::string name = cpu;
  if (cpu == "native") {
    if (!isHost)
      throw Failure(ExitStatus::Usage, "--cpu=native is this machine's CPU, which does not run " +
                                           targetNamed(target));
    name = llvm::sys::getHostCPUName();
  } else if (cpu != "generic") {
    checkCpu(generator, triple, cpu);
  }
  llvm::TargetOptions options;
  // A short loop then lies in one cache line, whatever the size of the code before it.
  options.LoopAlignment = 64;
  machine_.reset(generator.createTargetMachine(
      asLlvmTakesIt(triple), name, cpu == "native" ? hostFeatures() : "", options,
      llvm::Reloc::PIC_, llvm::CodeModel::Small, static_cast<llvm::CodeGenOptLevel>(level)));
  const auto type = output == Output::Object ? llvm::CodeGenFileType::ObjectFile
                                             : llvm::CodeGenFileType::AssemblyFile;
  if (output != Output::Llvm && machine_->addPassesToEmitFile(writer_, stream_, nullptr, type)) {
    throw Failure(ExitStatus::Internal, "LLVM cannot write code for this machine");
  }
}

Backend::~Backend() = default;

std::unique_ptr<llvm::Module> Backend::makeModule(llvm::LLVMContext& context) const {
  auto module = std::make_unique<llvm::Module>("imp", context);
  module->setTargetTriple(asLlvmTakesIt(machine_->getTargetTriple()));
  module->setDataLayout(machine_->createDataLayout());
  module->setPICLevel(llvm::PICLevel::BigPIC);
  module->setPIELevel(llvm::PIELevel::Large);
  return module;
}

void Backend::optimise(llvm::Module& module, const Tuning& tuning) {
  if (level_ > 0 && llvm::any_of(module, [](const llvm::Function& each) {
        return each.hasFnAttribute(specialisedCode);
      })) {
    if (!optimiser_) optimiser_.emplace(*machine_, level_);
    optimiser_->run(module, tuning);
  }
}

std::string Backend::write(llvm::Module& module) {
  bytes_.clear();
  if (output_ == Output::Llvm) {
    module.print(stream_, nullptr);
  } else {
    writer_.run(module);
  }
  return std::string(bytes_);
}

std::string Backend::finish(llvm::Module& module, const Tuning& tuning) {
  optimise(module, tuning);
  return write(module);
}

}  // namespace imp::codegen
