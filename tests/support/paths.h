// Tells a test where the source tree, the built `imp` and LLVM's tools are. CMake compiles the
// paths in, so a test program can be run from any folder.
#pragma once

#include <string>
#include <vector>

namespace imp::test {

std::string inSource(const std::string& relative);
std::string inBuild(const std::string& relative);
// The folder with `opt` and `clang` of the LLVM that `imp` was built with.
std::string llvmTools();
inline std::string impPath() { return inBuild("bin/imp"); }

// The files below a folder of the project that have this extension, sorted.
std::vector<std::string> filesIn(const std::string& folder, const std::string& extension);

}  // namespace imp::test
