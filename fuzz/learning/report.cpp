#include "fuzz/learning/report.h"

#include <llvm/ADT/StringExtras.h>

#include "frontend/text/characters.h"
#include "fuzz/foreign/implementation.h"
#include "fuzz/learning/probed_constructs.h"

namespace imp {

std::vector<std::string> leftOutOf(const dialect::Dialect& dialect) {
  std::vector<std::string> absent;
  Traits others = dialect.testing.without;
  for (const ProbedConstruct& construct : probedConstructs()) {
    if (!construct.isIn(dialect)) absent.push_back(quotedTrait(construct.trait()));
    others.erase(construct.trait());
  }
  others.erase("put …");
  for (const std::string& trait : others) absent.push_back(quotedTrait(trait));
  return absent;
}

std::string reportOf(const dialect::Dialect& learnt) {
  std::vector<std::string> present;
  std::vector<std::string> meanings;
  std::vector<std::string> results;
  for (const ProbedConstruct& construct : probedConstructs()) {
    if (construct.isIn(learnt)) present.push_back(quotedTrait(construct.trait()));
  }
  for (const auto& [key, value] : learnt.settings) meanings.push_back(key + "=" + value);
  const dialect::Testing& testing = learnt.testing;
  if (!testing.printed.empty()) results.push_back("values printed as `" + testing.printed + "`");
  if (!testing.state.empty()) results.push_back("the final state as `" + testing.state + "`");
  const auto listed = [](const std::vector<std::string>& items) {
    return items.empty() ? "nothing" : llvm::join(items, ", ");
  };
  return visibleText(
      "Results:     " + listed(results) + "\nIt has:      " + listed(present) + "\nLeft out:    " +
      listed(leftOutOf(learnt)) + "\nMeanings:    " + listed(meanings) + "\nIntegers:    " +
      (testing.integerBits ? std::to_string(*testing.integerBits) + " bits" : "unbounded") + "\n");
}

}  // namespace imp
