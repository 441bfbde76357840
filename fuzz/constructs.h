// Names the language constructs that a program contains, such as "while", "%" and "read()". A
// campaign's summary counts them, to show what was never tested. Each construct also belongs to the
// features by which `--without` can exclude it: "%" belongs to "remainder", for example.
//
// A new syntax node needs a case in constructs.cpp. The test `Generator.ProducesEveryConstruct`
// then fails until a template generates the node.
#pragma once

#include <set>

#include "lang/program.h"

namespace imp {

// The result also has "extended" if the program uses anything beyond plain IMP.
std::set<std::string> constructsIn(const Program& program);
// Every name that `constructsIn` can return, and `key=value` for each value of each semantic
// option.
std::vector<std::string> allConstructs();

// The `generatorFeatures` that can be seen in the program's text. `Scope` adds the features that
// need a run to detect.
std::set<std::string> featuresIn(const Program& program);

}  // namespace imp
