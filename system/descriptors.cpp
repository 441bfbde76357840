#include "system/descriptors.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>

namespace imp {
namespace {

bool mayTryAgain(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd awaited{descriptor, event, 0};
  poll(&awaited, 1, -1);
  return true;
}

}  // namespace

int readAll(int descriptor, std::size_t limit, std::string& bytes) {
  std::array<char, std::size_t{1} << 16> chunk;
  while (bytes.size() < limit) {
    const ssize_t size =
        read(descriptor, chunk.data(), std::min(chunk.size(), limit - bytes.size()));
    if (size == 0) break;
    if (size > 0) {
      bytes.append(chunk.data(), static_cast<std::size_t>(size));
    } else if (!mayTryAgain(descriptor, POLLIN)) {
      return errno;
    }
  }
  return 0;
}

int writeAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t size = write(descriptor, bytes.data(), bytes.size());
    if (size >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(size));
    } else if (!mayTryAgain(descriptor, POLLOUT)) {
      return errno;
    }
  }
  return 0;
}

void reserveStandardStreams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

}  // namespace imp
