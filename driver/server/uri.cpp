#include "driver/server/uri.h"

#include <llvm/ADT/StringExtras.h>
#include <sys/utsname.h>

namespace imp::server {
namespace {

bool isThisHost(llvm::StringRef host) {
  utsname system{};
  return host.empty() || host.equals_insensitive("localhost") ||
         (uname(&system) == 0 && host.equals_insensitive(system.nodename));
}

}  // namespace

std::optional<std::string> localPathOf(llvm::StringRef uri) {
  if (!uri.consume_front_insensitive("file:")) return std::nullopt;
  uri = uri.take_front(uri.find_first_of("?#"));
  if (uri.consume_front("//")) {
    const llvm::StringRef host = uri.take_front(uri.find('/'));
    if (!isThisHost(host)) return std::nullopt;
    uri = uri.drop_front(host.size());
  }
  std::string path;
  for (; !uri.empty(); uri = uri.drop_front()) {
    std::uint8_t byte = uri.front();
    if (byte == '%' && uri.size() > 2 && llvm::tryGetHexFromNibbles(uri[1], uri[2], byte))
      uri = uri.drop_front(2);
    path += static_cast<char>(byte);
  }
  if (!path.starts_with('/') || path.find('\0') != std::string::npos) return std::nullopt;
  return path;
}

}  // namespace imp::server
