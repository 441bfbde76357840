#include "codegen/report.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/xxhash.h>

#include "codegen/passes/pipeline.h"
#include "codegen/preparation.h"
#include "codegen/ranges.h"

namespace imp::codegen {
namespace {

using mir::Index;
using mir::Node;
using mir::Statement;

constexpr const char *closedForm = "closed-form", *spelledOut = "spelled-out-remainder",
                     *entryGuard = "entry-guard", *upperBound = "upper-bound",
                     *tripCount = "trip-count", *unreachableCode = "unreachable-code";

template <class... Parts>
std::uint64_t hashOf(Parts... parts) {
  std::uint64_t hash = 0;
  ((hash = (hash ^ static_cast<std::uint64_t>(parts) ^ (hash >> 29)) * 0x9e3779b97f4a7c15 + 1),
   ...);
  return hash;
}

std::uint64_t shapeOf(const Node& node) {
  return hashOf(node.op, node.type.bits, node.type.isSigned, node.check, node.method);
}

// A statement and its context.
struct Site {
  const Statement& statement;
  // The statement's own step or, if a pass added the statement, that of the enclosing one.
  const Step& step;
  const Statement* loop;
  bool isOnBranch;
};

class FunctionReporter {
 public:
  FunctionReporter(mir::Function& function, Report& report)
      : function_(function), report_(report), related_(function.locals.size()) {}

  void run() {
    findRelated();
    mir::Proof proof;
    mir::optimiseWatched(function_, proof, [&](const char* pass) { compare(pass); });
    forEachSite([&](const Site& site) {
      addExits(site);
      addAnalysis(site, proof);
    });
    std::vector<Index> guarded;
    for (Index index = 0; index < function_.region.size(); ++index) {
      if (function_.entry[index].isBounded() && function_.entry[index] != Range{0, 0} &&
          function_.entry[index] != Range::word())
        guarded.push_back(index);
    }
    if (!guarded.empty())
      add(entryGuard, {function_.body.front(), function_.region.root(), nullptr, false},
          hashOf(function_.arithmetic), factsOf(guarded));
  }

 private:
  using Facts = std::map<Index, Range>;
  using Shapes = llvm::DenseMap<const void*, std::uint64_t>;

  void forEachSite(llvm::function_ref<void(const Site&)> visit) const {
    const std::function<void(const mir::Statements&, const Site&)> walk =
        [&](const mir::Statements& statements, const Site& outer) {
          for (const Statement& each : statements) {
            Site site{each, each.step ? *each.step : outer.step, outer.loop, outer.isOnBranch};
            visit(site);
            if (!each.isReached) continue;
            if (each.kind == mir::Kind::Loop) site.loop = &each;
            if (each.kind != mir::Kind::Block) site.isOnBranch = each.kind != mir::Kind::Loop;
            walk(each.body, site);
            walk(each.alternative, site);
          }
        };
    walk(function_.body, {function_.body.front(), function_.region.root(), nullptr, false});
  }

  void addReads(const Node& node, Facts& facts) const {
    mir::forEachNode(node, [&](const Node& part) {
      if (part.op == mir::Op::Read && part.local < related_.size()) facts[part.local] = part.exact;
    });
  }

  Facts factsOf(const std::vector<Index>& locals) const {
    Facts facts;
    for (const Index index : locals) facts[index] = function_.locals[index].range;
    return facts;
  }

  // What is known of a variable comes from the comparisons that it is in, and its assignments.
  void findRelated() {
    mir::forEachStatement(function_.body, [&](const Statement& statement) {
      Facts reads;
      for (const Node& operand : statement.operands) addReads(operand, reads);
      const bool isTest = statement.kind == mir::Kind::Test || statement.kind == mir::Kind::If;
      for (const Index read : llvm::make_first_range(reads)) {
        if (statement.kind == mir::Kind::Assign || statement.kind == mir::Kind::NewArray)
          related_[statement.target].insert(read);
        for (const Index other : llvm::make_first_range(reads)) {
          if (isTest) related_[read].insert(other);
        }
      }
    });
  }

