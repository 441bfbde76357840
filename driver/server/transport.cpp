#include "driver/server/transport.h"

#include <poll.h>
#include <unistd.h>

#include <array>

#include "frontend/frontend.h"
#include "system/files.h"

namespace imp::server {
namespace {

// Room for the largest source, with most of it escaped.
constexpr std::size_t longestMessage = 4 * sourceSizeLimit;
constexpr std::size_t longestHeader = 8192;
// LLVM's parser recurses, and no message of the protocol nests half as deep.
constexpr int deepestMessage = 100;
constexpr llvm::StringRef lengthField = "content-length:";

[[noreturn]] void refuseMember(llvm::StringRef key, const char* type) {
  throw ProtocolError(ProtocolError::InvalidParameters, "`" + key.str() + "` must be " + type);
}

bool isTooDeep(std::string_view text) {
  int depth = 0;
  bool isInString = false;
  for (std::size_t index = 0; index < text.size() && depth <= deepestMessage; ++index) {
    const char byte = text[index];
    if (isInString && byte == '\\') ++index;
    if (byte == '"') isInString = !isInString;
    if (!isInString && (byte == '[' || byte == '{')) ++depth;
    if (!isInString && (byte == ']' || byte == '}')) --depth;
  }
  return depth > deepestMessage;
}

}  // namespace

const json::Object& objectIn(const json::Object& object, llvm::StringRef key) {
  if (const json::Object* member = object.getObject(key)) return *member;
  refuseMember(key, "an object");
}

std::string stringIn(const json::Object& object, llvm::StringRef key) {
  if (const auto member = object.getString(key)) return member->str();
  refuseMember(key, "a string");
}

std::int64_t naturalIn(const json::Object& object, llvm::StringRef key) {
  if (const auto member = object.getInteger(key); member && *member >= 0) return *member;
  refuseMember(key, "a natural number");
}

bool Transport::fill() {
  std::array<char, std::size_t{1} << 16> chunk;
  while (true) {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    poll(&input, 1, -1);
    const ssize_t size = read(STDIN_FILENO, chunk.data(), chunk.size());
    if (size < 0 && (errno == EINTR || errno == EAGAIN)) continue;
    if (size > 0) buffer_.append(chunk.data(), static_cast<std::size_t>(size));
    return size > 0;
  }
}

bool Transport::hasMore() const {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  return buffer_.find_first_not_of(" \r\n") != std::string::npos ||
         (poll(&input, 1, 0) > 0 && (input.revents & POLLIN) != 0);
}

bool Transport::await(int milliseconds) const {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  return hasMore() || poll(&input, 1, milliseconds) > 0;
}

// Drops the input before the next `Content-Length`.
bool Transport::findHeader() {
  while (true) {
    const std::size_t start = llvm::StringRef(buffer_).find_insensitive(lengthField);
    buffer_.erase(0,
                  std::min(start, buffer_.size() - std::min(buffer_.size(), lengthField.size())));
    if (start != llvm::StringRef::npos) return true;
    if (!fill()) return false;
  }
}

std::optional<std::size_t> Transport::readHeader() {
  if (std::exchange(needsResync_, false) && !findHeader()) return std::nullopt;
  std::optional<std::size_t> length;
  for (bool hasFields = false;;) {
    const std::size_t end = buffer_.find('\n');
    if (end == std::string::npos && buffer_.size() <= longestHeader) {
      if (!fill()) return std::nullopt;
      continue;
    }
    const llvm::StringRef line = llvm::StringRef(buffer_).take_front(end).trim();
    std::size_t number = 0;
    const bool isLength = line.starts_with_insensitive(lengthField) &&
                          !line.drop_front(lengthField.size()).trim().getAsInteger(10, number);
    const bool isField = line.contains(':') && !line.contains_insensitive(lengthField);
    const bool isLast = line.empty() && hasFields;
    if (end > longestHeader || (isLast ? !length : !line.empty() && !isLength && !isField)) {
      needsResync_ = true;
      buffer_.erase(0, line.empty() ? 1 : line.data() - buffer_.data() + 1);
      throw ProtocolError(ProtocolError::Parse, "a message must start with its Content-Length");
    }
    hasFields = hasFields || !line.empty();
    if (isLength) length = number;
    buffer_.erase(0, end + 1);
    if (isLast) return length;
  }
}

std::optional<json::Value> Transport::receive() {
  const std::optional<std::size_t> length = readHeader();
  if (!length) return std::nullopt;
  // The length may be wrong, so an oversized message is skipped up to the next header, not by
  // count.
  if (*length > longestMessage) {
    needsResync_ = true;
    throw ProtocolError(ProtocolError::InvalidRequest,
                        "the message is too large: the limit is 64 MiB");
  }
  while (buffer_.size() < *length) {
    if (!fill()) return std::nullopt;
  }
  const std::string_view text = std::string_view(buffer_).substr(0, *length);
  llvm::Expected<json::Value> message =
      isTooDeep(text) ? llvm::createStringError("it nests too deeply") : json::parse(text);
  if (message) {
    buffer_.erase(0, *length);
    return std::move(*message);
  }
  // If the length was wrong, the next header may be inside what it covers.
  needsResync_ = true;
  throw ProtocolError(ProtocolError::Parse,
                      "the message is not JSON: " + toString(message.takeError()));
}

void Transport::send(json::Object message) {
  message["jsonrpc"] = "2.0";
  std::string text;
  llvm::raw_string_ostream(text) << json::Value(std::move(message));
  writeStandardOutput("Content-Length: " + std::to_string(text.size()) + "\r\n\r\n" + text);
}

}  // namespace imp::server
