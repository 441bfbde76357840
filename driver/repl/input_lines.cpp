#include "driver/repl/input_lines.h"

#include <poll.h>
#include <unistd.h>

#include <cstring>

#include "frontend/frontend.h"
#include "lang/outcome.h"
#include "system/descriptors.h"

namespace imp::repl {
namespace {

std::optional<std::string> readLineFrom(int descriptor) {
  std::string line;
  for (char byte = 0;;) {
    const ssize_t size = ::read(descriptor, &byte, 1);
    if (size < 0 && errno == EAGAIN) {
      pollfd input{descriptor, POLLIN, 0};
      if (poll(&input, 1, -1) >= 0) continue;
    }
    if (size < 0 && errno != EINTR)
      throw Failure(ExitStatus::Usage,
                    std::string("cannot read the input: ") + std::strerror(errno));
    if (size < 0 || (size == 0 && line.empty())) return std::nullopt;
    if (size == 0 || byte == '\n') return line;
    // One byte past the limit is enough for the front end to refuse it.
    if (line.size() <= sourceSizeLimit) line += byte;
  }
}

}  // namespace

std::optional<std::string> InputLines::take() {
  if (std::optional<std::string> line = readLineFrom(pasted_.descriptor())) return line;
  return readLineFrom(STDIN_FILENO);
}

void InputLines::setPasted(const std::string& lines) {
  const int file = pasted_.descriptor();
  lseek(file, 0, SEEK_SET);
  const int error = ftruncate(file, 0) == 0 ? writeAll(file, lines) : errno;
  if (error != 0)
    throw Failure(ExitStatus::Limit,
                  std::string("cannot keep the pasted text: ") + std::strerror(error));
  lseek(file, 0, SEEK_SET);
}

std::optional<std::string> InputLines::nextPasted() const {
  const off_t start = lseek(pasted_.descriptor(), 0, SEEK_CUR);
  std::optional<std::string> line = readLineFrom(pasted_.descriptor());
  lseek(pasted_.descriptor(), start, SEEK_SET);
  return line;
}

}  // namespace imp::repl
