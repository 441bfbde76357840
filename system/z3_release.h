// A check that the Z3 library loaded at run time is the release that `imp` was compiled against. Z3
// renumbers its enumerations between releases but keeps the name `libz3.so.4`, so the loader would
// accept a library in which the compiled-in constants mean something else.
#pragma once

#include <z3.h>
#include <z3_version.h>

#include <array>
#include <string>

#include "lang/outcome.h"

namespace imp {

// Throws a `Failure` unless the loaded Z3 is the release whose headers `imp` was compiled with.
inline void requireOwnZ3() {
  using Release = std::array<unsigned, 3>;
  const Release compiled{Z3_MAJOR_VERSION, Z3_MINOR_VERSION, Z3_BUILD_NUMBER};
  Release loaded{};
  auto& [major, minor, patch] = loaded;
  unsigned revision = 0;
  Z3_get_version(&major, &minor, &patch, &revision);
  if (loaded == compiled) return;
  const auto nameOf = [](const Release& release) {
    return "Z3 " + std::to_string(release[0]) + "." + std::to_string(release[1]) + "." +
           std::to_string(release[2]);
  };
  throw Failure(ExitStatus::Internal,
                "this imp was built for " + nameOf(compiled) + ", but has loaded " +
                    nameOf(loaded) +
                    ", whose answers it would misread\nhelp: build imp again, or use the release "
                    "archive, which has its own Z3");
}

}  // namespace imp
