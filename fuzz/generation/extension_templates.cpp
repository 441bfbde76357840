// The templates for the constructs beyond plain IMP, grouped by the extensions that they need. A
// new construct gets its templates here. templates.h explains the notation.
#include "fuzz/generation/templates.h"

namespace imp {

std::span<const TemplateGroup> extensionTemplates() {
  using enum Sort;
  static const std::vector<TemplateGroup> all = {
      {{"text"},
       {{Simple, 3, "put $t; print $a"},
        {Simple, 2, "print $t, $a, $t"},
        {Simple, 2, "put $a, \" \", $a, \"\\n\""}}},

      {{"derived"},
       {{Arith, 5, "$b ? $a : $a"},
        {Arith, 2, "$x = 0 ? $a : $a / $x"},
        {Arith, 3, "$v $r $a"},
        {Arith, 2, "$a ^ 2"},
        {Arith, 2, "$a ^ $s"},
        {Arith, 2, "$v ^ ($v % 5)"},
        {Arith, 1, "2 ^ ($s * 7) - $v"},
        {Arith, 1, "($v % 2) ^ ($m * $v * $v)"},
        {Arith, 2, "$a $o read()"},
        {Bool, 3, "$a"},
        {Bool, 2, "$b and read() $r $v"},
        {Simple, 3, "$x += $a"},
        {Simple, 1, "$x *= $a; $y -= $x"},
        {Simple, 1, "$x /= $s; $y %= $m"},
        {Simple, 2, "$x++; $y--"},
        {Simple, 3, "$x, $y := $y, $x $o $a"},
        {Simple, 1, "assume $b"},
        {Compound, 3, "if $b then $c elif $b then $c else $c"},
        {Compound, 3, "{ var $x := $a, $y; $c; $z := $x + $y }"},
        {Loop, 8, "for $i := 1 to $n do $c"},
        {Loop, 3, "for $i := $n downto 0 do $c"},
        {Loop, 3, "for $i := $K - $n to $K by $s do $c"},
        {Loop, 2, "for $i := 0 to $v % 9 by $v % 2 * 4 - 1 do $c"},
        {Loop, 4, "for ($i := 0; $i < $n; $i++) $c"},
        {Loop, 3, "loop $n do $c"},
        {Loop, 2, "$i := 0; do { $c; $i++ } while $i < $n"},
        // A power that outgrows a machine word partway through the loop.
        {Loop, 3, "for $i := 0 to $n do $x := $y % 97 ^ 2 + ($v % 1000) ^ $i"}}},

      {{"jumps"},
       {{Leaving, 4, "if $b then break"},
        {Leaving, 4, "if $b then continue"},
        {Leaving, 4, "if $b then { $x := $x * $m + $a; $[break|continue$] }"},
        {Leaving, 1, "newvar $x := $a in if $x $r $v then break else print $x"},
        {Leaving, 2,
         "try { if $b then continue; $x := $a / $v; if $b then break } catch $y := $y + 1"},
        {Simple, 1, "if $v = $k then halt"},
        {Simple, 1, "if $v = $k then abort"},
        {Compound, 4, "try { $c; if $b then abort; $c } catch $c"},
        {Compound, 3, "try $x := $x * $v + $a / ($v % 2) catch $y := $x"},
        {Compound, 2, "try { try { $c; assert $b } catch { $c; abort } } catch print $v"},
        {Compound, 1,
         "try newvar $x := $a in { $y := $x; if $b or 1 / ($v % 2) = 0 then abort } catch print "
         "$x"},
        {Loop, 10, "$i := 0; while $i < $n do { $i := $i + 1; $L; $L }"},
        {Loop, 3, "$i := 0; repeat $i := $i + 1; $L; $x := $x + $i until $i >= $n"},
        {Loop, 4,
         "$i := $K - $n; while true do { $x := $x + $i; if $i >= $K then break; $i := $i + 1 }; $y "
         ":= $i"},
        {Loop, 3,
         "$x := 0; $i := 0; while $i < $n do { $i := $i + 1; $x := $x + $m / 4; if $b then "
         "continue; $x := $x - $m / 4 }"},
        {Loop, 3,
         "$i := 0; while $i < $n do { $y := $i * $s; if $i = $s then break; $y := 0; $i := $i + 1 "
         "}; print $y"},
        {Loop, 1, "$i := 0; while $i < 3 do { $i := $i + 1; $L; $C; $L }"},
        // An error that is caught partway through a loop. The handler reads a value that the loop
        // would have overwritten.
        {Loop, 5,
         "$i := $n; try while $i + 2 > 0 do { $x := $i * $s; $y := $y + $v / $i; $x := 0; $i := $i "
         "- 1 } catch print $x"},
        // An error in an inner handler, or after it, which the outer handler must catch.
        {Loop, 4,
         "$i := 0; while $i < $n do { try { try $x := $x + 9 / ($i % 2) catch $[$y := $y / ($i % "
         "4)|$y := $y + 1$]; "
         "assert $i % 3 != 1 } catch $z := $z + $i; $i := $i + 1 }"},
        {Loop, 3,
         "$i := 0; while $i < $n do { try $x := $x + 100 / ($i % 3) catch $y := $y + $i; $i := $i "
         "+ 1 }"},
        {Loop, 2,
         "$i := 0; while $i < $n do { $x := $i + $v; if $i = $s then halt; $x := 0; $i := $i + 1 "
         "}"}}},
      {{"jumps", "derived"},
       {{Loop, 6, "for $i := 1 to $n do { $L; $L }"},
        {Loop, 2, "for (var $i := $n; $i > 0; $i--) $L"}}},

      {{"arrays"},
       {{Arith, 14, "$U[$e]"},
        {Arith, 2, "length($U)"},
        {Arith, 2, "$U[($V[$e] % 4 + 4) % 4]"},
        {Simple, 14, "$U[$e] := $a"},
        {Simple, 3, "$x := $U[$e]; $U[$e] := $V[$e]; $V[$e] := $x"},
        {Simple, 1, "$U := [$U[1], $a, $U[0], $k, $v]"},
        {Simple, 1, "$U := [0] * (4 + $n)"},
        {Simple, 1, "$U := [0] * ($v % 9)"},
        {Simple, 2, "$x := $x * 2 + $U[$x % 8]"},
        {Compound, 2, "newvar $U := [$U[0], $a, $k, 0] in { $c; $x := $U[$e] }"},
        {Loop, 6, "$i := 0; while $i < length($U) do { $U[$i] := $a; $c; $i := $i + 1 }"},
        {Loop, 4,
         "$i := 0; while $i < length($U) do { $x := $x + $U[$i] * $V[$i % 4]; $i := $i + 1 }"},
        // Elements of known range, and a bounds check that narrows the index for later code.
        {Loop, 4,
         "newvar $U := [0] * 5 in { $i := 0; while $i < 9 do { $U[$i % 5] := $i * $s % 7 - $s; $x "
         ":= $x + $U[($i + 3) % 5] * $U[1]; $i := $i + 1 } }"},
        {Loop, 3,
         "newvar $U := [$s, 2, 0, 1] in { $i := 1; while $i < 9 do { $U[$i % 4] := $U[($i - 1) % "
         "4] + $i; $y := $U[2]; $i := $i + 1 } }"},
        {Loop, 3,
         "$i := 0; while $i < 7 do { $y := $i - 2; if $y >= 0 and $U[$y % 4] $r $v then $x := "
         "$U[$y / 2] + $y else $z := $y; $i := $i + 1 }"},
        {Loop, 2,
         "$i := 0; while $i < length($U) * 5 do { $x := $x + $i * length($V); $i := $i + 1 }"},
        {Loop, 2,
         "$x := $D; $i := 0; while $i < 4 do { $y := $y + $x * $U[$i]; $U[$i] := $x; $x := $x / "
         "$m; $i := $i + 1 }"},
        // Indices that are linear in a counter, and end just inside or just outside the array.
        {Loop, 4,
         "$i := $v % 2; while $i $r 2 + $v % 2 do { $x := $x + $U[$i + 1] - $V[3 - $i]; $i := $i + "
         "1; $y := $U[$i - 1] }"},
        {Loop, 4,
         "$y := length($U) - $s / 5; $i := $s / 8 - $s / 9; while $y > $i do { if $U[$i] $r $v "
         "then $U[$y - 1 - $i] := $i; $i := $i + $s / 4 + 1 }"},
        {Loop, 3,
         "$y := $s / 7; $i := length($U) - 1; while $i >= $y do { $U[$i - 1] := $U[$i] + $V[$i * "
         "$y / 9]; $i := $i - 1 }"},
        // An element outgrows a word; an index passes either end.
        {Loop, 5,
         "$U[0] := $v; $i := 1; while $i < length($U) do { $U[$i] := $U[$i - 1] * $M + $s; $i := "
         "$i + 1 }; print $U[3]"},
        {Loop, 3,
         "$i := 0; while $i <= length($U) - $v % 2 do { $x := $x + $U[$i]; $i := $i + 1 }"},
        {Loop, 2, "$i := 3; while $i + $v % 2 >= 0 do { $U[$i] := $i; $i := $i - 1 }"},
        {Loop, 3,
         "$i := 0; while $i < $n do { if $i < 4 then $x := $U[$i] + $x else $x := $x + $k; $i := "
         "$i + 1 }"}}},
      {{"arrays", "derived"},
       {{Simple, 3, "$U[$e] += $a"}, {Simple, 2, "$U[$e], $V[$e] := $V[$e], $a"}}},
      {{"arrays", "jumps"},
       {{Loop, 4,
         "$i := 0; try while true do { $x := $x + $U[$i]; $U[$i] := $i; $i := $i + 1 } catch print "
         "$i"},
        {Loop, 4,
         "$y := length($U) - $s / 4 + 1; $i := $s / 8; try while $i $r $y do { $x := $x + $U[$i - "
         "$s / 7]; $V[2 * $i - $i * $s / 5] := $i; $i := $i + 1 } catch print $i"},
        {Loop, 3,
         "$i := $s; try while 0 - $s / 5 $r $i do { $x := $x + $U[$i]; $i := $i - 1 + $s / 9 * 3 } "
         "catch print $i"},
        {Compound, 2, "try $x := $x * $s + $U[$v] catch print $x"}}},

      // The parameters have the names of globals, which a callee must still see.
      {{"procedures"},
       {{Returning, 1, "if $b then return $a"},
        {FirstProcedure, 3, "proc one(a) { $x := $x $o $a; return $a }"},
        {FirstProcedure, 2, "proc one(b) { var i, j; $c; $c }"},
        {FirstProcedure, 2,
         "proc one(a) { var i; while i < $s do { b := b + i; if a + i $r $k then return i * $v; i "
         ":= i + 1 }; return a }"},
        {FirstProcedure, 1, "proc one(c) { print c; return c * $m }"},
        // This procedure is cheaper on small natural numbers, so the compiler speculates that its
        // inputs are small and natural.
        {FirstProcedure, 4, "proc one(a) { return a * a * $s % $m + a / $s - $X }"},
        {Loop, 4,
         "input $x; $i := 0; while $i < $n do { $y := one($x $o $i) + one($i); print $y; $i := $i "
         "+ 1 }"},
        {Recursive, 3,
         "proc down(g, a) { var i, j; if g <= 0 then return $a; $c; return $a $o down(g - 1, $a) "
         "}"},
        {Recursive, 2,
         "proc down(g, b) { var h := b; if g > 5 then g := 5; if g > 0 then h := down(g - 1, b + "
         "1) + down(g - 2, $a) + h; return h }"},
        {Recursive, 2,
         "proc down(g, a) { var i, h; while i < 2 do { h := h + $a; i := i + 1 }; if g > 0 then "
         "down(g - 1, h); return h + i }"},
        // A pure procedure with two recursive calls, and then one with tail calls.
        {Recursive, 3,
         "proc down(g, a) { if g <= 0 then return a; if g > 6 then g := 6; return down(g - 1, a $o "
         "$m) $o (down(g - 2, a) * 2 + 1) }"},
        {Recursive, 3,
         "proc down(g, a) { $x := $x + g; if g <= 0 then return one(a); return down(g - 1, a * $m "
         "+ $v) }"},
        {Loop, 2,
         "$i := 0; while $i < $n do { $y := $y * $m + both($i, $x, $z); $w := $w + $x / ($v * 2 + "
         "1); $i := $i + 1 }"},
        {Loop, 1, "$i := 0; while $i < 3 do { $x := down($i + 19, $i); $C; $i := $i + 1 }"},
        {WithResults, 3, "proc both(a, res b, res h) { var i, j; b := $a; $c; h := h + b }"},
        {WithResults, 2,
         "proc both(g, res h, res a) { var i; while i < $s do { h := h + g; a := i; i := i + 1 } "
         "}"},
        {WithResults, 1,
         "proc both(g, res h, res a) { var i; while i < 2 do { h := g; $C; i := i + 1 }; return 1 "
         "}"},
        {Arith, 8, "one($a)"},
        {Arith, 4, "$v $o one($a) $o $v"},
        {Arith, 4, "down($s, $a)"},
        {Bool, 2, "$b and one($a) $r $v"},
        {Bool, 2, "$b or one($v) $r $a"},
        {Simple, 4, "one($a)"},
        {Simple, 5, "both($a, $x, $y)"},
        {Simple, 1, "$x := $x + both($v, $x, $x)"},
        {Compound, 3, "newvar $x := $a in { one($x); print $x }"},
        // A call changes a variable of a hot loop.
        {Loop, 5, "$i := 0; while $i < $n do { $x := $x + $y * $i; one($i); $i := $i + 1 }"},
        {Loop, 2, "$i := 0; while $i + 0 * one($i) < $n do { $c; $i := $i + 1 }"},
        {Loop, 2, "$i := 0; while $i < $n do { $x := one($i) * $m + $x; $i := $i + 1 }"}}},
      {{"procedures", "jumps"},
       {{Returning, 1, "if $b then abort"},
        {Returning, 1, "try return $a / $v catch $c"},
        {Compound, 4, "try both(down($s, $a), $x, $y) catch print one($x)"}}},
      {{"procedures", "arrays"},
       {{WithArrays, 3,
         "proc mix(A[], C[], g) { var i; while i < 4 do { A[i] := C[3 - i] + g; C[i] := C[i] * 2; "
         "i := i + 1 }; return A[0] }"},
        {WithArrays, 2,
         "proc mix(B[], C[], g) { var i, j; $c; C[$e] := B[$e] + A[$e]; $c; return length(C) }"},
        {WithArrays, 1,
         "proc mix(C[], D[], g) { C := [g, D[1], 2, 3, $k]; return D[length(D) - 1] }"},
        {WithArrays, 3,
         "proc mix(C[], D[], g) { array A[4]; A[1] := g + C[1]; if g % 4 > 0 then mix(A, C, g % 4 "
         "- 1); D[0] := A[0] + A[1]; return A[1] }"},
        {Simple, 6, "mix($U, $V, $a)"},
        {Simple, 3, "$U[$e] := $U[0] + mix($U, $U, $v)"}}},
  };
  return all;
}

}  // namespace imp
