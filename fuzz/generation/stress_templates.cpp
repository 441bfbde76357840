// A stress template is a whole command that runs one part of the compiler on many values. For
// example, one traverses an array from every start index to every bound, to test bounds-check
// hoisting. Each starts with i, j, k, l, m and p set to 0. templates.h explains the notation.
#include "fuzz/generation/templates.h"

namespace imp {

std::span<const TemplateGroup> stressTemplates() {
  using enum Sort;
  static const std::vector<TemplateGroup> all = {
      {{},
       {// The ranges that a condition implies for its operands, at every value of small ranges.
        {Stress, 3,
         "i := 0 - $s; while i <= $s do { j := $s - 8; while j < $s do { ${if $E then k := i - j "
         "else k := i * j; p := p + k$}; j := j + 1 }; i := i + 1 }; print p"},
        // The range that a trip count implies for a sum.
        {Stress, 4,
         "while m < 2 do { ${k := $[0|$s|0 - $s|$K$]; $[i := $s; while i $[<|<=$] 12|i := 0 - $s; "
         "while $s > i$] do { $[k := k + $s|k := k - i|k := $s + k - i|k := i - k|if i % 2 = 0 "
         "then k := k + $s else k := k - 1|if i = $s then k := $s else k := k + 2|j := 0; while j "
         "< $s do { k := k $[-|+$] j; j := j + 1 }$]; p := k; i := i + $[1|1|2|$s$] }; p := k + i; "
         "print p$}; m := m + 1 }"},
        // Loops that have a closed form, with several trip counts.
        {Stress, 4,
         "while j < 3 do { ${i := $[0|j|0 - 9|j * 7$]; l := 40 + j; m := $[1|2|j + 1$]; while $[i "
         "< l|i <= l|l > i|l >= i|not i >= l|not l < i|i != l * 2|l * 2 != i|i < l and i * 2 < 70 "
         "+ j|not (i > l or i - j >= 34)|i < l or i < 30|i * 2 + j <= l|0 - i > 0 - l|l - i >= m$] "
         "do { $[k := k + i|k := k - i * i * $s|k := k + p; p := p + i|p := i * j; k := k + p - "
         "$k|k := 0 - i|k := k + i * m * i * i; l := l - 1|k := k + 1; m := m + 1$]; i := i + "
         "$[1|1|m|$s$] }; print k; print i; print p$}; j := j + 1 }"},
        // Deep expressions on big integers, where the assigned variable is also an operand.
        {Stress, 3,
         "${${k := $[$s|0 - $s|$K$]; l := $[$s|k|$K$]; m := $s; $[k := $F; print k|k := l * $P + "
         "$s; k := k $[-|+$] k * $K; print k|l := k; k := $F; print k - l|if $F < $F then print 1 "
         "else print 0|print $F$]$}$}"},
        // A value that an inner loop assigns, and that only the next iteration of the outer loop
        // reads. The outer loop runs as generic code. It leaves `p` big, and the last loop, which
        // has too many variables for registers, overwrites `p` in its slot.
        {Stress, 2,
         "newvar h := 0 in newvar g := 1 in while j < 4 do { print h; p := (j + 1) * $P * $P * "
         "340282366920938463463374607431768211456; print p; i := 0; k := j; while i < $[3|j$] do { "
         "${$[h := i + j|h := g|g := g + 1|k := k % 9999 * $M + 1|l := l + k % 9$]$}; i := i + 1 "
         "}; $[skip|print g$]; j := j + 1 }; m := 0; repeat { p := m; $G; m := m + 1 } until m > "
         "1; print p"},
        // Every residue of a division, for dividends at the top of an integer width; and exact
        // multiples of a divisor of the form 2^n - 1.
        // The last loop looks like a remainder that is spelled out, but its dividend changes.
        {Stress, 4,
         "${i := 0; while i < 40 do { k := $[$T - i|$T - i|i - $T|i - 1 - $T|$T - i * $T / 39$]; l "
         ":= i % 7 + 1; ${p := k $[/|%$] $[$s|7|10|19|31|255|65535|$m|$p|l|l|(0 - $s)$]; print "
         "p$}; if k $[/ l * l + k % l = k|% $s = 1|/ l % 2 = 1$] then print 1 else print 0; i := i "
         "+ 1 }$}; i := 0; while i < 9 do { k := 2147483647 * i + i % 3; p := k % 2147483647; "
         "print p; i := i + 1 }; k := 100; i := 0; while i < 5 do { m := i + 2; l := k / m; k := k "
         "+ 7; p := k - l * m; print p; i := i + 1 }"},
        // Quotients that just overflow a word: of a product, and of -2^63 by -1.
        {Stress, 5,
         "${k := $[9223372036854775807|4611686018427387904|0 - 4611686018427387904$]; i := 0; "
         "while i < 9 do { l := i * $[2|3$]; m := i % 3 + 2; p := k * l / $[m|m|(0 - m)|4$]; print "
         "p; i := i + 1 }; k := 0 - 9223372036854775807; j := 0; while j < 4 do { m := $[j * 2 - "
         "3|j - 5 + 3 * (j % 2)$]; p := (k - j % 2) $[/|%$] m; print p; j := j + 1 }$}"},
        // Negative products of two words, divided by a power of two.
        {Stress, 2,
         "${k := 0 - $T; i := 0; while i < 9 do { l := i * 1001 + 1; p := k * l $[/|/|%$] "
         "$[1024|65536|4294967296$]; print p; i := i + 1 }$}"},
        // Dividends that need all 128 bits.
        {Stress, 3,
         "while j < 5 do { m := $[j * 2 - 3|j * 2 - 3|j + 1|j * 99 + 2|0 - 1 - j|$T - j$]; ${i := "
         "0; while i < 4 do { k := 18446744073709551615 - i; l := $[k|k|$T - i$]; p := $[k * l|(k "
         "* l + k)|(k * l - i)|(k * l + m)|(m + k * l)$] $[/|%$] $[m|m|$m|$P|$s$]; print p; i := i "
         "+ 1 }$}; j := j + 1 }"},
        // A nest too deep for narrowing, so that a variable's range is looser where it is used. In
        // the second nest, narrowing `a` makes the inner loop widen `k`, so the narrower ranges are
        // not confirmed.
        {Stress, 2,
         "${k := $[0|$s|$T$]; i := 0; while i < 3 do { p := k $[/|%|+|-$] $s; print p; if k $r $T "
         "then print k; k := $[18446744073709551615 - i|$T * 2 - i|$T - i|i - $T|(k * $M + $T * 2 "
         "- i) % $P$]; i := i + 1; while j > 0 do while j > 1 do while j > 2 do while j > 3 do j "
         ":= 0 }$}; newvar a := 0 in { p := 0; i := 0; while i < 10 do { k := a % 100; l := i * 13 "
         "% 100; j := 0; while j < i do { m := k; k := l; l := m; j := j + 1 }; print p; p := k; a "
         ":= i; i := i + 1 } }"},
        // One big integer among many word-sized variables, in a body that is split into groups.
        {Stress, 1,
         "while i < 3 do { j := i; if i = 1 then j := $M + 18446744073709551616; i := i + 1 }; j "
         ":= j + 340282366920938463463374607431768211456; k := 1; l := 2; m := 3; while i < 5 do { "
         "$[print j / $s; $C|p := j % 7; $C|$C; p := j % 7$]; print p; i := i + 1 }"},
        {Trapping, 3,
         "$i := $s; while $i > 0 - 3 do { if $[$i != 0 and|$i = 0 or|$i > 20 and|$i < 20 or|not "
         "($i < 20 or $i < 9) and|$i < 20 and$] $v $[/|%$] $i $r $s then $x := $x + 1 else $y := "
         "$i; $i := $i - 1 }"},
        {Trapping, 2,
         "$i := $s; while $i > 0 - 3 do { $y := $i * $s; $x := $[$x * $m + $v / $i|$v % $i - $x * "
         "$y|($x + 1) * $m / $i|$x - $y * ($v / $i)$]; $y := 0; $i := $i - 1 }"}}},
      {{"derived"},
       {// Powers at the end of the word, and exponents past it.
        {Stress, 1,
         "while j < 7 do { i := 0; while i < 9 do { ${p := $[(j - 3) ^ (i * 8 - j % 2 + 1)|(j - 3) "
         "^ (i + 58)|(j % 3 - 1) ^ (i + $P - 4)|(j * 1000 - 3037000500 + i) ^ (i % 3)|(j + "
         "2097149) ^ (i % 4)$]; print p$}; i := i + 1 }; j := j + 1 }"}}},
      {{"jumps"},
       {// A jump follows a statement that deoptimises.
        {Stress, 3,
         "while j < 3 do { ${i := 0; m := j; while i < 7 do { i := i + 1; l := i * $s; if i % 3 = "
         "j then { k := $[k % 999 * $M * $m|i + $s|k + $s$]; $[continue|break$] }; $[m := m + l|k "
         ":= k + m|m := 0; l := 0$] }; print k + $[m|l|i$]$}; j := j + 1 }"}}},
      {{"arrays"},
       {// An index that is in bounds only where it is evaluated.
        {Stress, 2,
         "newvar A := [3, 1, 4, 1] in ${i := 0 - 2; while i < 7 do { if $[i >= 0 and i < 4 and "
         "A[i] $r 2|i < 0 or i > 3 or A[i] $r 2|i > 0 and A[(i - 1) / 2] $r 2|not (i < 1 or i > 4) "
         "and A[4 - i] + A[i - 1] > 4|A[i * i / 10] > 2$] then p := p + i else k := i - 1; i := i "
         "+ 1 }; print p$}"},
        // Ranges of elements that depend on the ranges of other elements.
        {Stress, 3,
         "newvar A := [0] * 4 in newvar B := [0] * 4 in { while i < 9 do { ${$[A|B$][i % 4] := "
         "$[i|0 - $s|A[i % 3] + 1|B[i % 3] % 5 - i|A[i % 2] * $s % 100|B[1] + $s|$F % 1000$]$}; p "
         ":= p + A[i % 4] * B[i % 3]; i := i + 1 }; print p }"}}},
      {{"arrays", "jumps"},
       {// A counter traverses an array, from every start index to every bound.
        {Stress, 12,
         "newvar A := [3, 1, 4, 1, 5] in while j < 49 do { ${k := j % 7 - 1; l := j / 7 - 1; m := "
         "$[1|1|0 - 1$]; i := 0; try while $[k $r l|k $r l|l $r k|l $r k|k $r l + k|l - k $r k|k "
         "$r length(A) - l|k $r l and p != 999|p != 999 and l $r k$] do { i := i + 1; if i > 6 "
         "then break; $[p := p + A[k]|p := p + A[k]|A[k + m] := j|p := p - A[4 - k]|p := p + A[k * "
         "(k - 4) + 3]|A[2 * k - l] := A[k]|p := p + A[$[-k + 4|k * 3 / 2|k % 7 + 6|A[k] - 1$]]|if "
         "p != 999 then p := A[k - 1]$]; $[skip|skip|skip|l := l + m|m := m + 1$]; k := $[k + 1|k "
         "+ 1|k - 1|k - 1|k + m|k - m|k + 2|k * 2$]$[|||; p := p + A[k]|; k := k - m * 3$] } catch "
         "print k$}; print p; j := j + 1 }"},
        {Stress, 2,
         "newvar A := [0] * 4 in { while i < 4 do { k := $s; try { k := k + 20; if i = $[1|2$] "
         "then abort; k := $[0|k + 1$] } catch $[skip|k := 0 - k|A[0] := k$]; A[i] := k; i := i + "
         "1 }; while j < 4 do { p := A[j]; print p; j := j + 1 } }"}}},
      {{"procedures"},
       {// Arguments that come from the input, and so only seem to be small naturals.
        {Stress, 4,
         "proc f$u(g, h) { return $[g * g * $s % $m + h / $s|g / $s + h % $s|(g + h) / 2 + g % 8|g "
         "* h / (h % 5 * 2 + 1)$] } ${input $[k|l$]; print f$u(k, l)$}; while i < 3 do { print "
         "f$u(k + i, l); i := i + 1 }"},
        // A `return` leaves one loop or two, whose pending updates must not be lost.
        {Stress, 4,
         "proc f$u(a, res c) { var g, h, b, d := a % 12; while h < $[1|3$] do { g := 0; while g < "
         "$[9|d"
         "|$s$] do { ${$[k := k + $s|c := c + g|l := l - 1|b := b + g * $s|m := m + a % 7|p := p "
         "+ 99 / (g + 1)$]$}; if g $r d - $[0|h$] then return $[g|b|0$]; $[skip|k := k + g$]; "
         "g := g + 1 }; h := h + 1 }; return b } while i < 11 do { print f$u(i, j); print j; print "
         "k; print l + m + p; i := i + 1 }"},
        // A tail call to a procedure that usually does not read the variables that its caller
        // assigned. The caller stands between two recursive procedures, so that it is not inlined.
        {Stress, 3,
         "proc h$u(a) { if a > 90 then return h$u(0) + 1; return f$u(a) + 1 } proc f$u(a) { ${$[k "
         ":= k + a|l := a * $s|m := m - 1|if a = $s then return l$]$}; return $[g$u(a)|g$u(a $o "
         "$s)|g$u(k)$] } proc g$u(a) { if a > 90 then return g$u(0) + 1; $[skip|skip|p := p + l$]; "
         "return a + 1 } while i < 5 do { print h$u(i); print k; print l - m + p; i := i + 1 }"},
        // Procedures with two recursive calls, which are pure except for a global or for their
        // output. `h` exchanges its arguments, and `e` changes the variable that it is given by
        // value.
        {Stress, 6,
         "proc h$u(a, b, c) { if c <= 0 then return a - b; return h$u(b, a, c - 1) } proc e$u(a) { "
         "m := m + 1; return a } proc f$u(a) { if a <= 0 then return $[1|a|a|k$]; $[k := k + 1|k "
         ":= k + 1|k := k + 1|l := l + a|l := l + a|skip$]; return f$u(a - 1) $[+|-$] f$u(a - "
         "$[1|2$]) } proc g$u(a) { if a <= 0 then return 1; print a; return g$u(a - 1) + g$u(a - "
         "1) } print g$u(6); print h$u(1, 5, 3); print e$u(m); while i < 8 do { print f$u(i); "
         "print k + l; i := i + 1 }"},
        // Result parameters and tail calls, with a side exit in each statement.
        {Stress, 4,
         "proc f$u(a, b, res c, res d) { ${$[c := a * b|d := c + a|k := k % 9999 + b|b := b * $m|a "
         ":= a - $s|if a > 3 then return b|c := g$u(a, 2)$]$}; return $[c|a + b|g$u(b, 3)|g$u(c, "
         "1) + d$] } proc g$u(a, b) { if b <= 0 then return a; $[k := k + 1|skip|l := a$]; return "
         "g$u(a $o $M, b - 1)$[| + b$] } while i < 7 do { p := f$u(i, $[i|$K|i * $M|k$], m, "
         "$[j|l|k$]); print p; print k; print l + m + j; i := i + 1 }"}}},
      {{"procedures", "arrays"},
       {// An array is replaced under another name, and its length is kept where ranges are known.
        {Stress, 3,
         "proc f$u(C[], D[]) { $[C|C|A$] := [1, 2, 3, 4]; $[D|D|A$] := [0] * $[9|300|70000$]; "
         "E$u[0] := length($[C|C|A|D$]) } E$u := [0]; A := [1, 2, 3, 4]; B := [5, 6, 7, 8]; "
         "f$u($[A|A|B$], $[A|A|B$]); while i < 2 do { print E$u[0] * "
         "$[1000000000000000|100000000|36028797018963968$] + i; i := i + 1 }; A := [1, 2, 3, 4]; B "
         ":= [5, 6, 7, 8]"},
        // An array that is passed to a procedure may hold big integers.
        {Stress, 4,
         "proc f$u(C[], a, D[]) { $[C[a % 4] := D[1] + a|D[2] := D[2] % 9999 * $m|A[0] := "
         "a|skip$]; return C[a % 4] - $[D[1]|D[0]|length(D)$] } A := [1, $[2|$D$], 3, 4]; B := "
         "[$[5|$D$], 6, 7, 8]; print f$u($U, 1, $V); while i < 6 do { print f$u($U, i, $V); if i = "
         "3 then $U[1] := $D; i := i + 1 }"}}},
  };
  return all;
}

}  // namespace imp
