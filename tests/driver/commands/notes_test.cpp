// `imp derive` and `imp trace` on the operational rules of each set of course notes. Each rule must
// appear with the name and the notation that the notes give it.
#include "tests/driver/commands/expected_lines.h"

namespace imp::test {
namespace {

TEST(Notes, NielsonsBook) {
  const std::string loop = " --rules=nielson-book -e 'while x ≤ 1 do x := x + 2; skip' x=1";
  expectLines({
      {"derive" + loop,
       {"[comp_ns] ⟨while x ≤ 1 do x := x + 2; skip, s[x ↦ 1]⟩ → s[x ↦ 3]",
        "[while_ns^tt] ⟨while x ≤ 1 do x := x + 2, s[x ↦ 1]⟩ → s[x ↦ 3]", "─ ℬ⟦x ≤ 1⟧s[x ↦ 1] = tt",
        "[ass_ns] ⟨x := x + 2, s[x ↦ 1]⟩ → s[x ↦ 3]", "─ ℬ⟦x ≤ 1⟧s[x ↦ 3] = ff",
        "[skip_ns] ⟨skip, s[x ↦ 3]⟩ → s[x ↦ 3]"}},
      {"trace" + loop,
       {"[comp_sos^1, while_sos]", "[comp_sos^1, if_sos^tt]", "[comp_sos^1, comp_sos^2, ass_sos]",
        "[comp_sos^1, if_sos^ff]", "  7    ⇒ s[x ↦ 3]  [skip_sos]"}},
      {"trace --rules=nielson-book -e 'x := 2 * 3 + 1'", {"  1    ⇒ s[x ↦ 7]  [ass_sos]"}},
      {"derive --rules=nielson-book -e 'if true then x := 1 + 1 else skip' --format json",
       {R"("condition":{"expression":"true","value":"true"},"premises":[{"rule":"ass_ns",)"
        R"("command":"x := 1 + 1","state":{"x":"0"},"result":{"x":"2"},"premises":[]}]})"}},
  });
}

TEST(Notes, Winskel) {
  expectLines({
      {"derive --rules=winskel --expression '(X + 2) × 3 - 1' X=1",
       {"⟨(X + 2) × 3 - 1, σ[1/X]⟩ → 8", "─ ⟨(X + 2) × 3, σ[1/X]⟩ → 9", "─ ⟨X + 2, σ[1/X]⟩ → 3",
        "─ ⟨X, σ[1/X]⟩ → 1", "─ ⟨2, σ[1/X]⟩ → 2"}},
      {"derive --rules=winskel --expression '(¬(1 = 1) ∨ ¬(2 ≤ 1)) ∧ (1 = 2 ∨ 1 ≤ 1)'",
       {"─ ⟨1 = 1, σ⟩ → true", "─ ⟨1 = 2, σ⟩ → false", "─ ⟨1 ≤ 1, σ⟩ → true",
        "─ ⟨2 ≤ 1, σ⟩ → false", "─ ⟨¬(1 = 1), σ⟩ → false", "─ ⟨¬(2 ≤ 1), σ⟩ → true",
        "─ ⟨1 = 2 ∨ 1 ≤ 1, σ⟩ → true", "⟨(¬(1 = 1) ∨ ¬(2 ≤ 1)) ∧ (1 = 2 ∨ 1 ≤ 1), σ⟩ → true"}},
      {"derive --dialect winskel -e 'if true then skip else X := 1; if false then skip else X := "
       "2'",
       {"─ ⟨true, σ[0/X]⟩ → true", "─ ⟨false, σ[0/X]⟩ → false", "─ ⟨skip, σ[0/X]⟩ → σ[0/X]",
        "─ ⟨X := 2, σ[0/X]⟩ → σ[2/X]",
        "⟨if true then skip else X := 1; if false then skip else X := 2, σ[0/X]⟩ → σ[2/X]"}},
      {"derive --dialect winskel -e 'while X ≤ 0 do X := 1'",
       {"⟨while X ≤ 0 do X := 1, σ[0/X]⟩ → σ[1/X]", "└─ ⟨while X ≤ 0 do X := 1, σ[1/X]⟩ → σ[1/X]"}},
  });
}

TEST(Notes, Unr) {
  expectLines({
      {"derive --rules=unr --expression 'x + 1 = 4 ÷ 2 ∧ true' x=1",
       {"[VAR] (x, [σ | x : 1]) ⇓_i 1", "[ADD] (x + 1, [σ | x : 1]) ⇓_i 2",
        "[DIV-1] (4 ÷ 2, [σ | x : 1]) ⇓_i 2", "[EQ] (x + 1 = 4 ÷ 2, [σ | x : 1]) ⇓_b true",
        "[AND] (x + 1 = 4 ÷ 2 ∧ true, [σ | x : 1]) ⇓_b true", "[NUM†] (1, [σ | x : 1]) ⇓_i 1",
        "† The notes do not have this rule."}},
      {"derive --rules=unr --expression '1 ÷ (1 ÷ 0 ÷ 2) = 1'",
       {"[DIV0] (1 ÷ 0, σ) ⇓_i err_i", "[DIV-2] (1 ÷ 0 ÷ 2, σ) ⇓_i err_i",
        "[DIV-3] (1 ÷ (1 ÷ 0 ÷ 2), σ) ⇓_i err_i", "[EQ-0] (1 ÷ (1 ÷ 0 ÷ 2) = 1, σ) ⇓_b err_b"}},
      {"derive --rules=unr -e 'while x < 1 do if x = 0 then x := 1; if x = 0 then skip'",
       {"[WHILE-T] (while x < 1 (if x = 0 then x := 1 else skip), [σ | x : 0]) ⇒ [σ | x : 1]",
        "[WHILE-F] (while x < 1 (if x = 0 then x := 1 else skip), [σ | x : 1]) ⇒ [σ | x : 1]",
        "[IF-T] (if x = 0 then x := 1 else skip, [σ | x : 0]) ⇒ [σ | x : 1]",
        "[ASS] (x := 1, [σ | x : 0]) ⇒ [σ | x : 1]",
        "[IF-F] (if x = 0 then skip else skip, [σ | x : 1]) ⇒ [σ | x : 1]",
        "[SKIP] (skip, [σ | x : 1]) ⇒ [σ | x : 1]"}},
      {"derive --dialect unr -e 'skip; skip'", {"[SEQ] (skip; skip, σ) ⇒ σ"}},
      {"trace --dialect unr -e '(x := 1; skip); skip'",
       {"  1    ⇝ ((skip; skip); skip, [σ | x : 1])  [SEQ1, SEQ1, ASS]",
        "  2    ⇝ (skip; skip, [σ | x : 1])  [SEQ1, SEQ2]",
        "  3    ⇝ (skip, [σ | x : 1])  [SEQ2]"}},
      {"trace --dialect unr -e 'if true then if false then skip else skip else skip'",
       {"[IF-T]", "⇝ (skip, σ)  [IF-F]"}},
      {"trace --dialect unr -e 'while x < 1 (x := 1)'",
       {"⇝ (x := 1; while x < 1 (x := 1), [σ | x : 0])  [WHILE-T]",
        "⇝ (skip, [σ | x : 1])  [WHILE-F]"}},
      {"trace --dialect unr -e 'x := 1 ÷ 0; skip'", {"⇝ (err_c, [σ | x : 0])  [Seq-0, Ass-0]"}},
      {"trace --dialect unr -e 'input v; print v'",
       {"─7?→ (skip; print v, [σ | v : 7])  [SEQ1, INPUT]", "─7!→ (skip, [σ | v : 7])  [PRINT]"}},
  });
}

TEST(Notes, Nielson) {
  const auto of = [](const std::string& phrase) {
    return "trace --rules=nielson --expression '" + phrase + "' x=1";
  };
  expectLines({
      {of("5"), {"⇒_A 5  [ncl_sos]"}},
      {of("x"), {"⇒_A 1  [var_sos]"}},
      {of("(x + 1) * (x - 3)"),
       {"⇒_A ⟨(1 + 1) * (x - 3), s[x ↦ 1]⟩  [op1, op2, var_sos]",
        "⇒_A ⟨2 * (x - 3), s[x ↦ 1]⟩  [op2, op5]",
        "⇒_A ⟨2 * (1 - 3), s[x ↦ 1]⟩  [op3, op2, var_sos]", "⇒_A ⟨2 * -2, s[x ↦ 1]⟩  [op4, op5]",
        "⇒_A -4  [op5]"}},
      {of("true"), {"⇒_B tt  [true_sos]"}},
      {of("false"), {"⇒_B ff  [false_sos]"}},
      {of("x + 1 = x + 1"),
       {"[op_sos^1, op2, var_sos]", "[op_sos^2, op5]", "[op_sos^3, op2, var_sos]",
        "[op_sos^4, op5]", "⇒_B tt  [eq_sos^tt]"}},
      {of("1 = 2"), {"⇒_B ff  [eq_sos^ff]"}},
      {of("2 ≤ 1"), {"⇒_B ff  [leq_sos^ff]"}},
      {of("¬true"), {"  1  ⇒_B ⟨false, s⟩  [not_sos^3]\n  2  ⇒_B ff  [false_sos]"}},
      {of("¬false"), {"  1  ⇒_B ⟨true, s⟩  [not_sos^4]\n  2  ⇒_B tt  [true_sos]"}},
      {of("¬(x ≤ 1)"),
       {"[not_sos^1, op_sos^2, var_sos]", "⟨¬true, s[x ↦ 1]⟩  [not_sos^2, leq_sos^tt]"}},
      {of("x = 1 ∧ x = 1"),
       {"[conj_sos^1, op_sos^2, var_sos]", "[conj_sos^2, eq_sos^tt]",
        "[conj_sos^3, op_sos^2, var_sos]", "[conj_sos^4, eq_sos^tt]", "tt  [conj_sos^5]"}},
      {of("false ∧ true"), {"ff  [conj_sos^6]"}},
      {of("true ∧ false"), {"ff  [conj_sos^7]"}},
      {of("false ∧ false"), {"ff  [conj_sos^8]"}},
      {"trace --dialect nielson -e 'x := x + 1; skip'",
       {"⇒ ⟨x := 0 + 1; skip, s[x ↦ 0]⟩  [comp_sos^1, ass_sos^1, op2, var_sos]",
        "[comp_sos^1, ass_sos^2, op5]", "⇒ ⟨skip, s[x ↦ 1]⟩  [comp_sos^2, ass_sos^3]",
        "⇒ s[x ↦ 1]  [skip_sos]"}},
      {"trace --dialect nielson -e 'while x = 0 do x := 1'",
       {"⇒ ⟨if x = 0 then (x := 1; while x = 0 do x := 1) else skip, s[x ↦ 0]⟩  [while_sos]",
        "[if_sos^1, op_sos^2, var_sos]", "[if_sos^2, eq_sos^tt]", "[if_sos^tt]",
        "⇒ ⟨skip, s[x ↦ 1]⟩  [if_sos^ff]"}},
  });
}

TEST(Notes, Ufpel) {
  expectLines({
      {"derive --dialect ufpel --expression 'x + 1 == 1 ∧ ¬(1 ≤ 0)'",
       {"[NUM] ⟨1, σ[x ↦ 0]⟩ ⇓ ⟨1, σ[x ↦ 0]⟩", "[VAR] ⟨x, σ[x ↦ 0]⟩ ⇓ ⟨0, σ[x ↦ 0]⟩",
        "[SOMA] ⟨x + 1, σ[x ↦ 0]⟩ ⇓ ⟨1, σ[x ↦ 0]⟩",
        "[EQ] ⟨x + 1 == 1, σ[x ↦ 0]⟩ ⇓ ⟨true, σ[x ↦ 0]⟩",
        "[MENORIGUAL] ⟨1 ≤ 0, σ[x ↦ 0]⟩ ⇓ ⟨false, σ[x ↦ 0]⟩",
        "[NOT2] ⟨¬(1 ≤ 0), σ[x ↦ 0]⟩ ⇓ ⟨true, σ[x ↦ 0]⟩",
        "[E1] ⟨x + 1 == 1 ∧ ¬(1 ≤ 0), σ[x ↦ 0]⟩ ⇓ ⟨true, σ[x ↦ 0]⟩"}},
      {"derive --rules=ufpel --expression 'false ∧ true ∨ ¬(true ∨ false)'",
       {"[FALSE] ⟨false, σ⟩ ⇓ ⟨false, σ⟩", "[TRUE] ⟨true, σ⟩ ⇓ ⟨true, σ⟩",
        "[E2] ⟨false ∧ true, σ⟩ ⇓ ⟨false, σ⟩", "[OU1] ⟨true ∨ false, σ⟩ ⇓ ⟨true, σ⟩",
        "[NOT1] ⟨¬(true ∨ false), σ⟩ ⇓ ⟨false, σ⟩",
        "[OU2] ⟨false ∧ true ∨ ¬(true ∨ false), σ⟩ ⇓ ⟨false, σ⟩"}},
      {"derive --dialect ufpel -e 'if true then if false then skip else skip else skip'",
       {"[IF1] ⟨if true then if false then skip else skip else skip, σ⟩ ⇓ ⟨skip, σ⟩",
        "[IF2] ⟨if false then skip else skip, σ⟩ ⇓ ⟨skip, σ⟩", "[SKIP] ⟨skip, σ⟩ ⇓ ⟨skip, σ⟩"}},
      {"derive --dialect ufpel -e 'while x ≤ 0 do x := 1'",
       {"[WHILE1] ⟨while x ≤ 0 do x := 1, σ[x ↦ 0]⟩ ⇓ ⟨skip, σ[x ↦ 1]⟩",
        "\n└─ [SEQ] ⟨x := 1; while x ≤ 0 do x := 1, σ[x ↦ 0]⟩ ⇓ ⟨skip, σ[x ↦ 1]⟩",
        "[ATRIB] ⟨x := 1, σ[x ↦ 0]⟩ ⇓ ⟨skip, σ[x ↦ 1]⟩",
        "[WHILE2] ⟨while x ≤ 0 do x := 1, σ[x ↦ 1]⟩ ⇓ ⟨skip, σ[x ↦ 1]⟩"}},
  });
}

}  // namespace
}  // namespace imp::test
