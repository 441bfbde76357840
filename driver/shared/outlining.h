// A proof that has been found, as it would be written on paper.
#pragma once

#include "driver/shared/question.h"
#include "lang/printer.h"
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
                         double seconds);

Tree treeOf(const logic::Triple& triple, const Names& names, const Spelling& spelling);

}  // namespace imp
