#include "analysis/kill_gen.h"

#include <algorithm>

#include "analysis/effects.h"
#include "lang/printer.h"
#include "lang/variables.h"

namespace imp::analysis {
namespace {

// Past this, a kill set is described and not listed, or the listing would be quadratic.
constexpr std::size_t mostKilledListed = 50;

bool isAbout(const Fact& fact, const Variables& variables) {
  return std::ranges::any_of(fact.about, [&](Variable x) { return variables.contains(x); });
}

// A "must" analysis starts from the set of all facts, which would be too large to store at each
// block. A set is therefore the `listed` facts, plus, if `allExcept` is present, every fact that
// mentions none of its variables.
struct FactSet {
  Facts listed = {};
  std::optional<Variables> allExcept = {};

  bool operator==(const FactSet&) const = default;
};

class KillGenFramework final : public Framework<FactSet> {
 public:
  KillGenFramework(const FlowGraph& graph, const KillGen& analysis) : analysis_(analysis) {
    for (const Block& block : graph.blocks) {
      killed_.push_back(analysis.killsFactsAbout(block));
      gen_.push_back(analysis.gen(block));
    }
    for (std::size_t fact = 0; fact < analysis.facts.size(); ++fact) {
      for (const Variable x : analysis.facts[fact].about) factsAbout_[x].push_back(fact);
    }
  }

  Direction direction() const override { return analysis_.direction; }
  FactSet bottom() const override {
    return analysis_.paths == Paths::Some ? FactSet{} : FactSet{{}, Variables{}};
  }
  FactSet extremal(const Routine& routine) const override { return {analysis_.extremal(routine)}; }

  FactSet join(const FactSet& left, const FactSet& right) const override {
    FactSet joined{left.listed};
    joined.listed.insert(right.listed.begin(), right.listed.end());
    if (analysis_.paths == Paths::Some) return joined;
    std::erase_if(joined.listed,
                  [&](std::size_t fact) { return !has(left, fact) || !has(right, fact); });
    if (left.allExcept && right.allExcept) {
      joined.allExcept = left.allExcept;
      joined.allExcept->insert(right.allExcept->begin(), right.allExcept->end());
    }
    return joined;
  }

  FactSet transfer(BlockId block, const FactSet& before) const override {
    FactSet after = before;
    const Variables& killed = killed_[block];
    std::erase_if(after.listed,
                  [&](std::size_t fact) { return isAbout(analysis_.facts[fact], killed); });
    if (after.allExcept) after.allExcept->insert(killed.begin(), killed.end());
    for (const std::size_t fact : gen_[block]) {
      if (!has(after, fact)) after.listed.insert(fact);
    }
    return after;
  }

  FactTexts textsOf(const FactSet& set) const {
    FactTexts texts;
    if (!set.allExcept) {
      for (const std::size_t fact : set.listed) texts.push_back(analysis_.facts[fact].text);
      return texts;
    }
    for (std::size_t fact = 0; fact < analysis_.facts.size(); ++fact) {
      if (has(set, fact)) texts.push_back(analysis_.facts[fact].text);
    }
    return texts;
  }

  FactTexts genOf(BlockId block) const { return textsOf({gen_[block]}); }

  FactTexts killOf(BlockId block, const Names& names) const {
    FactSet listed;
    FactTexts described;
    for (const Variable x : killed_[block]) {
      const auto facts = factsAbout_.find(x);
      if (facts == factsAbout_.end()) continue;
      if (facts->second.size() > mostKilledListed) {
        described.push_back("all with " + names[x]);
      } else {
        listed.listed.insert(facts->second.begin(), facts->second.end());
      }
    }
    FactTexts texts = textsOf(listed);
    texts.insert(texts.end(), described.begin(), described.end());
    return texts;
  }

 private:
  bool has(const FactSet& set, std::size_t fact) const {
    return set.listed.contains(fact) ||
           (set.allExcept && !isAbout(analysis_.facts[fact], *set.allExcept));
  }

