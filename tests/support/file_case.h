// A file test: a program, followed by `//| key: value` lines that say how to run it and what it
// must give. docs/development.md lists the keys.
#pragma once

#include <string>
#include <vector>

namespace imp::test {

struct FileCase {
  std::string name;
  std::string source;  // As it is to be saved.
  std::string command = "run";
  std::vector<std::string> arguments;
  std::string input, output;
  std::vector<std::string> errorWords;
  std::vector<std::string> codes;  // Of all its diagnostics, in order; unchecked if there are none.
  int status = 0;
};

// Every test below tests/files.
std::vector<FileCase> fileCases();

}  // namespace imp::test
