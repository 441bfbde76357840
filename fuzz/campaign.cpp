// Starting a process for each program would cost more than testing it, so a worker runs in
// persistent mode: one child process tests seed after seed in its own address space. Only when that
// child crashes, hangs or sees a difference is the seed tested again, with each run in a process of
// its own.
#include "fuzz/campaign.h"

#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "lang/outcome.h"
#include "system/files.h"
#include "system/interruption.h"
#include "system/process.h"
#include "system/stopwatch.h"

namespace imp {
namespace {

struct Worker {
  pid_t process;
  int reports;
  std::string unread = {};
};

// One worker's share of the seeds. It writes a JSON summary for each seed, one to a line.
class Shard {
 public:
  Shard(const Campaign& campaign, unsigned job)
      : campaign_(campaign),
        testSettings_(campaign.testSettings),
        job_(job),
        cases_(testSettings_.generator, testSettings_.corpus) {
    // A job takes whole blocks if there are enough, so that no program is generated twice.
    const std::uint64_t inBlock = campaign.span > 1 ? seedsInBlock : seedsInBlock / campaign.stride;
    if (!campaign.customTest)
      chunk_ = std::max<std::uint64_t>(1, std::min(inBlock, campaign.count / campaign.jobs));
    skipOtherJobsSeeds();
    cases_.isolateOptimiser(testSettings_.timeoutSeconds);
  }

  int work() {
    while (hasMore()) {
      const bool mayBatch = !campaign_.customTest && !campaign_.extraCheck;
      const BatchResult batch = mayBatch ? runBatchInChild() : BatchResult::Undecided;
      if (batch == BatchResult::Passed) continue;
      Summary summary = campaign_.customTest ? campaign_.customTest(seed()) : testIsolated();
      if (batch == BatchResult::Failed && summary.findings.empty()) {
        ++summary.unrepeated[std::to_string(seed())];
      }
      writeStandardOutput(summary.toJson());
      advance();
      found_ += summary.findings.size();
    }
    return 0;
  }

 private:
  // Unless the batch has passed, the next seed must be tested in isolation. A time-out leaves the
  // batch undecided, because the machine may only have been busy.
  enum class BatchResult : std::uint8_t { Passed, Failed, Undecided };

  std::uint64_t seed() const {
    const std::uint64_t span = campaign_.span;
    return campaign_.first + (index_ / span * span * campaign_.stride) + (index_ % span);
  }

  void advance() {
    ++index_;
    skipOtherJobsSeeds();
  }

  void skipOtherJobsSeeds() {
    while (index_ / chunk_ % campaign_.jobs != job_) ++index_;
  }

  bool hasMore() const {
    return index_ < campaign_.count && found_ < campaign_.mostFindings && !isOver();
  }

  bool isOver() const {
    return isInterrupted() || (campaign_.seconds && stopwatch_.seconds() >= *campaign_.seconds);
  }

  Summary testIsolated() {
    const FuzzCase& fuzzCase = cases_.of(seed());
    Summary summary = testAndReduce(seed(), fuzzCase, testSettings_, [&] { return isOver(); });
    if (campaign_.extraCheck) campaign_.extraCheck(seed(), fuzzCase.generated, summary);
    return summary;
  }

  // Runs in the child. Each seed's summary goes straight to `reports`. The child also writes one
  // byte for each seed to its standard output, from which the worker learns how far it got.
  int runBatch(int reports) {
    cases_.isolateOptimiser(std::nullopt);
    for (const Stopwatch age; hasMore() && (age.seconds() < 120 || index_ % chunk_ != 0);
         advance()) {
      const Stopwatch stopwatch;
      // The extra seconds allow for generating the earlier programs of the seed's block.
      alarm(static_cast<unsigned>(std::min(testSettings_.timeoutSeconds, 1e6)) + 10);
      std::optional<Summary> summary = testInProcess(seed(), cases_.of(seed()), testSettings_);
      alarm(0);
      if (!summary) return 1;
      summary->seconds = stopwatch.seconds();
      dprintf(reports, "%s", summary->toJson().c_str());
      writeStandardOutput(".");
    }
    return 0;
  }

