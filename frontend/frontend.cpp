#include "frontend/frontend.h"

#include "frontend/counter_warnings.h"
#include "frontend/pinned_options.h"
#include "frontend/text/encoding.h"
#include "frontend/tree/parser.h"

namespace imp {
namespace {

Program readProgram(const Source& source, std::vector<Comment> comments, Diagnostics& diagnostics) {
  Program program;
  program.sourceName = source.name();
  program.comments = std::move(comments);
  Tokens tokens = lex(source, program.comments, diagnostics);
  const Signatures procedures = resolveKeywords(tokens, source);
  assignRoles(tokens, procedures, source, diagnostics);
  tokens = bracketBlocks(tokens, source, diagnostics);
  checkBracedConditions(tokens, source, diagnostics);
  parseTokens(tokens, procedures, source, program, diagnostics);
  program.pinned = pinnedOptions(program, source.original(), diagnostics);
  if (!diagnostics.hasErrors()) warnOfSharedCounters(program, tokens, source, diagnostics);
  return program;
}

}  // namespace

Parsed decodeSource(const std::string& name, std::string_view bytes) {
  if (bytes.size() > sourceSizeLimit) {
    return {Source(name, U""),
            std::nullopt,
            {{Code::TooLarge, {}, "the source is too large: the size limit is 16 MiB"}}};
  }
  Decoded decoded = decode(bytes);
  Parsed parsed{Source(name, std::move(decoded.text)), std::nullopt, {}};
  if (!decoded.complete) {
    const auto end = static_cast<std::uint32_t>(parsed.source.text().size());
    parsed.diagnostics.push_back({Code::Encoding,
                                  {end, end},
                                  "the bytes here are not text in " + decoded.encoding,
                                  "save the file as plain text in the UTF-8 encoding"});
  }
  return parsed;
}

Parsed parse(const std::string& name, std::string_view bytes) {
  Parsed decoded = decodeSource(name, bytes);
  return decoded.diagnostics.empty() ? parse(std::move(decoded.source)) : decoded;
}

Parsed parse(Source source, std::vector<Comment> comments) {
  Parsed parsed{std::move(source), std::nullopt, {}};
  Diagnostics diagnostics(parsed.source);
  try {
    parsed.program = readProgram(parsed.source, std::move(comments), diagnostics);
  } catch (const GiveUp&) {
    parsed.program.reset();
  }
  if (diagnostics.hasErrors()) parsed.program.reset();
  parsed.diagnostics = diagnostics.sorted();
  return parsed;
}

}  // namespace imp
