// The entry point of `imp`. It lists the commands under the headings that `imp --help` shows, and
// runs the one that the command line names. A command reports an error by throwing a `Failure`,
// which becomes a message and an exit status here. Running out of memory, whether in our code or in
// LLVM, GMP or Z3, is reported with status 5 instead of ending in an abort.
#include <llvm/Support/ErrorHandling.h>
#include <unistd.h>

#include <csignal>
#include <new>

#include "driver/command_line/command_line.h"
#include "driver/commands/commands.h"
#include "driver/grading/commands.h"
#include "driver/repl/repl.h"
#include "driver/server/server.h"
#include "driver/shared/loading.h"
#include "lang/large_stack.h"
#include "runtime/console.h"
#include "runtime/memory.h"
#include "system/descriptors.h"
#include "system/start_up.h"

namespace imp {
namespace {

int showInternal(const std::string& reason) {
  // The JIT's mappings and Z3 report a lack of memory only in words.
  for (const char* words : {"Cannot allocate memory", "out of memory"}) {
    if (reason.find(words) != std::string::npos) runtime::outOfMemory();
  }
  return exitCode(showFailure({ExitStatus::Internal, "internal error: " + reason}));
}

// The libraries allocate before `main` starts.
IMP_BEFORE_THE_LIBRARIES void (*const beforeTheLibraries)() = [] {
  std::set_new_handler(runtime::outOfMemory);
  llvm::install_bad_alloc_error_handler([](void*, const char*, bool) { runtime::outOfMemory(); });
};

// By default, GMP and LLVM abort when they run out of memory or hit a fatal error.
void reportExhaustion() {
  runtime::guardGmpMemory();
  llvm::install_fatal_error_handler(
      [](void*, const char* reason, bool) { _exit(showInternal(reason)); });
  std::signal(SIGXFSZ, SIG_IGN);
}

std::vector<Subcommand> allCommands() {
  std::vector<Subcommand> all;
  const auto add = [&](const char* purpose, std::initializer_list<Subcommand> commands) {
    for (const Subcommand& command : commands) all.emplace_back(command).purpose = purpose;
  };
  add("Run a program", {runSubcommand(), buildSubcommand(), replSubcommand(), benchSubcommand()});
  add("Write one", {checkSubcommand(), fmtSubcommand(), dialectSubcommand(), lspSubcommand()});
  add("See what it means", {traceSubcommand(), deriveSubcommand(), denoteSubcommand(),
                            evalSubcommand(), syntaxSubcommand(), analyzeSubcommand()});
  add("Prove it", {verifySubcommand(), equivSubcommand()});
  add("Test a compiler, this one or yours",
      {fuzzSubcommand(), compareSubcommand(), reduceSubcommand(), genSubcommand(),
       validateSubcommand()});
  add("Grade a class's compilers", {suiteSubcommand(), gradeSubcommand()});
  return all;
}

int run(const std::vector<std::string>& words) {
  try {
    return exitCode(dispatch(allCommands(), words));
  } catch (const Failure& failure) {
    return exitCode(showFailure(failure));
  } catch (const std::exception& error) {
    return showInternal(error.what());
  }
}

}  // namespace
}  // namespace imp

int main(int argc, char** argv) {
  imp::reserveStandardStreams();
  imp::reportExhaustion();
  imp::tuneHeap(/*hasParallelThreads=*/argc > 1 && std::string_view(argv[1]) == "build");
  // If a parent left this ignored, no child could be waited for.
  std::signal(SIGCHLD, SIG_DFL);
  return imp::onLargeStack([&] { return imp::run({argv + 1, argv + argc}); });
}
