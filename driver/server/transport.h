// The base protocol of LSP: JSON-RPC messages on the standard streams, each after a header that
// gives its length in bytes.
//
//   Content-Length: 28\r\n\r\n{"id":2,"method":"shutdown"}
//
// After a malformed message, the reader resynchronises at the next `Content-Length`.
#pragma once

#include <llvm/Support/JSON.h>

#include <optional>
#include <stdexcept>
#include <string>

namespace imp::server {

namespace json = llvm::json;

// The error with which a request is answered, in place of a result.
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
  bool hasMore() const;  // Whether some input is waiting for `receive`.
  // Whether there is more, or the input has ended, within this time.
  bool await(int milliseconds) const;
  static void send(json::Object message);

 private:
  bool fill();
  bool findHeader();
  std::optional<std::size_t> readHeader();

  std::string buffer_;
  bool needsResync_ = false;  // What comes next need not be the start of a message.
};

}  // namespace imp::server
