#include "fuzz/learning/examples.h"

#include <algorithm>

#include "frontend/dialect/reading.h"
#include "frontend/dialects.h"
#include "frontend/text/characters.h"
#include "lang/outcome.h"
#include "lang/variables.h"

namespace imp {
namespace {

std::string kindOfNames(const Program& program) {
  const auto all = [&](const auto& holds) {
    const std::vector<Variable> variables = stateVariables(program);
    return !variables.empty() &&
           std::ranges::all_of(variables, [&](Variable x) { return holds(program.names[x]); });
  };
  if (all([](const std::string& name) {
        return name.size() > 1 && name[0] == 'x' &&
               name.find_first_not_of("0123456789", 1) == std::string::npos;
      }))
    return "numbered";
  return all([](const std::string& name) { return name[0] >= 'A' && name[0] <= 'Z'; }) ? "upper"
                                                                                       : "lower";
}

std::string semicolonsOf(const Source& source, const std::vector<std::string>& comments) {
  const std::vector<dialect::Lexeme> all = dialect::scan(source, comments).lexemes;
  std::string kind = "none";
  for (std::size_t index = 0; index + 1 < all.size(); ++index) {
    if (all[index].folded != ";") continue;
    static const std::set<std::string> closers{"", "}", "end", "else", "od", "fi", "done"};
    if (closers.contains(all[index + 1].folded)) return "after-simple";
    kind = "between";
  }
  return kind;
}

}  // namespace

dialect::Dialect dialectOfExamples(const std::vector<Source>& examples,
                                   const dialect::Dialect& reader) {
  dialect::Dialect learnt{"learnt"};
  for (const Source& example : examples) {
    const dialect::Reading reading = dialect::read(example, reader);
    const Parsed parsed = parseIn(&reader, example.name(), toUtf8(example.text()));
    if (!reading.translation || !parsed.program) {
      throw Failure(ExitStatus::Rejected,
                    "`" + example.name() +
                        "` cannot be read; give a --dialect that reads it too\n" +
                        render(parsed.diagnostics.front(), parsed.source, false));
    }
    dialect::addUsed(*reading.translation, {}, learnt);
    dialect::Testing& testing = learnt.testing;
    if (testing.declaration.empty()) {
      testing.frame = reading.translation->framing.frame;
      testing.declaration = reading.translation->framing.declaration;
    }
    if (&example != examples.data()) continue;
    testing.names = kindOfNames(*parsed.program);
    learnt.settings["semicolons"] = semicolonsOf(example, reading.translation->commentForms);
  }
  learnt.settings.erase("body");
  return learnt;
}

}  // namespace imp