  // Reports what has changed since the last call. All the MIR nodes that come from one step or
  // expression of the plan are hashed together, so the copies that a pass makes count as one.
  void compare(const char* pass) {
    Shapes now;
    forEachSite([&](const Site& site) {
      now[&site.step] += hashOf(site.statement.kind, site.statement.target);
      for (const Node& operand : site.statement.operands) {
        mir::forEachNode(operand, [&](const Node& node) {
          const bool isSpilled = node.op == mir::Op::Read && function_.locals[node.local].storage ==
                                                                 mir::Local::Storage::Spilled;
          now[node.source ? static_cast<const void*>(node.source) : &site.step] +=
              hashOf(shapeOf(node), isSpilled);
        });
      }
    });
    const auto hasChanged = [&](const void* key) { return shapes_.lookup(key) != now.lookup(key); };
    forEachSite([&](const Site& site) {
      if (!pass || !site.statement.isReached) return;
      Facts all;
      for (const Node& operand : site.statement.operands) {
        addReads(operand, all);
        mir::forEachNode(operand, [&](const Node& node) {
          if (!node.source || !hasChanged(node.source)) return;
          Facts facts;
          addReads(node, facts);
          add(pass, site, shapeOf(node), facts);
        });
      }
      if (hasChanged(&site.step)) add(pass, site, hashOf(site.statement.kind), all);
    });
    shapes_ = std::move(now);
  }

  // A bit set of the ways in which the innermost loop changes a variable: directly in its body (1),
  // in a nested statement (2), more than once (4), or through a call (8).
  unsigned changesOf(Index index, const Statement* loop) {
    if (!loop) return 0;
    const auto [entry, isNew] = changes_.try_emplace({loop->step, index});
    if (!isNew) return entry->second;
    const Slot slot = function_.locals[index].slot;
    unsigned ways = loop->step->calls && function_.homeOf(index).isChangedByCalls ? 8 : 0;
    forEachStep(*loop->step, [&](const Step& step) {
      if (!writes(step) || step.slot != slot) return;
      ways |= ((ways & 3) != 0 ? 4 : 0) | (llvm::is_contained(loop->step->body, &step) ? 1 : 2);
    });
    return entry->second = ways;
  }

  std::uint64_t contextOf(const Site& site, const Facts& facts) {
    unsigned ways = 0;
    for (const Index index : llvm::make_first_range(facts))
      ways |= 1U << changesOf(index, site.loop);
    return hashOf(ways, site.isOnBranch, site.statement.enclosingTry != 0);
  }

  void add(const char* rule, const Site& site, std::uint64_t shape, const Facts& facts) {
    report_.features.insert(hashOf(llvm::xxh3_64bits(rule), shape, contextOf(site, facts)));
    Reliance reliance{rule, site.step.position, {}, shape};
    std::set<Index> seen;
    const auto note = [&](Index index, Range range, bool isDirect) {
      const std::string& name = nameOf(index);
      if (name.empty() || !seen.insert(index).second) return;
      const auto [low, high] = toInterval(range);
      reliance.facts.push_back({name, low, high, isDirect});
    };
    for (const auto& [index, range] : facts) note(index, range, true);
    for (const Index index : llvm::make_first_range(facts)) {
      for (const Index other : related_[index]) note(other, function_.locals[other].range, false);
    }
    report_.reliances.push_back(std::move(reliance));
  }

  void addExits(const Site& site) {
    if (!site.statement.state) return;
    const bool hasAccumulator = llvm::any_of(
        site.statement.state->live.set_bits(),
        [&](Index each) { return function_.locals[each].role == mir::Local::Role::Accumulator; });
    for (const Node& operand : site.statement.operands) {
      mir::forEachNode(operand, [&](const Node& node) {
        if (node.check == mir::Check::Exits)
          report_.features.insert(
              hashOf(shapeOf(node), site.statement.kind, hasAccumulator, contextOf(site, {})));
      });
    }
  }

