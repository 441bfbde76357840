// The capabilities that the editor (the LSP client) declared in its `initialize` request. As the
// protocol requires, the server uses no optional feature that the editor did not declare.
#pragma once

#include "driver/server/text.h"

namespace imp::server {

struct Client {
  Client() = default;
  explicit Client(const json::Object& capabilities);

  // The part of the answer to `initialize` that says what the server offers to this editor.
  json::Object serverCapabilities() const;

  Encoding encoding = Encoding::Utf16;
  bool prefersMarkdown = false;  // In a hover.
  bool showsRelatedInformation = false;
  bool takesCodeActions = false;  // Without this, a quick fix has to be a command.
  bool appliesEdits = false;      // At the server's request.
  bool preparesRenames = false;
  bool watchesFiles = false;  // At the server's request.
};

// The command of a quick fix. Its one argument is the edit.
inline constexpr const char* applyFixCommand = "imp.applyFix";

}  // namespace imp::server