  const KillGen& analysis_;
  std::vector<Variables> killed_;
  std::vector<Facts> gen_;
  std::map<Variable, std::vector<std::size_t>> factsAbout_;
};

// The two equations of a block, the one for its entry first.
void addEquations(Result& result, const FlowGraph& graph, BlockId id, const KillGen& analysis,
                  const KillGenFramework& framework) {
  const Block& block = graph.blocks[id];
  const bool isForward = analysis.direction == Direction::Forward;
  const auto unknown = [&](bool isBefore, std::uint64_t label) {
    return analysis.symbol + (isBefore == isForward ? "_entry(" : "_exit(") +
           std::to_string(label) + ")";
  };
  const bool isUnion = analysis.paths == Paths::Some;
  std::string inputs;
  if (isForward ? graph.isInit(id) : block.isFinal())
    inputs = textOf(framework.textsOf(framework.extremal(graph.routines[block.routine])));
  std::set<std::uint64_t> neighbours;
  for (const Edge& edge : isForward ? block.in : block.out) {
    if (edge.to != theEnd) neighbours.insert(graph.blocks[isForward ? edge.from : edge.to].label);
  }
  for (const std::uint64_t label : neighbours)
    inputs += (inputs.empty() ? "" : (isUnion ? " ∪ " : " ∩ ")) + unknown(false, label);
  if (inputs.empty()) inputs = isUnion ? "∅" : "AExp*";

  std::string output = unknown(true, block.label);
  const bool kills = !result.kill[id].empty();
  if (kills) output += " \\ " + textOf(result.kill[id]);
  if (!result.gen[id].empty())
    output = (kills ? "(" + output + ")" : output) + " ∪ " + textOf(result.gen[id]);
  const std::string before = unknown(true, block.label) + " = " + inputs;
  const std::string after = unknown(false, block.label) + " = " + output;
  result.equations.push_back(isForward ? before : after);
  result.equations.push_back(isForward ? after : before);
}

}  // namespace

Result solve(const Request& request, const KillGen& analysis) {
  const FlowGraph& graph = request.graph;
  const KillGenFramework framework(graph, analysis);
  Result result;
  solveInto(result, request, framework,
            [&](const FactSet& set, BlockId, bool) { return framework.textsOf(set); });
  for (BlockId id = 0; id < graph.blocks.size(); ++id) {
    result.kill.push_back(framework.killOf(id, graph.names));
    result.gen.push_back(framework.genOf(id));
  }
  for (const BlockId id : graph.inOrderOfLabels())
    addEquations(result, graph, id, analysis, framework);
  return result;
}

Expressions::Expressions(const FlowGraph& graph) {
  std::map<std::string, std::size_t> numbers;
  for (const BlockId id : graph.inOrderOfLabels()) {
    const Block& block = graph.blocks[id];
    Facts& own = evaluated_[&block];
    const auto note = [&](const Arith& arith, bool isAlwaysEvaluated) {
      const auto* negation = as<Negation>(arith);
      if (arith.hasEffects || as<Variable>(arith) || as<Number>(arith) ||
          (negation && as<Number>(*negation->operand)))
        return;
      const auto [entry, isNew] = numbers.try_emplace(toText(arith, graph.names), all.size());
      if (isNew) all.push_back({entry->first, {}});
      // Locals of different procedures may have one name.
      all[entry->second].about.merge(freeVariables(arith));
      if (isAlwaysEvaluated && !block.hasAbruptEdge) own.insert(entry->second);
    };
    forEachExpression(block, note, graph.semantics.logic);
  }
}

Facts Expressions::evaluatedBy(const Block& block, const Variables& without) const {
  Facts facts = evaluated_.at(&block);
  std::erase_if(facts, [&](std::size_t fact) { return isAbout(all[fact], without); });
  return facts;
}

}  // namespace imp::analysis
