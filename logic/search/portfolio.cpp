#include "logic/search/portfolio.h"

#include <algorithm>
#include <list>

#include "lang/strings.h"
#include "system/stopwatch.h"

namespace imp::logic {
namespace {

// Most attempts that succeed at all take a few hundredths of a second.
constexpr double firstSliceSeconds = 0.3;
constexpr unsigned growth = 3;
constexpr unsigned greatestEffort = 1U << 24;

// Splits a message field into words. Each word is followed by a space, so the last piece is empty.
std::vector<std::string> wordsOf(const std::string& field) {
  const std::vector<std::string_view> words = split(field, ' ');
  return {words.begin(), words.end() - 1};
}

}  // namespace

Message withCounterexample(Message message, const Counterexample& counterexample) {
  message.emplace_back();
  for (const mpz_class& value : counterexample.initial) message.back() += value.get_str() + " ";
  message.emplace_back();
  for (const std::string& word : counterexample.input) message.back() += word + " ";
  return message;
}

Counterexample counterexampleIn(const Message& message, std::size_t others, const Names& names) {
  if (message.size() != others + 2) throw std::invalid_argument("no witness");
  Counterexample counterexample{{}, wordsOf(message.back())};
  for (const std::string& value : wordsOf(message[message.size() - 2])) {
    counterexample.initial.emplace_back(value, 10);
  }
  if (counterexample.initial.size() != names.size()) throw std::invalid_argument("not a state");
  return counterexample;
}

SearchEnd runPortfolio(const std::vector<Method>& methods, const Budget& budget,
                       const std::function<void(const Message&)>& receive) {
  using enum AttemptResult::End;
  const Stopwatch stopwatch;
  double unused = budget.processorSeconds;
  std::list<Method> pending(methods.begin(), methods.end());
  SearchEnd end = SearchEnd::OutOfMethods;
  unsigned effort = 1;
  for (unsigned round = 0; !pending.empty(); ++round) {
    for (auto method = pending.begin(); method != pending.end();) {
      if (!method->isWanted(round)) {
        method = pending.erase(method);
        continue;
      }
      const double left = budget.seconds - stopwatch.seconds();
      if (left <= 0 || unused <= 0) return SearchEnd::OutOfTime;
      const double share = left / static_cast<double>(std::distance(method, pending.end()));
      const double slice =
          method->weight * std::clamp(share, firstSliceSeconds, firstSliceSeconds * effort);
      const AttemptResult result =
          budget.runner({method->attempt, effort, std::min(slice, unused), left});
      unused -= result.processorSeconds;
      for (const Message& message : result.messages) {
        try {
          receive(message);
        } catch (const std::logic_error&) {
          end = SearchEnd::SolverFailed;
        }
      }
      if (result.end == Failed) end = SearchEnd::SolverFailed;
      const bool again =
          result.end == TimedOut || (result.end == Inconclusive && effort < greatestEffort);
      method = again ? std::next(method) : pending.erase(method);
    }
    if (effort < greatestEffort) effort *= growth;
  }
  return end;
}

}  // namespace imp::logic
