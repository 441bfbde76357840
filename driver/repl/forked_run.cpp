#include "driver/repl/forked_run.h"

#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstring>

#include "driver/repl/ctrl_c.h"
#include "driver/shared/loading.h"
#include "runtime/console.h"
#include "system/descriptors.h"
#include "system/files.h"
#include "system/process.h"

namespace imp::repl {
namespace {

void writeNumbers(std::ostream& stream, const Array& values) {
  stream << values.size() << '\n';
  for (const mpz_class& value : values) stream << value << '\n';
}

void readNumbers(std::istream& stream, Array& values) {
  std::size_t size = 0;
  stream >> size;
  values.resize(size);
  for (mpz_class& value : values) stream >> value;
}

template <class Variables>
Array slotsOf(const Variables& variables) {
  Array slots;
  for (const Variable x : variables) slots.emplace_back(x.slot);
  return slots;
}

template <class Variables>
void readVariables(std::istream& stream, Variables& variables) {
  Array slots;
  readNumbers(stream, slots);
  for (const mpz_class& slot : slots)
    variables.insert(variables.end(), Variable{static_cast<std::uint32_t>(slot.get_ui())});
}

std::string serialised(const Result& result) {
  std::ostringstream stream;
  stream << std::hex;
  writeNumbers(stream, result.state);
  writeNumbers(stream, slotsOf(result.state.given));
  writeNumbers(stream, slotsOf(result.assigned));
  for (const auto& [v, elements] : result.state.arrays)
    writeNumbers(stream << v.slot << '\n', elements);
  return stream.str();
}

Result deserialised(const std::string& bytes) {
  std::istringstream stream(bytes);
  stream >> std::hex;
  Result result;
  readNumbers(stream, result.state);
  readVariables(stream, result.state.given);
  readVariables(stream, result.assigned);
  for (Variable v; stream >> v.slot;) readNumbers(stream, result.state.arrays[v]);
  return result;
}

using Work = std::function<std::optional<Result>(LineWorld&)>;

int workAsChild(InputLines& input, const Work& work, int descriptor) {
  onParentsEnd(SIGKILL);
  runtime::openOutput();
  LineWorld world(input);
  std::optional<Result> result;
  try {
    result = work(world);
  } catch (const Failure& failure) {
    if (showFailure(failure) == ExitStatus::OutputFailed) return exitCode(failure.status());
  }
  world.endLine();
  return result && writeAll(descriptor, serialised(*result)) == 0 ? 0 : 1;
}

// A child process at work. It does not outlive this object.
class Child {
 public:
  Child(InputLines& input, const Work& work) : id_(forkChild()) {
    if (id_ == 0) exitAfter([&] { return workAsChild(input, work, result_.descriptor()); });
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    if (hasEnded_) return;
    kill(id_, SIGKILL);
    await();
  }

  // A terminal signals both processes, but `kill` may have signalled only the parent.
  void forwardInterrupt() const { kill(id_, SIGINT); }
  void killForInterrupt() {
    isKilled_ = true;
    kill(id_, SIGKILL);
  }

  std::optional<Result> result() {
    const int status = await();
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGPIPE) std::raise(SIGPIPE);
    if (WIFSIGNALED(status))
      std::fprintf(
          stderr, "%s%s; the state is as it was\n", isatty(STDERR_FILENO) ? "\n" : "",
          isKilled_ || WTERMSIG(status) == SIGINT ? "interrupted" : strsignal(WTERMSIG(status)));
    // The child has printed the message.
    if (WIFEXITED(status) && WEXITSTATUS(status) == exitCode(ExitStatus::OutputFailed))
      throw Failure(ExitStatus::OutputFailed, "");
    if (status != 0) return std::nullopt;
    return deserialised(result_.contents());
  }

 private:
  int await() {
    int status = 0;
    while (waitpid(id_, &status, 0) < 0 && errno == EINTR) forwardInterrupt();
    hasEnded_ = true;
    return status;
  }

