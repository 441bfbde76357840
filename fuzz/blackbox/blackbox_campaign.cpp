#include "fuzz/blackbox/blackbox_campaign.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <sstream>

#include "frontend/formatter.h"
#include "frontend/text/characters.h"
#include "fuzz/blackbox/cause.h"
#include "fuzz/blackbox/checklist.h"
#include "fuzz/blackbox/example_run.h"
#include "fuzz/constructs.h"
#include "fuzz/finding_reducer.h"
#include "fuzz/generation/random.h"
#include "fuzz/scope.h"
#include "lang/traversal.h"
#include "system/interruption.h"
#include "system/stopwatch.h"

namespace imp {
namespace {

constexpr std::uint64_t seedsForEachJob = 4;
// The campaign ends after this many duplicates of known causes, as each costs a reduction.
constexpr std::uint64_t mostDuplicates = 10;

class BlackBoxCampaign {
 public:
  BlackBoxCampaign(const Campaign& campaign, FuzzTarget target, const Evidence& evidence)
      : campaign_(campaign),
        evidence_(evidence),
        testSettings_(campaign.testSettings),
        target_(std::move(target)),
        semantics_(resolve(testSettings_.generator.choices)),
        limit_(testSettings_.timeLimit()) {
    if (target_.implementation.dialect()) semantics_.unset = Unset::Zero;
  }

  Summary run(const std::function<void(const Summary&)>& onProgress) {
    catchInterruptions();
    if (campaign_.count == 0 || !passesSmokeTest()) return total_;
    if (target_.implementation.dialect()) {
      const Implementation unrestricted = target_.implementation;
      runChecklist();
      repeatFailedProbes();
      for (const Evidence::Example& example : evidence_.examples) runExample(example, unrestricted);
    }
    for (std::uint64_t done = 0; done < campaign_.count && !isOver();) {
      Campaign batch = campaign_;
      batch.first += done * campaign_.stride;
      // A finding is reported only at the end of its batch, so the first batches are short.
      batch.count = std::min(
          campaign_.count - done,
          std::clamp<std::uint64_t>(done, campaign_.jobs, seedsForEachJob * campaign_.jobs));
      if (batch.seconds) *batch.seconds -= stopwatch_.seconds();
      done += batch.count;
      runSeeds(batch);
      onProgress(total_);
    }
    return total_;
  }

 private:
  bool isOver() const {
    return isInterrupted() || (campaign_.seconds && stopwatch_.seconds() >= *campaign_.seconds) ||
           total_.findings.size() >= campaign_.mostFindings || duplicates_ >= mostDuplicates;
  }

  std::optional<Finding> test(const Implementation& implementation, const Candidate& candidate,
                              TimeoutRole timeoutRole = TimeoutRole::Verdict) {
    FuzzTarget target = target_;
    target.implementation = implementation;
    const Settings settings{semantics_, {}, usualShowState(parseOwn(candidate.source))};
    return lookForDifference(target, settings, candidate, limit_, timeoutRole);
  }

  std::string observable(const std::string& source, bool likeKeywords = false) const {
    const Implementation& implementation = target_.implementation;
    return format(parseOwn(implementation.renamed(
        implementation.prints() ? withPrints(source) : source, likeKeywords)));
  }

  bool passesSmokeTest() {
    const Stopwatch stopwatch;
    const Candidate simplest{target_.implementation.dialect() ? observable("a := 1") : "print 1\n",
                             {}};
    std::optional<Finding> finding = test(target_.implementation, simplest);
    if (!testSettings_.isTimeoutChosen && !(finding && finding->actual.timedOut)) {
      // The default time limit is too short for a command that is slow to start.
      testSettings_.timeoutSeconds =
          std::max(testSettings_.timeoutSeconds, 50 * stopwatch.seconds());
      limit_ = testSettings_.timeLimit();
      limit_.noteEnded(stopwatch.seconds());
    }
    if (!finding) return true;
    finding->difference.description =
        "it fails on the simplest program: " + finding->difference.description + "\n" +
        transcriptOf(textFor(target_, finding->settings, simplest).value_or(""), finding->actual);
    const std::string folder = folderFor("seed-" + std::to_string(campaign_.first));
    save(*finding, simplest.source, folder);
    total_.programs = total_.runs = 1;
    total_.findings.push_back(noteOf(*finding, campaign_.first, folder));
    return false;
  }

  std::string folderFor(const std::string& name) const {
    return newFolder(testSettings_.folder + "/" + name);
  }

  void runChecklist() {
    std::vector<std::string> sources;
    for (const std::string& each : checklist()) sources.push_back(observable(each));
    sources.push_back(
        observable("a := 1; b := a; c := b; d := c; e := d; f := e; g := f; h := g; i := h; j := "
                   "i; k := j; l := k; m := l; n := m;"
                   "o := n; p := o; q := p; r := q; s := r; t := s; u := t; v := u",
                   true));
    for (const std::string& source : sources) check({source, {}}, "checklist");
  }

