// The compiler's entry points. It compiles a program to object code, assembly, LLVM IR or an
// executable, or into this process with the JIT. Every entry point runs the same stages:
//
//   syntax tree -> plan -> versions -> MIR -> passes -> LLVM IR -> machine code
//
// The result has two kinds of code. Generic code handles integers of any size. Specialised code
// speculates that values fit in machine words, and deoptimises to generic code when they do not.
// plan/plan.h and mir/mir.h describe the two IRs, and docs/optimiser.md follows one loop through
// them.
//
// This header includes no LLVM header, so its users compile quickly.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "codegen/backend/linker.h"
#include "codegen/backend/target.h"
#include "codegen/plan/options.h"
#include "lang/program.h"

namespace llvm {
class Module;
}

namespace imp::codegen {

// A callback that sees the whole module before any LLVM pass has run, as the validator must. If it
// returns false, compilation stops and the output is empty.
using Inspector = std::function<bool(const llvm::Module&, const hints::Hints&)>;

std::string compile(const Program& program, const Settings& settings, const Options& options,
                    Output output, const Inspector& inspect = {});

// Returns the bytes of an executable. Its functions are compiled in parallel, on every core.
std::string buildExecutable(const Program& program, const Settings& settings,
                            const Options& options, const Inspector& inspect = {});

// The plan and the MIR as text. `mirOf` shows every specialised function as it is just before
// lowering, and returns nothing if `inspect` returns false.
std::string planOf(const Program& program, const Settings& settings, const Options& options);
std::string mirOf(const Program& program, const Settings& settings, Options options,
                  const Inspector& inspect = {});

// The name of each pass on MIR, and what it does, in their order.
std::vector<std::pair<std::string, std::string>> listPasses();

class Jit {
 public:
  // Each function is compiled when it is first called; most generic versions never are.
  Jit(const Program& program, const Settings& settings, const Options& options);
  Jit(const Jit&) = delete;
  Jit& operator=(const Jit&) = delete;
  ~Jit();

  // Takes the arguments of an executable, and returns its exit status.
  int run(const std::vector<std::string>& arguments);
  double secondsCompiling() const;

 private:
  class Session;
  std::unique_ptr<Session> session_;
};

}  // namespace imp::codegen
