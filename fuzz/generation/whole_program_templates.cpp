// Stress templates for the optimisations that matter in whole programs: inlining, unrolling,
// packed, boxed and local arrays, and `try` in specialised code. Each starts with i, j, k, l, m and
// p set to 0. templates.h explains the notation.
#include "fuzz/generation/templates.h"

namespace imp {

std::span<const TemplateGroup> wholeProgramTemplates() {
  using enum Sort;
  static const std::vector<TemplateGroup> all = {
      {{},
       {// Short loops with constant bounds, whose counters may move in other ways too.
        {Stress, 4,
         "while j < 4 do { ${i := $[0|0 - 1|1$]; m := 1; while i $[<|<=$] $[1|2|4|7$] do { $[k := "
         "k + i * j|k := k % 9999 * $m + i|if i != 0 then l := l + $s / i|m := m * 256; l := l + m "
         "* j|p := 0; while p < 2 do { k := k + p * i; p := p + 1 }|if j = 2 then i := i + 1$]; i "
         ":= i + $[1|1|2$] }; print k + l + m + i$}; j := j + 1 }"},
        // Products of unknown size, which fit a word at first, and are divided.
        {Stress, 3,
         "${k := $s; l := $[$s|0 - $s$]; i := 0; while i < 40 and l != 0 do { k := k * $[2|3|0 - "
         "2$] + i; p := $[k * k|k * l|(k * k - l)|(l + k * i)$] $[/|%$] $[1000|65536|(i + 1)|$s$]; "
         "print p; l := l + p % 7 * 2; i := i + 1 }$}"},
        // Remainders that one or two subtractions can compute, and near misses.
        {Stress, 5,
         "while j < 6 do { m := j * j % 7 + 1; l := m - $[1|1|0|2$]; i := 0; while i $[<=|<$] l do "
         "{ ${$[k := i|k := i + 1|k := (i + j) % m|k := i; m := m + 0 * j|k := i; m := m / 2 + "
         "1$]; p := ($[k + 1|k + m|k + m - 1|k + m + 1|k + i|k + i + m|k + m + m|k + i + m + 2|k + "
         "$s$]) % m; print p$}; i := i + 1 }; j := j + 1 }"},
        {Stress, 2,
         "while i < 40 do { ${k := i * 7 % $S; l := i % $S; p := ($[k + l|k - l + $S|k + l + $S|k "
         "+ l + $S + 2|k * 2 + l + 3|k - l$]) % $S; print p$}; i := i + 1 }"}}},
      {{"arrays"},
       {// Elements at the ends of each packed width, and a step past them.
        {Stress, 5,
         "${newvar C := [0] * 5 in { m := "
         "$[127|128|255|256|32767|32768|65535|65536|2147483647|2147483648|4294967295|4294967296$]; "
         "i := 0; while i < 5 do { C[i] := $[m - i|0 - m + i|i - 1 - m|m - i * m / 2|m * (i % 2) - "
         "1$]; i := i + 1 }; $[skip|skip|C[2] := C[0] + 1|C[3] := C[0] - 1$]; i := 0; while i < 5 "
         "do { p := p + C[i]; print C[i]; i := i + 1 } }$}"},
        // Elements that seem to grow slowly, until a store or a sum takes them past their packed
        // width.
        {Stress, 3,
         "newvar C := [0] * 4 in { while i < 36 do { C[i % 4] := C[(i + 3) % 4] + $[C[(i + 3) % 4] "
         "/ 1024 + 1|$s|4294967296$]; $[skip|C[i % 4] := C[i % 4] + C[i % 4] / 1099511627777 * "
         "9999999$]; if i = 9 then C[1] := $[1|1099511627776|1099511627775$]; p := p + C[i % 4] % "
         "1000; i := i + 1 }; print p; print C[3] }"},
        // Elements that are divided, and only natural for some inputs.
        {Stress, 5,
         "newvar C := [0] * 4 in { input l; while j < 4 do { C[j] := (l + j * $s) % "
         "$[1009|65537|$m$]; j := j + 1 }; ${i := 0; while i < 4 do { k := C[i]; p := $[k % 7|(k + "
         "C[3 - i]) % 1000|C[i] * k % 10007|k / (i + 1)$]; print p; i := i + 1 }$} }"},
        // Big elements, used in place. An operand may be the element that is assigned.
        {Stress, 8,
         "newvar C := [1, $[2|$D$], 3, 0 - $D, 5] in newvar D := [1, 2, $[3|$D$], 4, 5] in { l := "
         "$[$s|$D$]; while j < 2 do { ${i := 0; while i < $[4|5$] do { $[C[i] := C[i] + C[4 - "
         "i]|C[i] := C[i] + C[i]|C[i] := C[i] - D[i] * $s|C[i] := (C[i] * $s - C[j] * i) / $s + "
         "C[i]|D[i] := C[i]; C[i] := C[i] + 1|k := C[i]; C[i] := D[j] + k; D[j] := k|C[i] := C[i] "
         "+ i * j|C[i] := l - C[i]; l := l + D[i]|m := C[i] % 5; p := p + m * i|if C[i] $r D[4 - "
         "i] + i then p := p + 1|D[i] := i * $M * j|C[i] := C[i] / (D[i] * 2 + 1) + C[j]|print "
         "C[i] + i|C[i] := D[C[i] % 2 + 2]|C[i] := -C[i] - C[j]$]; i := i + 1 }$}; C[j] := C[j] * "
         "3 + D[j]; D[j] := D[j] * 2; j := j + 1 }; i := 0; while i < 5 do { print C[i]; print "
         "D[i]; i := i + 1 }; print k + l + p }"},
        // Both branches of an `if` use the same index, or only seem to.
        {Stress, 3,
         "newvar C := [3, 1, 4, 1, 5] in newvar D := [0] * 8 in { ${i := 0; j := 0; while i < 12 "
         "do { if $[C[i % 5] > C[j % 5]|i % 2 = 0|i % 3 = 0$] then { D[$[j|j|j|j + 1$]] := i; j := "
         "j + 1 } else { $[skip|skip|skip|j := j / 2$]; D[$[j|j|j|j + 1$]] := k; k := k + 1 }; "
         "print D[i % 8]; i := i + 1 }$} }"},
        // Minima and maxima of a neighbouring element that the previous iteration stored.
        {Stress, 3,
         "newvar C := [3, 1, 4, 1, 5, 9] in newvar D := [2, 7, 1, 8, 2, 8] in ${i := 1; while i < "
         "6 "
         "do { k := $[C[i - 1] + 1|C[i - 1] - i|p$]; l := D[i] + $s; m := D[i - 1] - i; if l $r k "
         "then k := l; if m $r k then k := m; C[i] := k; p := k; print k; i := i + 1 }$}"},
        // Arrays that are allocated afresh in each iteration.
        {Stress, 3,
         "newvar D := [1, 2] in { while i < 7 do { ${newvar C := [0] * ($[i + 1|8 - i|600 * (i % "
         "2) + 1$]) in { p := p + C[0] + C[length(C) - 1]; C[$[0|length(C) - 1$]] := $[i|$s|$K|i * "
         "$D$]; $[D := [0] * (300 * i + 2)|D := [0] * (700 * i + 2)|D := [i, k]$]; D[1] := D[1] + "
         "1; k := C[0] % 99 + length(D) + D[1] % 99 }; print p + k$}; i := i + 1 }; print D[1] "
         "}"}}},
      {{"arrays", "jumps"},
       {// Errors that a specialised loop catches by itself, with a side exit before or after.
        {Stress, 6,
         "newvar C := [3, 0, 4, 1] in while i < 9 do { ${try { k := k + 1; $[l := C[i - 2]|l := 12 "
         "/ (i % 3)|C[i - 1] := 7 / (i - 6)|assert i % 2 = 0|if i = 4 then abort|j := 0; while j < "
         "i do { m := m + C[j]; j := j + 1 }|try l := C[i] catch { l := 0 - 1; m := 9 % (i - 5) "
         "}|l := i * $M * $M % 7 + C[i]|newvar D := [0] * (5 - i) in l := length(D)$]; $[k := k + "
         "10|k := k % 999 * $m|if i = 7 then { i := i + 1; continue }$] } catch $[p := p + k|k := "
         "0 - k|p := p + l + m + j|skip$]$}; print k + l + m + p; i := i + 1 }"}}},
      {{"procedures"},
       {// The message of a failed assertion shows a variable that is dead after the test, and the
        // call stack.
        {Stress, 4,
         "proc f$u(a, b) { return a } proc g$u(a) { newvar c := a * $s + 1 in assert f$u(a, c) < "
         "5; return a } proc h$u(a, b) { if b <= 0 then return g$u(a) + 1; return h$u(a, b - 1) + "
         "1 } while i < 7 do { print $[g$u(i)|h$u(i, 2)|h$u(i, 14)$]; i := i + 1 }"},
        // An inlined call among other operands, and parameters that may share their arguments'
        // slots.
        {Stress, 10,
         "proc f$u(a, b) { $[skip|k := k + 1|a := a + 1|l := a|print b|if a = 3 then return b$]; "
         "return $[a + b|a - k|b * l % 99|g$u(a, m) + a$] } proc g$u(a, res c) { $[c := a + 1|c := "
         "m; m := a|if a > 4 then return 7; c := 2$]; return $[a|c|m$] } while i < 7 do { ${$[p := "
         "k + f$u(k, l)|p := l * 2 - f$u(i, k) + k|p := f$u(f$u(i, l), l + k)|p := m + g$u(m, m) + "
         "m|p := g$u(i, k) + f$u(k, i)|f$u(j, g$u(i, j))|if i > 2 $[and|or$] f$u(i, k) $r 5 then p "
         ":= p + 1|j := 0; while f$u(j, i) % 5 != 0 and j < 3 do j := j + 1|j := 0; repeat j := j "
         "+ 1 until j > 2 or g$u(j, l) = 2$]; print p$}; k := k % 999; l := l % 999; print k + l + "
         "m; i := i + 1 }"},
        // Inlined calls, and calls that are inlined in those, count towards the depth limit.
        {Stress, 2,
         "proc f$u(a) { if a <= 0 then return g$u(a); k := k + g$u(a); return $[f$u(a - 1)|h$u(a) "
         "+ f$u(a - 1)$] } proc g$u(a) { return h$u(a) + 1 } proc h$u(a) { l := l + 1; return "
         "e$u(a) * 2 } proc e$u(a) { return d$u(a) $[+|-$] 1 } proc d$u(a) { return a } while i < "
         "5 do { print g$u(i); print f$u(i); print k + l; i := i + 1 }"},
        // A recursive procedure, whose arguments' ranges are predicted from the whole program.
        {Stress, 3,
         "proc f$u(a, b) { var g; while g < a do { k := k + b $[/|%$] $[$s|(l * 2 + 1)$] + g; g := "
         "g + 1 }; if a > 0 then f$u(a - 1, $[b|b + 1|b - 3|0 - b$]); return k } ${$[l := $s|l := "
         "0 - $s|input l$]; print f$u($[2|3$], $[$s|l|$K$])$}"}}},
      {{"procedures", "arrays", "jumps"},
       {// An index that an inlined call computes, in a loop whose checks may be hoisted.
        // The error that is caught first must leave no trace in the message of a later one.
        {Stress, 5,
         "proc h$u(a) { if a > 0 then h$u(a - 1) else abort } try h$u(1) catch skip; proc f$u(a, "
         "b) { $[skip|skip|skip|if b = 2 then return 0|a := a + 1$]; return a * m + b "
         "} proc g$u(C[], a) { $[skip|skip|if a > 5 then return 0$]; return C[a] } newvar D := [3, "
         "1, 4, 1, 5, 9, 2, 6] in while j < 20 do { m := j % 4; l := j / 4 - 1; ${try { i := 0; "
         "while i < $[m|m + 1|3$] do { $[p := p + D[f$u(l, i)]|D[f$u(i, l)] := j|p := p + g$u(D, "
         "f$u(l, i + 1))|k := i * 2 + l; p := p + D[k]|p := p + D[k + l + 1]; k := i$]; i := i + "
         "$[1|1|2$] } } catch print i$}; print p; j := j + 1 }"},
        // Local arrays in a recursive procedure, and in a procedure that is inlined into it.
        {Stress, 4,
         "proc f$u(a, D[]) { array C[a + 2]; C[1] := a + D[1]; if a > 0 then k := k + f$u(a - 1, "
         "$[C|D$]) + g$u($[C|D$]); $[skip|C[0] := $K|C := [a, 7]|if a = 2 then return C[1]|if a > "
         "0 then return f$u(a - 1, $[C|C|D$])$]; return C[0] % 99 + C[1] % 99 + length(C) } proc "
         "g$u(D[]) { array C[3]; C[2] := D[1]; $[skip|D[0] := C[2] + 1|if C[2] > 2 then return "
         "C[0]$]; return C[2] % 99 + C[1] } newvar D := [1, 2] in while i < 4 do { print f$u(i, D) "
         "+ g$u(D); print k + D[0]; i := i + 1 }"}}},
  };
  return all;
}

}  // namespace imp
