// One tiny program, run on someone else's implementation as if it had a given dialect.
#pragma once

#include "fuzz/observation.h"

namespace imp {

class Probe {
 public:
  Probe(std::string command, double timeoutSeconds)
      : command_(std::move(command)), timeoutSeconds_(timeoutSeconds) {}

  // A run that stops at an error is right if it must, and otherwise cannot be told from a refusal.
  enum class Verdict : std::uint8_t { Refused, Wrong, Right };

  // `source` is core text with names of one letter. A last assignment is added, to see whether the
  // run gets there: some parsers stop in silence at what they cannot read.
  Verdict judge(const dialect::Dialect& dialect, const std::string& source,
                const Traits& daring = {});

  // The source as it is. Nothing if the dialect cannot say it.
  std::optional<Observation> run(const dialect::Dialect& dialect, const std::string& source);

  struct Transcript {
    std::string source;
    Observation observation;
  };
  const Transcript& first() const { return first_; }
  const Transcript& last() const { return last_; }

 private:
  std::optional<Observation> run(const Subject& subject, const Program& program,
                                 const Settings& settings);
  Subject subjectFor(const dialect::Dialect& dialect, const Traits& daring) const;

  std::string command_;
  double timeoutSeconds_;
  Transcript first_, last_;
};

}  // namespace imp
