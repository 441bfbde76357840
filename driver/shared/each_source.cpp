#include "driver/shared/each_source.h"

#include <algorithm>
#include <cstdio>

#include "frontend/text/characters.h"
#include "runtime/console.h"

namespace imp {

ExitStatus forEachSource(const Arguments& arguments,
                         const std::function<ExitStatus(const SourceArgument&)>& handle) {
  ExitStatus worst = ExitStatus::Success;
  for (const SourceArgument& source : sourcesOf(arguments)) {
    try {
      worst = std::max(worst, handle(source));
    } catch (const Failure& failure) {
      worst = std::max(worst, showFailure(failure));
    }
  }
  return worst;
}

ExitStatus showFailure(const Failure& failure) {
  runtime::flushOutput();
  if (*failure.what() != 0)
    std::fprintf(stderr, "error: %s\n", visibleText(failure.what()).c_str());
  return failure.status();
}

}  // namespace imp
