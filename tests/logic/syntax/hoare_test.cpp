// Each step of a Hoare derivation is named after the command that it proves.
#include "logic/syntax/hoare.h"

#include <gtest/gtest.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

// The first rule of the derivation that is not the rule of consequence.
std::string firstRuleFor(const std::string& source) {
  const logic::HoareProof proof = logic::hoareProofOf(parsed(source), {}, {}, logic::Frame::None);
  const logic::Triple* triple = &proof.root;
  while (triple->rule == "CONS")
    triple =
        triple->premises.front().command ? &triple->premises.front() : &triple->premises.back();
  return triple->rule;
}

TEST(HoareRules, ACommandWhoseConditionReadsKeepsItsOwnRule) {
  EXPECT_EQ(firstRuleFor("while read() > 0 do x := 1"), "WHILE");
  EXPECT_EQ(firstRuleFor("repeat x := 1 until read() > 0"), "REPEAT");
  EXPECT_EQ(firstRuleFor("if read() > 0 then x := 1"), "IF");
}

TEST(HoareRules, AnAssignmentIsACallOnlyIfItCalls) {
  EXPECT_EQ(firstRuleFor("x := 1"), "ASS");
  EXPECT_EQ(firstRuleFor("x := read() + 1"), "INPUT");
  EXPECT_EQ(firstRuleFor("proc f(n) { return n } x := f(1)"), "CALL");
}

}  // namespace
}  // namespace imp::test
