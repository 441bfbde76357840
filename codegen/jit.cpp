// The lazy JIT, built on LLVM's ORC.
//
// Each function of the program (a `Unit`) is a module of its own, behind a stub that lowers and
// compiles it on its first call. Most generic code is never called, and so costs nothing. The
// runtime is already linked into this process, and `defineRuntime` gives ORC the address of each of
// its functions, so a new function in runtime/abi.h needs a line there.
#include <llvm/ExecutionEngine/Orc/LazyReexports.h>
#include <llvm/ExecutionEngine/Orc/ObjectLinkingLayer.h>
#include <llvm/IR/LLVMContext.h>
#include <llvm/IR/Module.h>

// LLVM 20 and 21 moved these out of the headers above.
#if __has_include(<llvm/ExecutionEngine/Orc/AbsoluteSymbols.h>)
#include <llvm/ExecutionEngine/Orc/AbsoluteSymbols.h>
#endif
#if __has_include(<llvm/ExecutionEngine/Orc/SelfExecutorProcessControl.h>)
#include <llvm/ExecutionEngine/Orc/SelfExecutorProcessControl.h>
#endif

#include <cstring>
#include <map>
#include <set>

#include "codegen/backend/backend.h"
#include "codegen/compiler.h"
#include "codegen/lowering/lowering.h"
#include "codegen/preparation.h"
#include "system/process.h"
#include "system/stopwatch.h"

// Optimisation can bring in 128-bit arithmetic that lowering never wrote, which becomes calls to
// the C compiler's support library. An executable gets these from the linker.
extern "C" void __divti3(), __modti3(), __udivti3(), __umodti3(), __multi3();

namespace imp::codegen {
namespace {

namespace orc = llvm::orc;

const llvm::JITSymbolFlags callable =
    llvm::JITSymbolFlags::Exported | llvm::JITSymbolFlags::Callable;

void check(llvm::Error error) {
  if (error) llvm::report_fatal_error(std::move(error));
}

template <class Result>
Result checked(llvm::Expected<Result> result) {
  check(result.takeError());
  return std::move(*result);
}

// Backends are cached and never destroyed: setting one up takes as long as compiling a small
// program, and the fuzzer compiles thousands. The runtime runs one program at a time, so the cache
// needs no lock.
Backend& backendFor(const std::string& cpu, int level) {
  static auto& all = *new std::map<std::pair<std::string, int>, Backend>;
  return all.try_emplace({cpu, level}, "", cpu, level, Output::Object).first->second;
}

class LazyCode : public orc::MaterializationUnit {
 public:
  using Responsibility = std::unique_ptr<orc::MaterializationResponsibility>;
  LazyCode(orc::SymbolStringPtr name, std::function<void(Responsibility)> compile)
      : MaterializationUnit({{{std::move(name), callable}}, nullptr}),
        compile_(std::move(compile)) {}

  llvm::StringRef getName() const override { return "unit"; }
  void materialize(Responsibility responsibility) override { compile_(std::move(responsibility)); }

 private:
  void discard(const orc::JITDylib& /*library*/, const orc::SymbolStringPtr& /*name*/) override {}

  std::function<void(Responsibility)> compile_;
};

}  // namespace

class Jit::Session {
 public:
  Session(const Program& program, const Settings& settings, const Options& options)
      : compilation_(prepare(program, settings, options)) {
    // Only code that runs is compiled, so all of it is worth optimising.
    compilation_.isCovered.clear();
    compilation_.isLinkedTogether = false;
    context_.setDiscardValueNames(true);
    session_.setErrorReporter(check);
    const llvm::Triple& triple = session_.getTargetTriple();
    calls_ = checked(orc::createLocalLazyCallThroughManager(triple, session_, {}));
    stubs_ = orc::createLocalIndirectStubsManagerBuilder(triple)();
    defineRuntime();
    check(linker_.add(outside_, compile({})));
    main = checked(session_.lookup({&outside_}, "main")).getAddress().toPtr<int (*)(int, char**)>();
  }
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() { check(session_.endSession()); }

  int (*main)(int, char**) = nullptr;
  double secondsCompiling = 0;

