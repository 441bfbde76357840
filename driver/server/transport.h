// JSON-RPC messages, each after a header that gives its length.
#pragma once

#include <llvm/Support/JSON.h>

#include <optional>
#include <stdexcept>
#include <string>

namespace imp::server {

namespace json = llvm::json;

// What a request is answered with, in place of a result.
struct ProtocolError : std::runtime_error {
  enum Code : std::int32_t {
    Parse = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParameters = -32602,
    Internal = -32603,
    NotInitialised = -32002,
    RequestFailed = -32803,
  };
  ProtocolError(Code code, const std::string& message) : std::runtime_error(message), code(code) {}
  Code code;
};

// A member of an object. Each throws a `ProtocolError` that names it, if it is missing or of
// another type.
const json::Object& objectIn(const json::Object& object, llvm::StringRef key);
std::string stringIn(const json::Object& object, llvm::StringRef key);
std::int64_t naturalIn(const json::Object& object, llvm::StringRef key);

class Transport {
 public:
  // Nothing at the end of input. After a `ProtocolError`, the next call finds the next message.
  std::optional<json::Value> receive();
  bool hasMore() const;  // So `receive` has something to start on.
  // Whether there is more, or the input has ended, within this time.
  bool await(int milliseconds) const;
  static void send(json::Object message);

 private:
  bool fill();
  bool findHeader();
  std::optional<std::size_t> readHeader();

  std::string buffer_;
  bool isLost_ = false;  // What comes next need not be the start of a message.
};

}  // namespace imp::server
