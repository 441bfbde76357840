#include "frontend/dialect/procedure_names.h"

#include "frontend/text/characters.h"
#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp::dialect {
namespace {

using NameSets = std::map<std::string, std::set<std::string>>;

NameSets undeclaredNames(const Program& program) {
  NameSets all;
  for (std::size_t index = 0; index < program.procedures.size(); ++index) {
    std::set<std::string>& names = all[program.names.procedures()[index]];
    for (const Variable x : freeVariables(program.procedures[index])) {
      if (!program.names.isArray(x)) names.insert(program.names[x]);
    }
  }
  return all;
}

// A caller needs what its callees do, unless that is one of its parameters.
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

std::string withCommas(const std::set<std::string>& names) {
  std::string list;
  for (const std::string& name : names) list += (list.empty() ? "" : ", ") + name;
  return list;
}

// The last lexeme of the clauses that open the body at `brace`, or the brace itself.
std::size_t endOfContract(const std::vector<Lexeme>& all, std::size_t brace) {
  std::size_t last = brace;
  while (all[last + 1].folded == "requires" || all[last + 1].folded == "ensures") {
    do {
      ++last;
    } while (last + 2 < all.size() && all[last].folded != ";" && all[last + 1].folded != "}");
  }
  return last;
}

// What to put in front of which offsets of the core text.
std::map<std::uint32_t, std::string> insertions(const Source& text, NameSets& names, bool copies) {
  const std::vector<Lexeme> all = scan(text, {}).lexemes;
  std::map<std::uint32_t, std::string> result;
  std::vector<std::string> lists;  // For each open bracket.
  std::string locals;
  for (std::size_t index = 1; index < all.size(); ++index) {
    const auto& [kind, span, word, isFirst, indentation] = all[index];
    if (word == "(") {
      const std::string list = withCommas(names[canonicalName(text[all[index - 1].span])]);
      lists.push_back(copies ? list : "");
      if (!copies && index > 1 && all[index - 2].folded == "proc") locals = list;
    } else if (word == ")" && !lists.empty()) {
      if (!lists.back().empty())
        result[span.begin] = (all[index - 1].folded == "(" ? "" : ", ") + lists.back();
      lists.pop_back();
    } else if (word == "{" && !locals.empty()) {
      result[all[endOfContract(all, index)].span.end] = "; var " + std::exchange(locals, "") + ";";
    }
  }
  return result;
}

}  // namespace

Translation withProcedureNames(Translation translation, const Program& program,
                               const std::string& setting) {
  NameSets names = undeclaredNames(program);
  if (setting == "copy") addNamesOfCallees(program, names);
  const Source text("", std::exchange(translation.text, {}));
  const std::vector<std::uint32_t> origins = std::exchange(translation.origins, {});
  const std::map<std::uint32_t, std::string> added = insertions(text, names, setting == "copy");
  for (std::uint32_t offset = 0; offset < origins.size(); ++offset) {
    if (const auto found = added.find(offset); found != added.end())
      translation.text += fromUtf8(found->second);
    translation.text += text.at(offset);
    translation.origins.resize(translation.text.size(), origins[offset]);
  }
  return translation;
}

std::optional<Diagnostic> doubtOfProcedureNames(const Program& program, const Source& source) {
  for (const auto& [place, symbol, role] : program.mentions) {
    // Only those that this source defines, and not the earlier ones of a series.
    if (symbol >= program.procedures.size() || role != Mention::Role::Declares) continue;
    const Procedure& procedure = program.procedures[symbol];
    for (const Variable x : freeUses(procedure).set) {
      if (program.names.isArray(x)) continue;
      const std::uint32_t begin = source.offsetOf(procedure.position);
      return Diagnostic{
          Code::Guess,
          {begin, source.lineAround(begin).end},
          "a name that a procedure assigns but does not declare is taken to be a global; courses "
          "differ",
          R"(to settle it, put this in `imp.toml`: procedure-names = "global", "local" or "copy")"};
    }
  }
  return std::nullopt;
}

}  // namespace imp::dialect
