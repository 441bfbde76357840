// The server's message loop: the protocol's life cycle, and the dispatch of each method to the
// `Document` that it concerns.
//
// The server has one thread and handles messages in order. An edit only marks a document as
// changed. Diagnostics are published when no message is waiting, or before a request is answered,
// so a burst of keystrokes costs one parse.
#include "driver/server/server.h"

#include <map>

#include "driver/server/document.h"
#include "driver/server/uri.h"
#include "frontend/text/characters.h"
#include "lang/version.h"

namespace imp::server {
namespace {

// How long the server waits for a message before it looks at the dialect files again.
constexpr int idleMilliseconds = 500;

// An editor may attach the server to a dialect file, to tell it of saves. That is not a program.
bool isDialectFile(const json::Object& item) {
  const std::string uri = stringIn(item, "uri");
  return item.getString("languageId") == "toml" || localPathOf(uri).value_or("").ends_with(".toml");
}

// An editor may ask for only some kinds of code action. The empty kind includes every other.
bool asksForQuickFixes(const json::Object& parameters) {
  const json::Object* context = parameters.getObject("context");
  const json::Array* only = context ? context->getArray("only") : nullptr;
  return !only || only->empty() || std::ranges::any_of(*only, [](const json::Value& kind) {
    return kind == "quickfix" || kind == "";
  });
}

class Server {
 public:
  explicit Server(const Arguments& arguments) : arguments_(arguments) {}

  // As the protocol asks, the status is 1 unless there was a `shutdown`.
  ExitStatus run() {
    while (!hasExited_) {
      // While the user types faster than this, only the last text is checked.
      if (!transport_.hasMore()) publish();
      while (!transport_.await(idleMilliseconds)) publish();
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

  void request(const char* method, json::Object parameters) {
    Transport::send(
        json::Object{{"id", ++requests_}, {"method", method}, {"params", std::move(parameters)}});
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
      return handleNotification(*method, parameters);
    }
    publish();
    json::Value result = handleRequest(*method, parameters);
    Transport::send(json::Object{{"id", *id}, {"result", std::move(result)}});
  }

  Document& documentOf(const json::Object& parameters) {
    const std::string uri = stringIn(objectIn(parameters, "textDocument"), "uri");
    if (!documents_.contains(uri))
      throw ProtocolError(ProtocolError::InvalidParameters, "`" + uri + "` is not open");
    return documents_.at(uri);
  }

  bool isAboutDialectFile(const json::Object& parameters) const {
    const json::Object* item = parameters.getObject("textDocument");
    return item && openDialectFiles_.contains(stringIn(*item, "uri"));
  }

  void watchDialectFiles() {
    const char* method = "workspace/didChangeWatchedFiles";
    json::Object options{{"watchers", json::Array{json::Object{{"globPattern", "**/*.toml"}}}}};
    json::Object registration{
        {"id", "dialect-files"}, {"method", method}, {"registerOptions", std::move(options)}};
    request("client/registerCapability",
            json::Object{{"registrations", json::Array{std::move(registration)}}});
  }

  void handleNotification(llvm::StringRef method, const json::Object& parameters) {
    hasExited_ = method == "exit";
    if (stage_ != Stage::Running) return;
    if (method == "initialized" && client_.watchesFiles) {
      watchDialectFiles();
    } else if (method == "textDocument/didOpen" || method == "textDocument/didClose") {
      const json::Object& item = objectIn(parameters, "textDocument");
      const std::string uri = stringIn(item, "uri");
      documents_.erase(uri);
      openDialectFiles_.erase(uri);
      if (method == "textDocument/didClose")
        return notify(publishing, json::Object{{"uri", uri}, {"diagnostics", json::Array{}}});
      if (isDialectFile(item)) {
        openDialectFiles_.insert(uri);
        return;
      }
      documents_
          .try_emplace(uri, uri, Text(stringIn(item, "text"), client_.encoding), arguments_,
                       client_)
          .first->second.version = item.getInteger("version");
    } else if (method == "textDocument/didChange" && !isAboutDialectFile(parameters)) {
      Document& document = documentOf(parameters);
      document.version = objectIn(parameters, "textDocument").getInteger("version");
      const json::Array* changes = parameters.getArray("contentChanges");
      if (!changes || !std::ranges::all_of(
                          *changes, [](const json::Value& each) { return each.getAsObject(); }))
        throw ProtocolError(ProtocolError::InvalidParameters,
                            "`contentChanges` must be a list of objects");
      for (const json::Value& change : *changes) document.change(*change.getAsObject());
    } else if (method == "textDocument/didSave" || method == "workspace/didChangeWatchedFiles") {
      for (auto& [uri, document] : documents_) document.invalidate();
    }
  }

  json::Value handleRequest(llvm::StringRef method, const json::Object& parameters) {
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
    if (method == "workspace/executeCommand") return applyFix(parameters);
    if (isAboutDialectFile(parameters)) return nullptr;
    const auto document = [&]() -> Document& { return documentOf(parameters); };
    const auto position = [&]() -> const json::Object& { return objectIn(parameters, "position"); };
    if (method == "textDocument/formatting") return document().formatting();
    if (method == "textDocument/codeAction") {
      const bool canFix = client_.takesCodeActions || client_.appliesEdits;
      if (!canFix || !asksForQuickFixes(parameters)) return json::Array{};
      return document().quickFixes(objectIn(parameters, "range"));
    }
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

  json::Value applyFix(const json::Object& parameters) {
    const std::string command = stringIn(parameters, "command");
    if (command != applyFixCommand || !client_.appliesEdits)
      throw ProtocolError(ProtocolError::InvalidParameters,
                          "there is no command `" + command + "`");
    const json::Array* arguments = parameters.getArray("arguments");
    if (!arguments || arguments->size() != 1 || !arguments->front().getAsObject())
      throw ProtocolError(ProtocolError::InvalidParameters, "`arguments` must be one edit");
    request("workspace/applyEdit", json::Object{{"edit", arguments->front()}});
    return nullptr;
  }

  json::Value initialise(const json::Object& parameters) {
    if (const json::Object* capabilities = parameters.getObject("capabilities"))
      client_ = Client(*capabilities);
    stage_ = Stage::Running;
    return json::Object{{"serverInfo", json::Object{{"name", "imp"}, {"version", version()}}},
                        {"capabilities", client_.serverCapabilities()}};
  }

  void publish() {
    if (stage_ != Stage::Running) return;
    for (auto& [uri, document] : documents_) {
      document.invalidateIfDialectChanged();
      if (std::exchange(document.isPublished, true)) continue;
      json::Object parameters{{"uri", uri}, {"diagnostics", document.diagnostics()}};
      if (document.version) parameters["version"] = *document.version;
      notify(publishing, std::move(parameters));
    }
  }

  static constexpr const char* publishing = "textDocument/publishDiagnostics";

  const Arguments& arguments_;
  Transport transport_;
  Client client_;
  std::int64_t requests_ = 0;  // The number that the server has sent.
  Stage stage_ = Stage::Starting;
  bool hasExited_ = false;
  std::map<std::string, Document> documents_;  // By their URIs.
  std::set<std::string> openDialectFiles_;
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
