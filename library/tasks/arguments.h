// An `Option` describes one option of a command, and `Arguments` holds the values that the user
// gave. The command line and the public API both produce `Arguments`, keyed by the command line's
// names, so a task reads its options in the same way for either caller:
//
//   const auto limit = arguments.number("--max-steps");  // Nothing if the option was not given.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "lang/outcome.h"

namespace imp {

struct Option {
  std::string name;   // "--out" or "-o".
  std::string value;  // What the help calls its value. A flag has neither this nor choices.
  std::string help;
  std::vector<std::string> choices = {};  // The default first.
  // What joins its values if it is repeated. With none, the last value wins, with a warning.
  char joiner = 0;

  bool isFlag() const { return value.empty() && choices.empty(); }
};
using Options = std::vector<Option>;
Options operator+(Options left, const Options& right);

// What the user gave. A value that is not what was asked for is thrown as a usage `Failure`.
struct Arguments {
  std::vector<std::string> operands;
  std::map<std::string, std::string> values;  // By option name.
  std::map<std::string, std::vector<std::string>> eachValue = {};

  bool has(const std::string& name) const { return values.contains(name); }
  std::string text(const std::string& name, const std::string& otherwise = "") const;
  std::optional<std::uint64_t> number(const std::string& name, std::uint64_t least = 0,
                                      std::uint64_t most = UINT64_MAX) const;
  std::optional<double> seconds(const std::string& name) const;
  // Items joined by commas, each of them one of `known`.
  std::set<std::string> list(const std::string& name, std::span<const std::string> known) const;
  // Refuses the two options together.
  void exclude(const std::string& one, const std::string& other) const;
};

[[noreturn]] void refuseUsage(const std::string& message);

}  // namespace imp
