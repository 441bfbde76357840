#include "fuzz/hunt/hunt.h"

#include <algorithm>
#include <sstream>

#include "frontend/formatter.h"
#include "frontend/text/characters.h"
#include "fuzz/finding_reducer.h"
#include "fuzz/generation/random.h"
#include "fuzz/hunt/cause.h"
#include "fuzz/hunt/checklist.h"
#include "fuzz/scope.h"
#include "lang/traversal.h"
#include "system/interruption.h"
#include "system/stopwatch.h"

namespace imp {
namespace {

constexpr std::uint64_t seedsForEachJob = 4;
// Of causes that steering did not avoid. Each takes a reduction.
constexpr std::uint64_t mostRepeats = 10;

class Hunter {
 public:
  Hunter(const Campaign& campaign, Subject subject)
      : campaign_(campaign),
        examination_(campaign.examination),
        subject_(std::move(subject)),
        semantics_(resolve(examination_.generator.choices)) {
    if (subject_.implementation.dialect()) semantics_.unset = Unset::Zero;
  }

  Summary run(bool hasTimeout, const std::function<void(const Summary&)>& onProgress) {
    catchInterruptions();
    if (campaign_.count == 0 || !passesTheSimplest()) return total_;
    if (subject_.implementation.dialect()) {
      if (!hasTimeout) examination_.timeoutSeconds = std::max(5.0, 50 * simplestSeconds_);
      goThroughChecklist();
    }
    for (std::uint64_t done = 0; done < campaign_.count && !isOver();) {
      Campaign batch = campaign_;
      batch.first += done * campaign_.stride;
      batch.count = std::min(campaign_.count - done, seedsForEachJob * campaign_.jobs);
      if (batch.seconds) *batch.seconds -= stopwatch_.seconds();
      done += batch.count;
      goThrough(batch);
      onProgress(total_);
    }
    return total_;
  }

 private:
  bool isOver() const {
    return isInterrupted() || (campaign_.seconds && stopwatch_.seconds() >= *campaign_.seconds) ||
           total_.findings.size() >= campaign_.mostFindings || repeats_ >= mostRepeats;
  }

  std::optional<Finding> test(const Implementation& implementation,
                              const Candidate& candidate) const {
    Subject subject = subject_;
    subject.implementation = implementation;
    const Settings settings{semantics_, {}, usualShowState(parseOwn(candidate.source))};
    return lookForDifference(subject, settings, candidate, examination_.timeoutSeconds);
  }

  std::string observable(const std::string& source, bool likeKeywords = false) const {
    const Implementation& implementation = subject_.implementation;
    return format(parseOwn(implementation.renamed(
        implementation.prints() ? withPrints(source) : source, likeKeywords)));
  }

  bool passesTheSimplest() {
    const Stopwatch stopwatch;
    const Candidate simplest{subject_.implementation.dialect() ? observable("a := 1") : "print 1\n",
                             {}};
    std::optional<Finding> finding = test(subject_.implementation, simplest);
    simplestSeconds_ = stopwatch.seconds();
    if (!finding) return true;
    finding->difference.description =
        "it fails on the simplest program: " + finding->difference.description + "\n" +
        transcriptOf(textFor(subject_, finding->settings, simplest).value_or(""), finding->actual);
    const std::string folder = folderFor("seed-" + std::to_string(campaign_.first));
    save(*finding, simplest.source, folder);
    total_.programs = total_.runs = 1;
    total_.findings.push_back(noteOf(*finding, campaign_.first, folder));
    return false;
  }

  std::string folderFor(const std::string& name) const {
    return newFolder(examination_.folder + "/" + name);
  }

  void goThroughChecklist() {
    std::vector<std::string> sources;
    for (const std::string& each : checklist()) sources.push_back(observable(each));
    sources.push_back(
        observable("a := 1; b := a; c := b; d := c; e := d; f := e; g := f; h := g; i := h; j := "
                   "i; k := j; l := k; m := l; n := m;"
                   "o := n; p := o; q := p; r := q; s := r; t := s; u := t; v := u",
                   true));
    const GeneratorOptions& options = examination_.generator;
    const Scope scope(options, semantics_);
    for (const std::string& source : sources) {
      if (isOver() || scope.excess({source, {}})) continue;
      const auto finding =
          test(subject_.implementation.avoiding({trait::spareBrackets}), {source, {}});
      if (finding && !isInterrupted()) investigate(*finding, campaign_.first, "checklist");
    }
  }

  // The first difference on the seed's inputs.
  std::optional<Finding> examine(std::uint64_t seed, const Implementation& implementation,
                                 Summary& summary) const {
    const Stopwatch stopwatch;
    const Quarry quarry = quarryOf(seed, examination_.generator, implementation);
    std::vector<Words> ending;
    std::vector<Words> endless;
    summary = census(quarry.generated, ending, endless);
    Subject subject = subject_;
    subject.implementation = quarry.implementation;
    std::optional<Finding> finding;
    for (const Words& input : ending) {
      const Candidate candidate{quarry.generated.source, input};
      if (!textFor(subject, {semantics_, {}}, candidate)) {
        ++summary.discarded;
      } else if (!finding) {
        ++summary.comparisons[subject_.label()];
        finding = test(quarry.implementation, candidate);
      }
    }
    summary.seconds = stopwatch.seconds();
    return finding;
  }

