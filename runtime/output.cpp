// Buffered standard output that is not lost when a signal, such as Ctrl-C, ends the program.
//
// The buffer only ever holds complete writes, so it is safe to flush from a signal handler. If the
// handler finds no flush in progress, it flushes the buffer and re-raises the signal. If it
// interrupts a flush, it only records the signal, and the interrupted code re-raises it after
// finishing.
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstring>

#include "lang/exit_status.h"
#include "runtime/console.h"

namespace imp::runtime {
namespace {

// After a signal, the process ends without finishing its output if the reader of the output makes
// no progress for this long.
constexpr unsigned drainTimeoutSeconds = 5;

std::array<char, std::size_t{1} << 16> buffer;
std::atomic<std::size_t> used;
volatile std::sig_atomic_t writing = 0;
volatile std::sig_atomic_t pendingSignal = 0;
bool isTerminal = false;
int lastUnread = 0;

[[noreturn]] void dieBy(int signal) {
  std::signal(signal, SIG_DFL);
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, signal);
  sigprocmask(SIG_UNBLOCK, &only, nullptr);
  std::raise(signal);
  _exit(128 + signal);
}

[[noreturn]] void failToWrite(int error) {
  if (pendingSignal) dieBy(pendingSignal);
  if (error == EPIPE) dieBy(SIGPIPE);
  std::fprintf(stderr, "error: cannot write the output: %s\n", std::strerror(error));
  _exit(exitCode(ExitStatus::OutputFailed));
}

// The number of bytes that the reader has not yet taken from the pipe, socket or terminal.
int unreadBytes() {
  int count = 0;
  if (ioctl(STDOUT_FILENO, TIOCOUTQ, &count) != 0) ioctl(STDOUT_FILENO, FIONREAD, &count);
  return count;
}

void restartDrainTimeout() {
  lastUnread = unreadBytes();
  alarm(drainTimeoutSeconds);
}

// A blocked write only continues once a whole page has been read. A slow reader may take less than
// that, so progress is measured by the number of unread bytes.
void onDrainTimeout(int /*signal*/) {
  if (unreadBytes() == lastUnread) dieBy(pendingSignal);
  restartDrainTimeout();
}

// The part of `bytes` to write next. After a signal, writes are short, so that progress is visible.
// They also end at a line break, so that a pipe whose reader has stopped holds no partial line.
std::string_view nextPiece(std::string_view bytes) {
  if (!pendingSignal || bytes.size() <= PIPE_BUF) return bytes;
  const std::size_t lineEnd = bytes.rfind('\n', PIPE_BUF - 1);
  bytes.remove_suffix(bytes.size() - (lineEnd == std::string_view::npos ? PIPE_BUF : lineEnd + 1));
  return bytes;
}

void writeAll(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(STDOUT_FILENO, bytes.data(), nextPiece(bytes).size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
      if (pendingSignal) restartDrainTimeout();
    } else if (errno == EAGAIN) {
      pollfd output{STDOUT_FILENO, POLLOUT, 0};
      poll(&output, 1, -1);
    } else if (errno != EINTR) {
      failToWrite(errno);
    }
  }
}

void flushWith(std::string_view more) {
  writing = 1;
  writeAll({buffer.data(), used.exchange(0)});
  writeAll(more);
  writing = 0;
  if (pendingSignal) dieBy(pendingSignal);
}

void onSignal(int signal) {
  if (pendingSignal) return;
  pendingSignal = signal;
  std::signal(SIGALRM, onDrainTimeout);
  restartDrainTimeout();
  if (!writing) flushWith({});
}

}  // namespace

void openOutput() {
  used = 0;
  isTerminal = isatty(STDOUT_FILENO) != 0;
  // Past a file size limit, a write should fail like one to a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGXCPU}) {
    struct sigaction action{};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;
    action = {};
    action.sa_handler = onSignal;
    sigaction(signal, &action, nullptr);
  }
}

void flushOutput() { flushWith({}); }

void writeOutput(std::string_view bytes) {
  const std::size_t start = used.load(std::memory_order_relaxed);
  if (isTerminal || bytes.size() > buffer.size() - start) {
    flushWith(bytes);
  } else if (!bytes.empty()) {
    std::memcpy(buffer.data() + start, bytes.data(), bytes.size());
    used.store(start + bytes.size(), std::memory_order_release);
  }
}

void imp_put_text(const char* text, std::uint64_t size) { writeOutput({text, size}); }

void imp_put_word(std::int64_t word) {
  std::array<char, sizeof "-9223372036854775808"> digits;
  writeOutput({digits.data(), std::to_chars(digits.begin(), digits.end(), word).ptr});
}

void imp_print_word(std::int64_t word) {
  constexpr std::size_t longestLine = sizeof "-9223372036854775808";
  if (used.load(std::memory_order_relaxed) > buffer.size() - longestLine) flushOutput();
  char* start = buffer.data() + used.load(std::memory_order_relaxed);
  char* end = std::to_chars(start, start + longestLine, word).ptr;
  *end++ = '\n';
  used.store(static_cast<std::size_t>(end - buffer.data()), std::memory_order_release);
  if (isTerminal) flushOutput();
}

}  // namespace imp::runtime
