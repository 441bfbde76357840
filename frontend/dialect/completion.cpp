#include "frontend/dialect/completion.h"

#include "frontend/dialect/meaning.h"
#include "frontend/text/characters.h"
#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp::dialect {
namespace {

using enum Kind;

// Turns the commas that separate commands in a `for` heading into STEP_COMMA. A comma ends a
// command once every target has its value: it does in `i := 0, j := 1`, but not in `i, j := 0, 1`.
void markStepCommas(Tokens& tokens, std::size_t index) {
  int valuesDue = 0;
  bool inTargets = true;
  bool inDeclaration = false;
  for (int depth = 1; depth > 0 && ++index < tokens.size();) {
    Token& token = tokens[index];
    if (token.is({LEFT_PAREN, LEFT_BRACKET, RIGHT_PAREN, RIGHT_BRACKET})) {
      depth += token.is({LEFT_PAREN, LEFT_BRACKET}) ? 1 : -1;
      if (depth == 1 && token.kind == RIGHT_PAREN) inTargets = false;
    } else if (depth == 1 && token.kind == COMMA && !inDeclaration) {
      if (!inTargets && valuesDue == 0) token.kind = STEP_COMMA;
      valuesDue += inTargets ? 1 : (valuesDue > 0 ? -1 : 0);
      inTargets = inTargets || token.kind == STEP_COMMA;
    } else if (depth == 1 && token.kind != NAME) {
      inDeclaration = token.is({VAR, BOOL, CONST}) || (inDeclaration && token.kind != SEMICOLON);
      inTargets = token.kind == SEMICOLON;
    }
  }
}

// Turns certain names into core keywords. A call such as `write(x)` or `assert(b)` becomes the
// built-in command, unless the source defines that procedure. `x := read` becomes `x := read()`,
// unless the source also uses `read` as a variable.
void readPlainKeywords(Tokens& tokens, const std::vector<std::string_view>& procedures) {
  const std::set<std::string_view> defined(procedures.begin(), procedures.end());
  std::vector<std::size_t> reads;
  bool isReadVariable = false;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    Token& token = tokens[index];
    if (token.kind != NAME) continue;
    const Token& before = tokens.peek(index - 1);
    if (tokens[index + 1].kind != LEFT_PAREN) {
      if (token.text == "read" && before.kind == ASSIGN) reads.push_back(index);
      isReadVariable = isReadVariable || (token.text == "read" && before.kind != ASSIGN);
    } else if (before.is({END_OF_FILE, SEMICOLON, LEFT_BRACE}) && !defined.contains(token.text)) {
      const Meaning* plain = plainMeaningOf(std::string(token.text));
      if (plain && !plain->empty() &&
          Token{plain->front().kind, false, {}, {}}.is({PRINT, PUT, INPUT, ASSERT, ASSUME}))
        token.kind = plain->front().kind;
    }
  }
  if (isReadVariable || reads.empty()) return;
  Tokens all;
  all.words = tokens.words;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    all.push_back(tokens[index]);
    if (!std::ranges::binary_search(reads, index)) continue;
    for (const Kind kind : {LEFT_PAREN, RIGHT_PAREN})
      all.push_back({kind, true, tokens[index].span, ""});
  }
  tokens = std::move(all);
}

// Makes names case-insensitive, by replacing each with its first spelling in the source. A name is
// left alone if the source declares two of its spellings, such as `n` and `N`: in the same scope if
// `byScope`, and otherwise anywhere.
void foldNames(Tokens& tokens, bool byScope) {
  std::map<std::pair<std::size_t, const Word*>, std::string_view> declared;
  std::set<const Word*> distinct;
  std::vector<std::size_t> scopes{0};
  bool inList = false;
  for (std::size_t index = 1; index < tokens.size(); ++index) {
    const Token& token = tokens[index];
    const Token& before = tokens[index - 1];
    // A procedure's scope starts with its parameters.
    if (before.kind == NAME && tokens.peek(index - 2).kind == PROC) scopes.push_back(index);
    if (token.kind == LEFT_BRACE) scopes.push_back(scopes.back());
    if (token.kind == RIGHT_BRACE && scopes.size() > 1) scopes.pop_back();
    if (token.kind == LEFT_BRACE && inList) scopes.erase(scopes.end() - 2);
    inList = before.is({VAR, BOOL, CONST, ARRAY, PROC}) ||
             (inList && !token.is({SEMICOLON, LEFT_BRACE, RIGHT_BRACE}));
    if (token.kind != NAME || !inList || before.is({ASSIGN, LEFT_BRACKET, DOTS, PROC})) continue;
    const Word* folded = tokens.words->intern(token.text)->folded;
    if (declared.try_emplace({byScope ? scopes.back() : 0, folded}, token.text).first->second !=
        token.text)
      distinct.insert(folded);
  }
  std::unordered_map<const Word*, std::string_view> first;
  for (Token& token : tokens) {
    const Word* folded = token.kind == NAME ? tokens.words->intern(token.text)->folded : nullptr;
    if (folded && !distinct.contains(folded))
      token.text = first.try_emplace(folded, token.text).first->second;
  }
}

// The name token of `main`, if that procedure is defined and never mentioned again.
std::optional<Token> uncalledMain(const Tokens& tokens) {
  std::optional<Token> main;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    const Token& token = tokens[index];
    if (token.kind != NAME || token.text.size() != 4 || foldCase(token.text) != "main") continue;
    if (tokens.peek(index - 1).kind != PROC) return std::nullopt;
    main = token;
  }
  return main;
}

