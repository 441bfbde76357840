#include "lang/program.h"

namespace imp {

Variable Names::intern(const std::string& name) {
  const auto [entry, isNew] =
      slots_.try_emplace(name, Variable{static_cast<std::uint32_t>(names_.size())});
  if (isNew) names_.push_back(name);
  return entry->second;
}

std::optional<Variable> Names::find(const std::string& name) const {
  const auto entry = slots_.find(name);
  if (entry == slots_.end()) return std::nullopt;
  return entry->second;
}

Variable Names::fresh(Variable like) {
  Variable& latest = latestFresh_.try_emplace(like.slot, like).first->second;
  std::string name = (*this)[latest];
  while (slots_.contains(name)) name += '\'';
  return latest = intern(name);
}

Variable Names::old(Variable variable) { return intern("old(" + (*this)[variable] + ")"); }

std::optional<Variable> Names::subjectOfOld(Variable variable) const {
  const std::string& name = (*this)[variable];
  if (!name.starts_with("old(")) return std::nullopt;
  return find(name.substr(4, name.size() - 5));
}

std::optional<mpz_class> parseInteger(std::string_view word) {
  bool negative = false;
  for (const std::string_view sign : {"+", "-", "−", "–"}) {
    if (!word.starts_with(sign)) continue;
    negative = sign != "+";
    word.remove_prefix(sign.size());
    break;
  }
  if (word.empty() || word.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  mpz_class value(std::string(word), 10);
  if (negative) value = -value;
  return value;
}

}  // namespace imp
