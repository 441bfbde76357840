// The table of language features for which `imp suite` writes a group of tests, such as "division"
// and "loops". Each feature lists the traits (fuzz/foreign/implementation.h) that its tests may
// have. Keeping that list short means that a bug in one feature costs few points in any other
// group.
#pragma once

#include <span>

#include "fuzz/foreign/implementation.h"

namespace imp::grading {

// The simplest construct that a group's tests need in order to observe a result. For example, a
// comparison can be observed only through a conditional. The construct is used in the simplest form
// that the dialect has.
enum class Basis : std::uint8_t { Assignment, Conditional, Loop };

struct Feature {
  const char* name;
  const char* description;
  Basis basis;
  Traits own;      // Each test has at least one of these traits, unless the set is empty.
  Traits helpers;  // The other traits that a test may have, besides those of the basis.
  // Commands in core syntax, which a test strings together. They have these holes:
  //
  //   $r $q  two new variables             $v  `a`, `b` or `c`, which differ and never change
  //   $n     a numeral below 40            $p  such a variable, or the last command's `$r`
  //   $h     a numeral of three digits     $g  one of 10 to 18 digits; $G one of 20 to 30
  //   $k     any relation                  $c  a comparison by the basis's relation
  //   $l     conditions joined by logic    $w  a loop test on `$q`, which counts by 2 from 0
  //   $W     the same test on `i`
  std::vector<const char*> templates;
  // If this is not empty, the group is written only when `--with` names this extension.
  const char* extension = "";
};

std::span<const Feature> features();

}  // namespace imp::grading
