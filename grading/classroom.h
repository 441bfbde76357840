// Grades a whole class in parallel, for `imp grade`. Each submission is graded (submission.h) by a
// worker process of its own, so a submission that kills its parent process harms no other. The main
// process collects the workers' marks and saves them in the journal.
#pragma once

#include "grading/journal.h"

namespace imp::grading {

struct Progress {
  std::size_t finished = 0;  // The number of submissions that are fully graded.
  std::uint64_t testsRun = 0;
};

struct Classroom {
  std::vector<std::string> folders;  // Canonical paths.
  unsigned jobs = 1;
  std::function<void(const Progress&)> onProgress;
  std::function<void(const std::string&)> onWarning;
};

// Continues from `marks`, which has one entry for each folder, and saves the results in the
// journal. All the marks are finished afterwards, unless this process is interrupted.
void gradeAll(const Assessment& assessment, const Classroom& classroom, const Journal& journal,
              std::vector<Marks>& marks);

}  // namespace imp::grading
