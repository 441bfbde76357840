// From object code to an executable.
#pragma once

#include <string>
#include <vector>

namespace imp::codegen {

// The bytes of an executable.
std::string link(const std::vector<std::string>& objects);

}  // namespace imp::codegen
