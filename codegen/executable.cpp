// Builds an executable, compiling its functions in parallel.
//
// Each function that LLVM optimises is a module of its own, and threads take these from a shared
// work list. Lowering a function reveals its callees, which join the list. The cold code, which is
// most of the program's size, goes into one more module that is compiled at -O0. The objects are
// linked in a fixed order, so the executable does not depend on the number of threads.
#include <llvm/IR/LLVMContext.h>
#include <llvm/IR/Module.h>
#include <llvm/Support/Threading.h>

#include <future>
#include <mutex>

#include "codegen/backend/backend.h"
#include "codegen/compiler.h"
#include "codegen/lowering/lowering.h"
#include "codegen/preparation.h"
#include "lang/large_stack.h"
#include "lang/outcome.h"

namespace imp::codegen {
namespace {

class ParallelBuild {
 public:
  explicit ParallelBuild(const Compilation& compilation) : compilation_(compilation) {}

  // The cold module's object comes first. The rest are sorted by name, whichever thread made them.
  std::vector<std::string> objects() {
    const Options& options = compilation_.options;
    llvm::LLVMContext context;
    context.setDiscardValueNames(true);
    Backend quick(options.target, options.cpu, 0, Output::Object);
    const std::unique_ptr<llvm::Module> cold = quick.makeModule(context);
    const std::vector<Unit> callees = lower(compilation_, {}, Extent::WithColdCallees, *cold);
    for (const llvm::Function& function : *cold) {
      if (!function.isDeclaration()) claimed_.insert(function.getName().str());
    }
    offer(callees);

    std::vector<std::future<void>> helpers;
    const std::size_t cores = llvm::hardware_concurrency().compute_thread_count();
    for (std::size_t count = std::min(cores - 1, waiting_.size()); count > 0; --count)
      helpers.push_back(std::async(std::launch::async | std::launch::deferred, [this] { help(); }));
    std::vector<std::string> all{quick.write(*cold)};
    work();
    for (std::future<void>& helper : helpers) helper.get();
    for (auto& [name, object] : objects_) all.push_back(std::move(object));
    return all;
  }

 private:
  void offer(const std::vector<Unit>& units) {
    const std::scoped_lock lock(mutex_);
    for (const Unit& unit : units) {
      if (claimed_.insert(unit.name()).second) waiting_.push_back(unit);
    }
  }

  // The longest job goes first, so that none is left to run alone at the end.
  std::optional<Unit> take() {
    const std::scoped_lock lock(mutex_);
    if (waiting_.empty()) return std::nullopt;
    const auto longest = std::ranges::max_element(waiting_, {}, [&](const Unit& unit) {
      return unit.step->weight * (compilation_.effortOf(unit) == Effort::Full ? 4 : 1);
    });
    const Unit unit = *longest;
    waiting_.erase(longest);
    return unit;
  }

  // Under a memory limit there may be no room for another thread's stack. The first thread then
  // does all the work.
  void help() {
    bool hasStarted = false;
    try {
      onFreshStack([&] {
        hasStarted = true;
        work();
      });
    } catch (const Failure&) {
      if (hasStarted) throw;
    }
  }

  // A thread returns as soon as the list is empty. Any thread that adds work later will itself come
  // back for that work, so no thread has to wait.
  void work() {
    const Options& options = compilation_.options;
    std::optional<Backend> backend;
    while (const std::optional<Unit> unit = take()) {
      if (!backend) backend.emplace(options.target, options.cpu, options.level, Output::Object);
      llvm::LLVMContext context;
      context.setDiscardValueNames(true);
      const std::unique_ptr<llvm::Module> module = backend->makeModule(context);
      offer(lower(compilation_, *unit, Extent::UnitAlone, *module));
      std::string object = backend->finish(*module, options.tuning);
      const std::scoped_lock lock(mutex_);
      objects_[unit->name()] = std::move(object);
    }
  }

  const Compilation& compilation_;
  std::mutex mutex_;
  std::set<std::string> claimed_;
  std::vector<Unit> waiting_;
  std::map<std::string, std::string> objects_;
};

}  // namespace

std::string buildExecutable(const Program& program, const Settings& settings,
                            const Options& options, const Inspector& inspect) {
  // An inspector, a debugger and a reader of --print-after each want the program in one piece.
  if (inspect || !options.debugSource.empty() || !options.tuning.printedPasses.empty()) {
    const std::string object = compile(program, settings, options, Output::Object, inspect);
    return object.empty() ? "" : link({object}, options.target);
  }
  const Compilation compilation = prepare(program, settings, options);
  return link(ParallelBuild(compilation).objects(), options.target);
}

}  // namespace imp::codegen
