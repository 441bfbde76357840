// Replaces library/proofs in a build without Z3, such as the smaller of the playground's two
// WebAssembly modules. `verify` and `equiv` return an error, and the oracle has no solver with
// which to decide quantifiers.
#include "library/imp.h"
#include "library/tasks/showing.h"

namespace imp {

std::unique_ptr<logic::Oracle> oracleFor(const Arguments& /*arguments*/, Host& /*host*/) {
  return std::make_unique<logic::Oracle>();
}

namespace api {

Proof verify(const Request& /*request*/) {
  Proof proof;
  proof.status = exitCode(ExitStatus::Usage);
  proof.messages = "error: this library was built without the prover\n";
  return proof;
}

Proof equiv(const Request& request, const std::string& /*otherText*/,
            const std::string& /*otherName*/) {
  return verify(request);
}

}  // namespace api
}  // namespace imp
