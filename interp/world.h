// What lies outside a running program: where `input` reads and `print` writes.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lang/syntax.h"

namespace imp {

class World {
 public:
  virtual ~World() = default;
  // The next word of input, wanted for the variable `name`; nothing at the end of input.
  virtual std::optional<std::string> read(const std::string& name) = 0;
  virtual void print(const mpz_class& value) = 0;
};

// Input from a list of words, output to a string.
class RecordedWorld : public World {
 public:
  explicit RecordedWorld(std::vector<std::string> words = {}) : input(std::move(words)) {}

  std::optional<std::string> read(const std::string& /*name*/) override {
    if (consumed == input.size()) return std::nullopt;
    return input[consumed++];
  }
  void print(const mpz_class& value) override { output += value.get_str() + "\n"; }

  std::vector<std::string> input;
  std::size_t consumed = 0;
  std::string output;
};

}  // namespace imp
