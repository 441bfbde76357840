#include "fuzz/simplifications.h"

#include <algorithm>

#include "lang/traversal.h"

namespace imp {
namespace {

std::vector<CommandPtr> withoutChunks(const std::vector<CommandPtr>& commands) {
  std::vector<CommandPtr> results;
  const auto size = static_cast<std::ptrdiff_t>(commands.size());
  for (std::ptrdiff_t chunk = size / 2; chunk >= std::max<std::ptrdiff_t>(2, size / 16);
       chunk /= 2) {
    for (std::ptrdiff_t end = size; end >= chunk; end -= chunk) {
      std::vector<CommandPtr> rest = commands;
      rest.erase(rest.begin() + end - chunk, rest.begin() + end);
      results.push_back(makeSequence(rest));
    }
  }
  return results;
}

}  // namespace

std::vector<mpz_class> simplifications(const mpz_class& value) {
  const std::size_t bits = mpz_sizeinbase(value.get_mpz_t(), 2);
  return {0, 1, abs(value), value >> (bits / 2), mpz_class(sgn(value)) << (bits - 1)};
}

std::vector<ArithPtr> simplifications(const ArithPtr& arith, const State& state) {
  std::vector<ArithPtr> results;
  rewriteParts(arith, {.arith = [&](const ArithPtr& part) { return results.emplace_back(part); }});
  std::vector<mpz_class> numbers{0, 1};
  if (const auto* number = as<Number>(*arith)) numbers = simplifications(number->value);
  if (const auto* x = as<Variable>(*arith)) numbers.push_back(state[x->slot]);
  for (const mpz_class& number : numbers) results.push_back(makeInteger(number));
  return results;
}

std::vector<BoolPtr> simplifications(const BoolPtr& boolean) {
  std::vector<BoolPtr> results{makeBool(Truth{true}), makeBool(Truth{false})};
  rewriteParts(boolean,
               {.boolean = [&](const BoolPtr& part) { return results.emplace_back(part); }});
  return results;
}

std::vector<CommandPtr> simplifications(const CommandPtr& command) {
  if (const auto* sequence = as<Sequence>(*command)) return withoutChunks(sequence->commands);
  std::vector<CommandPtr> results{writtenSkip()};
  rewriteParts(command,
               {.command = [&](const CommandPtr& part) { return results.emplace_back(part); }});
  // Every command can become `skip` or one of its bodies. The commands below have further
  // simplifications.
  match(
      *command,
      [&](const NewVar& c) {
        results.push_back(makeSequence({makeCommand(Assign{c.variable, c.initializer}), c.body}));
      },
      [&](const NewArray& c) {
        results.push_back(makeSequence({makeCommand(AssignArray{c.array, c.initializer}), c.body}));
      },
      [&](const AssignArray& c) {
        const std::vector<ArithPtr>& elements = c.value.elements;
        if (elements.empty()) return;
        results.push_back(makeCommand(AssignArray{c.array, {makeInteger(elements.size())}}));
        results.push_back(
            makeCommand(AssignArray{c.array, {nullptr, {elements.begin(), elements.end() - 1}}}));
      },
      [](const OneOf<Skip, Assign, Sequence, If, While, Input, Print, Repeat, Assert, PutText,
                     AssignElement, Invoke, Return, Jump, Try> auto&) {});
  return results;
}

CommandPtr withoutSkips(const CommandPtr& command) {
  CommandPtr rewritten = rewriteParts(command, {.command = withoutSkips});
  if (!as<Sequence>(*rewritten)) return rewritten;
  std::vector<CommandPtr> commands = commandsOf(rewritten);
  std::erase_if(commands, [](const CommandPtr& part) { return as<Skip>(*part); });
  return commands.empty() ? writtenSkip() : makeSequence(commands);
}

Program withoutUncalled(Program program) {
  std::vector<std::uint32_t> called;
  const auto note = [&](const Arith& arith) {
    const auto* call = as<Call>(arith);
    if (call && std::ranges::count(called, call->procedure) == 0) called.push_back(call->procedure);
  };
  if (!program.procedures.empty()) forEachArith(program.body, note);
  for (std::size_t next = 0; next < called.size(); ++next)
    forEachArith(program.procedures[called[next]].body, note);
  for (std::uint32_t index = 0; index < program.procedures.size(); ++index) {
    if (std::ranges::count(called, index) == 0) program.procedures[index] = {{}, nullptr};
  }
  return program;
}

}  // namespace imp
