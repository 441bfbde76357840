// Courses write the same semantics in different notations. For example, Winskel writes an updated
// state as σ[1/x], and Nielson and Nielson write s[x ↦ 1]. A `Course` holds one course's symbols
// and rule names, and the ways in which its rules differ from ours. --rules selects one. A name or
// a symbol may contain a subscript `_{…}` or a superscript `^{…}`.
#pragma once

#include <array>

#include "lang/printer.h"

namespace imp {

enum class StepSize : std::uint8_t { Big, Small, Fine };
enum class Sort : std::uint8_t { Integer, Condition, Command };
using BySort = std::array<std::string, 3>;

// A state with some variables changed is `open`, the state, each of `before` a `between` b `after`,
// and `close`, where a is the name and b the value.
struct UpdateNotation {
  std::string open, before, between, after, close;
  bool isValueFirst = false;
};

struct Course {
  std::string name;
  Spelling spelling = {};
  Variations variations = {};
  bool prefersFineSteps = false;

  std::string open = "⟨", close = "⟩";
  std::string state = "σ";
  UpdateNotation update = {"", "[", " ↦ ", "]", ""};
  std::array<std::string, 2> truths = {"false", "true"};
  BySort errors = {"err", "err", "err"};
  BySort evaluates = {"⇓", "⇓", "⇒"};
  BySort steps = {"→", "→", "→"};
  bool concludesConfigurations = false;  // ⟨n, σ⟩ and ⟨skip, σ⟩, in place of n and σ.

  BySort meanings = {"", "", ""};  // What stands before ⟦ ⟧.
  std::array<std::string, 2> lookup = {"(", ")"};
  std::string strict = "_{⊥}";  // Marks the extension of a function to ⊥.

  // For each `StepSize`, the course's name for each of our rules. A rule that the course has but
  // does not name maps to "".
  std::array<std::map<std::string, std::string>, 3> ruleNames = {};

  bool isOurs() const { return name == "imp"; }
  // The course's name for one of our rules. If it has no such rule, our name with a dagger.
  std::string nameOf(const std::string& rule, StepSize size) const;
  std::string valueText(const std::string& value, Sort sort) const;
};

inline constexpr std::string_view dagger = "†";

// The first is this project's own notation, `imp`.
const std::vector<Course>& courses();
const Course& courseNamed(const std::string& name);

}  // namespace imp
