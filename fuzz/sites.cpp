#include "fuzz/sites.h"

namespace imp {

CommandPtr changeSite(const CommandPtr& body, std::size_t site, const Rewrite& change) {
  std::size_t seen = 0;
  Rewrite search;
  const auto visit = [&](const auto& phrase, const auto& changePhrase) {
    if (seen > site) return phrase;
    if (seen++ < site) return rewriteParts(phrase, search);
    return changePhrase ? changePhrase(phrase) : phrase;
  };
  search.arith = [&](const ArithPtr& phrase) { return visit(phrase, change.arith); };
  search.boolean = [&](const BoolPtr& phrase) { return visit(phrase, change.boolean); };
  search.command = [&](const CommandPtr& phrase) { return visit(phrase, change.command); };
  CommandPtr changed = search.command(body);
  return seen > site ? changed : nullptr;
}

}  // namespace imp
