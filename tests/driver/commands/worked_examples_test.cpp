// The worked examples of the course notes that use denotational semantics: evaluating a phrase,
// substituting in it, and calculating its meaning line by line. notes_test.cpp has the operational
// rules.
#include "tests/driver/commands/expected_lines.h"

namespace imp::test {
namespace {

TEST(WorkedExamples, Winskel) {
  expectLines({
      {"denote --steps --rules=winskel --expression '¬(X ≤ 1) ∧ (X × 2 = X - 1 ∨ true)'",
       {"= ℬ⟦¬(X ≤ 1)⟧σ ∧ ℬ⟦X × 2 = X - 1 ∨ true⟧σ",
        "= ¬ℬ⟦X ≤ 1⟧σ ∧ (ℬ⟦X × 2 = X - 1⟧σ ∨ ℬ⟦true⟧σ)",
        "= ¬(σ(X) ≤ 1) ∧ (𝒜⟦X⟧σ × 𝒜⟦2⟧σ = 𝒜⟦X⟧σ - 𝒜⟦1⟧σ ∨ true)"}},
      {"denote --steps --rules=winskel -e 'X := 1; skip'",
       {"= 𝒞⟦skip⟧(𝒞⟦X := 1⟧σ)", "= 𝒞⟦skip⟧(σ[𝒜⟦1⟧σ/X])", "= σ[1/X]"}},
      {"denote --steps --rules=winskel -e 'while X ≤ 0 do X := 1'",
       {"= fix(Γ)σ", "Γ(f)σ = f(𝒞⟦X := 1⟧σ)   if ℬ⟦X ≤ 0⟧σ", "Γ⁰(⊥)σ = ⊥",
        "Γ²(⊥)σ = σ        if σ(X) > 0", "σ[1/X]   if σ(X) ≤ 0"}},
  });
}

TEST(WorkedExamples, Famaf) {
  expectLines({
      {"eval -15", {"-15"}},
      {"eval -15+3", {"-12"}},
      {"eval '2*-4'", {"-8"}},
      {"eval '2+3*4'", {"14"}},
      {"syntax --expression '2+3*4'", {"+\n├─ 2\n└─ *\n   ├─ 3\n   └─ 4"}},
      {"syntax --expression '(2+3)*4'", {"*\n├─ +\n│  ├─ 2\n│  └─ 3\n└─ 4"}},
      {"denote --steps --rules=famaf --expression '-(2*2)'",
       {"= -⟦2 * 2⟧σ", "= -(⟦2⟧σ * ⟦2⟧σ)", "= -4"}},
      {"denote --rules=famaf --expression '1/0'", {"⟦1 / 0⟧σ = 0"}},
      {"eval '∃x. x > y' y=5", {"true"}},
      {"eval '∃x. x > x'", {"false"}},
      {"denote --steps --rules=famaf --expression '∀v. v = v ∧ false'",
       {"= ∀n ∈ ℤ. ⟦v = v ∧ false⟧[σ | v : n]", "= F"}},
      {"syntax --rules=famaf --expression '∃x. x > y' --substitute 'y := x + 1'",
       {"∃x'. x' > x + 1", "The bound x is renamed to x', to avoid capture."}},
      {"syntax --rules=famaf --expression '∃z. z > y' --substitute 'y := x + 1'",
       {"∃z. z > x + 1"}},
      {"syntax --expression 'x = y ∧ ∀x. ¬(x < -z)' --free", {"free: x, y, z"}},
      {"syntax --expression '∀x. x = x' --free", {"free: (none)"}},
      {"denote --steps --dialect famaf -e 'x := x - 1'",
       {"⟦x := x - 1⟧σ = [σ | x : ⟦x - 1⟧σ]\n              = [σ | x : ⟦x⟧σ - ⟦1⟧σ]\n              "
        "= [σ | x : σ x - 1]"}},
      {"denote --steps --dialect famaf -e 'skip'", {"⟦skip⟧σ = σ"}},
      {"denote --steps --dialect famaf -e 'if x < 0 then skip else y := 1'",
       {"= if ⟦x < 0⟧σ then ⟦skip⟧σ else ⟦y := 1⟧σ", "= if σ x < 0 then σ else [σ | y : 1]"}},
      {"denote --steps --dialect famaf -e 'x := 1; y := x'",
       {"= ⟦y := x⟧⊥⊥(⟦x := 1⟧σ)", "= [σ | x : 1 | y : 1]"}},
      {"denote --steps --dialect famaf -e 'newvar x := 1 in y := x'",
       {"= (λσ′ ∈ Σ. [σ′ | x : σ x])⊥⊥(⟦y := x⟧[σ | x : ⟦1⟧σ])", "= [σ | y : 1]"}},
      {"denote --steps --dialect famaf -e 'while x > 0 do x := x - 1' x=1",
       {"= if ⟦x > 0⟧σ then ⟦while x > 0 do x := x - 1⟧⊥⊥(⟦x := x - 1⟧σ) else σ", "= [σ | x : 0]"}},
      {"denote --steps --dialect famaf -e 'while x > 1 do x := x - 2' --approximants 2",
       {"Γ²(⊥)σ = σ                   if σ x ≤ 1\n         [σ | x : σ x - 2]   if σ x > 1 ∧ σ x - "
        "2 ≤ 1\n         ⊥                   otherwise"}},
      {"verify -e '{y + 1 > 0} x := y + 1 {x > 0}'", {"proved: every obligation holds"}},
  });
}

}  // namespace
}  // namespace imp::test
