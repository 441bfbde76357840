#include "driver/server/server.h"

#include <map>

#include "driver/server/document.h"
#include "frontend/text/characters.h"
#include "lang/version.h"

namespace imp::server {
namespace {

class Server {
 public:
  explicit Server(const Arguments& arguments) : arguments_(arguments) {}

  // As the protocol asks, the status is 1 unless there was a `shutdown`.
  ExitStatus run() {
    while (!hasExited_) {
      // While the user types faster than this, only the last text is checked.
      if (!transport_.hasMore()) publish();
      std::optional<json::Value> id = nullptr;
      try {
        const std::optional<json::Value> message = transport_.receive();
        if (!message) break;
        handle(*message, id);
      } catch (const ProtocolError& error) {
        refuse(id, error.code, error.what());
      } catch (const Failure& failure) {
        if (failure.status() == ExitStatus::OutputFailed) throw;
        refuse(id, ProtocolError::RequestFailed, failure.what());
      } catch (const std::exception& error) {
        refuse(id, ProtocolError::Internal, error.what());
      }
    }
    if (!hasExited_) publish();
    return stage_ == Stage::ShutDown ? ExitStatus::Success : ExitStatus::Rejected;
  }

 private:
  enum class Stage : std::uint8_t { Starting, Running, ShutDown };

  // A notification has no answer, so its error goes to the editor's log.
  static void refuse(const std::optional<json::Value>& id, int code, const std::string& reason) {
    const std::string message = visibleText(reason);
    if (!id) return notify("window/logMessage", json::Object{{"type", 1}, {"message", message}});
    Transport::send(
        json::Object{{"id", *id}, {"error", json::Object{{"code", code}, {"message", message}}}});
  }

  static void notify(const char* method, json::Object parameters) {
    Transport::send(json::Object{{"method", method}, {"params", std::move(parameters)}});
  }

  // Sets `id` as soon as it is known, for the sake of any error.
  void handle(const json::Value& message, std::optional<json::Value>& id) {
    const json::Object* object = message.getAsObject();
    if (!object) throw ProtocolError(ProtocolError::InvalidRequest, "a message must be an object");
    const json::Value* given = object->get("id");
    if (given && !given->getAsNumber() && !given->getAsString() && !given->getAsNull())
      throw ProtocolError(ProtocolError::InvalidRequest, "`id` must be a number or a string");
    if (given) id = *given;
    const std::optional<llvm::StringRef> method = object->getString("method");
    // This server asks nothing that it needs the answer to.
    if (!method && (object->get("result") || object->get("error"))) return;
    if (!method) throw ProtocolError(ProtocolError::InvalidRequest, "`method` must be a string");
    const json::Object none;
    const json::Object* found = object->getObject("params");
    const json::Object& parameters = found ? *found : none;
    if (!given) {
      id.reset();
      return note(*method, parameters);
    }
    publish();
    json::Value result = answer(*method, parameters);
    Transport::send(json::Object{{"id", *id}, {"result", std::move(result)}});
  }

  Document& documentOf(const json::Object& parameters) {
    const std::string uri = stringIn(objectIn(parameters, "textDocument"), "uri");
    if (!documents_.contains(uri))
      throw ProtocolError(ProtocolError::InvalidParameters, "`" + uri + "` is not open");
    return documents_.at(uri);
  }

  void note(llvm::StringRef method, const json::Object& parameters) {
    hasExited_ = method == "exit";
    if (stage_ != Stage::Running) return;
    if (method == "textDocument/didOpen" || method == "textDocument/didClose") {
      const json::Object& item = objectIn(parameters, "textDocument");
      const std::string uri = stringIn(item, "uri");
      documents_.erase(uri);
      if (method == "textDocument/didClose")
        return notify(publishing, json::Object{{"uri", uri}, {"diagnostics", json::Array{}}});
      documents_.try_emplace(uri, uri, Text(stringIn(item, "text"), encoding_), arguments_)
          .first->second.version = item.getInteger("version");
    } else if (method == "textDocument/didChange") {
      Document& document = documentOf(parameters);
      document.version = objectIn(parameters, "textDocument").getInteger("version");
      const json::Array* changes = parameters.getArray("contentChanges");
      if (!changes || !std::ranges::all_of(
                          *changes, [](const json::Value& each) { return each.getAsObject(); }))
        throw ProtocolError(ProtocolError::InvalidParameters,
                            "`contentChanges` must be a list of objects");
      for (const json::Value& change : *changes) document.change(*change.getAsObject());
    } else if (method == "textDocument/didSave" || method == "workspace/didChangeWatchedFiles") {
      for (auto& [uri, document] : documents_) document.forget();
    }
  }

