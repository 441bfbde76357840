#include "driver/server/document.h"

#include "driver/server/uri.h"
#include "frontend/text/characters.h"
#include "library/tasks/formatting.h"

namespace imp::server {
namespace {

// A document that is no file has no `imp.toml`.
SourceArgument sourceAt(llvm::StringRef uri) {
  const std::optional<std::string> path = localPathOf(uri);
  return path ? SourceArgument{*path} : SourceArgument{"", ""};
}

}  // namespace

Document::Document(std::string uri, Text text, const Arguments& arguments, const Client& client)
    : uri_(std::move(uri)), text_(std::move(text)), arguments_(arguments), client_(client) {}

void Document::change(const json::Object& change) {
  invalidate();
  const json::Object* range = change.getObject("range");
  text_.replace(range ? *range : text_.wholeRange(), stringIn(change, "text"));
}

void Document::invalidate() {
  parsed_.reset();
  ranges_.reset();
  isPublished = false;
}

void Document::invalidateIfDialectChanged() {
  if (parsed_ && dialectFiles_.haveChanged()) invalidate();
}

Parsed Document::parse(const Text& text) {
  const SourceArgument source = sourceAt(uri_);
  const std::string bytes = text.bytes();
  try {
    dialect_ = dialectOf(arguments_, source, bytes);
  } catch (const Failure& failure) {
    return {Source(source.name(), U""),
            std::nullopt,
            {{Code::Dialect, {}, visibleText(failure.what())}}};
  }
  Parsed result = parseIn(dialect_ ? &*dialect_ : nullptr, source.name(), bytes);
  lint(result);
  return result;
}

const Parsed& Document::parsed() {
  if (parsed_) return *parsed_;
  // The snapshot is taken first, so that a change during the parse is noticed afterwards.
  dialectFiles_ = DialectFiles(arguments_, sourceAt(uri_), text_.bytes());
  parsed_ = parse(text_);
  return *parsed_;
}

json::Object Document::locationOf(Span span) const {
  return json::Object{{"uri", uri_}, {"range", text_.rangeOf(span)}};
}

json::Object Document::editOf(const std::vector<Span>& spans, const std::string& text) const {
  json::Array edits;
  for (const Span span : spans)
    edits.push_back(json::Object{{"range", text_.rangeOf(span)}, {"newText", text}});
  return json::Object{{"changes", json::Object{{uri_, std::move(edits)}}}};
}

json::Object Document::toJson(const Diagnostic& diagnostic) const {
  const std::optional<Note>& note = diagnostic.note;
  std::string message = diagnostic.message;
  if (note && !client_.showsRelatedInformation) {
    const std::int64_t line = naturalIn(objectIn(text_.rangeOf(note->span), "start"), "line");
    message += "\nnote, on line " + std::to_string(line + 1) + ": " + note->message;
  }
  if (!diagnostic.help.empty()) message += "\nhelp: " + diagnostic.help;
  json::Object object{{"range", text_.rangeOf(diagnostic.span)},
                      {"severity", diagnostic.isError() ? 1 : 2},
                      {"code", std::string(codeNames()[static_cast<std::size_t>(diagnostic.code)])},
                      {"source", "imp"},
                      {"message", message}};
  if (note && client_.showsRelatedInformation)
    object["relatedInformation"] =
        json::Array{json::Object{{"location", locationOf(note->span)}, {"message", note->message}}};
  return object;
}

json::Array Document::diagnostics() {
  json::Array all;
  for (const Diagnostic& each : parsed().diagnostics) all.push_back(toJson(each));
  return all;
}

json::Value Document::quickFixes(const json::Object& range) {
  const std::uint32_t begin = text_.offsetOf(objectIn(range, "start"));
  const std::uint32_t end = text_.offsetOf(objectIn(range, "end"));
  const Source& source = parsed().source;
  json::Array actions;
  for (const Diagnostic& each : parsed().diagnostics) {
    // Anywhere on its line will do, as some spans are too small to aim at.
    if (!each.fix ||
        end < source.lineAround(std::min(each.span.begin, each.fix->span.begin)).begin ||
        begin > source.lineAround(each.span.end).end)
      continue;
    json::Object action{{"title", titleOf(*each.fix, source)}};
    json::Object edit = editOf({each.fix->span}, each.fix->text);
    if (client_.takesCodeActions) {
      action["kind"] = "quickfix";
      action["diagnostics"] = json::Array{toJson(each)};
      action["edit"] = std::move(edit);
    } else {
      action["command"] = applyFixCommand;
      action["arguments"] = json::Array{std::move(edit)};
    }
    actions.push_back(std::move(action));
  }
  return actions;
}

json::Value Document::formatting() {
  if (!parsed().program) return nullptr;
  const std::string bytes = text_.bytes();
  const auto [text, obstacle] = formattedInPlace(parsed(), dialect_, bytes);
  if (!obstacle.empty())
    throw ProtocolError(ProtocolError::RequestFailed, "the file is left as it is: " + obstacle);
  if (text == bytes) return json::Array{};
  return json::Array{json::Object{{"range", text_.wholeRange()}, {"newText", text}}};
}

}  // namespace imp::server
