// Running an entry in a process of its own, so that Ctrl-C or a lack of memory ends only that.
#pragma once

#include <functional>

#include "interp/world.h"
#include "lang/program.h"

namespace imp::repl {

// It has the same streams. Gives the state that `work` gave, unless it was cut short.
std::optional<State> runApart(const std::function<std::optional<State>(World&)>& work);

// Reads as `inner` does, and writes nothing: a trace or a tree shows what is printed in its labels.
class SilentWorld : public World {
 public:
  explicit SilentWorld(World& inner) : inner_(inner) {}
  std::optional<std::string> read(const std::string& name) override { return inner_.read(name); }
  void write(std::string_view /*text*/) override {}

 private:
  World& inner_;
};

}  // namespace imp::repl
