// Tells the fuzzer what the optimiser did to a program, and which facts each rewrite relied on. If
// check elimination removed an overflow check because `i` is in [0, 99], the fuzzer mutates the
// program so that `i` can leave that range, to see whether the optimiser notices. The report's
// features also serve as the fuzzer's coverage signal.
//
// The passes report nothing themselves. Each function is compared before and after each pass, and a
// node that has changed is assumed to rely on the variables that it reads. LLVM is not run.
#pragma once

#include <set>

#include "codegen/plan/options.h"
#include "lang/program.h"

namespace imp::codegen {

// The range that the optimiser knew for a variable.
struct Fact {
  std::string variable;
  std::optional<mpz_class> low, high;  // For an array, these bound its length.
  // Whether the rewritten code reads the variable itself. If not, the code reads another variable
  // that is compared with this one or computed from it.
  bool isDirect = true;
};

// One application of a rule, and the facts that justified it.
struct Reliance {
  std::string rule;  // One of `reportedRules`.
  Position use;
  std::vector<Fact> facts;
  std::uint64_t result = 0;  // A hash of what the node has become.
  // For a relation that the analysis found, whether or not a pass used it: two variables, of which
  // the first is at most the second.
  std::vector<std::string> ordered = {};
};

struct Report {
  std::vector<Reliance> reliances;
  // One hash for each rule or kind of side exit, combined with the operation that it applies to and
  // with how the enclosing loop changes the variables involved. The hashes are the same on every
  // machine.
  std::set<std::uint64_t> features;
  bool isRejected = false;  // Whether the MIR verifier rejected a function.
};

Report reportOn(const Program& program, const Settings& settings);

// The passes that run by default, and the rules of the plan and of the range analysis.
std::vector<std::string> reportedRules();

}  // namespace imp::codegen