  MemoryFile result_;
  pid_t id_;
  bool isKilled_ = false, hasEnded_ = false;
};

// The socket over which the child gets its commands. The child sends one byte as a request. The
// parent answers with a line, or shuts the socket down at the end of input.
class CommandChannel {
 public:
  CommandChannel() {
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends_.data()) != 0)
      throw Failure(ExitStatus::Limit,
                    std::string("cannot start a process: ") + std::strerror(errno));
  }
  CommandChannel(const CommandChannel&) = delete;
  CommandChannel& operator=(const CommandChannel&) = delete;
  ~CommandChannel() {
    for (const int end : ends_) {
      if (end >= 0) close(end);
    }
  }

  // In the child.
  std::optional<std::string> request() const {
    sendAll(ends_[childEnd], "?");
    std::string line;
    for (char byte = 0;;) {
      const ssize_t size = ::read(ends_[childEnd], &byte, 1);
      if (size < 0 && errno == EINTR) continue;
      if (size <= 0) return std::nullopt;
      if (byte == '\n') return line;
      line += byte;
    }
  }

  // In the parent. It returns when the child has ended.
  void serve(Child& child, const CommandReader& readCommand) {
    close(std::exchange(ends_[childEnd], -1));
    for (int earlierPresses = ctrlCPresses(); awaitRequest(child, earlierPresses);) {
      const std::optional<std::string> line = readCommand();
      earlierPresses = ctrlCPresses();
      if (line) {
        sendAll(ends_[parentEnd], *line + "\n");
      } else {
        shutdown(ends_[parentEnd], SHUT_WR);
      }
    }
  }

 private:
  static constexpr std::size_t parentEnd = 0, childEnd = 1;

  // Returns false if the child ends instead. A signal can come just before a system call, which
  // then goes on waiting, so the count of presses is also checked at intervals.
  bool awaitRequest(Child& child, int earlierPresses) const {
    constexpr int intervalMilliseconds = 100;
    for (pollfd awaited{ends_[parentEnd], POLLIN, 0};
         poll(&awaited, 1, intervalMilliseconds) <= 0;) {
      const int presses = ctrlCPresses() - earlierPresses;
      if (presses == 1) child.forwardInterrupt();
      if (presses > 1) child.killForInterrupt();
    }
    char byte = 0;
    return ::read(ends_[parentEnd], &byte, 1) > 0;
  }

  // If the other process has ended, the sender finds that out at its next read.
  static void sendAll(int end, std::string_view bytes) {
    while (!bytes.empty()) {
      const ssize_t size = send(end, bytes.data(), bytes.size(), MSG_NOSIGNAL);
      if (size < 0 && errno != EINTR) return;
      if (size > 0) bytes.remove_prefix(static_cast<std::size_t>(size));
    }
  }

  std::array<int, 2> ends_{};
};

}  // namespace

std::optional<std::string> LineWorld::read(const std::string& name) {
  std::string word;
  while (!(words_ >> word)) {
    runtime::flushOutput();
    if (isatty(STDIN_FILENO) && !input_.nextPasted()) std::fprintf(stderr, "%s? ", name.c_str());
    const std::optional<std::string> line = input_.take();
    if (!line) return std::nullopt;
    words_ = std::istringstream(*line);
  }
  return word;
}

void LineWorld::write(std::string_view text) {
  runtime::writeOutput(text);
  if (!text.empty()) isInLine_ = text.back() != '\n';
}

void LineWorld::endLine() {
  if (isInLine_) write("\n");
  runtime::flushOutput();
}

std::optional<Result> runForked(InputLines& input,
                                const std::function<std::optional<Result>(LineWorld&)>& work) {
  return Child(input, work).result();
}

std::optional<Result> runForkedWithCommands(
    InputLines& input, const CommandReader& readCommand,
    const std::function<std::optional<Result>(LineWorld&, const CommandReader&)>& work) {
  CommandChannel channel;
  Child child(input,
              [&](LineWorld& world) { return work(world, [&] { return channel.request(); }); });
  channel.serve(child, readCommand);
  return child.result();
}

}  // namespace imp::repl
