#include "interp/store.h"

#include <utility>

#include "lang/value_lines.h"
#include "lang/variables.h"

namespace imp {

Store::Store(const Names& names, State initial, Unset unset)
    : names_(names), unset_(unset), initialisation_(initial.size()), arrays_(initial.size()) {
  for (std::size_t slot = 0; slot < initial.size(); ++slot) {
    if (unset == Unset::Zero || initial[slot] != 0)
      initialisation_[slot] = Initialisation::FromTheStart;
  }
  for (const Variable x : initial.given) initialisation_[x.slot] = Initialisation::FromTheStart;
  for (const auto& [v, elements] : initial.arrays)
    array(v).assign(elements.begin(), elements.end());
  for (mpz_class& value : initial) values_.emplace_back(std::move(value));
}

Store::Store(const Program& program, const Semantics& semantics, State initial)
    : Store(program.names, std::move(initial), semantics.unset) {
  for (const Variable x : program.declared) initialisation_[x.slot] = Initialisation::FromTheStart;
}

const std::shared_ptr<Integers>& Store::shared(Variable v) {
  if (!arrays_[v.slot]) arrays_[v.slot] = std::make_shared<Integers>();
  return arrays_[v.slot];
}

void Store::throwUnset(Variable x, Position position) const {
  throw Stop{Stop::Cause::Unset, position, names_[x]};
}

void Store::throwBadIndex(Variable v, const Integer& index, Position position) {
  throw Stop{Stop::Cause::BadIndex, position, names_[v], index.text(), array(v).size()};
}

Integers Store::zeros(Variable v, const Integer& size, Position position) const {
  if (compare(size, 0) < 0) throw Stop{Stop::Cause::NegativeSize, position, names_[v], size.text()};
  if (!size.isWord() || std::cmp_greater(size.word(), longestArray_))
    throw Stop{Stop::Cause::ArrayLimit, position, names_[v], size.text()};
  return Integers(size.word());
}

Locals Store::parametersOf(const Procedure& procedure, const Call& call,
                           std::span<const Integer> values) {
  Locals parameters;
  parameters.reserve(call.arguments.size());
  auto value = values.begin();
  for (const Argument& argument : call.arguments) {
    Local local{procedure.parameters[parameters.size()].variable};
    if (argument.passing == Passing::Value) local.value = *value++;
    if (argument.passing == Passing::Array) local.array = shared(argument.variable);
    parameters.push_back(std::move(local));
  }
  return parameters;
}

void Store::copyOut(const Call& call, const Locals& parameters) {
  for (std::size_t index = 0; index < parameters.size(); ++index) {
    const Argument& argument = call.arguments[index];
    if (argument.passing == Passing::Result) set(argument.variable, parameters[index].value);
  }
}

Stop Store::failure(const Assert& assertion, Position position) {
  Stop stop{Stop::Cause::AssertFailed, position};
  ValueLines lines([&](std::string_view text) { stop.values += text; });
  for (const Variable x :
       variablesInOrder(assertion.original ? *assertion.original : *assertion.condition)) {
    if (names_.isArray(x)) {
      lines.array(names_[x], array(x).size(),
                  [&](std::size_t index) { return array(x)[index].text(); });
    } else if (initialisation_[x.slot] == Initialisation::Unset) {
      lines.unset(names_[x]);
    } else {
      lines.integer(names_[x], values_[x.slot].text());
    }
  }
  return stop;
}

std::vector<Variable> Store::assigned() const {
  std::vector<Variable> all;
  for (Variable x; x.slot < initialisation_.size(); ++x.slot) {
    if (initialisation_[x.slot] == Initialisation::Assigned) all.push_back(x);
  }
  return all;
}

State Store::state() const {
  State state;
  exactly(values_).swap(state);
  for (Variable x; x.slot < values_.size(); ++x.slot) {
    if (unset_ == Unset::Error && initialisation_[x.slot] != Initialisation::Unset)
      state.given.insert(x);
    if (arrays_[x.slot] && !arrays_[x.slot]->empty()) state.arrays[x] = exactly(*arrays_[x.slot]);
  }
  return state;
}

Outcome outcomeOf(const Store& store, std::optional<Stop> stop) {
  if (stop && stop->cause == Stop::Cause::Halted) stop.reset();
  return {store.state(), std::move(stop), store.assigned()};
}

}  // namespace imp