  void addAnalysis(const Site& site, const mir::Proof& proof) {
    const Statement& statement = site.statement;
    if (!statement.isReached) return add(unreachableCode, site, 0, {});
    std::vector<Index> counted;
    for (Index index = 0; index < std::min(statement.loop.change.size(), related_.size());
         ++index) {
      const Range change = statement.loop.change[index];
      if (change.isBounded() && change != Range{0, 0}) counted.push_back(index);
    }
    if (!counted.empty())
      add(tripCount, {statement, site.step, &statement, false}, counted.size(), factsOf(counted));
    const auto cells = proof.before.find(&statement);
    if (cells == proof.before.end() || !statement.step || statement.operands.empty()) return;
    for (Index index = 0; index < related_.size(); ++index) {
      const std::optional<mir::UpperBound> bound = cells->second[index].atMost;
      if (!bound || nameOf(index).empty() || nameOf(bound->local).empty()) continue;
      add(upperBound, site, 0, factsOf({index, bound->local}));
      Reliance& added = report_.reliances.back();
      added.ordered = {nameOf(index), nameOf(bound->local)};
      added.result =
          hashOf(llvm::xxh3_64bits(nameOf(index)), llvm::xxh3_64bits(nameOf(bound->local)));
      std::erase_if(added.facts, [](const Fact& each) { return !each.isDirect; });
    }
  }

  const std::string& nameOf(Index index) const {
    return function_.plan.labels[function_.locals[index].slot];
  }

  mir::Function& function_;
  Report& report_;
  std::vector<std::set<Index>> related_;  // For the variables only, not for locals that passes add.
  Shapes shapes_;
  std::map<std::pair<const Step*, Index>, unsigned> changes_;
};

// Reports the rewrites that happen while the plan is built. Each is assumed to rely on every
// variable that its steps read.
void reportPlan(const Plan& plan, Report& report) {
  const auto add = [&](const char* rule, const Step& whole, const std::vector<Slot>& also = {}) {
    std::set<std::string> names;
    for (const Slot slot : also) names.insert(plan.labels[slot]);
    forEachStep(whole, [&](const Step& step) {
      forEachRead(step.value, [&](Slot slot) { names.insert(plan.labels[slot]); });
    });
    names.erase("");
    Reliance& reliance = report.reliances.emplace_back(Reliance{rule, whole.position, {}});
    for (const std::string& name : names) reliance.facts.push_back({name, {}, {}});
    report.features.insert(hashOf(llvm::xxh3_64bits(rule), std::min<std::size_t>(names.size(), 5),
                                  std::min<std::size_t>(whole.body.size(), 5)));
  };
  for (const Step& step : plan.steps) {
    const auto origin = plan.origins.find(&step);
    if (step.action == Action::Loop && origin != plan.origins.end() &&
        llvm::any_of(plan.closedForms, [&](const hints::ClosedForm& each) {
          return each.loop == origin->second.command;
        }))
      add(closedForm, step);
    // A parameter may share the slot of its argument.
    if (origin != plan.origins.end() && origin->second.phase == hints::Origin::Phase::Returned) {
      const auto call =
          std::ranges::find(plan.inlinedCalls, origin->second.command, &hints::InlinedCall::body);
      add(mir::inliningPass, step, call->parameters);
    }
    if (!step.value) continue;
    forEachNode(*step.value, [&](const Expr& expr) {
      if (expr.spelledOut) add(spelledOut, step);
    });
  }
}

}  // namespace

Report reportOn(const Program& program, const Settings& settings) {
  // The further speculations of a small program take most of the time, and add little to a report.
  Options options;
  options.tuning.values[Tuning::Key("generous-weight").index] = 0;
  const Compilation compilation = prepare(program, settings, options);
  Report report;
  reportPlan(*compilation.plan, report);
  const auto reportVersions = [&](const Candidate& candidate) {
    // The versions between the most speculative and the most general differ little from those two.
    for (const Version& version : candidate.versions) {
      if (&version != &candidate.versions.front() && &version != &candidate.versions.back())
        continue;
      mir::Function function = candidate.build(version, *compilation.plan);
      FunctionReporter(function, report).run();
    }
  };
  try {
    for (const Step& step : compilation.plan->steps) {
      if (compilation.loops.contains(&step)) reportVersions(compilation.loops.at(&step));
    }
    for (const auto& [number, procedure] : compilation.procedures) reportVersions(procedure);
  } catch (const mir::VerifierError&) {
    report.isRejected = true;
  }
  return report;
}

std::vector<std::string> reportedRules() {
  std::vector<std::string> rules{closedForm, spelledOut, entryGuard,
                                 upperBound, tripCount,  unreachableCode};
  for (const mir::Pass& pass : mir::passes()) {
    if (!pass.isForTesting) rules.emplace_back(pass.name);
  }
  return rules;
}

}  // namespace imp::codegen
