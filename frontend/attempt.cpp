#include "frontend/attempt.h"

#include "frontend/counter_warnings.h"
#include "frontend/dialect/completion.h"
#include "frontend/dialect/specification_functions.h"
#include "frontend/pinned_options.h"
#include "frontend/tree/parser.h"
#include "lang/domain.h"
#include "lang/printer.h"
#include "lang/traversal.h"

namespace imp {
namespace {

using dialect::Dialect;
using dialect::Purpose;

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

// Warns if the file only defines procedures, or never calls its `main`. Such a library is useful to
// the REPL and to the prover, but running it does nothing.
void warnIfNothingRuns(const Program& program, const Source& source, Diagnostics& diagnostics) {
  if (program.procedures.empty() || source.earlier() || makesClaims(program)) return;
  const std::vector<std::string>& names = program.names.procedures();
  const auto main = static_cast<std::uint32_t>(std::ranges::find(names, "main") - names.begin());
  const bool isMainUnused =
      main < names.size() && std::ranges::count(program.mentions, main, &Mention::symbol) == 1;
  if (!isMainUnused && !(as<Skip>(*program.body) && isOmitted(*program.body))) return;
  const std::uint32_t index = isMainUnused ? main : 0;
  const std::uint32_t begin = source.offsetOf(program.procedures[index].position);
  diagnostics.report({Code::NothingRuns,
                      {begin, source.lineAround(begin).end},
                      isMainUnused ? "`main` is defined, but nothing calls it"
                                   : "this file defines procedures, but calls none",
                      "a run starts at the top; add a command such as `" + names[index] + "(" +
                          (program.procedures[index].parameters.empty() ? "" : "…") + ")`"});
}

// Returns an ambiguity warning if the program subtracts and all its variables are named x0, x1, ….
// Those names suggest a computability course, where there are no negative numbers.
std::optional<Diagnostic> ambiguityOfSubtraction(const Tokens& tokens) {
  const auto isOtherName = [](const Token& token) {
    return token.kind == Kind::NAME &&
           (token.text.size() < 2 || token.text[0] != 'x' ||
            token.text.find_first_not_of("_0123456789", 1) != std::string::npos);
  };
  const auto minus = std::ranges::find(tokens, Kind::MINUS, &Token::kind);
  if (minus == tokens.end() || std::ranges::any_of(tokens, isOtherName) ||
      std::ranges::count(tokens, Kind::NAME, &Token::kind) == 0)
    return std::nullopt;
  return ambiguity(minus->span,
                   "`-` is taken to go below 0; in most courses on computability it stops there",
                   R"(subtraction = "integer", or "natural")");
}

void build(Attempt& made, dialect::Rewritten& rewritten, const Source& source,
           const Purpose& purpose, Diagnostics& diagnostics) {
  const Dialect& own = *made.dialect;
  for (const Diagnostic& each : rewritten.diagnostics) diagnostics.report(each);
  const Conventions conventions{own.setting("booleans"), own.setting("result") == "named",
                                purpose.mayRead};
  const bool hasSupplied = dialect::addSpecificationFunctions(rewritten.tokens, source.earlier());
  if (const std::string names = own.setting("procedure-names"); names != "global") {
    Diagnostics first(source);
    const Program withGlobals = parseTokens(rewritten.tokens, conventions, source, first).program;
    if (!first.hasErrors())
      rewritten.tokens = dialect::withProcedureNames(rewritten.tokens, withGlobals, names);
  }
  Built built = parseTokens(rewritten.tokens, conventions, source, diagnostics);
  Program& program = built.program;
  program.sourceName = source.name();
  program.comments = std::move(rewritten.comments);
  program.bounds = std::move(rewritten.bounds);
  program.labels = std::move(rewritten.labels);
  program.pinned = pinnedOptions(program, source, diagnostics);
  if (diagnostics.hasErrors()) return;
  warnOfSharedCounters(program, rewritten.tokens, source, diagnostics);
  warnIfNothingRuns(program, source, diagnostics);
  pinChoicesOf(own, program);
  if (built.hasNamedResult) rewritten.settings["result"] = "named";
  made.ambiguities = rewritten.ambiguities;
  made.ambiguities.insert(made.ambiguities.end(), built.ambiguities.begin(),
                          built.ambiguities.end());
  if (const auto warning = dialect::ambiguityOfProcedureNames(program, source))
    made.ambiguities.push_back(*warning);
  if (const auto warning = program.pinned.contains("subtraction")
                               ? std::nullopt
                               : ambiguityOfSubtraction(rewritten.tokens))
    made.ambiguities.push_back(*warning);
  made.isPlain = own.name == "plain" && !built.isLifted && !hasSupplied;
  made.program = std::move(program);
}

}  // namespace

void pinChoicesOf(const Dialect& chosen, Program& program) {
  program.pinned.merge(chosen.languageOptions());
  if (domainOf(chosen.settings) == Domain::Naturals &&
      !program.pinned.contains(statesOption().key) && makesClaims(program))
    setDomain(program.pinned, Domain::Naturals);
}

Attempt attempt(const Source& source, const Dialect& dialect, const Purpose& purpose) {
  Attempt made{&dialect};
  Diagnostics diagnostics(source);
  try {
    made.reading = dialect::read(source, dialect, purpose);
    if (made.reading.rewritten) build(made, *made.reading.rewritten, source, purpose, diagnostics);
  } catch (const FatalError& fatal) {
    diagnostics.report(fatal.reason);
  }
  if (made.reading.rewritten) made.reading.rewritten->tokens = {};
  made.diagnostics = diagnostics.sorted();
  return made;
}

Parsed resultOf(Source source, Attempt made, const Purpose& purpose, bool isChosen,
                std::optional<dialect::FailedMatch> failedMatch) {
  Parsed parsed{std::move(source), std::move(made.program), std::move(made.diagnostics)};
  parsed.isTranslated = !made.isPlain;
  parsed.dialect = made.dialect;
  if (made.reading.rewritten) {
    std::vector<std::string>& forms = parsed.commentForms.emplace();
    for (const auto& [form, spans] : made.reading.commentsByForm) forms.push_back(form);
  }
  if (parsed.program || !parsed.diagnostics.empty()) return parsed;
  Diagnostics diagnostics(parsed.source);
  try {
    dialect::Diagnosis diagnosis = dialect::diagnose(
        parsed.source,
        failedMatch ? std::move(*failedMatch)
                    : dialect::findFailedMatch(parsed.source, *made.dialect, purpose),
        purpose, isChosen);
    parsed.isIncomplete = diagnosis.isIncomplete;
    for (const Diagnostic& each : diagnosis.errors) diagnostics.report(each);
    if (diagnosis.repaired) build(made, *diagnosis.repaired, parsed.source, purpose, diagnostics);
  } catch (const FatalError& fatal) {
    diagnostics.report(fatal.reason);
  }
  if (!diagnostics.hasErrors())
    diagnostics.report(
        {Code::Dialect,
         {},
         "the dialect's patterns cannot read this source within their limits of work and size",
         "`imp dialect --check` looks for faulty patterns"});
  parsed.diagnostics = diagnostics.sorted();
  return parsed;
}

}  // namespace imp
