#include "grading/containment.h"

#include <fcntl.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FormatVariadic.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

#include "lang/outcome.h"
#include "system/descendants.h"
#include "system/descriptors.h"
#include "system/files.h"
#include "system/stopwatch.h"

namespace imp::grading {
namespace {

using Path = std::filesystem::path;

constexpr std::size_t mostOutput = std::size_t{4} << 20;
constexpr std::size_t mostProcesses = 256;
constexpr rlim_t largestFileWritten = rlim_t{1} << 30;
constexpr double pollingSeconds = 0.01;

bool isWithin(const Path& path, const Path& folder) {
  return std::ranges::mismatch(folder, path).in1 == folder.end();
}

Path canonicalOf(const Path& path) {
  std::error_code error;
  return std::filesystem::canonical(path, error);
}

// Returns the start of a bubblewrap command line. A mount hides the earlier mounts beneath it, so
// the mounts are ordered from the outermost folder inwards.
std::vector<std::string> bubblewrapFor(const Sandbox& sandbox, const Path& folder,
                                       const Path& scratch) {
  std::multimap<Path, std::vector<std::string>> mounts;
  for (const Path& each : sandbox.hidden) mounts.insert({each, {"--tmpfs", each}});
  for (const Path& each : sandbox.shared) mounts.insert({each, {"--ro-bind", each, each}});
  for (const Path& each : {folder, scratch}) mounts.insert({each, {"--bind", each, each}});
  std::vector<std::string> words{"bwrap",
                                 "--unshare-all",
                                 "--die-with-parent",
                                 "--new-session",
                                 "--cap-drop",
                                 "ALL",
                                 "--ro-bind",
                                 "/",
                                 "/",
                                 "--dev",
                                 "/dev",
                                 "--proc",
                                 "/proc",
                                 "--chdir",
                                 folder};
  for (const auto& [path, mount] : mounts) words.insert(words.end(), mount.begin(), mount.end());
  words.emplace_back("--");
  return words;
}

// The existing files that the commands name, and the folders of the search path.
std::set<Path> toolsOf(const std::vector<std::string>& commands,
                       const std::vector<std::string>& submissions) {
  std::set<Path> tools{ownExecutable().parent_path(),
                       canonicalOf(ownExecutable().parent_path() / "../lib/imp")};
  const char* searchPath = std::getenv("PATH");
  for (const llvm::StringRef each : llvm::split(searchPath ? searchPath : "", ':')) {
    if (each.starts_with("/")) tools.insert(canonicalOf(each.str()));
  }
  for (const std::string& command : commands) {
    llvm::SmallVector<llvm::StringRef> words;
    llvm::SplitString(command, words, " \t\n'\"=;&|<>()");
    for (const llvm::StringRef word : words) {
      if (!word.starts_with("/") && !word.starts_with("../")) continue;
      const Path path = canonicalOf(Path(submissions.front()) / word.str());
      if (std::error_code error; std::filesystem::is_regular_file(path, error)) tools.insert(path);
    }
  }
  return tools;
}

void prepareChild(const std::string& folder, const std::string& scratch) {
  if (chdir(folder.c_str()) != 0) throw Failure(ExitStatus::Usage, "cannot enter its folder");
  setenv("PWD", folder.c_str(), 1);
  setenv("TMPDIR", scratch.c_str(), 1);
  const rlimit size{largestFileWritten, largestFileWritten};
  setrlimit(RLIMIT_FSIZE, &size);
  // The machine may run out of memory between two polls. The kernel should then kill this process
  // first.
  yieldMemoryFirst();
}

}  // namespace

Sandbox sandboxFor(const std::vector<std::string>& submissions,
                   const std::vector<std::string>& secrets, const std::vector<std::string>& shared,
                   const std::vector<std::string>& commands) {
  // The first three folders are hidden because they hold other programs' sockets.
  std::set<Path> hidden{canonicalOf("/tmp"), canonicalOf("/var/tmp"), canonicalOf("/run"),
                        canonicalOf(Path(TemporaryFolder().path()).parent_path())};
  std::set<Path> closed;
  for (const std::string& each : secrets) closed.insert(canonicalOf(each));
  hidden.insert(closed.begin(), closed.end());
  const char* home = std::getenv("HOME");
  const std::set<Path> all(submissions.begin(), submissions.end());
  for (const Path& each : all) {
    // Hide the submission's parent folder, unless that is the root, is a submission itself, or
    // contains the home folder, where compilers are often installed.
    const Path parent = each.parent_path();
    const bool isNeeded = !parent.has_relative_path() || all.contains(parent) ||
                          (home && isWithin(canonicalOf(home), parent));
    hidden.insert(isNeeded ? each : parent);
    closed.insert(each);
  }
  hidden.erase("");
  closed.erase("");
  Sandbox sandbox{{hidden.begin(), hidden.end()}, {}};
  for (const Path& tool : toolsOf(commands, submissions)) {
    const auto holdsTool = [&](const Path& folder) { return isWithin(tool, folder); };
    const auto isInTool = [&](const Path& folder) { return isWithin(folder, tool); };
    if (std::ranges::any_of(hidden, holdsTool) && std::ranges::none_of(closed, holdsTool) &&
        std::ranges::none_of(closed, isInTool))
      sandbox.shared.push_back(tool);
  }
  for (const std::string& each : shared) {
    const Path& path = sandbox.shared.emplace_back(canonicalOf(each));
    if (path.empty()) throw Failure(ExitStatus::Usage, "--share cannot find `" + each + "`");
    if (std::ranges::any_of(closed, [&](const Path& folder) { return isWithin(folder, path); }))
      throw Failure(ExitStatus::Usage,
                    "--share `" + each + "` would show the suite or a submission");
  }

  const TemporaryFolder trial;
  std::vector<std::string> words =
      bubblewrapFor(sandbox, canonicalOf(trial.path()), canonicalOf(trial.path()));
  words.insert(words.end(), {"/bin/sh", "-c", ":"});
  if (const ChildResult result = runCommand(words); result.status != 0)
    throw Failure(ExitStatus::Usage, "--sandbox needs a working bubblewrap (`bwrap`): " +
                                         llvm::StringRef(result.errors).trim().str());
  return sandbox;
}

ContainedRun runContained(const std::vector<std::string>& words, const std::string& folder,
                          const std::string& scratch, const std::string& input, double seconds,
                          const Containment& containment) {
  std::vector<std::string> all;
  if (containment.sandbox) all = bubblewrapFor(*containment.sandbox, folder, scratch);
  all.insert(all.end(), words.begin(), words.end());

  // A limit on address space would stop Java, Go and Haskell from starting, and would apply to each
  // process separately. So the resident memory of all the processes is polled and added up.
  ContainedRun run;
  Stopwatch sincePoll;
  const auto isExcessive = [&] {
    if (sincePoll.seconds() < pollingSeconds) return false;
    const std::vector<pid_t> processes = descendantsOf(getpid(), mostProcesses + 1);
    if (processes.size() > mostProcesses) {
      run.excess = llvm::formatv("it started more than {0} processes at once", mostProcesses);
    } else if (residentBytesOf(processes) >> 20 > containment.memoryMegabytes) {
      run.excess = llvm::formatv("it took more than {0} MB of memory", containment.memoryMegabytes);
    }
    sincePoll = {};
    return !run.excess.empty();
  };
  const auto start = [&] {
    prepareChild(folder, scratch);
    return execute(all);
  };
  run.child = runInChild(start, {input, seconds, mostOutput, true, isExcessive});
  endDescendants();
  if (!run.child.timedOut || !run.excess.empty()) return run;
  run.isOutOfTime = run.child.output.size() + run.child.errors.size() <= mostOutput;
  std::ostringstream excess;
  if (run.isOutOfTime) {
    excess << "it did not end within " << seconds << " s";
  } else {
    excess << "it wrote more than " << (mostOutput >> 20) << " MB";
  }
  run.excess = excess.str();
  return run;
}

}  // namespace imp::grading
