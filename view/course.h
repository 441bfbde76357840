// How each set of course notes writes its rules. Names and symbols may have `_{…}` and `^{…}`.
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

  // Theirs by ours, for each kind of step. A rule that is there but has no name maps to "".
  std::array<std::map<std::string, std::string>, 3> ruleNames = {};

  bool isOurs() const { return name == "imp"; }
  // Our own name with a dagger, where the notes have no such rule.
  std::string nameOf(const std::string& rule, StepSize size) const;
  std::string valueText(const std::string& value, Sort sort) const;
};

inline constexpr std::string_view dagger = "†";

// Ours comes first.
const std::vector<Course>& courses();
const Course& courseNamed(const std::string& name);

}  // namespace imp
