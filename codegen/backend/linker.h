// From object code to an executable.
#pragma once

#include <string>

namespace imp::codegen {

// The bytes of an executable.
std::string link(const std::string& object);

}  // namespace imp::codegen
