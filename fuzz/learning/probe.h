// Runs probes for dialect learning. A probe is a tiny program that is written in a hypothetical
// dialect and run on the third-party implementation. Its verdict separates a construct that is
// missing (`Refused`) from one that is present but faulty (`Wrong`). Runs are cached, as many
// hypotheses give the same text.
#pragma once

#include "fuzz/observation.h"

namespace imp {

class Probe {
 public:
  Probe(std::string command, double timeoutSeconds)
      : command_(std::move(command)), timeoutSeconds_(timeoutSeconds) {}

  // The whole input of every probe.
  static constexpr const char* input = "41";

  // A wrong value, a hang and a crash are `Wrong`. A run that stops with an error is `Right` if the
  // reference does too, and otherwise cannot be told from a refusal.
  enum class Verdict : std::uint8_t { Refused, Wrong, Right };

  // `source` is core text with names of one letter. A last assignment is added, to see whether the
  // run gets there: some parsers stop in silence at what they cannot read. The two sides of a `<`
  // should differ, as `<=` may stand in for it.
  Verdict judge(const dialect::Dialect& dialect, const std::string& source,
                const Traits& daring = {});

  // Runs the source with nothing added. Returns nothing if the dialect cannot express it.
  std::optional<Observation> run(const dialect::Dialect& dialect, const std::string& source);

  // Notes how the implementation refuses a source that this dialect writes as nonsense. Some crash
  // at every syntax error, and some report it and run the rest.
  void noteRefusal(const dialect::Dialect& nonsense, const std::string& source);

  // Later probes are written without this construct, which has a fault.
  void avoid(const std::string& trait) { faulty_.insert(trait); }
  bool avoids(const std::string& trait) const { return faulty_.contains(trait); }

  struct Transcript {
    std::string source;
    Observation observation;
  };
  const Transcript& first() const { return first_; }
  const Transcript& last() const { return last_; }

 private:
  std::optional<Observation> run(const FuzzTarget& target, const Program& program,
                                 const Settings& settings);
  FuzzTarget targetFor(const dialect::Dialect& dialect, const Traits& daring) const;

  std::string command_;
  double timeoutSeconds_;
  Transcript first_, last_;
  Traits faulty_;
  std::set<std::string> crashesOnNonsense_;
  bool runsPastNonsense_ = false;
  // The cache of runs. The key is the program's text and the forms with which its results were
  // read.
  std::map<std::vector<std::string>, Observation> known_;
};

}  // namespace imp