 private:
  void defineRuntime() {
    orc::SymbolMap symbols;
    const auto add = [&](const char* name, auto* function) {
      symbols[session_.intern(name)] = {orc::ExecutorAddr::fromPtr(function), callable};
    };
    using namespace runtime;
    add("imp_main", imp_main);
    add("imp_copy", imp_copy);
    add("imp_negate", imp_negate);
    add("imp_add", imp_add);
    add("imp_subtract", imp_subtract);
    add("imp_multiply", imp_multiply);
    add("imp_divide", imp_divide);
    add("imp_remainder", imp_remainder);
    add("imp_add_product", imp_add_product);
    add("imp_subtract_product", imp_subtract_product);
    add("imp_compare", imp_compare);
    add("imp_divide_wide", imp_divide_wide);
    add("imp_print", imp_print);
    add("imp_print_word", imp_print_word);
    add("imp_input", imp_input);
    add("imp_try_input", imp_try_input);
    add("imp_put", imp_put);
    add("imp_put_word", imp_put_word);
    add("imp_put_text", imp_put_text);
    add("imp_power", imp_power);
    add("imp_try_power", imp_try_power);
    add("imp_new_array", imp_new_array);
    add("imp_fill_array", imp_fill_array);
    add("imp_local_array", imp_local_array);
    add("imp_load", imp_load);
    add("imp_store", imp_store);
    add("imp_try", imp_try);
    add("imp_stop_unset", imp_stop_unset);
    add("imp_stop_assert", imp_stop_assert);
    add("imp_current_frame", &imp_current_frame);
    add("imp_finish_call", imp_finish_call);
    add("imp_after_deoptimised_call", imp_after_deoptimised_call);
    add("imp_out_of_memory", imp_out_of_memory);
    add("imp_stop", imp_stop);
    add("imp_try_wide", imp_try_wide);
    add("imp_set_wide", imp_set_wide);
    add("imp_wrong_range", imp_wrong_range);
    if (Transitions* transitions = compilation_.options.transitions)
      add("imp_transitions", transitions);
    add("__divti3", __divti3);
    add("__modti3", __modti3);
    add("__udivti3", __udivti3);
    add("__umodti3", __umodti3);
    add("__multi3", __multi3);
    add("__muloti4", imp_multiply_wide);
    add("memset", std::memset);
    add("memcpy", std::memcpy);
    add("memmove", std::memmove);
    check(outside_.define(orc::absoluteSymbols(std::move(symbols))));
    // A unit's callees are the stubs, and not the code behind them.
    code_.setLinkOrder(orc::makeJITDylibSearchOrder({&outside_}), false);
  }

  std::unique_ptr<llvm::MemoryBuffer> compile(const Unit& unit) {
    // The assertions of --check-ranges are not optimised. They compile several times faster that
    // way, and LLVM cannot use the ranges under test to remove them.
    const bool isPlain = unit.isOnlyRuntimeCalls() || compilation_.options.tuning.checksRanges;
    const int level = isPlain ? 0 : compilation_.options.level;
    Backend& backend = backendFor(level > 0 ? compilation_.options.cpu : "generic", level);
    const std::unique_ptr<llvm::Module> module = backend.makeModule(context_);
    for (const Unit& callee : lower(compilation_, unit, Extent::UnitAlone, *module)) offer(callee);
    return llvm::MemoryBuffer::getMemBufferCopy(
        backend.finish(*module, compilation_.options.tuning));
  }

  void offer(const Unit& unit) {
    if (!offered_.insert(unit.name()).second) return;
    const orc::SymbolStringPtr name = session_.intern(unit.name());
    check(code_.define(std::make_unique<LazyCode>(name, [this, unit](auto responsibility) {
      const Stopwatch stopwatch;
      linker_.emit(std::move(responsibility), compile(unit));
      secondsCompiling += stopwatch.seconds();
    })));
    check(outside_.define(orc::lazyReexports(*calls_, *stubs_, code_, {{name, {name, callable}}})));
  }

  Compilation compilation_;
  llvm::LLVMContext context_;
  orc::ExecutionSession session_{checked(orc::SelfExecutorProcessControl::Create())};
  orc::ObjectLinkingLayer linker_{session_};
  orc::JITDylib& outside_ = session_.createBareJITDylib("main, the runtime and the stubs");
  orc::JITDylib& code_ = session_.createBareJITDylib("units");
  std::unique_ptr<orc::LazyCallThroughManager> calls_;
  std::unique_ptr<orc::IndirectStubsManager> stubs_;
  std::set<std::string> offered_;
};

Jit::Jit(const Program& program, const Settings& settings, const Options& options)
    : session_(std::make_unique<Session>(program, settings, options)) {}

Jit::~Jit() = default;

int Jit::run(const std::vector<std::string>& arguments) {
  return session_->main(static_cast<int>(arguments.size()), pointersTo(arguments).data());
}

double Jit::secondsCompiling() const { return session_->secondsCompiling; }

}  // namespace imp::codegen
