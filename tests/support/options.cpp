#include "tests/support/options.h"

namespace imp::test {

std::vector<std::string> optionsFor(const Settings& settings) {
  std::vector<std::string> options{"--max-bits=" + std::to_string(settings.limits.maxBits),
                                   "--max-depth=" + std::to_string(settings.limits.maxDepth)};
  if (const auto most = settings.limits.maxIterations)
    options.push_back("--max-iterations=" + std::to_string(*most));
  for (const auto& [key, value] : choicesFor(settings.semantics))
    options.push_back("--" + key + "=" + value);
  return options;
}

}  // namespace imp::test
