// The templates that generated programs are made of, as IMP text with holes.
//
//   $a $b $c     an integer expression, a condition, a command
//   $X $Y $F     an expression that has an operator; one that is the same throughout; a deep one
//   $v           any variable
//   $x $y $z $w  different variables that may be assigned, each the same throughout its template
//   $i $j        loop counters, which the commands inside usually leave alone
//   $n           a small number of iterations, as a numeral or a variable that is read from input
//   $k $m        a constant near a boundary; a positive one. $K and $M are the same throughout
//   $s $p        a constant from 1 to 9; a power of two. $S is the same throughout
//   $U $V $e $t  arrays, perhaps the same one; an index that is usually in bounds; a text
//   $L           a command that may `break` or `continue`
//   $o $r        an operator, a relation
//   $P $T $D     a power of two at the end of a width; the top of one; about two words
//   $E $N        a comparison of the two innermost counters; a tall nest of short loops
//   $H           more locals than there are registers, none of them a variable
//   $G           a loop in which that many are live
//   $C $A $W     many commands in a row; a long expression; more locals than there are registers
//   $u           a number that is the same throughout, and in no other template
//   $[a|b$]      one of these
//   ${c$}        three commands of this form, or one in a minimal program
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace imp {

// The last four define the procedures, in order. Each may call only itself and those before it.
enum class Sort : std::uint8_t {
  Arith,
  Bool,
  Simple,
  Compound,
  Loop,
  Endless,
  Leaving,
  Returning,
  Trapping,
  Stress,
  FirstProcedure,
  Recursive,
  WithResults,
  WithArrays
};
inline constexpr std::array<std::string_view, 4> procedureNames{"one(", "down(", "both(", "mix("};

struct Template {
  Sort sort;
  unsigned weight;
  std::string_view text;
};

std::span<const Template> coreTemplates();
std::span<const Template> ruleTemplates();

// Beyond plain IMP, by the extensions that they need.
struct TemplateGroup {
  std::vector<std::string> needs;
  std::vector<Template> templates;
};
std::span<const TemplateGroup> extensionTemplates();
std::span<const TemplateGroup> stressTemplates();
std::span<const TemplateGroup> wholeProgramTemplates();

}  // namespace imp
