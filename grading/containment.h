// Runs a submission's commands under limits on time, memory, output and processes, so that a
// runaway submission affects only its own marks. The limits guard against accidents. The optional
// sandbox, which uses bubblewrap, also hides the suite, the other submissions and the network.
#pragma once

#include <filesystem>

#include "system/process.h"

namespace imp::grading {

// The folders that bubblewrap hides from every submission, and the paths that it makes readable
// again. All are canonical.
struct Sandbox {
  std::vector<std::filesystem::path> hidden, shared;
};

// Hides the `secrets` and the submissions. Where possible it hides a submission's parent folder
// instead, so that the number of mounts does not grow with the class. A file that one of the
// `commands` names stays readable. Throws a usage `Failure` unless bubblewrap works here.
Sandbox sandboxFor(const std::vector<std::string>& submissions,
                   const std::vector<std::string>& secrets, const std::vector<std::string>& shared,
                   const std::vector<std::string>& commands);

struct Containment {
  std::uint64_t memoryMegabytes = 2048;
  std::optional<Sandbox> sandbox = {};
};

struct ContainedRun {
  ChildResult child;
  std::string excess;  // Why it was stopped, such as "it did not end within 10 s", or empty.
  bool isOutOfTime = false;
};

// Runs the command in `folder`, with `scratch` as its temporary folder. Afterwards this kills all
// descendants of the calling process, which must have called `adoptOrphans`.
ContainedRun runContained(const std::vector<std::string>& words, const std::string& folder,
                          const std::string& scratch, const std::string& input, double seconds,
                          const Containment& containment);

}  // namespace imp::grading
