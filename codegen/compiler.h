// The compiler: a program to object code, to text, or into this process. No LLVM shows from here.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "codegen/backend/linker.h"
#include "codegen/plan/options.h"
#include "lang/program.h"

namespace imp::codegen {

std::string compile(const Program& program, const Settings& settings, const Options& options,
                    Output output);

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