  bool isWanted(const Candidate& candidate) const {
    return !isOver() && !Scope(testSettings_.generator, semantics_).excess(candidate);
  }

  void check(const Candidate& candidate, const std::string& name) {
    if (!isWanted(candidate)) return;
    const auto finding = test(target_.implementation.avoiding({trait::spareBrackets}), candidate);
    if (finding && !isInterrupted()) triage(*finding, campaign_.first, name);
  }

  // Runs the probes that failed during learning, but only while there is no finding. The checklist
  // has usually found the same faults with smaller programs.
  void repeatFailedProbes() {
    for (const Candidate& probe : evidence_.failedProbes) {
      if (total_.findings.empty()) check({observable(probe.source), probe.input}, "probe");
    }
  }

  // Tests the example first as the dialect writer prints it, in which form a failure can be
  // reduced, and then as the user wrote it.
  void runExample(const Evidence::Example& example, const Implementation& unrestricted) {
    const std::optional<Candidate> form = runnableForm(example, unrestricted, semantics_);
    if (!form || !isWanted(*form)) return;
    const Program program = parseOwn(form->source);
    if (!constructsIn(program).contains("extended") && total_.findings.empty()) {
      const bool isSilent = !writesOutput(program) && unrestricted.dialect()->testing.state.empty();
      check({isSilent ? withPrints(form->source) : form->source, form->input}, "example");
    }
    // An earlier finding may already explain a failure of the verbatim text. So if there are
    // findings, go on only if the example passes as the dialect writer prints it.
    const Implementation plain = unrestricted.avoiding({trait::spareBrackets});
    if (!total_.findings.empty() &&
        (!plain.traitsOf(program, semantics_, form->input) || test(plain, *form)))
      return;
    std::optional<Finding> finding = testVerbatim(example, *form, target_, semantics_, limit_);
    if (!finding || isInterrupted()) return;
    finding->difference.description =
        "it fails on the example " + example.name + ": " + finding->difference.description;
    const std::string folder = folderFor("example");
    save(*finding, example.text, folder);
    total_.findings.push_back(noteOf(*finding, campaign_.first, folder));
    causes_.emplace_back();
    testSettings_.onFound(total_.findings.back());
  }

  // Tests the seed's program on its inputs, and returns the first difference.
  std::optional<Finding> testSeed(std::uint64_t seed, const Implementation& implementation,
                                  Summary& summary,
                                  TimeoutRole timeoutRole = TimeoutRole::Verdict) {
    const Stopwatch stopwatch;
    const ForeignCase foreignCase = foreignCaseOf(seed, testSettings_.generator, implementation);
    std::vector<Words> terminating;
    std::vector<Words> endless;
    summary = summariseRuns(foreignCase.generated, terminating, endless);
    FuzzTarget target = target_;
    target.implementation = foreignCase.implementation;
    std::optional<Finding> finding;
    for (const Words& input : terminating) {
      const Candidate candidate{foreignCase.generated.source, input};
      if (!textFor(target, {semantics_, {}}, candidate)) {
        ++summary.discarded;
      } else if (!finding) {
        ++summary.comparisons[target_.label()];
        finding = test(foreignCase.implementation, candidate, timeoutRole);
      }
    }
    summary.seconds = stopwatch.seconds();
    return finding;
  }

  // Tests a batch of seeds. The workers only report which seeds fail and how. This process then
  // triages the failures in order, so that it alone decides which are duplicates.
  void runSeeds(Campaign batch) {
    const Implementation before = target_.implementation;
    const bool ignoredStatus = target_.ignoresStatus;
    batch.mostFindings = UINT64_MAX;
    batch.customTest = [&](std::uint64_t seed) {
      Summary summary;
      const std::optional<Finding> finding = testSeed(seed, before, summary);
      if (finding && !isInterrupted())
        summary.findings.push_back(
            {std::to_string(seed), std::to_string(seed), "", finding->difference.kind, "", ""});
      return summary;
    };
    Summary part = runCampaign(batch, [](const Summary&) {});
    const std::vector<FindingNote> failed = std::exchange(part.findings, {});
    total_.add(part);
    // A failed seed is triaged even after the campaign's time is up, unless there is a finding
    // already.
    for (std::uint64_t index = 0; index < batch.count && (!isOver() || total_.findings.empty());
         ++index) {
      const std::uint64_t seed = batch.first + (index * batch.stride);
      const auto report = std::ranges::find(failed, std::to_string(seed), &FindingNote::seed);
      if (report == failed.end()) continue;
      const bool hasAvoidedMore = target_.implementation.avoided() != before.avoided() ||
                                  target_.ignoresStatus != ignoredStatus;
      // A worker has already confirmed this hang with the full time limit, and the last step of the
      // reduction will do so again, so a short limit is enough here.
      const TimeoutRole timeoutRole = report->difference == "hang" && !hasAvoidedMore
                                          ? TimeoutRole::Candidate
                                          : TimeoutRole::Verdict;
      Summary again;
      if (const auto finding = testSeed(seed, target_.implementation, again, timeoutRole)) {
        triage(*finding, seed, "seed-" + std::to_string(seed));
      } else if (!hasAvoidedMore) {
        ++total_.unrepeated[std::to_string(seed)];
      }
    }
  }

