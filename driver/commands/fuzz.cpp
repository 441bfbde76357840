// `imp fuzz` is differential testing on generated programs. This file turns the options into a
// `Campaign`, shows its progress and prints its summary. The campaign tests our own engines against
// the reference interpreter, or with --against a third-party implementation. A campaign can be
// split over machines with --shard, and --merge adds up the shards' summaries.
#include <llvm/Support/FormatVariadic.h>

#include <cstdio>

#include "driver/commands/commands.h"
#include "driver/shared/foreign_subject.h"
#include "driver/shared/generator_options.h"
#include "driver/shared/loading.h"
#include "driver/shared/long_runs.h"
#include "driver/shared/subjects.h"
#include "driver/shared/validating.h"
#include "frontend/text/characters.h"
#include "frontend/translation.h"
#include "fuzz/blackbox/blackbox_campaign.h"
#include "fuzz/campaign.h"
#include "system/files.h"
#include "system/interruption.h"

namespace imp {
namespace {

// Shard I of N takes the seeds that leave I when divided by N, so I may count from 0 or from 1. If
// there are many, it takes whole blocks in the same way, so that no program is made twice.
void takeShard(const std::string& text, bool hasBlocks, Campaign& campaign) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) refuseUsage("--shard takes I/N, as in 2/8, not `" + text + "`");
  const Arguments parts{
      {},
      {{"I in --shard I/N", text.substr(0, slash)}, {"N in --shard I/N", text.substr(slash + 1)}}};
  const std::uint64_t shards = *parts.number("N in --shard I/N", 1, 1'000'000);
  const std::uint64_t span =
      hasBlocks && campaign.count >= 4 * shards * seedsInBlock ? seedsInBlock : 1;
  const std::uint64_t own = *parts.number("I in --shard I/N", 0, shards);
  const std::uint64_t offset = (own + shards - campaign.first / span % shards) % shards * span;
  const std::uint64_t left = campaign.count - std::min(campaign.count, offset);
  campaign.first += offset;
  campaign.stride = shards;
  campaign.span = span;
  campaign.count = (left / (shards * span) * span) + std::min(left % (shards * span), span);
}

// Each program under the folder, in core syntax. One that cannot be read is left out, with a note.
std::vector<CorpusEntry> corpusIn(const std::string& folder, const Arguments& arguments) {
  std::set<std::string> paths;
  std::error_code error;
  for (std::filesystem::recursive_directory_iterator file(folder, error), end; file != end;
       file.increment(error)) {
    if (file->path().extension() == ".imp" && file->is_regular_file(error))
      paths.insert(file->path());
  }
  if (error) refuseUsage("--corpus cannot read the folder `" + folder + "`: " + error.message());
  std::vector<CorpusEntry> corpus;
  for (const std::string& path : paths) {
    const SourceArgument source{path};
    if (Parsed parsed = parseSource(arguments, source, source.bytes()); parsed.program) {
      corpus.push_back({path, formatInCore(std::move(*parsed.program))});
    } else {
      std::fprintf(stderr, "note: `%s` is left out of the corpus; `imp check` says why\n",
                   visibleText(path).c_str());
    }
  }
  if (corpus.empty()) refuseUsage("--corpus finds no program named *.imp in `" + folder + "`");
  return corpus;
}

// A finding is announced at once, because reducing it may take a while.
void announce(const FindingNote& note) {
  const std::string line = "Found a difference, saved in " + note.folder + ": " + note.difference;
  std::fprintf(stderr, "%s\n", visibleText(line).c_str());
}

TestSettings examinationOf(const Arguments& arguments) {
  TestSettings testSettings;
  testSettings.generator = generatorOptionsOf(arguments);
  if (arguments.has("--corpus"))
    testSettings.corpus = corpusIn(arguments.text("--corpus"), arguments);
  testSettings.engines = testedEnginesOf(arguments);
  if (arguments.has("-O")) testSettings.level = levelOf(arguments);
  const bool isOnlyNative = testSettings.engines == std::set<std::string>{"native"};
  testSettings.nativePercent = arguments.number("--native", 0, 100)
                                   .value_or(isOnlyNative ? 100 : testSettings.nativePercent);
  if (isOnlyNative && testSettings.nativePercent == 0) {
    refuseUsage("--native 0 leaves no program for the only engine, so nothing would be compared");
  }
  testSettings.timeoutSeconds =
      arguments.seconds("--timeout").value_or(testSettings.timeoutSeconds);
  testSettings.isTimeoutChosen = arguments.has("--timeout");
  testSettings.onFound = announce;
  testSettings.folder = arguments.text("--out", testSettings.folder);
  return testSettings;
}

