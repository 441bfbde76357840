// Rewrites integer parameters by reference and nested procedures to core constructs, so that no
// engine has to support them.
//
// A parameter by reference is copied in, and copied out if the procedure may set it:
//
//   proc inc(ref x) { x := x + 1 }   =>   proc inc(x_in, res x) { x := x_in; x := x + 1 }
//   inc(n)                                inc(n, n)
//
// A nested procedure is lifted to top level (lambda lifting): each local around it that it uses
// becomes a parameter by reference. Copying differs from a true reference only if a call gives one
// variable two names and the procedure can observe the aliasing. Such a call is rejected.
#pragma once

#include "frontend/tree/signatures.h"
#include "lang/definitions.h"

namespace imp {

void liftAndCopy(Program& program, const Signatures& signatures, const Definitions::Hidden& hidden,
                 const Source& source, Diagnostics& diagnostics);

}  // namespace imp
