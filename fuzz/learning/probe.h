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

  // Runs a probe and compares it with the reference. `source` is core syntax with one-letter names.
  // A final assignment is appended to check that the run gets that far, because some parsers stop
  // silently at text that they cannot read. The two sides of a `<` should differ, as `<=` may be
  // used in its place. `daring` lists traits that are normally avoided, but that this probe may
  // have.
  Verdict judge(const dialect::Dialect& dialect, const std::string& source,
                const Traits& daring = {});

  // Runs the source with nothing added. Returns nothing if the dialect cannot express it.
  std::optional<Observation> run(const dialect::Dialect& dialect, const std::string& source);

  // Records how the implementation reacts to a syntax error, by running a source that this dialect
  // writes as nonsense. Some implementations crash at every syntax error, and some report it and
  // run the rest.
  void noteRefusal(const dialect::Dialect& nonsense, const std::string& source);

  // Makes later probes avoid this trait, which is known to be faulty.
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
