#include "logic/search/simulation.h"

#include <algorithm>

namespace imp::logic {
namespace {

constexpr std::size_t mostSimulatedBits = 600;

}  // namespace

Simulator::Simulator(const TransitionSystem& system) {
  for (const z3::expr& variable : system.variables) nodeOf(variable);
  for (const Edge& edge : system.edges) {
    if (edge.target == TransitionSystem::failure) continue;
    Step step{edge.source, edge.target, nodeOf(edge.guard), {}};
    for (const z3::expr& value : edge.values) step.values.push_back(nodeOf(value));
    steps_.push_back(std::move(step));
  }
}

std::size_t Simulator::nodeOf(const z3::expr& term) {
  if (const auto found = indices_.find(term.id()); found != indices_.end())
    return found->second.second;
  Node node{term.is_app() ? term.decl().decl_kind() : Z3_OP_TRUE,
            {},
            isUninterpretedCall(term) ? term.decl().name().str() : "",
            term.is_numeral() ? valueOf(term) : 0};
  for (unsigned index = 0; term.is_app() && index < term.num_args(); ++index)
    node.parts.push_back(nodeOf(term.arg(index)));
  nodes_.push_back(std::move(node));
  indices_.emplace(term.id(), std::pair(term, nodes_.size() - 1));
  return nodes_.size() - 1;
}

void Simulator::start(const Numbers& state, const Draw& draw) {
  ++time_;
  draw_ = &draw;
  for (std::size_t index = 0; index < state.size(); ++index) {
    nodes_[index].value = state[index];
    nodes_[index].time = time_;
  }
}

const mpz_class& Simulator::valueAt(std::size_t index) {
  Node& node = nodes_[index];
  if (std::exchange(node.time, time_) != time_ && node.kind != Z3_OP_ANUM)
    node.value = computed(node);
  return node.value;
}

mpz_class Simulator::called(const Node& node) {
  if (node.name == "word") return (*draw_)(valueAt(node.parts[0]));
  if (node.name == "power" && valueAt(node.parts[1]) >= 0 &&
      valueAt(node.parts[1]) <= mostSimulatedBits) {
    mpz_class power;
    mpz_pow_ui(power.get_mpz_t(), valueAt(node.parts[0]).get_mpz_t(),
               valueAt(node.parts[1]).get_ui());
    return power;
  }
  if (node.name != "scaled") return (*draw_)(std::nullopt);
  const mpz_class& value = valueAt(node.parts[0]);
  const mpz_class& start = valueAt(node.parts[1]);
  return isScaled(value, start, valueAt(node.parts[2])) ? 1 : 0;
}

mpz_class Simulator::computed(const Node& node) {
  const auto part = [&](std::size_t index) -> const mpz_class& {
    return valueAt(node.parts[index]);
  };
  const auto isSet = [&](std::size_t index) { return valueAt(index) != 0; };
  const auto bit = [](bool value) { return mpz_class(value ? 1 : 0); };
  mpz_class result = 0;
  switch (node.kind) {
    case Z3_OP_TRUE: return 1;
    case Z3_OP_FALSE: return 0;
    case Z3_OP_NOT: return bit(part(0) == 0);
    case Z3_OP_AND: return bit(std::ranges::all_of(node.parts, isSet));
    case Z3_OP_OR: return bit(std::ranges::any_of(node.parts, isSet));
    case Z3_OP_IMPLIES: return bit(part(0) == 0 || part(1) != 0);
    case Z3_OP_ITE: return part(part(0) != 0 ? 1 : 2);
    case Z3_OP_EQ: return bit(part(0) == part(1));
    case Z3_OP_XOR:
    case Z3_OP_DISTINCT: return bit(part(0) != part(1));
    case Z3_OP_LE: return bit(part(0) <= part(1));
    case Z3_OP_LT: return bit(part(0) < part(1));
    case Z3_OP_GE: return bit(part(0) >= part(1));
    case Z3_OP_GT: return bit(part(0) > part(1));
    case Z3_OP_UMINUS: return -part(0);
    case Z3_OP_ADD:
    case Z3_OP_SUB:
      for (std::size_t index = 1; index < node.parts.size(); ++index) result += part(index);
      return node.kind == Z3_OP_ADD ? mpz_class(part(0) + result) : mpz_class(part(0) - result);
    case Z3_OP_MUL:
      result = 1;
      for (const std::size_t index : node.parts) result *= valueAt(index);
      return result;
    case Z3_OP_MOD:
    case Z3_OP_IDIV:
      if (part(1) == 0) return 0;
      mpz_mod(result.get_mpz_t(), part(0).get_mpz_t(), part(1).get_mpz_t());
      return node.kind == Z3_OP_MOD ? result : mpz_class((part(0) - result) / part(1));
    default: return called(node);
  }
}

bool Simulator::step(Location& location, Numbers& state, const Draw& draw) {
  start(state, draw);
  for (const auto& [source, target, guard, values] : steps_) {
    if (source != location || valueAt(guard) == 0) continue;
    if (std::ranges::any_of(values, [&](std::size_t each) {
          return mpz_sizeinbase(valueAt(each).get_mpz_t(), 2) > mostSimulatedBits;
        }))
      return false;
    for (std::size_t index = 0; index < state.size(); ++index)
      state[index] = valueAt(values[index]);
    location = target;
    return true;
  }
  return false;
}

bool Simulator::holds(const z3::expr& formula, const Numbers& state) {
  const std::size_t node = nodeOf(formula);
  const Draw zero = [](const auto& /*index*/) { return mpz_class(0); };
  start(state, zero);
  return valueAt(node) != 0;
}

}  // namespace imp::logic
