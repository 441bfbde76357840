#include "driver/shared/each_source.h"

#include <algorithm>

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

}  // namespace imp
