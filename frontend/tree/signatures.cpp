#include "frontend/tree/signatures.h"

#include "frontend/text/characters.h"

namespace imp {

using enum Kind;

Signatures::Signatures(const Tokens& tokens, const Earlier* earlier) {
  for (std::size_t index = 0; earlier && index < earlier->procedures.size(); ++index) {
    Signature& signature = all.emplace_back(
        Signature{static_cast<std::uint32_t>(index), earlier->names.procedures()[index]});
    for (const Parameter& each : earlier->procedures[index].parameters)
      signature.parameters.push_back({each.passing});
    byName_[signature.name].push_back(&signature);
  }
  std::vector<std::size_t> openers;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    const Token& token = tokens[index];
    hasLowerBounds = hasLowerBounds || token.kind == DOTS;
    hasConstants = hasConstants || token.kind == CONST;
    if (token.is({LEFT_BRACE, REPEAT, TRY})) openers.push_back(index);
    if (token.is({RIGHT_BRACE, UNTIL, CATCH}) && !openers.empty()) {
      if (!closers_.empty()) closers_[openers.back()] = index;
      openers.pop_back();
    }
    if (token.kind != PROC || tokens[index + 1].kind != NAME) continue;
    closers_.resize(tokens.size(), tokens.size() - 1);
    add(tokens, index + 1, openers.empty() ? 0 : openers.back() + 1);
  }
  for (Signature& each : all) {
    if (each.scopeBegin > 0) each.scopeEnd = closers_[each.scopeBegin - 1];
  }
  if (!closers_.empty()) findResults(tokens);
}

// A second definition in one scope is left out. A redefinition of a procedure from an earlier
// source keeps that procedure's index.
void Signatures::add(const Tokens& tokens, std::size_t name, std::size_t scopeBegin) {
  std::vector<Signature*>& namesakes = byName_[std::string(tokens[name].text)];
  const auto same = std::ranges::find(namesakes, scopeBegin, &Signature::scopeBegin);
  if (same != namesakes.end() && (*same)->definition) return;
  Signature* signature = same == namesakes.end() ? nullptr : *same;
  if (!signature) {
    std::string unique(tokens[name].text);
    for (std::size_t number = namesakes.size() + 1; !namesakes.empty(); ++number) {
      unique = std::string(tokens[name].text) + "_" + std::to_string(number);
      if (tokens.words->find(unique)) continue;
      tokens.words->intern(unique);
      break;
    }
    signature = &all.emplace_back(Signature{static_cast<std::uint32_t>(all.size()), unique});
    namesakes.push_back(signature);
  }
  signature->definition = name;
  signature->scopeBegin = scopeBegin;
  signature->parameters.clear();
  hasNested = hasNested || scopeBegin > 0;
  Kind mode = NAME;
  for (std::size_t index = name + 1; !tokens.peek(index).is({RIGHT_PAREN, END_OF_FILE}); ++index) {
    if (tokens[index].is({RES, VAL, REF, COMMA})) mode = tokens[index].kind;
    if (tokens[index].kind != NAME) continue;
    const bool isArray = tokens[index + 1].kind == LEFT_BRACKET;
    const Passing ofInteger = mode == RES || mode == REF ? Passing::Result : Passing::Value;
    signature->parameters.push_back(
        {isArray ? Passing::Array : ofInteger, mode == REF && !isArray, mode == VAL && isArray});
    hasReferences = hasReferences || mode == REF || signature->parameters.back().isCopy;
  }
}

// Finds the procedures that give their result by assignment, as in `function sq(n) … sq := n * n`.
// A procedure's name holds its result if no `return` has a value, the value of some call is used,
// and no other variable has that name. If the name is never assigned, a variable `result` may hold
// the result instead.
void Signatures::findResults(const Tokens& tokens) {
  struct Uses {
    std::size_t end = 0;  // The index of the token that closes the body.
    bool returns = false, setsName = false, setsResult = false, declaresResult = false;
    bool isUsed = false, isVariable = false;
  };
  std::vector<Uses> uses(all.size());
  std::vector<const Signature*> around;
  const Signature* heading = nullptr;
  bool inDeclaration = false;
  for (std::size_t index = 0; index + 1 < tokens.size(); ++index) {
    const Token& token = tokens[index];
    const Token& before = tokens.peek(index - 1);
    const Token& next = tokens[index + 1];
    if (token.kind == LEFT_BRACE && heading)
      uses[std::exchange(heading, nullptr)->index].end = closers_[index];
    if (!heading && !around.empty() && index > uses[around.back()->index].end) around.pop_back();
    if (token.kind == RETURN && !around.empty() &&
        !next.is({SEMICOLON, RIGHT_BRACE, ELSE, ELIF, UNTIL, CATCH}))
      uses[around.back()->index].returns = true;
    inDeclaration = before.is({VAR, BOOL, CONST, NEWVAR}) ||
                    (inDeclaration && !token.is({SEMICOLON, ASSIGN, RIGHT_BRACE}));
    if (token.kind != NAME) continue;
    const Signature* named = find(token.text, index);
    if (before.kind == PROC) {
      if (named && named->definition == index) around.push_back(heading = named);
      continue;
    }
    const bool isDeclared = inDeclaration || heading;
    const bool isSet =
        next.is({ASSIGN, COMPOUND_ASSIGN, INCREMENT, DECREMENT}) || before.kind == INPUT;
    if (!around.empty() && token.text.size() == 6 && foldCase(token.text) == "result") {
      Uses& own = uses[around.back()->index];
      own.declaresResult = own.declaresResult || isDeclared;
      own.setsResult = own.setsResult || isSet;
      if (!own.setsName) all[around.back()->index].result = token.text;
    }
    if (!named) continue;
    Uses& own = uses[named->index];
    const bool isInside = named->definition && index > *named->definition && index < own.end;
    if (isSet && isInside && !isDeclared) {
      own.setsName = true;
      all[named->index].result = token.text;
    } else if (isSet || isDeclared) {
      own.isVariable = true;
    } else if (next.kind == LEFT_PAREN
                   ? !before.is({END_OF_FILE, SEMICOLON, LEFT_BRACE, REPEAT, TRY})
                   : !isInside && named->parameters.empty()) {
      own.isUsed = true;
    }
  }
  for (Signature& each : all) {
    const Uses& own = uses[each.index];
    const bool holds = own.setsName ? !own.isVariable : own.setsResult && !own.declaresResult;
    if (own.returns || !own.isUsed || !holds) each.result.clear();
    each.isCalledByName =
        each.parameters.empty() && !own.isVariable && (own.returns || !each.result.empty());
  }
}

const Signature* Signatures::find(std::string_view name, std::size_t token) const {
  const auto namesakes = byName_.find(name);
  if (namesakes == byName_.end()) return nullptr;
  const Signature* innermost = nullptr;
  for (const Signature* each : namesakes->second) {
    if (each->scopeBegin <= token && token <= each->scopeEnd &&
        (!innermost || each->scopeBegin > innermost->scopeBegin))
      innermost = each;
  }
  return innermost;
}

}  // namespace imp
