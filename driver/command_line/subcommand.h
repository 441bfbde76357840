// The description of one command of `imp`, such as `imp run`: its name, its options and the
// function that carries it out. The argument parser, the help, the manual page and the shell
// completion are all generated from these descriptions. To add a command, write a function that
// returns its `Subcommand`, and list it in driver/main.cpp.
#pragma once

#include <functional>

#include "library/tasks/arguments.h"

namespace imp {

struct Subcommand {
  std::string name;
  std::string operands;  // As the usage line shows them; empty if it takes none.
  std::string summary;
  std::string example;
  Options options;
  std::function<ExitStatus(const Arguments&)> run;
  bool takesPhrase = false;  // So an operand may start with a minus sign.
  std::string purpose = {};  // The heading that `imp --help` lists it under.
};

}  // namespace imp
