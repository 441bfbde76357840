// Writes states, configurations and the reason why a run stopped as Unicode text, in a course's
// notation. All the formats for people start from this text, and differ in how they escape and
// highlight it. The functions that measure and shorten text count characters, not bytes.
#pragma once

#include "view/format.h"

namespace imp {

// How a format writes the three kinds of users' text in a configuration.
struct Style {
  using Write = std::string (*)(std::string_view);
  static std::string unchanged(std::string_view text) { return std::string(text); }

  Write plain = unchanged, redex = unchanged, changed = unchanged;
};

// {x = 1, y = 2}, or in a course's notation σ[1/x][2/y].
std::string stateText(const Bindings& state, const Course& course, const Style& style = {});
// ⟨x := 1, {x = 0}⟩, or the state alone.
std::string configurationText(const Step& step, const Course& course, const Style& style = {});
// The symbol for a step that has no label, or nothing if the course writes τ over an arrow too.
std::optional<std::string> silentArrow(const Step& step, const Course& course);

// Γ²(⊥), or with a subscript for one of several loops.
std::string approximantName(std::uint64_t n, const std::string& functional = "Γ");

// Adds to the footer, if `hasDagger`, the line that says what a dagger on a rule's name means.
std::string withFootnote(const std::string& footer, bool hasDagger);

// Why a run stopped, as a sentence; empty if it did not.
std::string stopReasonText(const std::optional<Stop>& stop);

std::string joined(const std::vector<std::string>& words);  // With commas.

std::size_t characterCount(std::string_view text);

// At most `width` characters, with `…` for what is left out. The start of the mark is kept.
MarkedText shortened(const MarkedText& marked, std::size_t width);
std::string shortened(const std::string& text, std::size_t width);

}  // namespace imp
