// The templates of plain IMP: expressions, conditions, assignments, conditionals and loops. Most of
// the loops drive a value to the edge of a machine word, where specialised code must deoptimise.
// templates.h explains the notation.
#include "fuzz/generation/templates.h"

#include <vector>

namespace imp {

std::span<const Template> coreTemplates() {
  using enum Sort;
  static const std::vector<Template> all = {
      {Arith, 14, "$a + $a"},
      {Arith, 12, "$a - $a"},
      {Arith, 12, "$a * $a"},
      {Arith, 6, "$a / $a"},
      {Arith, 6, "$a % $a"},
      {Arith, 5, "-$a"},
      {Arith, 3, "$a * $s + $a"},
      {Arith, 3, "$a / $m"},
      {Arith, 3, "$a % $m"},
      {Arith, 2, "$a / $p"},
      {Arith, 2, "$a % $p"},
      {Arith, 2, "$a / -$s"},
      {Arith, 2, "$a % -$m"},
      {Arith, 2, "$a * -$s"},
      {Arith, 2, "$a / ($v % 3 * 2 - 1)"},
      {Arith, 2, "$a % ($v % 3 * 2 - 1)"},
      {Arith, 2, "$v % $m $o ($v % $m)"},
      {Arith, 2, "$x * $x"},
      {Arith, 2, "$x - $x / $y * $y"},
      {Arith, 2, "$a % ($p - 1)"},
      {Arith, 1, "$v / ($v % 2)"},
      // Intermediate values that need more than one word.
      {Arith, 3, "$v * $v % $v"},
      {Arith, 2, "$v * $v / $v"},
      {Arith, 2, "($v * $v + $v) % $m"},
      {Arith, 1, "($v * $v - $v * $v) / $p"},

      // Chains, which a parser can group wrongly.
      {Arith, 2, "$v $o $v $o $a"},
      {Bool, 1, "not $b and $b"},
      {Bool, 1, "$b or $b and $b or not $b"},
      {Bool, 1, "($v + $s) * $s $r $v"},
      {Compound, 2, "if $b then if $b then $c else $c"},

      {Bool, 20, "$a $r $a"},
      {Bool, 8, "$v $r $k"},
      {Bool, 5, "$v $r $v"},
      {Bool, 4, "$v $r 0"},
      {Bool, 4, "$b and $b"},
      {Bool, 4, "$b or $b"},
      {Bool, 3, "not $b"},
      {Bool, 1, "true"},
      {Bool, 1, "false"},
      {Bool, 3, "$v % 2 = 0"},
      {Bool, 2, "$v % $p $r 1"},
      {Bool, 2, "$v % $v = 0"},
      {Bool, 3, "$v * $v $r $v"},
      {Bool, 2, "$x * $x + $y * $y $r $v * $v"},
      {Bool, 2, "$x != 0 and $a / $x $r $a"},
      {Bool, 2, "$x = 0 or $a % $x $r $a"},

      {Simple, 20, "$x := $a"},
      {Simple, 6, "$x := $x $o $a"},
      {Simple, 4, "$x := $x + $v"},
      {Simple, 3, "$x := $x - $s"},
      {Simple, 3, "$x := $a % $m"},
      {Simple, 3, "$x := $v"},
      {Simple, 3, "$x := $k"},
      {Simple, 2, "$x := -$v"},
      {Simple, 2, "$x := $x + $v * $v"},
      {Simple, 2, "$x := $x - $v * $v"},
      {Simple, 1, "$x := $v * $v + $x"},
      {Simple, 2, "$x := $y; $y := $y $o $a"},
      {Simple, 2, "$z := $x; $x := $y; $y := $z"},
      {Simple, 1, "$x := $x * $M; $x := $x / $M"},
      {Simple, 2, "$z := $x / $y; $w := $x - $z * $y"},
      {Simple, 5, "input $x"},
      {Simple, 6, "print $a"},
      {Simple, 1, "assert $b"},
      {Simple, 1, "skip"},

      {Compound, 8, "if $b then $c else $c"},
      {Compound, 4, "if $b then $c"},
      {Compound, 8, "$c; $c"},
      {Compound, 3, "newvar $x := $a in { $c; $y := $y + $x }"},
      {Compound, 2, "newvar $x := $x $o $a in { $c; newvar $x := $a in $c; print $x }"},
      // A condition narrows the ranges of the variables in its branches.
      {Compound, 4, "if $x $r $K then $y := $x $o $k else $y := $x $o $k"},
      {Compound, 3, "if $x $r 0 then $y := $x / $p else $y := $x % $s"},
      {Compound, 2, "if $x $r $y then $z := $x - $y else $z := $y / $x"},
      {Compound, 2, "if $x + $s $r $K and $y $r $x then $z := $x * $y else $z := $x + $y"},
      {Compound, 2, "if $x * $x $r $M then $y := $x * $x * $s else $y := $x % $m"},
      {Compound, 2, "if $x < 0 then $x := -$x"},
      {Compound, 2, "if $b then $x := $x + 1"},

      {Loop, 16, "$i := 0; while $i < $n do { $c; $i := $i + 1 }"},
      {Loop, 8, "$i := 1; while $i <= $n do { $c; $c; $i := $i + $s }"},
      {Loop, 6, "$i := $n; while $i > 0 do { $i := $i - 1; $c }"},
      {Loop, 3, "$i := 0 - $n; while $i != 2 do { $c; $i := $i + 1 }"},
      {Loop, 4, "$i := 0; repeat $c; $i := $i + 1 until $i >= $n"},
      {Loop, 3, "$i := 0; while $i < $n and $b do { $c; $i := $i + 1 }"},
      {Loop, 2, "newvar $i := $n in while $i > 0 do { $c; $i := $i - 1 }"},
      {Loop, 3, "$i := 0; while $i < $n do { input $x; $y := $y $o $x; $c; $i := $i + 1 }"},
      {Loop, 3,
       "$i := 0; while $i < $n do { $j := $i; while $j < $n do { $c; $j := $j + 1 }; $i := $i + 1 "
       "}"},
      // The counter itself crosses a boundary, or stops just at one.
      {Loop, 4, "$i := $K - $n; while $i <= $K do { $c; $i := $i + 1 }; $x := $i"},
      {Loop, 4, "$i := $K + $n; while $i >= $K do { $c; $i := $i - $s }; $x := $i"},
      {Loop, 3, "$y := $v; $i := $y - $n; while $i <= $y do { $x := $x + $i; $i := $i + 1 }"},
      // The smallest 64-bit integer, whose negation and quotient by -1 overflow.
      {Loop, 2,
       "$i := $s - 9223372036854775807; while $i + 9223372036854775807 >= -1 do { $x := -$i; print "
       "$x; $i := $i - 1 }"},
      {Loop, 2,
       "$i := $s - 9223372036854775807; while $i + 9223372036854775807 >= -1 do { $x := $v % 2 * 2 "
       "- 1; $y := $i / $x; $z := $i % $x; $i := $i - 1 }"},
      // A value outgrows a machine word, and later fits one again.
      {Loop, 4,
       "$i := 0; while $i < $n do { if $i % 4 < 2 then $x := $x * $M + 1 else $x := $x / $M; $c; "
       "$i := $i + 1 }"},
      {Loop, 4,
       "$i := 0; while $i < $n do { $x := $x % $m; $c; if $i % 3 = 1 then $x := $x * $k + $k; $y "
       ":= $y + $x % 10; $i := $i + 1 }"},
      {Loop, 2, "$i := 0; while $i < $n do { $x := $x + $K; $c; $x := $x - $K; $i := $i + 1 }"},
      // Accumulators that end near a boundary, where a bound from the trip count must be exact.
      {Loop, 4, "$x := $K - $n; $i := 0; while $i <= $n do { $x := $x + 1; $i := $i + 1 }"},
      {Loop, 3,
       "$x := 0; $i := 0; while $i < $n do { if $b then $x := $x + $k else $x := $x - $v; $i := $i "
       "+ 1 }"},
      {Loop, 3,
       "$x := 0; $i := 0; while $i < $n do { $j := 0; while $j < $n do { $x := $x + $m / 8; $j := "
       "$j + 1 }; $i := $i + 1 }"},
      {Loop, 2, "$x := $K + $n; $i := $n; repeat $x := $x - $s; $i := $i - 1 until $i < 0"},
      {Loop, 2,
       "$j := 0; while $j < 2 do { $x := 2147483647 - $S; $i := 0; while $i <= $S do { $x := $x + "
       "1; $i := $i + 1 }; $y := $x; print $y; $j := $j + 1 }"},
      // Search loops, which LLVM can vectorise.
      {Loop, 4,
       "$i := 0; while $i < $n * 5 do { if $v * $v + $i $r $i * $i then $x := $x + 1; $i := $i + 1 "
       "}"},
      {Loop, 3,
       "$i := 1; while $i <= $n * 3 do { if $y % $i = 0 then $x := $x + $i; $i := $i + 1 }"},
      {Loop, 2,
       "$i := 2; while $i * $i <= $x and $i < 60 do { if $x % $i = 0 then $x := $x / $i else $i := "
       "$i + 1 }"},
      {Loop, 3,
       "$i := 0; while $i < $n * 3 do { if $i != $s then $x := $x + $m % 4294967296; $y := $y + $i "
       "* $s; $i := $i + 1 }"},
      {Loop, 3,
       "$i := 0; while $i < $n do { if $v % 65536 * 65535 + $i * 65535 $r $m % 4294967296 then $x "
       ":= $x + 1; $i := $i + 1 }"},
      // Quotients that are only compared, at the limit of what floating point holds exactly.
      {Loop, 3,
       "input $x; $i := 1; while $i <= $n * 2 do { if $x % 1073741824 / $i * $i $r $x % 1073741824 "
       "- $i / 2 then $y := $y + $i; $i := $i + 1 }"},
      // A divisor that reaches zero in mid-run.
      {Loop, 3,
       "$i := $n; while $i + 2 > 0 do { $x := $x + 1; $c; $y := $y * $s + $v / $i; $i := $i - 1 }"},
      {Loop, 2,
       "$i := 0; while $i < $n do { if $i != 3 and $x % ($i - 3) = 0 then $y := $y + 1; $i := $i + "
       "1 }"},
      {Loop, 5,
       "$i := $s; $y := 0; while $i >= 0 do { if $i = 0 or 100 / $i $r $s then $y := $y + 1; $i := "
       "$i - 1 }"},
      // A divisor that the loop does not change.
      {Loop, 5,
       "$i := 0; while $i < $n do { $x := $x * $v % $z; $y := ($y * $y + $i) % $z; $i := $i + 1 }"},
      {Loop, 3,
       "$i := 0; while $i < $n do { $x := $a / $z; $y := $y + ($x - $i) % $z; $i := $i + 1 }"},
      {Loop, 4,
       "input $z; input $x; $y := 1; $i := $n * 37; while $i > 0 do { if $i % 2 = 1 then $y := $y "
       "* $x % $z; $x := $x * $x % $z; $i := $i / 2 }"},
      {Loop, 3, "$i := 0; while $i < $n do { $x := ($x * $m + $s) % $m; $c; $i := $i + 1 }"},
      {Loop, 2,
       "input $x; $i := 1; while $i <= $n do { $y := $x * $m / $i; $z := $z + $y; $i := $i + 1 }"},
      // Loops whose trip count depends on the data.
      {Loop, 3, "while $y != 0 do newvar $z := $x % $y in { $x := $y; $y := $z }"},
      {Loop, 3, "while $x > 0 do { $y := $y + $x % 10; $c; $x := $x / $p / 2 }"},
      {Loop, 3,
       "$i := 0; while $x != 1 and $i < 40 do { if $x % 2 = 0 then $x := $x / 2 else $x := 3 * $x "
       "+ 1; $i := $i + 1 }"},
      {Loop, 2, "$x := $s; while $x < $y do { $x := $x * 3; $c }"},
      {Loop, 2,
       "$i := $n * 9; while $i > 0 do { $z := $x + $y; $x := $y; $y := $z; $i := $i - 1 }"},
      {Loop, 2, "while $b do { $c; $c }"},
      {Loop, 1, "repeat $c; $c until $b"},
      {Loop, 2,
       "$i := 0; while $i < $n do { if $i % 3 = 1 then $x := $M * $M * $M else $x := $i; $W; $i := "
       "$i + 1 }"},
      // Bodies so long that the compiler splits them into several functions.
      {Loop, 1, "$i := 0; while $i < 3 do { $C; $i := $i + 1 }"},
      {Loop, 1,
       "$i := 0; while $i < 3 do { input $x; if $b then print $x * $v else $c; $C; $i := $i + 1 }"},
      {Loop, 1,
       "$j := $v + 18446744073709551616; $i := 0; while $i < 2 do { print $j / $s; $C; $i := $i + "
       "1 }"},
      {Loop, 1, "$i := 0; while $i < 3 do { if $A < $A or $b then $x := $A % $m; $i := $i + 1 }"},

      // Each of these ends within a few iterations or never.
      {Endless, 2, "while true do skip"},
      {Endless, 2, "while $x != $k do $y := $x"},
      {Endless, 2, "$x := 1; while $x != 0 do $x := $x + 2"},
      {Endless, 2, "$i := 0; while $i < 9 do { while $i = $s do skip; $i := $i + 1 }"},
      {Endless, 2, "$i := 0; while $i < 9 do { if $x < $i then $i := $i + 1 }"},
      {Endless, 1, "$i := 0; repeat $i := ($i + 1) % 5 until $i > 5"},
      // Only the inner loop's exit condition keeps the later division from trapping. The compiler
      // does not know `n`, and a negative dividend rules out a reciprocal.
      {Endless, 20,
       "$y := $[n - n|n - n|n % 2 * n$]; $w := 0 - $s - n; $x := 0; $i := 0; while $i < $n do { $z "
       ":= $i; $[while $y <= 0 or $z > 0 do $z := $z / 2|repeat $z := $z / 2 until $y > 0 and $z = "
       "0|while $y < 1 or $z != 0 do $z := $z % 3 / 2$]; $x := $x + $w $[/|%$] $y + $z; $i := $i + "
       "1 }"},
  };
  return all;
}

}  // namespace imp