using NameSets = std::map<std::string, std::set<std::string>, std::less<>>;

// Adds each procedure's names to those of its callers, transitively. A name is not added to a
// caller that has a parameter of that name.
void addNamesOfCallees(const Program& program, NameSets& all) {
  const std::vector<std::string>& procedures = program.names.procedures();
  std::vector<std::set<std::uint32_t>> callers(procedures.size());
  std::set<std::uint32_t> changed;
  for (std::uint32_t index = 0; index < procedures.size(); ++index) {
    changed.insert(index);
    forEachArith(program.procedures[index].body, [&](const Arith& arith) {
      if (const auto* call = as<Call>(arith)) callers[call->procedure].insert(index);
    });
  }
  while (!changed.empty()) {
    const std::uint32_t callee = changed.extract(changed.begin()).value();
    for (const std::uint32_t caller : callers[callee]) {
      for (const std::string& name : all[procedures[callee]]) {
        const auto isNamed = [&](const Parameter& each) {
          return program.names[each.variable] == name;
        };
        if (std::ranges::none_of(program.procedures[caller].parameters, isNamed) &&
            all[procedures[caller]].insert(name).second)
          changed.insert(caller);
      }
    }
  }
}

}  // namespace

std::vector<std::string_view> proceduresIn(const Tokens& tokens) {
  std::vector<std::string_view> names;
  for (std::size_t index = 1; index < tokens.size(); ++index) {
    if (tokens[index - 1].kind == PROC) names.push_back(tokens[index].text);
  }
  return names;
}

void complete(Rewritten& rewritten, const Dialect& dialect) {
  Tokens& tokens = rewritten.tokens;
  if (const std::string setting = dialect.setting("letter-case");
      setting == "lenient" || setting == "ignored")
    foldNames(tokens, setting == "ignored");
  if (dialect.setting("keywords") != "unless-used") readPlainKeywords(tokens, proceduresIn(tokens));
  const std::optional<Token> main =
      dialect.setting("start") == "main" ? uncalledMain(tokens) : std::nullopt;
  const Token end = tokens.back();
  tokens.pop_back();
  const auto add = [&](Kind kind, std::string_view text) {
    tokens.push_back({kind, true, tokens.empty() ? end.span : tokens.back().span, text});
  };
  if (main) {
    rewritten.settings["start"] = "main";
    for (const Kind kind : {SEMICOLON, NAME, LEFT_PAREN, RIGHT_PAREN}) add(kind, main->text);
  }
  tokens.push_back(end);
  for (std::size_t index = 1; index < tokens.size(); ++index) {
    if (tokens[index - 1].kind == FOR && tokens[index].kind == LEFT_PAREN)
      markStepCommas(tokens, index);
  }
}

Tokens withProcedureNames(const Tokens& tokens, const Program& program,
                          const std::string& setting) {
  NameSets names;
  for (std::size_t index = 0; index < program.procedures.size(); ++index) {
    for (const Variable x : freeVariables(program.procedures[index])) {
      if (!program.names.isArray(x))
        names[program.names.procedures()[index]].insert(program.names[x]);
    }
  }
  const bool copies = setting == "copy";
  if (copies) addNamesOfCallees(program, names);
  Tokens all;
  all.words = tokens.words;
  const auto add = [&](Kind kind, const std::string& text) {
    all.push_back({kind, true, all.back().span, tokens.words->intern(text)->text});
  };
  const auto addNamesOf = [&](std::string_view procedure) {
    for (const std::string& name : names[std::string(procedure)]) {
      if (!all.back().is({LEFT_PAREN, VAR})) add(COMMA, ",");
      add(NAME, name);
    }
  };
  // For each open bracket, the procedure that it calls, if names are copied.
  std::vector<std::string_view> callees;
  std::string_view defined;  // The procedure being defined, until its locals have been declared.
  bool isInBody = false;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    const Token& token = tokens[index];
    const Token& before = tokens.peek(index - 1);
    // The declaration comes after any contract that opens the body.
    if (isInBody && !token.is({REQUIRES, ENSURES, SEMICOLON}) &&
        before.is({LEFT_BRACE, SEMICOLON})) {
      add(VAR, "var");
      addNamesOf(std::exchange(defined, ""));
      add(SEMICOLON, ";");
    }
    if (!copies && before.kind == PROC && names.contains(token.text)) defined = token.text;
    isInBody = !defined.empty() && (isInBody || token.kind == LEFT_BRACE);
    if (token.kind == LEFT_PAREN)
      callees.push_back(copies && before.kind == NAME ? before.text : "");
    if (token.kind == RIGHT_PAREN) {
      addNamesOf(callees.back());
      callees.pop_back();
    }
    all.push_back(token);
  }
  return all;
}

std::optional<Diagnostic> ambiguityOfProcedureNames(const Program& program, const Source& source) {
  for (const auto& [place, symbol, role] : program.mentions) {
    // Check only the procedures that this source defines, not those of earlier REPL entries.
    if (symbol >= program.procedures.size() || role != Mention::Role::Declares) continue;
    const Procedure& procedure = program.procedures[symbol];
    for (const Variable x : freeUses(procedure).set) {
      if (program.names.isArray(x)) continue;
      const std::uint32_t begin = source.offsetOf(procedure.position);
      return ambiguity({begin, source.lineAround(begin).end},
                       "a name that a procedure assigns but does not declare is taken to be a "
                       "global; courses differ",
                       R"(procedure-names = "global", "local" or "copy")");
    }
  }
  return std::nullopt;
}

}  // namespace imp::dialect
