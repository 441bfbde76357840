#include "lang/nesting.h"

#include <span>

#include "lang/traversal.h"

namespace imp {
namespace {

class Nester {
 public:
  explicit Nester(const Program& program) : blocks_(program.blocks) {}

  CommandPtr nested(const CommandPtr& command) const {
    if (const auto* sequence = as<Sequence>(*command)) return nested(sequence->commands);
    return rewriteParts(command,
                        {.command = [this](const CommandPtr& part) { return nested(part); }});
  }

 private:
  using Commands = std::span<const CommandPtr>;

  CommandPtr nested(Commands commands) const {
    std::vector<CommandPtr> parts;
    while (!commands.empty()) {
      const std::size_t length = blockAtStartOf(commands);
      parts.push_back(length == 1 ? nested(commands.front()) : nested(commands.first(length)));
      commands = commands.subspan(length);
    }
    return makeNestedSequence(std::move(parts));
  }

  // The length of the longest block that starts at the first command, or 1 if there is none. A
  // block that reaches the last command is ignored, because a flat sequence already groups to the
  // right.
  std::size_t blockAtStartOf(Commands commands) const {
    std::size_t longest = 1;
    for (auto [block, end] = blocks_.equal_range(commands.front()->position); block != end;
         ++block) {
      std::size_t length = 1;
      while (length < commands.size() && commands[length]->position <= block->second) ++length;
      if (length < commands.size()) longest = std::max(longest, length);
    }
    return longest;
  }

  const std::multimap<Position, Position>& blocks_;
};

}  // namespace

Program withNesting(Program program) {
  const Nester nester(program);
  program.body = nester.nested(program.body);
  for (Procedure& procedure : program.procedures) procedure.body = nester.nested(procedure.body);
  return program;
}

}  // namespace imp
