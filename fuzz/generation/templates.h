// The templates from which programs are generated. A template is IMP text with holes, and is one
// weighted production of the generator's grammar. For example,
//
//   {Loop, 6, "$i := $n; while $i > 0 do { $i := $i - 1; $c }"}
//
// is a loop of weight 6, which may expand to `i := 7; while i > 0 do { i := i - 1; {a := a * b} }`.
// The holes are:
//
//   $a $b $c     an integer expression, a condition, a command
//   $X $Y $F     an expression with an operator; one that is the same at each use; a deep one
//   $v           any variable
//   $x $y $z $w  different variables that may be assigned, each the same throughout its template
//   $i $j        loop counters, which the commands inside usually leave alone
//   $n           a small number of iterations, as a numeral or a variable that is read from input
//   $k $m        a constant near a boundary; a positive one. $K and $M are the same throughout
//   $s $p        a constant from 1 to 9; a power of two. $S is the same throughout
//   $U $V $e $t  arrays, perhaps the same one; an index that is usually in bounds; a string
//   $L           a command that may `break` or `continue`
//   $o $r        an operator, a relation
//   $P $T $D     2^w for an integer width w; 2^w - 1; a value of about 64 to 128 bits
//   $E $N        a comparison of the two innermost counters; a deep nest of short loops
//   $H           more locals than there are registers, all named `h`, which no other phrase uses
//   $G           a loop in which more locals are live than there are registers
//   $C $A $W     many commands in a row; a long expression; more locals than there are registers
//   $u           a number that is unique to this use of the template, for naming procedures
//   $[a|b$]      either `a` or `b`
//   ${c$}        three commands of this form, or one in a minimal program
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace imp {

// The nonterminals of the grammar. `Leaving` is a command that may break or continue, `Returning`
// one that may return, and `Trapping` a loop that may stop with an error. The last four define the
// procedures of `procedureNames`, in order. Each of those may call only itself and the ones before
// it.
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

// Templates that are used only if the program has all the extensions in `needs`.
struct TemplateGroup {
  std::vector<std::string> needs;
  std::vector<Template> templates;
};
std::span<const TemplateGroup> extensionTemplates();
std::span<const TemplateGroup> stressTemplates();
std::span<const TemplateGroup> wholeProgramTemplates();

}  // namespace imp
