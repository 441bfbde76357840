// Chooses the procedures that get a specialised version, which is a native function that takes and
// returns machine words.
//
// Specialised code only calls specialised procedures. A procedure therefore qualifies if its own
// body is small enough and can be specialised, and all its callees qualify too. This is computed as
// a fixed point over the call graph, together with the globals that each procedure may use.
#pragma once

#include "codegen/versions/candidate.h"
#include "codegen/versions/speculation.h"

namespace imp::codegen {

struct SpecialisedProcedure : Candidate {
  using Candidate::Candidate;

  std::set<Slot> globals;  // The globals that it or its callees may use.
  bool isPure = false;     // See `pureProcedure`.
};

using SpecialisedProcedures = std::map<std::uint32_t, SpecialisedProcedure>;  // By their numbers.
SpecialisedProcedures chooseProcedures(const Plan& plan, const Speculations& speculations);

// The globals that the calls in the step may use, or nothing if one of the callees has no
// specialised version.
std::optional<std::set<Slot>> globalsOfCalls(const Step& step,
                                             const SpecialisedProcedures& procedures);

}  // namespace imp::codegen