  // One child tests seeds for about two minutes, unless it fails or is interrupted.
  BatchResult runBatchInChild() {
    const int reports = dup(STDOUT_FILENO);
    const ChildResult child =
        runInChild([&] { return runBatch(reports); }, {.endsOnInterruption = true});
    close(reports);
    for (std::size_t passed = child.output.size(); passed > 0; --passed) advance();
    if (child.status == 0 || !hasMore()) return BatchResult::Passed;
    return child.status == 128 + SIGALRM ? BatchResult::Undecided : BatchResult::Failed;
  }

  const Campaign& campaign_;
  const TestSettings& testSettings_;
  unsigned job_;
  CaseScheduler cases_;
  Stopwatch stopwatch_;
  std::uint64_t chunk_ = 1;  // The jobs take turns, with this many seeds in each turn.
  std::uint64_t index_ = 0;
  std::uint64_t found_ = 0;
};

Worker start(const Campaign& campaign, unsigned job) {
  Pipe ends{};
  const pid_t process = forkChild({&ends});
  if (process == 0) {
    onParentsEnd(SIGTERM);
    dup2(ends[1], STDOUT_FILENO);
    exitAfter([&] { return Shard(campaign, job).work(); });
  }
  close(ends[1]);
  return {process, ends[0]};
}

// Adds the worker's new reports to `total`. Returns false once the worker has closed its pipe.
bool readReports(Worker& worker, Summary& total) {
  std::array<char, 1 << 14> chunk;
  const ssize_t size = read(worker.reports, chunk.data(), chunk.size());
  if (size > 0) worker.unread.append(chunk.data(), static_cast<std::size_t>(size));
  for (std::size_t end = 0; (end = worker.unread.find('\n')) != std::string::npos;) {
    const Summary part = Summary::fromJson(worker.unread.substr(0, end), "a worker's report");
    worker.unread.erase(0, end + 1);
    const std::size_t known = total.findings.size();
    total.add(part);
    // A finding that did not lengthen the list is a duplicate, so its files are deleted.
    if (!part.findings.empty() && total.findings.size() == known)
      discard(part.findings.front().folder);
  }
  return size != 0;
}

}  // namespace

Summary runCampaign(const Campaign& campaign,
                    const std::function<void(const Summary&)>& onProgress) {
  catchInterruptions();
  std::vector<Worker> workers;
  for (unsigned job = 0; job < campaign.jobs; ++job) workers.push_back(start(campaign, job));

  Summary total;
  int failure = 0;
  while (!workers.empty()) {
    std::vector<pollfd> pipes;
    for (const Worker& worker : workers) pipes.push_back({worker.reports, POLLIN, 0});
    poll(pipes.data(), pipes.size(), 200);
    for (std::size_t index = workers.size(); index-- > 0;) {
      if (pipes[index].revents == 0 || readReports(workers[index], total)) continue;
      int status = 0;
      waitpid(workers[index].process, &status, 0);
      if (status != 0)
        failure = WIFEXITED(status) ? WEXITSTATUS(status) : exitCode(ExitStatus::Internal);
      close(workers[index].reports);
      workers.erase(workers.begin() + static_cast<std::ptrdiff_t>(index));
    }
    std::uint64_t found = 0;
    for (const FindingNote& note : total.findings) found += note.times;
    if (isInterrupted() || failure != 0 || found >= campaign.mostFindings) {
      for (const Worker& worker : workers) kill(worker.process, SIGTERM);
    }
    onProgress(total);
  }
  if (failure != 0)
    throw Failure(static_cast<ExitStatus>(failure), "a job failed, so the campaign was stopped");
  return total;
}

}  // namespace imp
