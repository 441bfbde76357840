#include "fuzz/constructs.h"

#include <algorithm>

#include "fuzz/generation/generator.h"
#include "lang/printer.h"
#include "lang/traversal.h"

namespace imp {
namespace {

struct Construct {
  std::string_view name;
  // The `generatorFeatures` that a program needs in order to contain the construct.
  std::vector<std::string> features = {};
};

// Indexing and `length` list no feature, because the array's declaration already counts as
// "arrays". Likewise, `return` lists none, because the procedure's call counts as "procedures".
Construct constructOf(const Arith& arith) {
  return match(
      arith, [](const Number&) { return Construct{"numeral"}; },
      [](const Variable&) { return Construct{"variable"}; },
      [](const Negation&) { return Construct{"negation", {"negation"}}; },
      [](const Operation& a) {
        switch (a.op) {
          case Operator::Divide: return Construct{symbolOf(a.op), {"division"}};
          case Operator::Remainder: return Construct{symbolOf(a.op), {"remainder"}};
          case Operator::Power: return Construct{symbolOf(a.op), {"derived"}};
          case Operator::Add:
          case Operator::Subtract:
          case Operator::Multiply: break;
        }
        return Construct{symbolOf(a.op)};
      },
      [](const Conditional&) { return Construct{"?:", {"derived"}}; },
      [](const Element&) { return Construct{"element"}; },
      [](const Length&) { return Construct{"length"}; },
      [](const Call&) { return Construct{"call", {"procedures"}}; },
      [](const Read&) { return Construct{"read()", {"derived", "input"}}; });
}

Construct constructOf(const Bool& boolean) {
  return match(
      boolean, [](const Truth& b) { return Construct{b.value ? "true" : "false"}; },
      [](const Not&) { return Construct{"not", {"logic"}}; },
      [](const Comparison& b) { return Construct{symbolOf(b.relation)}; },
      [](const Junction& b) { return Construct{symbolOf(b.junctor), {"logic"}}; });
}

Construct constructOf(const Command& command) {
  return match(
      command, [](const Skip&) { return Construct{"skip"}; },
      [](const Assign&) { return Construct{":="}; }, [](const Sequence&) { return Construct{";"}; },
      [](const If&) { return Construct{"if"}; },
      [](const While&) { return Construct{"while", {"loops"}}; },
      [](const NewVar&) { return Construct{"newvar", {"newvar"}}; },
      [](const Input&) { return Construct{"input", {"input"}}; },
      [](const Print&) { return Construct{"print"}; },
      [](const Repeat&) { return Construct{"repeat", {"loops", "repeat"}}; },
      [](const Assert&) { return Construct{"assert", {"assert"}}; },
      [](const PutText&) { return Construct{"text", {"text"}}; },
      [](const AssignArray&) { return Construct{"array", {"arrays"}}; },
      [](const NewArray&) { return Construct{"local array", {"arrays"}}; },
      [](const AssignElement&) { return Construct{"element :="}; },
      [](const Invoke&) { return Construct{"call", {"procedures"}}; },
      [](const Return&) { return Construct{"return"}; },
      [](const Jump& c) { return Construct{nameOf(c), {"jumps"}}; },
      [](const Try&) { return Construct{"try", {"jumps"}}; });
}

void forEachConstruct(const Program& program, const std::function<void(const Construct&)>& visit) {
  Rewrite look;
  look.arith = [&](const ArithPtr& arith) {
    visit(constructOf(*arith));
    return rewriteParts(arith, look);
  };
  look.boolean = [&](const BoolPtr& boolean) {
    visit(constructOf(*boolean));
    return rewriteParts(boolean, look);
  };
  look.command = [&](const CommandPtr& command) {
    if (!isOmitted(*command)) visit(constructOf(*command));
    if (const auto* print = as<Print>(*command); print && !print->endsLine)
      visit({"put", {"text"}});
    return rewriteParts(command, look);
  };
  look.command(program.body);
  for (const Procedure& procedure : program.procedures) look.command(procedure.body);
}

// Adds the name of each kind of node that the variant can hold, unless `names` has it already.
template <class Phrase, class... Nodes>
void addNames(const std::variant<Nodes...>& /*kinds*/, std::vector<std::string>& names) {
  for (const auto& node : {std::variant<Nodes...>(Nodes{})...}) {
    Phrase phrase;
    phrase.node = node;
    const std::string_view name = constructOf(phrase).name;
    if (std::ranges::count(names, name) == 0) names.emplace_back(name);
  }
}

bool hasDerivedCommand(const Program& program) {
  bool found = false;
  if (program.written)
    forEachCommand(*program.written->body,
                   [&](const Command& part) { found = found || part.written; });
  return found;
}

}  // namespace

std::vector<std::string> allConstructs() {
  // These names come from a field of a node, such as its operator, or from no single node.
  std::vector<std::string> all{"^",        "break", "continue", "halt", "abort", "put",
                               "extended", "true",  "false",    "not",  "and",   "or",
                               "+",        "-",     "*",        "/",    "%",     "=",
                               "!=",       "<",     "<=",       ">",    ">="};
  addNames<Command>(Command().node, all);
  addNames<Arith>(Arith().node, all);
  addNames<Bool>(Bool().node, all);
  for (const SemanticOption& option : semanticOptions()) {
    for (const std::string& value : option.values) all.push_back(option.key + "=" + value);
  }
  return all;
}

std::set<std::string> constructsIn(const Program& program) {
  std::set<std::string> seen;
  forEachConstruct(program, [&](const Construct& construct) {
    seen.emplace(construct.name);
    if (std::ranges::find_first_of(construct.features, generatorExtensions()) !=
        construct.features.end())
      seen.insert("extended");
  });
  if (hasDerivedCommand(program)) seen.insert("extended");
  return seen;
}

std::set<std::string> featuresIn(const Program& program) {
  std::set<std::string> features;
  forEachConstruct(program, [&](const Construct& construct) {
    features.insert(construct.features.begin(), construct.features.end());
  });
  if (!writesOutput(program)) features.insert("state");
  forEachCommand(program, [&](const Command& command) {
    const auto* c = as<If>(command);
    if (c && isOmitted(*c->alternative)) features.insert("bare-if");
  });
  return features;
}

}  // namespace imp
