// Converts the `file` URIs by which an editor names its documents to local paths, following RFC
// 8089.
#pragma once

#include <llvm/ADT/StringRef.h>

#include <optional>
#include <string>

namespace imp::server {

// `file:/a%20b`, `file:///a%20b` and `file://localhost/a%20b` all give `/a b`. Nothing for another
// scheme, or for a file on another host.
std::optional<std::string> localPathOf(llvm::StringRef uri);

}  // namespace imp::server
