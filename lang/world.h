// The input and output of an interpreted program. The interpreters and the bytecode machine read
// and write only through a `World`. The same code can therefore run on the standard streams, on
// strings in a test, or with its output suppressed while a trace is shown.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lang/syntax.h"

namespace imp {

class World {
 public:
  virtual ~World() = default;
  // Returns the next word of input, or nothing at the end of the input. `name` is the variable
  // being read, and is empty for `read()`.
  virtual std::optional<std::string> read(const std::string& name) = 0;
  virtual void write(std::string_view text) = 0;
  // An interpreter calls this now and then in a long run. To abandon the run, throw from it.
  virtual void checkpoint() {}
};

// Input from a list of words, output to a string.
class RecordedWorld : public World {
 public:
  explicit RecordedWorld(std::vector<std::string> words = {}) : input(std::move(words)) {}

  std::optional<std::string> read(const std::string& /*name*/) override {
    if (consumed == input.size()) return std::nullopt;
    return input[consumed++];
  }
  void write(std::string_view text) override { output += text; }

  std::vector<std::string> input;
  std::size_t consumed = 0;
  std::string output;
};

// Reads as `inner` does, and writes nothing: a trace or a tree shows what is printed in its labels.
class SilentWorld : public World {
 public:
  explicit SilentWorld(World& inner) : inner_(inner) {}
  std::optional<std::string> read(const std::string& name) override { return inner_.read(name); }
  void write(std::string_view /*text*/) override {}
  void checkpoint() override { inner_.checkpoint(); }

 private:
  World& inner_;
};

// A silent world that keeps the input, so that another run can read it from the start.
class ReplayedWorld : public SilentWorld {
 public:
  using SilentWorld::SilentWorld;
  std::optional<std::string> read(const std::string& name) override {
    if (consumed_ == words_.size()) words_.push_back(SilentWorld::read(name));
    return words_[consumed_++];
  }
  virtual void rewind() { consumed_ = 0; }

 private:
  std::vector<std::optional<std::string>> words_;
  std::size_t consumed_ = 0;
};

}  // namespace imp
