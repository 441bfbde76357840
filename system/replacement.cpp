// The implementation of `replaceFile` from files.h. It normally writes a temporary file and renames
// it over the target, which is atomic. That is not possible if the new file would lose the old
// one's owner, attributes or hard links, or if the folder cannot be written. The target is then
// overwritten in place, and its old contents are restored if the write fails.
#include <fcntl.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <optional>
#include <vector>

#include "lang/outcome.h"
#include "system/descriptors.h"
#include "system/files.h"

namespace imp {
namespace {

namespace fs = std::filesystem;

// Each function here that returns an `int` gives 0 or the error's number.
int errorOf(long result) { return result < 0 ? errno : 0; }

class Descriptor {
 public:
  explicit Descriptor(int opened) : number(opened), error(errorOf(opened)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(number); }

  const int number, error;
};

// Blocks all signals, so that not even Ctrl-C leaves a partial file or a temporary one.
class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;
  ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

std::optional<int> writableDescriptorAt(const fs::path& link) {
  std::error_code absent;
  if (!fs::equivalent(link.parent_path(), "/proc/self/fd", absent) &&
      !fs::equivalent(link.parent_path(), "/proc/thread-self/fd", absent)) {
    return std::nullopt;
  }
  const int descriptor = std::stoi(link.filename());
  if ((fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY) return std::nullopt;
  return descriptor;
}

// Follows symbolic links, as far as a file, a missing file or one of this process's descriptors.
fs::path destinationOf(fs::path path) {
  constexpr int mostLinks = 40;
  std::error_code absent;
  for (int links = 0; links < mostLinks && fs::is_symlink(path, absent); ++links) {
    if (writableDescriptorAt(path)) break;
    path = path.parent_path() / fs::read_symlink(path, absent);
  }
  return path;
}

bool copyAttributes(const fs::path& from, int to) {
  constexpr std::size_t largest = std::size_t{1} << 16;  // Of a list or a value, on Linux.
  std::vector<char> names(largest);
  std::vector<char> value(largest);
  // The new file may have inherited an access list from its folder.
  fremovexattr(to, "system.posix_acl_access");
  const ssize_t size = listxattr(from.c_str(), names.data(), names.size());
  for (const char* name = names.data(); name < names.data() + std::max<ssize_t>(size, 0);
       name += std::strlen(name) + 1) {
    const ssize_t length = getxattr(from.c_str(), name, value.data(), value.size());
    if (length < 0 || fsetxattr(to, name, value.data(), length, 0) != 0) return false;
  }
  return true;
}

class Replacement {
 public:
  Replacement(fs::path target, std::string_view bytes, FileKind kind)
      : target_(std::move(target)), bytes_(bytes), kind_(kind) {}

  int make() {
    const int missing = errorOf(stat(target_.c_str(), &old_));
    if (missing != 0 && missing != ENOENT) return missing;
    exists_ = missing == 0;
    const SignalsHeld held;
    // Another name for an executable keeps the old one, which may be running.
    if (exists_ && old_.st_nlink > 1 && kind_ == FileKind::Data) return overwrite();
    const int error = renameOver();
    const bool wasForbidden = error == EACCES || error == EPERM || error == EBUSY;
    return exists_ && wasForbidden ? overwrite() : error;
  }

 private:
  mode_t mode() const {
    const mode_t mask = umask(0);
    umask(mask);
    if (kind_ == FileKind::Data) return exists_ ? old_.st_mode & 07777 : 0666 & ~mask;
    return exists_ ? (old_.st_mode & 0777) | ((old_.st_mode & 0444) >> 2) : 0777 & ~mask;
  }

  int fill(int fresh) const {
    if (const int error = writeAll(fresh, bytes_)) return error;
    if (exists_) {
      const bool isAlike =
          fchown(fresh, old_.st_uid, old_.st_gid) == 0 && copyAttributes(target_, fresh);
      if (!isAlike && kind_ == FileKind::Data) return EPERM;
      // Otherwise a crash could leave the name with neither the old bytes nor the new.
      if (const int error = errorOf(fdatasync(fresh)); error != 0 && error != EINVAL) return error;
    }
    return errorOf(fchmod(fresh, mode()));
  }

  int renameOver() const {
    std::string temporary = target_.parent_path() / ".imp-XXXXXX";
    const int fresh = mkostemp(temporary.data(), O_CLOEXEC);
    if (fresh < 0) return errno;
    int error = fill(fresh);
    if (close(fresh) != 0 && error == 0) error = errno;
    if (error == 0) error = errorOf(rename(temporary.c_str(), target_.c_str()));
    if (error != 0) unlink(temporary.c_str());
    return error;
  }

  int overwrite() const {
    const Descriptor file(open(target_.c_str(), O_RDWR | O_CLOEXEC));
    std::string before;
    if (const int error = file.error != 0 ? file.error : readAll(file.number, SIZE_MAX, before)) {
      return error;
    }
    const auto holdOnly = [&](std::string_view bytes) {
      lseek(file.number, 0, SEEK_SET);
      const int error = writeAll(file.number, bytes);
      const auto size = static_cast<off_t>(error == 0 ? bytes.size() : before.size());
      const int uncut = errorOf(ftruncate(file.number, size));
      return error != 0 ? error : uncut;
    };
    const int error = holdOnly(bytes_);
    if (error != 0) holdOnly(before);
    if (error == 0 && kind_ == FileKind::Executable) fchmod(file.number, mode());
    return error;
  }

  fs::path target_;
  std::string_view bytes_;
  FileKind kind_;
  struct stat old_{};
  bool exists_ = false;
};

int writeToPath(const std::string& path, std::string_view bytes, FileKind kind) {
  const fs::path target = destinationOf(path);
  std::error_code absent;
  if (fs::is_symlink(target, absent)) {
    const std::optional<int> descriptor = writableDescriptorAt(target);
    return descriptor ? writeAll(*descriptor, bytes) : ELOOP;
  }
  if (!fs::exists(path, absent) || fs::is_regular_file(path, absent)) {
    return Replacement(target, bytes, kind).make();
  }
  const Descriptor device(open(path.c_str(), O_WRONLY | O_CLOEXEC));
  return device.error != 0 ? device.error : writeAll(device.number, bytes);
}

}  // namespace

void replaceFile(const std::string& path, std::string_view bytes, FileKind kind) {
  if (const int error = writeToPath(path, bytes, kind)) {
    throw Failure(ExitStatus::OutputFailed, "cannot write `" + path + "`: " + std::strerror(error));
  }
}

}  // namespace imp
