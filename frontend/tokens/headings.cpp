// Finds each `proc f(a, res r, v[])` before anything else is settled, since a call can be told
// from a name beside a bracket only by knowing the procedures.
#include "frontend/text/characters.h"
#include "frontend/tokens/token.h"
#include "lang/suggestion.h"

namespace imp {

bool plainlyStartsCommand(const Tokens& tokens, std::size_t index) {
  if (index == 0 || tokens[index - 1].is({Kind::SEMICOLON, Kind::LEFT_BRACE, Kind::RIGHT_BRACE}))
    return true;
  return tokens[index].firstOnLine &&
         tokens[index - 1].is({Kind::NAME, Kind::NUMBER, Kind::RIGHT_PAREN, Kind::RIGHT_BRACKET,
                               Kind::STRING, Kind::INCREMENT});
}

// An earlier procedure keeps its number, even if this text defines it anew.
static Signatures afterEarlier(const Signatures& own, const Earlier& earlier) {
  Signatures all;
  for (const Procedure& procedure : earlier.procedures) {
    const auto index = static_cast<std::uint32_t>(all.size());
    Signature& signature = all[earlier.names.procedures()[index]] = {index, {}, {}};
    for (const Parameter& each : procedure.parameters) signature.parameters.push_back(each.passing);
  }
  for (const auto& [name, signature] : own) {
    const auto index =
        all.contains(name) ? all.at(name).index : static_cast<std::uint32_t>(all.size());
    all[name] = {index, signature.parameters, signature.name};
  }
  return all;
}

Signatures markHeadings(Tokens& tokens, const Source& source) {
  using enum Kind;
  const auto word = [&](std::size_t index) { return canonicalName(source[tokens[index].span]); };
  Signatures signatures;
  for (std::size_t index = 0; index + 2 < tokens.size(); ++index) {
    const Token& name = tokens[index + 1];
    if (tokens[index + 2].kind != LEFT_PAREN || tokens[index].kind != NAME || name.kind != NAME ||
        name.firstOnLine || lowerCase(word(index)) != "proc" || isReserved(word(index + 1))) {
      continue;
    }
    if (!plainlyStartsCommand(tokens, index) && !tokens.isPostfixDecrement(index - 2)) continue;
    Signature signature{static_cast<std::uint32_t>(signatures.size()), {}, name.span};
    const std::string key = word(index + 1);
    tokens[index].kind = PROC;
    for (index += 3; tokens.peek(index).kind == NAME; index += 2) {
      Passing passing = Passing::Value;
      if (const std::string mode = lowerCase(word(index));
          tokens[index + 1].kind == NAME && (mode == "res" || mode == "val")) {
        if (mode == "res") passing = Passing::Result;
        tokens[index++].kind = mode == "res" ? RES : VAL;
      }
      tokens[index].isParameter = true;
      if (tokens[index + 1].kind == LEFT_BRACKET) {
        passing = Passing::Array;
        index += 2;
      }
      signature.parameters.push_back(passing);
      if (tokens.peek(index + 1).kind != COMMA) break;
    }
    signatures.try_emplace(key, std::move(signature));
  }
  return source.earlier() ? afterEarlier(signatures, *source.earlier()) : signatures;
}

}  // namespace imp
