// Translation validation: a proof that one LLVM module behaves as its source program does, for
// every initial state and every input. This is the validator's only entry point, and
// docs/validation.md describes the method and what it trusts.
//
// The proof is a simulation, built from cut points. The compiler's hints (hints/hints.h) pair
// places in the IR with places in the source, and claim an invariant at each. The code from one cut
// point to the next is a segment, and has no loops. Each segment is executed symbolically in the IR
// (ir_machine.h) and in the source (source_machine.h), and Z3 shows that the two agree and that the
// next invariant holds (segment.h).
#pragma once

#include "lang/verdict.h"
#include "validate/hints/hints.h"

namespace llvm {
class Module;
}

namespace imp::validate {

struct Report {
  std::string function;
  Verdict verdict = Verdict::Unknown;
  Position position = {};  // The position of the command at which the proof failed.
  std::string problem = {};
  // The counterexample, if the verdict is `Refuted`.
  std::map<std::string, std::string> state = {};
};

struct Validation {
  Verdict verdict = Verdict::Unknown;
  std::vector<Report> functions = {};
  // If not empty, the unmodelled feature that prevented a proof of the module as a whole.
  std::string unmodelled = {};
};

// The proof runs in a child process, which is killed after `seconds`.
Validation validate(const Program& program, const Settings& settings, const llvm::Module& module,
                    const hints::Hints& hints, double seconds);

}  // namespace imp::validate
