#include "frontend/tree/scopes.h"

#include "lang/printer.h"

namespace imp {

Scopes::Scopes(const TreeContext& reading) : reading_(reading) {
  if (const Earlier* earlier = reading.source.earlier()) {
    for (const Variable x : earlier->globals)
      earlierKinds_.emplace(earlier->names[x], earlier->names.isArray(x));
  }
}

Variable Scopes::localNamed(const std::string& name, bool isArray) {
  Names& names = reading_.program.names;
  const Variable global = isArray ? names.internArray(name) : names.intern(name);
  return reading_.procedures.all.empty() ? global : names.local(global);
}

std::uint32_t Scopes::addSymbol(const std::string& name, bool isArray, bool isLocal) {
  std::vector<Symbol>& symbols = reading_.program.symbols;
  symbols.push_back({name, isArray ? Symbol::Kind::Array : Symbol::Kind::Integer, isLocal});
  return static_cast<std::uint32_t>(symbols.size() - 1);
}

std::optional<bool> Scopes::wasArray(const std::string& name) const {
  const auto known = earlierKinds_.find(name);
  return known == earlierKinds_.end() ? std::nullopt : std::optional(known->second);
}

Variable Scopes::use(antlr4::tree::TerminalNode* name, Use use) {
  Names& names = reading_.program.names;
  const std::string text = reading_.textOf(name);
  const bool isArray = use >= Use::Array;
  const auto role =
      use == Use::Integer || use == Use::Array ? Mention::Role::Uses : Mention::Role::Sets;
  if (reading_.procedures.hasConstants && factsOf(text).text)
    reading_.refuse(Code::String, name,
                    reading_.quoted(name) + " is a text, which can only be printed");
  if (reading_.procedures.hasConstants && use == Use::Assigned && factsOf(text).isConstant)
    reading_.refuse(Code::Constant, name,
                    reading_.quoted(name) + " is declared as a constant, and is set here");
  const auto local = locals_.find(text);
  if (local != locals_.end() && names.isArray(local->second.back().variable) == isArray) {
    reading_.mention(name, local->second.back().symbol, role);
    return local->second.back().variable;
  }
  if (local != locals_.end() || wasArray(text) == !isArray) {
    reading_.refuse(Code::Array, name,
                    reading_.quoted(name) + (isArray ? " is an integer here, not an array"
                                                     : " is an array here, not an integer"),
                    isArray ? "an array parameter is written `" + text + "[]`"
                            : "take an element, `" + text + "[i]`, or `length(" + text + ")`");
    return localNamed(text, isArray);
  }
  const auto [entry, isNew] = globals_.try_emplace(text);
  Global& global = entry->second;
  if (isNew) global = {{}, {}, wasArray(text) == true, addSymbol(text, isArray, false)};
  reading_.mention(name, global.symbol, role);
  std::optional<Span>& first = isArray ? global.asArray : global.asInteger;
  if (!first) first = reading_.spanOf(name);
  global.isMade = global.isMade || use == Use::WholeArrayAssigned;
  return isArray ? names.internArray(text) : names.intern(text);
}

static std::unordered_set<std::string> arraysMadeAtTopLevel(const Tokens& tokens) {
  std::unordered_set<std::string> names;
  int depth = 0;
  Kind before = Kind::SEMICOLON;
  for (std::size_t index = 0; index < tokens.size(); before = tokens[index++].kind) {
    const Token& token = tokens[index];
    depth += (token.kind == Kind::LEFT_BRACE ? 1 : 0) - (token.kind == Kind::RIGHT_BRACE ? 1 : 0);
    const std::size_t bracket = index + (tokens.peek(index + 1).kind == Kind::ASSIGN ? 2 : 1);
    if (depth == 0 && token.kind == Kind::NAME && tokens.peek(bracket).kind == Kind::LEFT_BRACKET &&
        (before == Kind::SEMICOLON || before == Kind::ARRAY || before == Kind::VAR ||
         before == Kind::BOOL))
      names.emplace(token.text);
  }
  return names;
}

bool Scopes::isArray(const std::string& name) {
  if (const auto local = locals_.find(name); local != locals_.end())
    return reading_.program.names.isArray(local->second.back().variable);
  const auto global = globals_.find(name);
  if (wasArray(name) == true) return true;
  if (global != globals_.end()) return global->second.asArray.has_value();
  if (!topLevelArrays_) topLevelArrays_ = arraysMadeAtTopLevel(reading_.tokens);
  return topLevelArrays_->contains(name);
}

Variable Scopes::bind(const std::string& name, bool isArray) {
  order_.push_back(name);
  std::string unique = name;
  for (int number = 2; reading_.procedures.hasNested && ((unique != name && isWord(unique)) ||
                                                         !namesOfLocals_.insert(unique).second);
       ++number)
    unique = name + "_" + std::to_string(number);
  locals_[name].push_back({localNamed(unique, isArray), addSymbol(name, isArray, true)});
  return locals_[name].back().variable;
}

Variable Scopes::bind(antlr4::tree::TerminalNode* name, bool isArray) {
  const Variable local = bind(reading_.textOf(name), isArray);
  reading_.mention(name, locals_[order_.back()].back().symbol, Mention::Role::Declares);
  return local;
}

void Scopes::dropBindingsAfter(std::size_t count) {
  for (; order_.size() > count; order_.pop_back()) {
    const auto local = locals_.find(order_.back());
    local->second.pop_back();
    if (local->second.empty()) locals_.erase(local);
  }
}

Scopes::Facts& Scopes::factsOf(const std::string& name) {
  const auto local = locals_.find(name);
  return local == locals_.end() ? globalFacts_[name] : local->second.back().facts;
}

bool Scopes::isWord(const std::string& name) {
  if (words_.empty()) {
    words_.insert("");
    for (const Token& token : reading_.tokens) {
      if (token.kind == Kind::NAME) words_.insert(token.text);
    }
  }
  return words_.contains(name);
}

Variable Scopes::hidden(const std::string& purpose) {
  std::string name = purpose;
  while (isWord(name)) name += '\'';
  return localNamed(name, false);
}

void Scopes::checkGlobals() const {
  // An expression on its own is parsed as a clause with no program, so it may use an array without
  // declaring it.
  const Program& program = reading_.program;
  const bool isLonePhrase = !reading_.source.earlier() && isOmitted(*program.body) &&
                            program.procedures.empty() && program.declared.empty();
  std::map<std::uint32_t, Diagnostic> problems;
  for (const auto& [name, global] : globals_) {
    if (!global.asArray) continue;
    const std::string quoted = reading_.source.quote(*global.asArray);
    if (!global.isMade && !isLonePhrase) {
      problems.emplace(
          global.asArray->begin,
          Diagnostic{Code::Array, *global.asArray,
                     quoted + " is used as an array, but none of that name is declared here",
                     "write `array " + name +
                         "[n]` at top level; one declared in a block ends with the block"});
    } else if (global.asInteger) {
      problems.emplace(
          global.asInteger->begin,
          Diagnostic{Code::Array, *global.asInteger, quoted + " is an array, not an integer",
                     "take an element, `" + name + "[i]`, or `length(" + name + ")`",
                     Note{*global.asArray, "it is an array here"}});
    }
  }
  for (const auto& [place, problem] : problems) reading_.diagnostics.report(problem);
}

}  // namespace imp
