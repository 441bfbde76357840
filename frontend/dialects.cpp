#include "frontend/dialects.h"

#include "frontend/dialect/dialect_file.h"
#include "frontend/inference.h"
#include "lang/form.h"

namespace imp {
namespace {

using dialect::Dialect;
using dialect::Purpose;

Parsed parseFor(const Purpose& purpose, const Dialect* chosen, const std::string& name,
                std::string_view bytes, const Earlier* earlier) {
  Parsed decoded = decodeSource(name, bytes);
  if (!decoded.diagnostics.empty()) return decoded;
  Source& source = decoded.source;
  source.follow(earlier);
  if (!chosen) return parseByInference(std::move(source), purpose);
  Attempt made = attempt(source, *chosen, purpose);
  // If the chosen dialect cannot parse the expression, fall back to `plain`, which is also how
  // assertions are parsed.
  if (purpose.isPredicate && !made.program) {
    made = attempt(source, dialect::builtIn("plain"), purpose);
    if (made.program) pinChoicesOf(*chosen, *made.program);
  }
  return resultOf(std::move(source), std::move(made), purpose, !purpose.isPredicate);
}

}  // namespace

Parsed parseIn(const Dialect* chosen, const std::string& name, std::string_view bytes,
               const Earlier* earlier) {
  return parseFor({}, chosen, name, bytes, earlier);
}

Parsed parseForProof(const Dialect* chosen, const std::string& name, std::string_view bytes) {
  return parseFor({.isForProof = true}, chosen, name, bytes, nullptr);
}

Parsed parseExpression(const Dialect* chosen, const std::string& name, std::string_view bytes,
                       const Earlier* earlier, bool mayRead) {
  Parsed parsed = parseFor({.isPredicate = true, .mayRead = mayRead || earlier != nullptr}, chosen,
                           name, bytes, earlier);
  if (!parsed.program) return parsed;
  parsed.diagnostics.clear();
  if (parsed.program->procedures.size() == (earlier ? earlier->procedures.size() : 0))
    return parsed;
  const Span whole{0, static_cast<std::uint32_t>(parsed.source.text().size())};
  return {parsed.source,
          std::nullopt,
          {{Code::Procedure, whole, "this needs a procedure, and an expression alone has none",
            "for a program, use -e"}}};
}

AnyPhrase expressionOf(const Program& program) {
  const PredicatePtr& predicate = program.preconditions.front().predicate;
  return predicate->written ? AnyPhrase(std::get<ArithPtr>(predicate->written->pieces.front()))
                            : predicate;
}

}  // namespace imp
