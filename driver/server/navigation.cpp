// The requests about the name under the cursor: definition, references, rename and hover.
//
// The server has no scope rules of its own. The front end records each occurrence of a name as a
// `Mention`, and gives the same symbol number to the mentions that refer to the same thing. A
// rename is checked by parsing the renamed text and comparing the symbol numbers of its mentions.
#include <algorithm>

#include "driver/server/document.h"
#include "frontend/text/characters.h"
#include "lang/printer.h"

namespace imp::server {
namespace {

Span spellingAt(std::uint32_t begin, const std::string& name, const Source& source) {
  // A name has several spellings, and may have signs that a dialect allows.
  const std::size_t longest = (3 * name.size()) + 2;
  for (Span span{begin, begin + 1}; span.end <= source.text().size() && span.end - begin <= longest;
       ++span.end) {
    if (!isNameCharacter(source.at(span.end)) && canonicalName(source[span]) == name) return span;
  }
  return {};
}

Position mentionBefore(const Mention& mention, const Program& program) {
  Position last;
  for (const Mention& each : program.mentions) {
    if (each.position < mention.position &&
        program.symbols[each.symbol].name == program.symbols[mention.symbol].name)
      last = std::max(last, each.position);
  }
  return last;
}

bool meanTheSame(const Program& one, const Program& other) {
  return std::ranges::equal(one.mentions, other.mentions, {}, &Mention::symbol, &Mention::symbol);
}

}  // namespace

std::vector<Document::Occurrence> Document::occurrencesOf(std::uint32_t symbol) {
  const Program& program = *parsed().program;
  std::map<std::uint32_t, Occurrence> sorted;
  for (const Mention& mention : program.mentions) {
    if (mention.symbol != symbol) continue;
    const Span span = spellingAt(parsed().source.offsetOf(mention.position),
                                 program.symbols[symbol].name, parsed().source);
    if (span.end > 0) sorted.try_emplace(span.begin, span, mention);
  }
  std::vector<Occurrence> all;
  for (const auto& [offset, occurrence] : sorted) all.push_back(occurrence);
  return all;
}

// The cursor may be just after the name.
std::optional<Document::Occurrence> Document::occurrenceAt(const json::Object& position) {
  const std::uint32_t offset = text_.offsetOf(position);
  const Source& source = parsed().source;
  const std::optional<Program>& program = parsed().program;
  if (!program) return std::nullopt;
  const Span line = source.lineAround(offset);
  for (const Mention& mention : program->mentions) {
    const std::uint32_t begin = source.offsetOf(mention.position);
    if (begin < line.begin || begin > offset) continue;
    const Span span = spellingAt(begin, program->symbols[mention.symbol].name, source);
    if (span.end > 0 && offset <= span.end) return Occurrence{span, mention};
  }
  return std::nullopt;
}

// A global has no declaration, so its definition is the place where it is first set.
json::Value Document::definition(const json::Object& position) {
  const std::optional<Occurrence> at = occurrenceAt(position);
  if (!at) return nullptr;
  return locationOf(
      std::ranges::min(occurrencesOf(at->mention.symbol), {}, [](const Occurrence& each) {
        return each.mention.role;
      }).span);
}

json::Value Document::references(const json::Object& position, bool withDeclaration) {
  const std::optional<Occurrence> at = occurrenceAt(position);
  json::Array all;
  if (!at) return all;
  for (const auto& [span, mention] : occurrencesOf(at->mention.symbol)) {
    if (withDeclaration || mention.role != Mention::Role::Declares) all.push_back(locationOf(span));
  }
  return all;
}

json::Value Document::renameRange(const json::Object& position) {
  const std::optional<Occurrence> at = occurrenceAt(position);
  return at ? json::Value(text_.rangeOf(at->span)) : nullptr;
}

// The front end itself says whether the new text means what the old one did.
json::Value Document::rename(const json::Object& position, const std::string& name) {
  const auto refuse = [](const std::string& reason) {
    throw ProtocolError(ProtocolError::RequestFailed, reason);
  };
  const std::optional<Occurrence> at = occurrenceAt(position);
  if (!at)
    refuse(parsed().program ? "there is no name here" : "the file has errors; mend them first");
  const std::uint32_t symbol = at->mention.symbol;
  std::vector<Span> spans;
  for (const Occurrence& each : occurrencesOf(symbol)) spans.push_back(each.span);
  const std::optional<Program> renamed = parse(text_.replaced(spans, name)).program;
  const std::string quoted = "`" + visibleText(name) + "`";
  if (renamed && !meanTheSame(*parsed().program, *renamed))
    refuse("with " + quoted + ", some name would mean something else");
  if (!renamed || renamed->symbols[symbol].name != canonicalName(fromUtf8(name)))
    refuse(quoted + " cannot be a name here");
  return editOf(spans, name);
}

std::string Document::rangeText(const Occurrence& occurrence) {
  const Program& program = *parsed().program;
  const Symbol& symbol = program.symbols[occurrence.mention.symbol];
  if (!ranges_) ranges_.emplace(program, settingsOf(arguments_, program));
  const bool isArray = symbol.kind == Symbol::Kind::Array;
  const bool isSet = occurrence.mention.role != Mention::Role::Uses;
  const std::optional<codegen::Interval> range = ranges_->at(
      symbol.name, isSet, mentionBefore(occurrence.mention, program), occurrence.mention.position);
  if (!range) return "No run comes here.";
  const std::string subject = isArray ? "length(" + symbol.name + ")" : symbol.name;
  if (!range->low && !range->high) return "No bound is known for `" + subject + "` here.";
  return (isSet ? "Once it is set here, `" : "Here, `") + codegen::toText(*range, subject) + "`.";
}

json::Value Document::hover(const json::Object& position) {
  const std::optional<Occurrence> at = occurrenceAt(position);
  if (!at) return nullptr;
  const Program& program = *parsed().program;
  const auto& [name, kind, isLocal] = program.symbols[at->mention.symbol];
  std::string text =
      kind == Symbol::Kind::Procedure
          ? "`" + headingOf(program.procedures[at->mention.symbol], name, program.names) + "`"
          : "`" + name + "` is a " + (isLocal ? "local " : "global ") +
                (kind == Symbol::Kind::Array ? "array. " : "integer. ") + rangeText(*at);
  if (!client_.prefersMarkdown) std::erase(text, '`');
  const char* format = client_.prefersMarkdown ? "markdown" : "plaintext";
  return json::Object{{"contents", json::Object{{"kind", format}, {"value", text}}},
                      {"range", text_.rangeOf(at->span)}};
}

}  // namespace imp::server
