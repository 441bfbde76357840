#include "frontend/dialects.h"

#include <algorithm>

#include "frontend/dialect/dialect_file.h"
#include "frontend/dialect/pins.h"
#include "frontend/dialect/procedure_names.h"
#include "frontend/dialect/reading.h"
#include "frontend/dialect/refusal.h"
#include "frontend/dialect/writer.h"
#include "frontend/formatter.h"
#include "frontend/text/characters.h"
#include "lang/domain.h"
#include "lang/outcome.h"
#include "lang/printer.h"
#include "lang/traversal.h"

namespace imp {
namespace {

using dialect::builtIn;
using dialect::Dialect;
using dialect::Reading;
using dialect::Translation;

// A larger file that `parse` reads was written by a program, and is not read again for doubts.
constexpr std::size_t largestDoubted = 1 << 16;

Parsed parseTranslation(const Source& source, const Translation& translation) {
  Parsed parsed =
      parse(Source(source, translation.text, translation.origins), translation.comments);
  const auto inSource = [&](Span& span) {
    const std::uint32_t begin = parsed.source.originOf(span.begin);
    const std::uint32_t end =
        span.end > span.begin ? parsed.source.originOf(span.end - 1) + 1 : begin;
    span = {begin, std::clamp<std::uint32_t>(end, begin, source.text().size())};
  };
  for (Diagnostic& each : parsed.diagnostics) {
    if (each.code == Code::UnknownOption || each.code == Code::LateOptions) continue;
    inSource(each.span);
    if (each.note) inSource(each.note->span);
    // Only a name is spelt in the source as it is in the translation.
    if (each.code != Code::Procedure) each.fix.reset();
    if (each.fix) inSource(each.fix->span);
  }
  if (parsed.program) parsed.program->bounds = translation.bounds;
  parsed.source = source;
  parsed.isTranslated = true;
  return parsed;
}

bool makesClaims(const Program& program) {
  bool claims = program.outlined || !program.preconditions.empty() ||
                !program.postconditions.empty() ||
                std::ranges::any_of(program.procedures, &Procedure::hasContract);
  forEachCommand(program, [&](const Command& command) {
    const auto* loop = as<While>(command);
    claims = claims || as<Assert>(command) ||
             (loop && (!loop->invariants.empty() || !loop->decreases.empty()));
  });
  return claims;
}

// Pins what the program needs to keep its meaning outside the dialect. Its own comment wins.
void pinChoicesOf(const Dialect& chosen, Program& program) {
  program.pinned.merge(chosen.languageOptions());
  if (domainOf(chosen.settings) == Domain::Naturals &&
      !program.pinned.contains(statesOption().key) && makesClaims(program))
    setDomain(program.pinned, Domain::Naturals);
}

Parsed parseStrictly(const Source& source, const Dialect& chosen) {
  const Reading reading = dialect::read(source, chosen);
  if (!reading.translation) {
    const auto [diagnostic, mayGoOn] = dialect::refusalOf(source, chosen, reading.stuck);
    return {.source = source, .program = {}, .diagnostics = {diagnostic}, .mayGoOn = mayGoOn};
  }
  Parsed parsed = parseTranslation(source, *reading.translation);
  if (const std::string names = chosen.setting("procedure-names");
      parsed.program && names != "global")
    parsed = parseTranslation(
        source, dialect::withProcedureNames(*reading.translation, *parsed.program, names));
  if (!parsed.program) return parsed;
  pinChoicesOf(chosen, *parsed.program);
  if (reading.translation->guessesBraces)
    parsed.diagnostics.push_back(reading.translation->doubts.back());
  return parsed;
}

Parsed withDoubts(Parsed parsed, const Translation& translation) {
  parsed.diagnostics.insert(parsed.diagnostics.end(), translation.doubts.begin(),
                            translation.doubts.end());
  if (const auto doubt = dialect::doubtOfProcedureNames(*parsed.program, parsed.source))
    parsed.diagnostics.push_back(*doubt);
  sortByPlace(parsed.diagnostics);
  return parsed;
}

// A word that starts a command and is not assigned to is a keyword of some course.
void suggestPattern(Diagnostic& error) {
  const std::string start = "expected `:=` after `";
  if (!error.help.empty() || !error.message.starts_with(start)) return;
  const std::string word =
      error.message.substr(start.size(), error.message.find('`', start.size()) - start.size());
  error.message += ", which starts no command that `imp` knows";
  error.help = "a line of `imp.toml` can say what it means, as in commands.\"" + word +
               " <e>\" = \"print <e>\"";
}

bool hasIndentedBody(const Source& source) {
  const Reading reading = dialect::read(source, builtIn("common"), dialect::Braces::HoldConditions);
  return reading.translation && reading.translation->settings.contains("body");
}

Parsed parseByInference(Parsed plain) {
  const Source& source = plain.source;
  if (plain.program &&
      (source.text().size() > largestDoubted || dialect::read(source, builtIn("core")).translation))
    return plain;
  if (const Reading core = plain.program ? Reading{} : dialect::read(source, builtIn("core"));
      core.translation && core.translation->hasAssertions) {
    Parsed outline = parseTranslation(source, *core.translation);
    outline.isTranslated = false;
    if (outline.program && !hasIndentedBody(source)) return outline;
  }
  const bool holdsConditions =
      std::ranges::count(plain.diagnostics, Code::BracedCondition, &Diagnostic::code) > 0;
  const Reading reading =
      dialect::read(source, builtIn("common"),
                    holdsConditions ? dialect::Braces::HoldConditions : dialect::Braces::Unknown);
  if (plain.program && !reading.translation) return plain;
  if (plain.program && !reading.translation->corrects)
    return withDoubts(std::move(plain), *reading.translation);
  // What inference can pass over is not the cause, so the message is of the reading that got
  // further.
  const auto isPastTheError = [&](Span span) {
    return span.begin > source.lineAround(plain.diagnostics.front().span.begin).end;
  };
  if (!reading.translation) {
    if (isPastTheError(reading.stuck) && reading.stuck.end > reading.stuck.begin &&
        std::ranges::count(plain.diagnostics, Code::MissingCloser, &Diagnostic::code) == 0)
      plain.diagnostics = {
          dialect::unreadable(source, reading.stuck, "`imp`, in any dialect that it knows,")};
    suggestPattern(plain.diagnostics.front());
    return plain;
  }
  Parsed translated = parseTranslation(source, *reading.translation);
  if (translated.program) return withDoubts(std::move(translated), *reading.translation);
  const bool saysMore = !plain.program && (reading.translation->hasAssertions ||
                                           isPastTheError(translated.diagnostics.front().span));
  return saysMore ? translated : plain;
}

std::string meaningOf(const Program& program) {
  std::string text = toText(*program.body, program.names);
  for (const Procedure& each : program.procedures) text += "\n" + toText(*each.body, program.names);
  return text;
}

}  // namespace

Parsed parseIn(const Dialect* chosen, const std::string& name, std::string_view bytes,
               const Earlier* earlier) {
  Parsed decoded = decodeSource(name, bytes);
  decoded.source.follow(earlier);
  if (!decoded.diagnostics.empty()) return decoded;
  if (chosen) return parseStrictly(decoded.source, *chosen);
  Parsed plain = parse(std::move(decoded.source));
  const auto isFinal = [](const Diagnostic& each) {
    return each.code == Code::TooDeep || each.code == Code::OpenComment;
  };
  return std::ranges::any_of(plain.diagnostics, isFinal) ? plain
                                                         : parseByInference(std::move(plain));
}

Parsed parseForProof(const Dialect* chosen, const std::string& name, std::string_view bytes) {
  Parsed parsed = parseIn(chosen, name, bytes);
  // Braces that inference passed over may have been the assertions that the user wants proved.
  const auto isPassedOver = [&](const Diagnostic& each) {
    const std::u32string_view text = parsed.source[each.span];
    return each.code == Code::Guess && text.starts_with(U'{') && text.ends_with(U'}');
  };
  if (std::ranges::any_of(parsed.diagnostics, isPassedOver)) return parse(name, bytes);
  if (std::ranges::count(parsed.diagnostics, Code::BracedAssignment, &Diagnostic::code) == 0)
    return parsed;
  const Reading reading = dialect::read(parsed.source, chosen ? *chosen : builtIn("common"),
                                        dialect::Braces::HoldConditions);
  if (!reading.translation || !reading.translation->hasAssertions) return parsed;
  Parsed outline = parseTranslation(parsed.source, *reading.translation);
  if (!outline.program) return parsed;
  if (chosen) pinChoicesOf(*chosen, *outline.program);
  return outline;
}

Parsed parseExpression(const Dialect* chosen, const std::string& name, std::string_view bytes,
                       const Earlier* earlier, bool mayRead) {
  Parsed decoded = decodeSource(name, bytes);
  decoded.source.follow(earlier);
  decoded.source.clauseMayRead = mayRead || earlier != nullptr;
  if (!decoded.diagnostics.empty()) return decoded;
  const Source& source = decoded.source;
  const auto isWhole = [&](const Parsed& parsed) {
    return parsed.program && isOmitted(*parsed.program->body) &&
           parsed.program->preconditions.size() == 1 && parsed.program->postconditions.empty() &&
           parsed.program->procedures.size() == (earlier ? earlier->procedures.size() : 0) &&
           parsed.program->declared.empty();
  };
  Parsed plain = parseTranslation(source, dialect::asClause(source));
  Dialect alone = chosen ? *chosen : builtIn("common");
  alone.possibleComments.clear();
  std::erase_if(alone.rules, [](const dialect::Rule& rule) { return rule.table == "commands"; });
  alone.rules.push_back({"commands", "<e>", "requires <e>", dialect::itemsOf("<e>", "commands")});
  // As in an assertion, what the dialect lacks may be said in the plain spellings.
  if (chosen || !plain.program) {
    Parsed translated = parseStrictly(source, alone);
    if (isWhole(translated)) return translated;
  }
  if (plain.program && chosen) pinChoicesOf(*chosen, *plain.program);
  if (isWhole(plain) || !plain.program) return plain;
  const Span whole{0, static_cast<std::uint32_t>(source.text().size())};
  return {source,
          std::nullopt,
          {{Code::Syntax, whole, "this is more than one expression or predicate",
            "for a program, use -e"}}};
}

AnyPhrase expressionOf(const Program& program) {
  const PredicatePtr& predicate = program.preconditions.front().predicate;
  return predicate->written ? AnyPhrase(std::get<ArithPtr>(predicate->written->pieces.front()))
                            : predicate;
}

bool inferDialect(const Source& source, Dialect& inferred) {
  const Reading reading = dialect::read(source, builtIn("common"));
  if (reading.translation) dialect::addUsed(*reading.translation, builtIn("base"), inferred);
  return reading.translation.has_value();
}

std::string formatInCore(Program program) {
  std::erase_if(program.comments, dialect::pinsOptionsOrDialect);
  std::string options;
  for (const auto& [key, value] : program.pinned)
    options.append(" ").append(key).append("=").append(value);
  const bool hasShebang =
      !program.comments.empty() && program.comments.front().text.starts_with("#!");
  if (!options.empty())
    program.comments.insert(program.comments.begin() + (hasShebang ? 1 : 0),
                            {{}, "// imp:" + options});
  return format(program);
}

void checkReadsBack(const Dialect& target, const dialect::Written& written) {
  const Parsed meant = parse("", written.core);
  const Parsed back = parseIn(&target, "", written.text);
  if (meant.program && back.program && meaningOf(*meant.program) == meaningOf(*back.program))
    return;
  throw Failure(ExitStatus::Rejected,
                "this program cannot be written in the dialect `" + target.name + "`: " +
                    (back.program ? "it would be read back with another meaning"
                                  : back.diagnostics.front().message));
}

std::string formatIn(const Dialect& target, const Program& program) {
  if (target.name == "core" || target.name == "common") return formatInCore(program);
  const dialect::Phrasebook book(target);
  // A pattern for a derived form may take less than the program has there.
  for (bool asWritten = program.written.has_value();; asWritten = false) {
    try {
      const dialect::Written written = dialect::write(program, book, asWritten);
      checkReadsBack(target, written);
      return written.text;
    } catch (const Failure&) {
      if (!asWritten) throw;
    }
  }
}

Dialect preferringSpellingsOf(const Source& source, const Dialect& own) {
  Dialect preferring = own;
  const Reading reading = dialect::read(source, own);
  if (!reading.translation) return preferring;
  const unsigned latest = std::ranges::max(own.rules, {}, &dialect::Rule::generation).generation;
  for (const auto& [used, pattern] : reading.translation->spelled) {
    dialect::Rule& rule = preferring.rules.emplace_back(*used);
    rule.pattern = pattern;
    rule.items = dialect::itemsOf(pattern, rule.table);
    rule.generation = latest + 1;
    rule.isOfInference = false;
  }
  return preferring;
}

std::optional<Span> firstChangedWord(const Dialect& dialect, const Source& source,
                                     const std::string& text) {
  const auto wordsOf = [&](const Source& each) {
    std::vector<std::pair<std::u32string, Span>> words;
    for (const dialect::Lexeme& lexeme : dialect::scan(each, dialect.comments).lexemes) {
      if (lexeme.kind == dialect::Lexeme::Kind::End ||
          lexeme.folded.find_first_not_of(";(){}") != std::string::npos)
        words.emplace_back(each[lexeme.span], lexeme.span);
    }
    return words;
  };
  const auto before = wordsOf(source);
  const auto after = wordsOf(Source("", fromUtf8(text)));
  const auto isSame = [](const auto& one, const auto& other) { return one.first == other.first; };
  const auto changed = std::ranges::mismatch(before, after, isSame).in1;
  return changed == before.end() ? std::nullopt : std::optional(changed->second);
}

}  // namespace imp
