// The version of `imp`, such as "1.1.0". The build takes it from the top-level CMakeLists.txt, and
// passes it to version.cpp alone.
#pragma once

namespace imp {

const char* version();

}  // namespace imp
