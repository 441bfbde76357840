// Formats the marks of a class as text, JSON, CSV, HTML, JUnit XML or Gradescope's results file.
// Names and output come from students, so each format escapes them. No report contains a timing, so
// the same marks always give the same bytes.
#pragma once

#include "grading/marks.h"

namespace imp::grading {

// The default comes first. `gradescope` is for one submission.
inline std::vector<std::string> reportFormats() {
  return {"text", "json", "csv", "html", "junit", "gradescope"};
}

std::string reportOf(const Suite& suite, const std::vector<Marks>& all, const std::string& format);

}  // namespace imp::grading
