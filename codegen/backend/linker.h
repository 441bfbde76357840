// Links object code with the runtime and GMP to make an executable.
//
// The system's C compiler drives the link, because it knows where the C library and its start files
// are. The environment variable IMP_CC can name another. The runtime and GMP are installed with
// `imp`, in `lib/imp` for the host and in `lib/imp/TARGET` for other targets.
#pragma once

#include <string>
#include <vector>

namespace imp::codegen {

// Whether there is a C compiler to link executables for the host with. It may still fail to link.
bool hasLinker();
// If there is no such C compiler, throws the `Failure` that `link` would throw.
void requireLinker();

// The bytes of an executable. An empty target is the host.
std::string link(const std::vector<std::string>& objects, const std::string& target);

}  // namespace imp::codegen
