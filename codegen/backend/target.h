// The names of the compiler's targets, `x86_64-linux-gnu` and `aarch64-linux-gnu`. Every spelling
// is normalised to these GNU names, because they also name the cross compiler and the folder that
// holds the target's runtime.
#pragma once

#include <string>

namespace imp::codegen {

// The machine that `imp` itself runs on.
std::string hostTarget();

// The GNU name for any spelling of a target, such as `arm64` or `aarch64-unknown-linux-gnu`. An
// empty name is the host. Throws a usage `Failure` if the compiler has no such target.
std::string targetNamed(const std::string& name);

}  // namespace imp::codegen
