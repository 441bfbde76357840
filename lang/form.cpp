#include "lang/form.h"

#include "lang/traversal.h"

namespace imp {

CommandPtr withoutForms(const CommandPtr& command) {
  // A phrase with no annotation inside is shared, so that a program in core syntax is not held
  // twice.
  std::size_t dropped = 0;
  Rewrite drop;
  const auto plain = [&](const auto& phrase) {
    const std::size_t before = dropped;
    if (phrase->written) ++dropped;
    auto rewritten = rewriteParts(phrase, drop);
    return dropped == before ? phrase : rewritten;
  };
  drop = {plain, plain, plain};
  return plain(command);
}

}  // namespace imp
