// Saves the marks of an unfinished grading run, so that the same command can resume after an
// interruption.
//
// A journal is a folder under $XDG_STATE_HOME, with a file for each submission. The folder's name
// is a hash of the suite, the commands and the limits, so a change to any of those starts a new
// journal.
#pragma once

#include "grading/submission.h"

namespace imp::grading {

class Journal {
 public:
  explicit Journal(const Assessment& assessment);

  // The folder that holds every journal.
  static std::string home();

  // Returns nothing if no marks were saved, or if the submission's files have changed since.
  std::optional<Marks> load(const std::string& submission) const;
  // Returns an error message, or an empty string on success.
  std::string save(const std::string& submission, const Marks& marks) const;
  void forget(const std::vector<std::string>& submissions) const;

 private:
  std::string fileFor(const std::string& submission) const;

  const Suite& suite_;
  std::string folder_;
};

}  // namespace imp::grading
