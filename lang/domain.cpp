#include "lang/domain.h"

namespace imp {

const SemanticOption& statesOption() {
  static const SemanticOption option{
      "states", {"integers", "naturals"}, "What initial values, input and quantifiers range over"};
  return option;
}

Domain domainOf(const Choices& choices) {
  const auto choice = choices.find(statesOption().key);
  return choice != choices.end() && choice->second == statesOption().values.back()
             ? Domain::Naturals
             : Domain::Integers;
}

void setDomain(Choices& choices, Domain domain) {
  choices.erase(statesOption().key);
  if (domain == Domain::Naturals) choices[statesOption().key] = statesOption().values.back();
}

}  // namespace imp
