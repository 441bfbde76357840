#include "frontend/dialect/grammar.h"

namespace imp::dialect {
namespace {

// Builds a vocabulary with every word of the dialect interned, because a repair may insert a word
// that the source lacks.
Vocabulary fullVocabularyOf(const Scanned& scanned, const Dialect& dialect,
                            const Earlier* earlier) {
  for (const std::string_view word : dialect.literals()) scanned.words->intern(word);
  return {scanned, dialect, earlier};
}

}  // namespace

Grammar::Grammar(const Source& source, const Scanned& scanned, const Dialect& dialect,
                 Assumptions assumptions)
    : source(source),
      dialect(dialect),
      assumptions(std::move(assumptions)),
      vocabulary(this->assumptions.recordsFailures
                     ? fullVocabularyOf(scanned, dialect, source.earlier())
                     : Vocabulary(scanned, dialect, source.earlier())) {
  for (const char* name : {"commands", "operands", "operators", "prefixes"}) tableNamed(name);
  for (const Rule& rule : dialect.rules) {
    const std::uint32_t own = tableNamed(rule.table);
    if ((!rule.when.empty() && !isAnyFact(rule.when)) || isAnyFact(rule.unless)) continue;
    const bool mayMatch =
        std::ranges::all_of(rule.items, [&](const Item& item) { return mayOccur(item); });
    vocabulary.noteApplicable(rule, mayMatch);
    if (!mayMatch) continue;
    Production& production = productions.emplace_back(Production{&rule, {}});
    for (const Item& item : rule.items) {
      Symbol& symbol = production.symbols.emplace_back(Symbol{&item});
      if (!item.table.empty()) symbol.table = tableNamed(item.table);
      for (const std::vector<std::string>& spelling : vocabulary.spellingsOf(item)) {
        std::vector<const Word*> words;
        for (const std::string& word : spelling) words.push_back(scanned.words->find(word));
        if (std::ranges::count(words, nullptr) == 0) symbol.spellings.push_back(std::move(words));
      }
    }
    Table& table = tables[own];
    if (rule.items.empty() || rule.items.front().isHole() || rule.items.front().isOptional) {
      table.others.push_back(&production);
      continue;
    }
    for (const std::vector<const Word*>& spelling : production.symbols.front().spellings) {
      std::vector<const Production*>& all = table.byFirstWord[spelling.front()];
      if (all.empty() || all.back() != &production) all.push_back(&production);
    }
  }
}

bool Grammar::isAnyFact(std::string_view list) const {
  while (!list.empty()) {
    const std::string fact(list.substr(0, list.find(' ')));
    if (!fact.empty() && (assumptions.facts.contains(fact) || vocabulary.has(fact))) return true;
    list.remove_prefix(std::min(fact.size() + 1, list.size()));
  }
  return false;
}

bool Grammar::mayOccur(const Item& item) const {
  return item.isHole() || item.isOptional ||
         std::ranges::any_of(item.spellings, [&](const std::vector<std::string>& spelling) {
           return (assumptions.recordsFailures || vocabulary.hasWord(spelling[0])) &&
                  !assumptions.procedures.contains(spelling[0]);
         });
}

std::uint32_t Grammar::tableNamed(const std::string& name) {
  const auto [entry, isNew] = numbers_.try_emplace(name, tables.size());
  if (isNew) tables.emplace_back();
  return entry->second;
}

}  // namespace imp::dialect
