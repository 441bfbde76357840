// Buffered standard input, split into words at separators.
//
// Input that was saved by Windows tools or word processors is normalised as it is read: UTF-16
// becomes UTF-8, no-break spaces become spaces, and byte-order marks and zero-width spaces are
// dropped.
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <cstring>

#include "lang/input_words.h"
#include "runtime/console.h"
#include "runtime/memory.h"

namespace imp::runtime {
namespace {

enum class Encoding : std::uint8_t { Unknown, Bytes, LittleEndian, BigEndian };

constexpr std::size_t chunkSize = std::size_t{1} << 16;

struct Reader {
  char* text = nullptr;
  std::size_t capacity = 0;
  std::size_t begin = 0, end = 0;  // Of the text not yet read.
  std::size_t carried = 0;         // Half of a UTF-16 unit, at the start of `chunk`.
  Encoding encoding = Encoding::Unknown;
  bool isTerminal = false;
  bool isCut = false;  // `readWord` returned only the start of the last word.
  int error = 0;
};
Reader reader;
std::array<unsigned char, chunkSize> chunk;

std::size_t readChunk() {
  flushOutput();
  while (true) {
    const ssize_t size = read(STDIN_FILENO, &chunk[reader.carried], chunkSize - reader.carried);
    if (size >= 0) return static_cast<std::size_t>(size);
    if (errno != EINTR && errno != EAGAIN) {
      reader.error = errno;
      return 0;
    }
    pollfd input{STDIN_FILENO, POLLIN, 0};
    poll(&input, 1, -1);
  }
}

Encoding detect(unsigned char first, unsigned char second) {
  if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0))
    return Encoding::LittleEndian;
  if ((first == 0xFE && second == 0xFF) || (first == 0 && second != 0)) return Encoding::BigEndian;
  return Encoding::Bytes;
}

void appendUnit(unsigned unit) {
  const auto put = [](unsigned byte) { reader.text[reader.end++] = static_cast<char>(byte); };
  if (unit < 0x80) {
    put(unit);
    return;
  }
  if (unit < 0x800) {
    put(0xC0 | (unit >> 6));
  } else {
    put(0xE0 | (unit >> 12));
    put(0x80 | ((unit >> 6) & 0x3F));
  }
  put(0x80 | (unit & 0x3F));
}

// Returns false at the end of input.
bool refill() {
  if (reader.begin > 0) {
    std::memmove(reader.text, reader.text + reader.begin, reader.end - reader.begin);
    reader.end -= reader.begin;
    reader.begin = 0;
  }
  if (reader.capacity < reader.end + (2 * chunkSize)) {
    reader.capacity = 2 * (reader.end + chunkSize);
    reader.text = static_cast<char*>(reallocate(reader.text, reader.capacity));
  }
  const std::size_t fresh = readChunk();
  const std::size_t size = reader.carried + fresh;
  if (reader.encoding == Encoding::Unknown && (size >= 2 || fresh == 0)) {
    reader.encoding = size >= 2 ? detect(chunk[0], chunk[1]) : Encoding::Bytes;
  }
  if (reader.encoding == Encoding::Bytes) {
    std::memcpy(reader.text + reader.end, chunk.data(), size);
    reader.end += size;
    reader.carried = 0;
    return size > 0;
  }
  const std::size_t high = reader.encoding == Encoding::BigEndian ? 0 : 1;
  for (std::size_t index = 0; index + 1 < size; index += 2) {
    appendUnit((chunk[index + high] * 256U) + chunk[index + 1 - high]);
  }
  reader.carried = size % 2;
  if (reader.carried) chunk[0] = chunk[size - 1];
  return fresh > 0;
}

void skipSeparators() {
  while (reader.begin < reader.end && separatesWords(reader.text[reader.begin])) ++reader.begin;
}

// Whether a long word is clearly not a number, so that there is no need to read to its end. Binary
// input may contain no separator at all.
bool cannotBeNumber(std::size_t length) {
  constexpr std::size_t enough = 256;
  return length > enough &&
         std::any_of(reader.text + reader.begin, reader.text + reader.begin + enough,
                     [](char byte) { return byte > '9' || (byte >= 0 && byte < '+'); });
}

}  // namespace

void openInput() {
  reader = {
      .text = reader.text, .capacity = reader.capacity, .isTerminal = isatty(STDIN_FILENO) != 0};
}

std::string_view readWord(const char* name) {
  while (reader.isCut) {
    while (reader.begin < reader.end && !separatesWords(reader.text[reader.begin])) ++reader.begin;
    reader.isCut = reader.begin == reader.end && refill();
  }
  while (true) {
    for (skipSeparators(); reader.begin == reader.end; skipSeparators()) {
      if (reader.isTerminal) {
        flushOutput();
        std::fprintf(stderr, "%s? ", name);
      }
      if (!refill()) return {};
    }
    std::size_t length = 0;
    do {
      while (reader.begin + length < reader.end &&
             !separatesWords(reader.text[reader.begin + length])) {
        ++length;
      }
    } while (reader.begin + length == reader.end && !cannotBeNumber(length) && refill());
    // The error may have cut the word short.
    if (reader.error != 0) return {};
    if (makeSpacesPlain(reader.text + reader.begin, length)) continue;
    reader.isCut = reader.begin + length == reader.end && cannotBeNumber(length);
    reader.begin += length;
    return {reader.text + reader.begin - length, length};
  }
}

int inputError() { return reader.error; }

std::int64_t imp_try_input(std::int64_t* word) {
  skipSeparators();
  const char* const last = reader.text + reader.end;
  const auto [stop, error] = std::from_chars(reader.text + reader.begin, last, *word);
  if (error != std::errc() || stop == last || !separatesWords(*stop)) return 0;
  reader.begin = static_cast<std::size_t>(stop - reader.text);
  return 1;
}

}  // namespace imp::runtime
