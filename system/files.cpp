#include "system/files.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>

#include "lang/outcome.h"

namespace imp {
namespace {

[[noreturn]] void fail(ExitStatus status, const std::string& what, int error) {
  throw Failure(status, "cannot " + what + ": " + std::strerror(error));
}

// These two return 0 or the error's number.
int readAll(int descriptor, std::size_t limit, std::string& bytes) {
  std::array<char, std::size_t{1} << 16> chunk;
  while (bytes.size() < limit) {
    const ssize_t size =
        read(descriptor, chunk.data(), std::min(chunk.size(), limit - bytes.size()));
    if (size == 0) break;
    if (size < 0 && errno != EINTR) return errno;
    if (size > 0) bytes.append(chunk.data(), static_cast<std::size_t>(size));
  }
  return 0;
}

int writeAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t size = write(descriptor, bytes.data(), bytes.size());
    if (size >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(size));
    } else if (errno == EAGAIN) {
      pollfd output{descriptor, POLLOUT, 0};
      poll(&output, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

int writeAndClose(int descriptor, std::string_view bytes) {
  if (descriptor < 0) return errno;
  const int error = writeAll(descriptor, bytes);
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

int writeBesideAndRename(const std::filesystem::path& target, std::string_view bytes, mode_t mode) {
  // With signals held back, not even Ctrl-C leaves the temporary file behind.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  std::string temporary = target.parent_path() / ".imp-XXXXXX";
  const int descriptor = mkostemp(temporary.data(), O_CLOEXEC);
  int error = writeAndClose(descriptor, bytes);
  if (error == 0 &&
      (chmod(temporary.c_str(), mode) != 0 || rename(temporary.c_str(), target.c_str()) != 0)) {
    error = errno;
  }
  if (error != 0 && descriptor >= 0) unlink(temporary.c_str());
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return error;
}

}  // namespace

std::string readDescriptor(int descriptor, std::size_t limit) {
  std::string bytes;
  if (const int error = readAll(descriptor, limit, bytes)) {
    fail(ExitStatus::Usage, "read the input", error);
  }
  return bytes;
}

std::string readFile(const std::string& path, std::size_t limit) {
  if (path == "-") return readDescriptor(STDIN_FILENO, limit);
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  std::string bytes;
  const int error = descriptor < 0 ? errno : readAll(descriptor, limit, bytes);
  if (descriptor >= 0) close(descriptor);
  if (error != 0) fail(ExitStatus::Usage, "read `" + path + "`", error);
  return bytes;
}

void replaceFile(const std::string& path, std::string_view bytes, FileKind kind) {
  struct stat old{};
  const bool exists = stat(path.c_str(), &old) == 0;
  int error = 0;
  if (exists && !S_ISREG(old.st_mode)) {
    error = writeAndClose(open(path.c_str(), O_WRONLY | O_CLOEXEC), bytes);
  } else {
    const mode_t mask = umask(0);
    umask(mask);
    mode_t mode = (kind == FileKind::Executable ? 0777 : 0666) & ~mask;
    if (exists && kind == FileKind::Data) mode = old.st_mode & 07777;
    // A symbolic link stays one: the file that it leads to is replaced.
    error = writeBesideAndRename(
        exists ? std::filesystem::canonical(path) : std::filesystem::path(path), bytes, mode);
  }
  if (error != 0) fail(ExitStatus::OutputFailed, "write `" + path + "`", error);
}

void writeStandardOutput(std::string_view bytes) {
  const int error = writeAll(STDOUT_FILENO, bytes);
  if (error == EPIPE) {
    std::signal(SIGPIPE, SIG_DFL);
    std::raise(SIGPIPE);
  }
  if (error != 0) fail(ExitStatus::OutputFailed, "write the output", error);
}

bool wantsColour(int descriptor) {
  const char* refusal = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  return isatty(descriptor) != 0 && (!refusal || *refusal == 0) &&
         (!terminal || std::string_view(terminal) != "dumb");
}

std::filesystem::path ownExecutable() { return std::filesystem::read_symlink("/proc/self/exe"); }

TemporaryFolder::TemporaryFolder() {
  const char* chosen = std::getenv("TMPDIR");
  const std::string parent = std::filesystem::absolute(chosen && *chosen != 0 ? chosen : "/tmp");
  path_ = parent + "/imp-XXXXXX";
  if (!mkdtemp(path_.data())) {
    fail(ExitStatus::OutputFailed, "make a temporary folder in `" + parent + "`", errno);
  }
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

MemoryFile::MemoryFile(std::string_view bytes) : descriptor_(memfd_create("imp", MFD_CLOEXEC)) {
  if (const int error = descriptor_ < 0 ? errno : writeAll(descriptor_, bytes)) {
    fail(ExitStatus::Limit, "make a file in memory", error);
  }
  lseek(descriptor_, 0, SEEK_SET);
}

MemoryFile::~MemoryFile() { close(descriptor_); }

std::string MemoryFile::contents() const {
  lseek(descriptor_, 0, SEEK_SET);
  return readDescriptor(descriptor_);
}

}  // namespace imp