  json::Value answer(llvm::StringRef method, const json::Object& parameters) {
    if (stage_ == Stage::Starting && method == "initialize") return initialise(parameters);
    if (stage_ == Stage::Starting)
      throw ProtocolError(ProtocolError::NotInitialised, "`initialize` must come first");
    if (stage_ == Stage::ShutDown || method == "initialize")
      throw ProtocolError(ProtocolError::InvalidRequest,
                          "it is too late for `" + method.str() + "`");
    if (method == "shutdown") {
      stage_ = Stage::ShutDown;
      return nullptr;
    }
    const auto document = [&]() -> Document& { return documentOf(parameters); };
    const auto position = [&]() -> const json::Object& { return objectIn(parameters, "position"); };
    if (method == "textDocument/formatting") return document().formatting();
    if (method == "textDocument/codeAction")
      return document().quickFixes(objectIn(parameters, "range"));
    if (method == "textDocument/hover") return document().hover(position());
    if (method == "textDocument/definition") return document().definition(position());
    if (method == "textDocument/prepareRename") return document().renameRange(position());
    if (method == "textDocument/rename")
      return document().rename(position(), stringIn(parameters, "newName"));
    if (method != "textDocument/references")
      throw ProtocolError(ProtocolError::MethodNotFound,
                          "there is no method `" + method.str() + "`");
    const json::Object* context = parameters.getObject("context");
    return document().references(position(),
                                 !context || context->getBoolean("includeDeclaration") != false);
  }

  // Columns are in the first encoding that the editor names, and otherwise in UTF-16.
  json::Value initialise(const json::Object& parameters) {
    const std::map<llvm::StringRef, Encoding> encodings{
        {"utf-8", Encoding::Utf8}, {"utf-16", Encoding::Utf16}, {"utf-32", Encoding::Utf32}};
    const json::Object* capabilities = parameters.getObject("capabilities");
    const json::Object* general = capabilities ? capabilities->getObject("general") : nullptr;
    const json::Array* offered = general ? general->getArray("positionEncodings") : nullptr;
    auto chosen = encodings.find("utf-16");
    for (std::size_t index = offered ? offered->size() : 0; index-- > 0;) {
      const auto known = encodings.find((*offered)[index].getAsString().value_or(""));
      if (known != encodings.end()) chosen = known;
    }
    encoding_ = chosen->second;
    stage_ = Stage::Running;
    return json::Object{
        {"serverInfo", json::Object{{"name", "imp"}, {"version", version()}}},
        {"capabilities",
         json::Object{
             {"positionEncoding", chosen->first},
             {"textDocumentSync", json::Object{{"openClose", true}, {"change", 2}, {"save", true}}},
             {"codeActionProvider", json::Object{{"codeActionKinds", json::Array{"quickfix"}}}},
             {"documentFormattingProvider", true},
             {"definitionProvider", true},
             {"referencesProvider", true},
             {"renameProvider", json::Object{{"prepareProvider", true}}},
             {"hoverProvider", true}}}};
  }

  void publish() {
    for (auto& [uri, document] : documents_) {
      if (std::exchange(document.isPublished, true)) continue;
      json::Object parameters{{"uri", uri}, {"diagnostics", document.diagnostics()}};
      if (document.version) parameters["version"] = *document.version;
      notify(publishing, std::move(parameters));
    }
  }

  static constexpr const char* publishing = "textDocument/publishDiagnostics";

  const Arguments& arguments_;
  Transport transport_;
  Encoding encoding_ = Encoding::Utf16;
  Stage stage_ = Stage::Starting;
  bool hasExited_ = false;
  std::map<std::string, Document> documents_;  // By their URIs.
};

}  // namespace
}  // namespace imp::server

imp::Subcommand imp::lspSubcommand() {
  return {
      "lsp",
      "",
      "Serve an editor by the Language Server Protocol",
      R"(printf 'Content-Length: %d\r\n\r\n%s' 30 '{"id":1,"method":"initialize"}' 28 '{"id":2,"method":"shutdown"}' | imp lsp)",
      Options{{"--stdio", "", "Use the standard streams, as it does anyway"}, dialectOption()} +
          meaningOptions(),
      [](const Arguments& arguments) { return server::Server(arguments).run(); }};
}
