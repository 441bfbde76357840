// Finding, measuring and killing all the descendants of a process. Killing a process group is not
// enough when running someone else's program, because a descendant can leave the group or outlive
// its parent. These functions read the process tree from /proc, and make this process adopt
// orphans.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <set>
#include <vector>

namespace imp {

// From here on, a descendant whose parent ends becomes a child of this process.
void adoptOrphans();

// Parents come before their children. The search stops once it has found `most`.
std::vector<pid_t> descendantsOf(pid_t ancestor, std::size_t most = SIZE_MAX);

// The total resident memory, not counting file-backed pages such as those of shared libraries.
std::uint64_t residentBytesOf(const std::vector<pid_t>& processes);

// Kills and reaps this process's descendants, except the `spared` children and their descendants.
void endDescendants(const std::set<pid_t>& spared = {});

}  // namespace imp
