// The compiler: a program to object code, to text, or into this process. It includes nothing of
// LLVM.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "codegen/backend/linker.h"
#include "codegen/plan/options.h"
#include "lang/program.h"

namespace llvm {
class Module;
}

namespace imp::codegen {

// Sees the module before LLVM does anything to it, and returns whether to go on. If not, the output
// is empty.
using Inspector = std::function<bool(const llvm::Module&, const hints::Hints&)>;

std::string compile(const Program& program, const Settings& settings, const Options& options,
                    Output output, const Inspector& inspect = {});

class Jit {
 public:
  // Each function is compiled when it is first called; most general versions never are.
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