  // Returns a remark that lists the traits that the failure needs but no example shows. The
  // implementation may never have claimed to support them.
  std::string assumptionsOf(const Cause& cause) const {
    if (evidence_.examples.empty()) return "";
    static const Traits noForms{trait::unset, trait::negative, trait::large, trait::error,
                                trait::conditional};
    std::vector<std::string> assumed;
    for (const std::string& trait : cause.needed) {
      if (!evidence_.seen.contains(trait) && !noForms.contains(trait))
        assumed.push_back(quotedTrait(trait));
    }
    return assumed.empty() ? ""
                           : "; assumed, not seen in the examples: " + llvm::join(assumed, ", ");
  }

  // Finds the cause, adds it to the finding's description, and makes later programs avoid it.
  Cause explain(Finding& finding) {
    // An exit status may depend on anything, such as the last value in a register, so no construct
    // is blamed for it.
    if (finding.difference.isOnlyOfStatus) {
      target_.ignoresStatus = true;
      finding.difference.description += "; from here on its status is ignored";
      return {};
    }
    Cause cause = causeOf(finding, limit_);
    if (const std::string primary = cause.primary(); !primary.empty()) {
      target_.implementation = target_.implementation.avoiding({primary});
      finding.difference.description += "; it takes " + quotedTrait(primary);
    }
    finding.difference.description += assumptionsOf(cause);
    return cause;
  }

  void triage(const Finding& original, std::uint64_t seed, const std::string& name) {
    const std::string text =
        textFor(original.target, original.settings, original.example).value_or("");
    const std::string folder = folderFor(name);
    save(original, text, folder);
    testSettings_.onFound(noteOf(original, seed, folder));
    TestSettings testSettings = testSettings_;
    testSettings.generator = original.target.implementation.narrowed(testSettings.generator);
    // The dialect writer can rewrite constructs that the target lacks, so those stay in scope.
    if (target_.implementation.dialect())
      testSettings.generator.without = testSettings_.generator.without;
    const std::optional<Finding> smaller =
        reduced(original, {}, testSettings, [&] { return isOver(); });
    // A time-out that does not repeat may have been only a busy machine.
    if (!smaller && original.actual.timedOut) {
      ++total_.unrepeated[std::to_string(seed)];
      return discard(folder);
    }
    Finding finding = smaller.value_or(original);
    const Cause cause = explain(finding);
    FindingNote note = noteOf(finding, seed, folder);
    if (!cause.primary().empty()) note.signature = "cause: " + cause.primary();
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
    // Of two findings with the same cause, the one that needs fewer traits is kept.
    FindingNote& earlier = total_.findings.at(known - causes_.begin());
    note.times = ++earlier.times;
    ++duplicates_;
    if (cause.needed.size() < known->needed.size()) {
      std::swap(note, earlier);
      *known = cause;
    }
    discard(note.folder);
  }

  const Campaign& campaign_;
  const Evidence& evidence_;
  TestSettings testSettings_;
  FuzzTarget target_;
  Semantics semantics_;
  Stopwatch stopwatch_;
  TimeLimit limit_;
  Summary total_;
  std::vector<Cause> causes_;  // One for each finding.
  std::uint64_t duplicates_ = 0;
};

}  // namespace

ForeignCase foreignCaseOf(std::uint64_t seed, const GeneratorOptions& options,
                          const Implementation& implementation) {
  Random random(~seed);
  Traits avoided;
  if (implementation.dialect()) {
    for (const std::string& trait : dialect::parserTestTraits()) {
      if (random.percent(trait == trait::spareBrackets ? 80 : 25)) avoided.insert(trait);
    }
  }
  ForeignCase foreignCase{{}, implementation.avoiding(avoided)};
  GeneratedCase& generated = foreignCase.generated =
      generate(seed, foreignCase.implementation.narrowed(options));
  const bool likeKeywords = implementation.dialect() &&
                            !implementation.avoided().contains(trait::keywordName) &&
                            random.percent(10);
  generated.settings.limits.maxBits = defaultMaxBits;  // A foreign command is given no limit.
  generated.program.comments.clear();
  generated.source = implementation.renamed(format(generated.program), likeKeywords);
  generated.program = parseOwn(generated.source);
  return foreignCase;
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

Summary runBlackBoxCampaign(const Campaign& campaign, const FuzzTarget& target,
                            const Evidence& evidence,
                            const std::function<void(const Summary&)>& onProgress) {
  return BlackBoxCampaign(campaign, target, evidence).run(onProgress);
}

}  // namespace imp
