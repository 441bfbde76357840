// A file that is open in the editor, and the answers to the editor's requests about it.
//
// The parse and the range analysis are computed when they are first needed, and cached until the
// text or its dialect changes. The answers come from the same front end, formatter and range
// analysis as the command line's.
#pragma once

#include "codegen/ranges.h"
#include "driver/server/client.h"
#include "driver/server/dialect_files.h"

namespace imp::server {

class Document {
 public:
  Document(std::string uri, Text text, const Arguments& arguments, const Client& client);

  void change(const json::Object& change);
  void invalidate();  // Drops the cached parse and ranges.
  void invalidateIfDialectChanged();

  json::Array diagnostics();
  json::Value quickFixes(const json::Object& range);
  json::Value formatting();

  // In navigation.cpp.
  json::Value definition(const json::Object& position);
  json::Value references(const json::Object& position, bool withDeclaration);
  json::Value renameRange(const json::Object& position);
  json::Value rename(const json::Object& position, const std::string& name);
  json::Value hover(const json::Object& position);

  std::optional<std::int64_t> version;
  bool isPublished = false;

 private:
  // A mention whose name is there in the source, and does not come from a dialect's pattern.
  struct Occurrence {
    Span span;
    Mention mention;
  };

  Parsed parse(const Text& text);
  const Parsed& parsed();
  json::Object toJson(const Diagnostic& diagnostic) const;
  json::Object locationOf(Span span) const;
  json::Object editOf(const std::vector<Span>& spans, const std::string& text) const;

  std::optional<Occurrence> occurrenceAt(const json::Object& position);
  std::vector<Occurrence> occurrencesOf(std::uint32_t symbol);
  std::string rangeText(const Occurrence& occurrence);

  std::string uri_;
  Text text_;
  const Arguments& arguments_;
  const Client& client_;
  DialectFiles dialectFiles_;  // As they were for `parsed_`.
  std::optional<dialect::Dialect> dialect_;
  std::optional<Parsed> parsed_;
  std::optional<codegen::Ranges> ranges_;
};

}  // namespace imp::server