Campaign campaignOf(const Arguments& arguments) {
  Campaign campaign;
  campaign.first = arguments.number("--seed").value_or(0);
  campaign.seconds = arguments.seconds("--time");
  campaign.count =
      arguments.number("--count", 0, INT64_MAX).value_or(campaign.seconds ? INT64_MAX : 1000);
  campaign.jobs = jobsOf(arguments);
  campaign.mostFindings = arguments.number("--max-findings", 1).value_or(campaign.mostFindings);
  if (arguments.has("--shard"))
    takeShard(arguments.text("--shard"), !arguments.has("--against"), campaign);
  campaign.testSettings = examinationOf(arguments);
  return campaign;
}

std::string progressOf(const Summary& sofar, const Campaign& campaign, double seconds) {
  const double rate = static_cast<double>(sofar.programs) / seconds;
  std::string line = llvm::formatv("{0} programs, {1} runs, {2} findings, {3:F1} a second",
                                   sofar.programs, sofar.runs, sofar.findings.size(), rate);
  double left =
      static_cast<double>(campaign.count - std::min(campaign.count, sofar.programs)) / rate;
  if (campaign.seconds) left = std::min(left, std::max(*campaign.seconds - seconds, 0.0));
  if (sofar.programs == 0 || left > 1e9) return line;
  return line + timeLeftText(left);
}

Summary runWithProgress(const Arguments& arguments) {
  arguments.exclude("--validate", "--against");
  arguments.exclude("--corpus", "--against");
  Campaign campaign = campaignOf(arguments);
  const std::optional<ForeignSubject> foreign = foreignSubjectOf(arguments, campaign.testSettings);
  if (foreign)
    campaign.testSettings.generator.choices =
        choicesWith(foreign->subject.implementation, arguments);
  if (arguments.has("--validate")) {
    campaign.extraCheck = [&](std::uint64_t seed, const GeneratedCase& generated,
                              Summary& summary) {
      validateSeed(seed, generated, campaign.testSettings, summary);
    };
  }
  ProgressLine line;
  const auto onProgress = [&](const Summary& sofar) {
    line.show([&](double seconds) { return progressOf(sofar, campaign, seconds); });
  };
  Summary summary =
      foreign ? runBlackBoxCampaign(campaign, foreign->subject, foreign->evidence, onProgress)
              : runCampaign(campaign, onProgress);
  if (foreign) noteUntested(*foreign, campaign.testSettings.generator, summary);
  return summary;
}

Summary merged(const std::vector<std::string>& paths) {
  if (paths.empty()) refuseUsage("--merge needs the files that --format=json wrote");
  Summary total;
  for (const std::string& path : paths) total.add(Summary::fromJson(readFile(path), path));
  return total;
}

ExitStatus fuzz(const Arguments& arguments) {
  if (!arguments.has("--merge") && !arguments.has("--like") && !arguments.operands.empty()) {
    refuseUsage("`imp fuzz` makes its own programs; to check `" + arguments.operands.front() +
                "`, use `imp compare`");
  }
  const Summary summary =
      arguments.has("--merge") ? merged(arguments.operands) : runWithProgress(arguments);
  const bool onlyLearns = arguments.has("--save") && arguments.number("--count") == 0;
  if (arguments.text("--format") == "json") {
    writeStandardOutput(summary.toJson());
  } else if (!onlyLearns || !summary.findings.empty()) {
    writeStandardOutput(summary.toText());
  }
  if (!summary.findings.empty()) return ExitStatus::Rejected;
  return summary.whyInconclusive().empty() || onlyLearns ? ExitStatus::Success : ExitStatus::Limit;
}

}  // namespace

Subcommand fuzzSubcommand() {
  return {"fuzz",
          "[--merge SUMMARY...]",
          "Test the engines, or another compiler, on generated programs",
          "imp fuzz --count 10 --against 'imp run {}' --integer-bits 32",
          Options{{"--seed", "N", "The first seed (default 0)"},
                  {"--count", "N", "How many seeds, over all shards (default 1000)"},
                  {"--time", "SECONDS", "Stop after this long"},
                  jobsOption(),
                  {"--shard", "I/N", "Take only the I-th of N shares of the seeds"},
                  {"--out", "DIR", "Where findings are saved (default: findings)"},
                  {"--corpus", "DIR", "Also mutate the programs in this folder"},
                  {"--max-findings", "N", "Stop after this many (default 10)"},
                  {"--native", "PERCENT", "The share of programs also linked (default 5)"},
                  {"--timeout", "SECONDS", "After this, a program has hung (default: up to 20)"},
                  {"--like",
                   "EXAMPLE...",
                   "Learn the dialect of --against from these programs, and by probing",
                   {},
                   '\n'},
                  {"--save", "FILE", "Where --like saves it (default: dialect.toml in --out)"},
                  dialectOption(),
                  {"--format", "", "Of the summary", {"text", "json"}},
                  {"--validate", "", "Also validate each program, for up to 5 seconds"},
                  {"--merge", "", "Add up JSON summaries, and run nothing"}} +
              subjectOptions() + generatorOptions(),
          fuzz};
}

}  // namespace imp