  // The workers only say which seeds fail, so that one process decides what is new.
  void goThrough(Campaign batch) {
    const Implementation before = subject_.implementation;
    batch.mostFindings = UINT64_MAX;
    batch.examineInstead = [&](std::uint64_t seed) {
      Summary summary;
      if (examine(seed, before, summary) && !isInterrupted())
        summary.findings.push_back({std::to_string(seed), std::to_string(seed), "", "", "", ""});
      return summary;
    };
    Summary part = runCampaign(batch, [](const Summary&) {});
    const std::vector<FindingNote> failed = std::exchange(part.findings, {});
    total_.add(part);
    // A seed that has failed is looked into even after the end, unless there is a finding already.
    for (std::uint64_t index = 0; index < batch.count && (!isOver() || total_.findings.empty());
         ++index) {
      const std::uint64_t seed = batch.first + (index * batch.stride);
      if (std::ranges::count(failed, std::to_string(seed), &FindingNote::seed) == 0) continue;
      const bool hasSteered = subject_.implementation.avoided() != before.avoided();
      Summary again;
      if (const auto finding = examine(seed, subject_.implementation, again)) {
        investigate(*finding, seed, "seed-" + std::to_string(seed));
      } else if (!hasSteered) {
        ++total_.unrepeated[std::to_string(seed)];
      }
    }
  }

  void investigate(const Finding& original, std::uint64_t seed, const std::string& name) {
    const std::string text =
        textFor(original.subject, original.settings, original.example).value_or("");
    const std::string folder = folderFor(name);
    save(original, text, folder);
    Examination examination = examination_;
    examination.generator = original.subject.implementation.narrowed(examination.generator);
    // What is only rewritten for the implementation is no excess.
    if (subject_.implementation.dialect())
      examination.generator.without = examination_.generator.without;
    if (original.actual.timedOut)
      examination.timeoutSeconds =
          std::min(examination.timeoutSeconds, std::max(1.0, 10 * simplestSeconds_));
    const Finding finding = reduced(original, {}, examination, [&] { return isOver(); });
    const Cause cause = causeOf(finding, examination.timeoutSeconds);
    const std::string chief = cause.chief();
    if (!chief.empty()) subject_.implementation = subject_.implementation.avoiding({chief});
    FindingNote note = noteOf(finding, seed, folder);
    if (!chief.empty()) {
      note.signature = "cause: " + chief;
      note.difference += "; it takes " + (chief.find("a ") != std::string::npos ||
                                                  chief.find('`') != std::string::npos
                                              ? chief
                                              : "`" + chief + "`");
    }
    const auto known = std::ranges::find_if(causes_, [&](const Cause& each) {
      return cause.repeats(each) ||
             total_.findings[&each - causes_.data()].signature == note.signature;
    });
    save(finding, text, folder);
    if (known == causes_.end()) {
      causes_.push_back(cause);
      total_.findings.push_back(note);
      return;
    }
    // Of two cases of one fault, the one that needs less is kept.
    FindingNote& earlier = total_.findings.at(known - causes_.begin());
    note.times = ++earlier.times;
    ++repeats_;
    if (cause.needed.size() < known->needed.size()) {
      std::swap(note, earlier);
      *known = cause;
    }
    discard(note.folder);
  }

  const Campaign& campaign_;
  Examination examination_;
  Subject subject_;
  Semantics semantics_;
  Stopwatch stopwatch_;
  double simplestSeconds_ = 0;
  Summary total_;
  std::vector<Cause> causes_;  // One for each finding.
  std::uint64_t repeats_ = 0;
};

}  // namespace

Quarry quarryOf(std::uint64_t seed, const GeneratorOptions& options,
                const Implementation& implementation) {
  Random random(~seed);
  Traits spared;
  if (implementation.dialect()) {
    for (const std::string& trait : dialect::daringTraits()) {
      if (random.percent(trait == trait::spareBrackets ? 80 : 25)) spared.insert(trait);
    }
  }
  Quarry quarry{{}, implementation.avoiding(spared)};
  GeneratedCase& generated = quarry.generated =
      generate(seed, quarry.implementation.narrowed(options));
  const bool likeKeywords = implementation.dialect() &&
                            !implementation.avoided().contains(trait::keywordName) &&
                            random.percent(10);
  generated.settings.limits.maxBits = defaultMaxBits;  // No foreign command is given one.
  generated.program.comments.clear();
  generated.source = implementation.renamed(format(generated.program), likeKeywords);
  generated.program = parseOwn(generated.source);
  return quarry;
}

std::string transcriptOf(const std::string& source, const Observation& observation) {
  constexpr std::size_t longest = 2000;
  const auto shown = [](const std::string& title, const std::string& text) {
    std::string lines = text.empty() ? "" : "  " + title + ":\n";
    std::istringstream stream(text.substr(0, longest));
    for (std::string line; std::getline(stream, line);) lines += "    " + visibleText(line) + "\n";
    return lines;
  };
  return shown("the program", source) + shown("its output", observation.output) +
         shown("its errors", observation.errors) +
         (observation.timedOut ? "  it did not end"
                               : "  its status: " + std::to_string(observation.status));
}

Summary hunt(const Campaign& campaign, const Subject& subject, bool hasTimeout,
             const std::function<void(const Summary&)>& onProgress) {
  return Hunter(campaign, subject).run(hasTimeout, onProgress);
}

}  // namespace imp
