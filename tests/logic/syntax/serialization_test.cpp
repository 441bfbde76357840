// Checks that a serialised predicate is read back as the same tree, and that malformed fields are
// refused.
#include "logic/syntax/serialization.h"

#include <gmock/gmock.h>

#include "lang/printer.h"
#include "tests/logic/random_phrases.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

TEST(Serialization, GivesBackTheSameTree) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Program program = parsed("requires (" + RandomPhrases(seed).predicate(2) +
                                   ") and a[x] < (x > 0 ? length(a) : -x ^ 2); array a[1]");
    const Predicate& predicate = *program.preconditions.front().predicate;
    EXPECT_EQ(
        toText(*logic::deserialize(logic::serialize(predicate), program.names), program.names),
        toText(predicate, program.names));
  }
}

TEST(Serialization, RefusesFieldsThatAreNoTree) {
  const Program program = parsed("requires x > 0; skip");
  std::vector<std::string> fields = logic::serialize(*program.preconditions.front().predicate);
  EXPECT_THROW(logic::deserialize(fields, Names()), std::logic_error);
  fields.pop_back();
  EXPECT_THROW(logic::deserialize(fields, program.names), std::logic_error);
}

}  // namespace
}  // namespace imp::test
