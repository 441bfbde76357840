// Presents a successful proof as it would be written on paper, for `imp verify --outline` and
// `--derivation`. logic/syntax/hoare.h builds the outline but does not check it. So the outline is
// printed, parsed again and verified, and the user sees only text that has itself been proved.
#pragma once

#include "lang/printer.h"
#include "library/proofs/question.h"
#include "logic/syntax/hoare.h"
#include "view/line.h"

namespace imp {

struct CheckedOutline {
  std::string text;
  logic::HoareProof proof;
};

// The simplest outline that is proved when its text is read back. Throws a `Failure` if there is
// none.
CheckedOutline outlineOf(const Given& given, const logic::Verification& verification,
                         double seconds, const logic::Runner& runner);

Tree treeOf(const logic::Triple& triple, const Names& names, const Spelling& spelling);

}  // namespace imp
