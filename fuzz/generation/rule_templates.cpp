// Templates that each trigger one rule of the optimiser. A new optimisation that generated programs
// seldom reach gets a template here. The near misses, in which a side condition of the rule is
// false, come from the directed mutations in fuzz/mutation. templates.h explains the notation.
#include "fuzz/generation/templates.h"

namespace imp {

std::span<const Template> ruleTemplates() {
  using enum Sort;
  static const std::vector<Template> all = {
      // Loops over every value of small ranges, which reach both bounds of each derived range.
      {Loop, 5,
       "$i := 0 - $s; while $i <= $S do { $j := $s - 6; while $j < 5 do { $x := $x + ($i $o ($j * "
       "2 + 1)); $y := $j $o $s; $j := $j + 1 }; $i := $i + 1 }"},
      {Loop, 5,
       "$i := $s - 9; while $i < $S do { $j := $s; while $j > 0 - $S do { if $E then $x := $x + $i "
       "* $j else $y := $y + $i - $j; $j := $j - 1 }; $i := $i + 1 }"},
      {Loop, 3,
       "$i := 0; while $i < 14 do { $z := $i * 5 % 13 - $s; $w := $i % 4 - 1; if $z $o $s $r $w * "
       "$w or $z * $w $r $s then $x := $z - $w else $y := $z + $w; $i := $i + 1 }"},
      {Loop, 3,
       "$x := $s; $i := 0; while $i < $S do { $y := $y + $x; if $i % 2 = 0 then $x := $s + $x else "
       "$x := $s - $x; $i := $i + 1 }"},
      {Loop, 3,
       "$x := $s; $i := $s; while $i < 20 do { $j := 0; while $j < $S do { $x := $x - $s + $j; $y "
       ":= $x; $j := $j + 2 }; $z := $x; $i := $i + $s }"},
      // A relation between two variables: one is at most the other.
      {Loop, 3,
       "$y := $n + 1; $i := $s / 5 * (0 - 3); while $i $r $y and $i < 15 do { $x := $x + $i * $k / "
       "$y; $z := $y - $i; $i := $i + 1 }"},
      // A sum that is close to overflowing a word when an inner loop starts.
      {Loop, 2,
       "$x := $K - 9; $i := 0; while $i < $n do { $j := 0; while $j < $S do { $x := $x + $j * $s - "
       "$s; $j := $j + 1 }; $y := $x; $i := $i + 1 }"},
      {Loop, 2,
       "input $x; $i := 0; while $i < $n do { $j := 0; while $j < 3 do { $x := $x + $m / 8; $j := "
       "$j + 1 }; $x := $x * 3; $i := $i + 1 }"},

      // Remainders by powers of two, which need only the low bits of the dividend.
      {Arith, 3, "($v * $k $o $a) % $P"},
      {Loop, 4,
       "$x := $m; $i := 0; while $i < $n do { $x := ($x * $m + $i * $m) % $P; $y := ($x - $m * $x) "
       "% $P; $i := $i + 1 }"},
      {Loop, 2,
       "$x := $m % 4096; $i := 0; while $i < $n do { $x := (-$x * $x * $k + $v) % $P; $y := $x * "
       "$m % ($P - 1); $i := $i + 1 }"},
      // Values of up to 128 bits, and the ends of that range.
      {Loop, 4,
       "$z := 18446744073709551616 - $s + $s; $x := $z - $s; $i := 0; while $i < $n do { $y := ($x "
       "* $x + $x) / $z; $x := ($x * $x + $m) % $z; $i := $i + 1 }"},
      {Loop, 3,
       "$i := 0; while $i < $n do { $z := 18446744073709551615 - $i; $x := ($z * $z + $z $o $i) % "
       "($v % 1000 * 2 + 1); $y := $z * $z / ($i + $s); $w := $z $o $m; $i := $i + 1 }"},
      {Loop, 4,
       "$x := $D; $i := 0; while $i < $n do { $x := $x $o ($v * 2 + 1); $y := $x $o $D; $c; $i := "
       "$i + 1 }"},
      {Loop, 4,
       "$x := $D; $z := $D; $i := 0; while $i < $n do { $y := $x / $z + $y; $w := $x % $z; $x := "
       "$x - $m; $z := $z / (0 - $m) * 2 - 1; $i := $i + 1 }"},
      {Loop, 2,
       "$i := $D - $n; $j := 0; while $j < $n * 2 do { $x := $i * $s; $y := -$i / $P; $z := $i % "
       "$P; if $i $r $D then $w := $w + 1; $i := $i + 1; $j := $j + 1 }"},
      {Loop, 2,
       "$x := $s - 170141183460469231731687303715884105727; $i := 0; while $i < 12 do { $x := $x - "
       "1; $y := $x / ($i % 3 * 2 - 1); $z := -$x; $i := $i + 1 }"},
      {Loop, 2,
       "$x := $D; $i := 0; while $i < $n * 4 do { if $x % 2 = 0 then $x := $x / 2 else $x := $s * "
       "$x + 1; $i := $i + 1 }"},
      {Loop, 1,
       "$x := $m; $i := 0; while $i < 280 do { $x := ($x + 4294967296) * 4294967297 * $i % $M; $y "
       ":= $y + $x; $i := $i + 1 }"},

      // Loops that have a closed form.
      {Loop, 4,
       "$i := $s; while $i $r $n * 9 + 20 and $i < 200 do { $x := $x + $i * $v; $i := $i + $s; $y "
       ":= $y - $x + $k }"},
      {Loop, 3,
       "$i := $K + $n * 7; repeat $z := $i * $i; $x := $x + $z * $i - $k; $i := $i - $s until $i < "
       "$K"},
      {Loop, 2,
       "$x := $n * 99; $z := $s + $v % 3; while $x >= $z and $y < $K do { $x := $x - $z; $y := $y "
       "+ 1 }"},
      {Loop, 2,
       "$i := $n * 6; $j := 0; while $i != $j * 2 do { $i := $i - 1; $x := $x + $i - $j; $y := -$i "
       "}"},
      {Loop, 2,
       "$i := 0; $j := 90; while not ($i > $j or $j < $s * 5) do { $x := $x + $y; $y := $i * $s; "
       "$i := $i + 1; $j := $j - 1 }"},

      // A sum whose range in the middle loop depends on a guard, before the inner loop, that the
      // sum has room to grow.
      {Loop, 3,
       "$y := 0; while $y < 1 do { $x := 0; $i := 0; while $i < 20 + $n do { $j := 0; while $j < 2 "
       "do { $x := $x + 288230376151711744 + $j % 2; $j := $j + 1 }; $i := $i + 1 }; $y := $y + 1 "
       "}"},
      // A deep loop nest, and a chain of tests.
      {Loop, 2, "$i := 2; while $i > 0 do { $N; $i := $i - 1 }"},
      {Loop, 2,
       "$x := 0; $i := 0; while $i < $n do { if $x = 0 then $x := $s else if $x = 1 then $c else "
       "if 2 = $x then $x := $v % 5 else if $x = 1 then $x := 7 else if $y = 3 then $x := 2 else "
       "$x := $x - 3; $i := $i + 1 }"},
      {Loop, 3, "$G"},
      // A variable that is kept in memory holds a big integer, and is dead, when the loop starts.
      {Loop, 1,
       "$j := $M * $M * $M; $i := 0; repeat $j := $i; $H; $i := $i + 1 until $i > 1; print $j"},
  };
  return all;
}

}  // namespace imp
