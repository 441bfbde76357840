#include "driver/server/document.h"

#include <llvm/ADT/StringExtras.h>

#include "driver/shared/formatting.h"
#include "frontend/text/characters.h"

namespace imp::server {
namespace {

// A document that is no file has no `imp.toml`.
SourceArgument sourceAt(llvm::StringRef uri) {
  if (!uri.consume_front("file://")) return {"", ""};
  std::string path;
  for (uri = uri.substr(uri.find('/')); !uri.empty(); uri = uri.drop_front()) {
    std::uint8_t byte = uri.front();
    if (byte == '%' && uri.size() > 2 && llvm::tryGetHexFromNibbles(uri[1], uri[2], byte))
      uri = uri.drop_front(2);
    path += static_cast<char>(byte);
  }
  return {path};
}

std::string titleOf(const Fix& fix, const Source& source) {
  const std::string text = "`" + llvm::StringRef(fix.text).trim().str() + "`";
  if (fix.span.begin == fix.span.end) return "Insert " + text;
  if (fix.text.empty()) return "Remove " + source.quote(fix.span);
  return "Replace " + source.quote(fix.span) + " with " + text;
}

}  // namespace

Document::Document(std::string uri, Text text, const Arguments& arguments)
    : uri_(std::move(uri)), text_(std::move(text)), arguments_(arguments) {}

void Document::change(const json::Object& change) {
  forget();
  const json::Object* range = change.getObject("range");
  text_.replace(range ? *range : text_.wholeRange(), stringIn(change, "text"));
}

void Document::forget() {
  parsed_.reset();
  ranges_.reset();
  isPublished = false;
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
  if (!parsed_) parsed_ = parse(text_);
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
  json::Object object{
      {"range", text_.rangeOf(diagnostic.span)},
      {"severity", diagnostic.isError() ? 1 : 2},
      {"code", std::string(codeNames()[static_cast<std::size_t>(diagnostic.code)])},
      {"source", "imp"},
      {"message",
       diagnostic.message + (diagnostic.help.empty() ? "" : "\nhelp: " + diagnostic.help)}};
  if (const std::optional<Note>& note = diagnostic.note)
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
    actions.push_back(json::Object{{"title", titleOf(*each.fix, source)},
                                   {"kind", "quickfix"},
                                   {"diagnostics", json::Array{toJson(each)}},
                                   {"edit", editOf({each.fix->span}, each.fix->text)}});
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
