// The compiler: a program to object code, to text, or into this process. No LLVM shows from here.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "lang/program.h"

namespace imp::codegen {

// Filled in by a program that runs in this process.
struct Transitions {
  std::int64_t lastLeft = 0;  // The last loop that left its word version in mid-run.
  std::int64_t cameBack = 0;  // Whether a loop that had left it entered it again.
};

struct Options {
  int level = 2;
  std::string cpu = "generic";   // Or "native", or a name that LLVM knows.
  std::string debugSource = {};  // The source's absolute path, to write debug information.
  Transitions* transitions = nullptr;
};

enum class Output : std::uint8_t { Object, Assembly, Llvm };

std::string compile(const Program& program, const Settings& settings, const Options& options,
                    Output output);

// The bytes of an executable.
std::string link(const std::string& object);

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
