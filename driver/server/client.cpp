#include "driver/server/client.h"

#include <algorithm>
#include <array>

namespace imp::server {
namespace {

// In the order of `Encoding`.
constexpr std::array<llvm::StringRef, 3> encodingNames{"utf-8", "utf-16", "utf-32"};

// The member at a path such as `workspace.applyEdit`, or null.
const json::Value* memberAt(const json::Object& object, llvm::StringRef path) {
  const auto [key, rest] = path.split('.');
  if (rest.empty()) return object.get(key);
  const json::Object* inner = object.getObject(key);
  return inner ? memberAt(*inner, rest) : nullptr;
}

// The editor lists what it prefers first. Gives the index in `known` of its first usable choice.
std::optional<std::size_t> firstKnown(const json::Value* list,
                                      llvm::ArrayRef<llvm::StringRef> known) {
  if (!list || !list->getAsArray()) return std::nullopt;
  for (const json::Value& each : *list->getAsArray()) {
    const auto* found = std::ranges::find(known, each.getAsString().value_or(""));
    if (found != known.end()) return found - known.begin();
  }
  return std::nullopt;
}

}  // namespace

Client::Client(const json::Object& capabilities) {
  const auto at = [&](llvm::StringRef path) { return memberAt(capabilities, path); };
  const auto isTrue = [&](llvm::StringRef path) {
    return at(path) && at(path)->getAsBoolean().value_or(false);
  };
  if (const auto index = firstKnown(at("general.positionEncodings"), encodingNames))
    encoding = static_cast<Encoding>(*index);
  prefersMarkdown =
      firstKnown(at("textDocument.hover.contentFormat"), {"markdown", "plaintext"}) == 0U;
  showsRelatedInformation = isTrue("textDocument.publishDiagnostics.relatedInformation");
  const json::Value* literals = at("textDocument.codeAction.codeActionLiteralSupport");
  takesCodeActions = literals && literals->getAsObject();
  appliesEdits = isTrue("workspace.applyEdit");
  preparesRenames = isTrue("textDocument.rename.prepareSupport");
  watchesFiles = isTrue("workspace.didChangeWatchedFiles.dynamicRegistration");
}

json::Object Client::serverCapabilities() const {
  json::Object offered{
      {"positionEncoding", encodingNames[static_cast<std::size_t>(encoding)]},
      {"textDocumentSync", json::Object{{"openClose", true}, {"change", 2}, {"save", true}}},
      {"codeActionProvider", true},
      {"documentFormattingProvider", true},
      {"definitionProvider", true},
      {"referencesProvider", true},
      {"renameProvider", true},
      {"hoverProvider", true}};
  if (takesCodeActions) {
    offered["codeActionProvider"] = json::Object{{"codeActionKinds", json::Array{"quickfix"}}};
  } else if (appliesEdits) {
    offered["executeCommandProvider"] = json::Object{{"commands", json::Array{applyFixCommand}}};
  }
  if (preparesRenames) offered["renameProvider"] = json::Object{{"prepareProvider", true}};
  return offered;
}

}  // namespace imp::server
