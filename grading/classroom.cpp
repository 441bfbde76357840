#include "grading/classroom.h"

#include <llvm/Support/FormatVariadic.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <list>

#include "lang/outcome.h"
#include "system/descendants.h"
#include "system/descriptors.h"
#include "system/files.h"

namespace imp::grading {
namespace {

// A worker writes a newline to its pipe for each test that it has run, and finally its marks as
// JSON.
struct Worker {
  std::size_t index;
  pid_t process;
  int reports;
  std::string unread = {};
};

class Grader {
 public:
  Grader(const Assessment& assessment, const Classroom& classroom, const Journal& journal,
         std::vector<Marks>& marks)
      : assessment_(assessment), classroom_(classroom), journal_(journal), marks_(marks) {}

  void run() {
    catchInterruptions();
    adoptOrphans();
    progress_.finished = std::ranges::count(marks_, true, &Marks::isFinished);
    for (std::size_t next = 0; !workers_.empty() || (next < marks_.size() && !isStopping());) {
      for (; next < marks_.size() && workers_.size() < classroom_.jobs && !isStopping(); ++next) {
        if (!marks_[next].isFinished) start(next);
      }
      std::vector<pollfd> pipes;
      for (const Worker& worker : workers_) {
        pipes.push_back({worker.reports, POLLIN, 0});
        if (isStopping()) kill(worker.process, SIGTERM);
      }
      if (!pipes.empty()) poll(pipes.data(), pipes.size(), 200);
      auto pipe = pipes.begin();
      for (auto worker = workers_.begin(); worker != workers_.end();)
        worker = hasEnded(*worker, (pipe++)->revents != 0) ? finish(worker) : std::next(worker);
      classroom_.onProgress(progress_);
    }
    if (failure_) throw Failure(*failure_, "");
  }

 private:
  bool isStopping() const { return isInterrupted() || failure_; }

  void start(std::size_t index) {
    Pipe ends{};
    const pid_t process = forkChild({&ends});
    if (process == 0) exitAfter([&] { return work(index, ends[1]); });
    close(ends[1]);
    workers_.push_back({index, process, ends[0]});
  }

  // Runs in the worker process. The worker starts a new session, so that the submission has no
  // terminal. If the grader is killed, the worker still ends the submission's processes and saves
  // its marks so far.
  int work(std::size_t index, int reports) {
    setsid();
    onParentsEnd(SIGTERM);
    std::signal(SIGPIPE, SIG_IGN);
    adoptOrphans();
    for (const Worker& other : workers_) close(other.reports);
    Marks& marks = marks_[index];
    // Progress is sent in batches. Waking the grader for every test would add 5% to a short test.
    std::string unsent;
    assess(assessment_, classroom_.folders[index], marks, [&] {
      if (unsent += '\n'; unsent.size() == 10) writeAll(reports, std::exchange(unsent, ""));
    });
    // After an interruption the worker saves its own marks, because the grader may have been
    // killed. `getppid` cannot detect that case: the signal can arrive while the killed grader
    // still has another thread.
    if (isInterrupted()) journal_.save(classroom_.folders[index], marks);
    writeAll(reports, unsent + llvm::formatv("{0}", toJSON(marks)).str());
    return 0;
  }

  bool hasEnded(Worker& worker, bool hasNews) {
    if (!hasNews) {
      // Kill a worker that its submission has suspended with a signal.
      siginfo_t info{};
      if (waitid(P_PID, worker.process, &info, WSTOPPED | WNOHANG) == 0 && info.si_pid != 0)
        kill(worker.process, SIGKILL);
      return false;
    }
    std::array<char, 1 << 14> chunk;
    const ssize_t size = read(worker.reports, chunk.data(), chunk.size());
    if (size <= 0) return size == 0;
    progress_.testsRun += std::count(chunk.begin(), chunk.begin() + size, '\n');
    worker.unread.append(chunk.data(), size);
    return false;
  }

  std::list<Worker>::iterator finish(std::list<Worker>::iterator worker) {
    int status = 0;
    waitpid(worker->process, &status, 0);
    close(worker->reports);
    std::set<pid_t> others;
    for (const Worker& each : workers_) others.insert(each.process);
    endDescendants(others);
    if (WIFSIGNALED(status)) TemporaryFolder::removeThoseOf(worker->process);

    Marks& marks = marks_[worker->index];
    if (std::optional<Marks> reported = marksFrom(worker->unread, assessment_.suite)) {
      reported->name = marks.name;
      marks = std::move(*reported);
    }
    // The worker has already printed the error. It is something like a full disk, and not the
    // submission's fault.
    if (WIFEXITED(status) && WEXITSTATUS(status) != 0)
      failure_ = static_cast<ExitStatus>(WEXITSTATUS(status));
    if (!marks.isFinished && !isStopping())
      marks = {marks.name, "it sent a signal to the process that was grading it", true, true,
               std::vector<GroupMarks>(marks.groups.size())};
    progress_.finished += marks.isFinished ? 1 : 0;
    const std::string problem = journal_.save(classroom_.folders[worker->index], marks);
    if (!problem.empty() && !std::exchange(hasWarned_, true))
      classroom_.onWarning("an interrupted run could not be resumed: " + problem);
    return workers_.erase(worker);
  }

  const Assessment& assessment_;
  const Classroom& classroom_;
  const Journal& journal_;
  std::vector<Marks>& marks_;
  std::list<Worker> workers_;
  Progress progress_;
  std::optional<ExitStatus> failure_;
  bool hasWarned_ = false;
};

}  // namespace

void gradeAll(const Assessment& assessment, const Classroom& classroom, const Journal& journal,
              std::vector<Marks>& marks) {
  Grader(assessment, classroom, journal, marks).run();
}

}  // namespace imp::grading
