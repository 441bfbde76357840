// Records which flow-graph blocks a run of the reference interpreter visits, and in which states.
// The program is instrumented with a call of an empty procedure, the probe, before each block and
// after each block that assigns. A `CallWatcher` observes those calls.
#pragma once

#include "analysis/flow_graph.h"
#include "interp/big_step.h"
#include "lang/printer.h"
#include "lang/traversal.h"

namespace imp::test {

struct Visit {
  analysis::BlockId block;
  State state;
  std::optional<State> after = {};  // If the block has a target, and ended normally.
};

// The visits of the main program, or of one call.
struct Activation {
  std::vector<Visit> visits;
  bool hasEndedNormally = false;
};

struct ProbedRun {
  std::vector<Activation> activations;
  std::string behaviour;  // Its output, and how it ended.
  std::size_t visitCount = 0;
};

class Prober : CallWatcher {
 public:
  // It is called at each visit, with the number of the visit in the whole run.
  using Disturbance = std::function<void(std::size_t, analysis::BlockId, Store&)>;

  explicit Prober(const Program& program) : program_(program) {
    probe_ = program_.names.addProcedure("probe'");
    number_ = program_.names.local(program_.names.intern("number'"));
    program_.body = probed(program.body);
    for (Procedure& procedure : program_.procedures) procedure.body = probed(procedure.body);
    program_.procedures.push_back({{{number_, Passing::Value}}, makeCommand(Skip{})});
  }

  std::size_t blockCount() const { return blocks_; }

  ProbedRun run(Settings settings, const std::vector<std::string>& input,
                Disturbance disturb = {}) {
    disturb_ = std::move(disturb);
    run_ = {};
    stack_ = {{}};
    RecordedWorld world(input);
    settings.limits.maxIterations = mostVisits;
    const Outcome outcome =
        runWatched(program_, settings, State(program_.names.size()), world, this, 1000);
    run_.behaviour = world.output + std::to_string(exitCode(statusOf(outcome.stop)));
    stack_.front().hasEndedNormally = !outcome.stop || outcome.stop->cause == Stop::Cause::Aborted;
    while (!stack_.empty()) onUnwind();
    return std::move(run_);
  }

 private:
  static constexpr std::size_t mostVisits = 400;

  ArithPtr callOfProbe(long number) const {
    return makeArith(Call{probe_, {{Passing::Value, makeInteger(number)}}});
  }
  CommandPtr probeCommand(long number) const { return makeCommand(Invoke{callOfProbe(number)}); }

  BoolPtr probed(const BoolPtr& test) {
    const Comparison first{Relation::Equal, callOfProbe(static_cast<long>(blocks_++)),
                           makeInteger(0)};
    return makeBool(Junction{Junctor::And, makeBool(first), test});
  }

  // Blocks are counted in the order in which a flow graph has them.
  CommandPtr probed(const CommandPtr& command) {
    if (const auto* c = as<If>(*command); c && isOmitted(*c->alternative)) {
      const BoolPtr test = probed(c->condition);
      return makeCommand(If{test, probed(c->consequent), c->alternative});
    }
    const auto each = [&](const auto& part) { return probed(part); };
    return match(
        *command,
        // The only blocks that these have of their own are their tests.
        [&](const OneOf<Sequence, If, While, Repeat, Try, Assert> auto&) {
          return rewriteParts(command, {.boolean = each, .command = each});
        },
        [&](const OneOf<Assign, Input, AssignArray> auto&) { return probedBlock(command, true); },
        [&](const OneOf<Skip, NewVar, NewArray, Print, PutText, AssignElement, Invoke, Return,
                        Jump> auto&) { return probedBlock(command, false); });
  }

  CommandPtr probedBlock(const CommandPtr& command, bool isAssignment) {
    const auto block = static_cast<long>(blocks_++);
    const auto inScope = [&](const CommandPtr& body) {
      return makeSequence({probeCommand(-1), probed(body)});
    };
    std::vector parts{probeCommand(block), rewriteParts(command, {.command = inScope})};
    if (isAssignment) parts.push_back(probeCommand(-1));
    return makeSequence(parts);
  }

  bool isProbe(const Procedure& procedure) const {
    return &procedure == &program_.procedures.back();
  }

  void onCall(const Procedure& procedure, Position site, const Store& store) override {
    if (!isProbe(procedure)) {
      stack_.emplace_back();
      return;
    }
    const long number = store.get(number_, site).word();
    if (number < 0) {
      stack_.back().visits.back().after = store.state();
      return;
    }
    if (run_.visitCount == mostVisits) throw Stop{Stop::Cause::IterationLimit, site};
    const auto block = static_cast<analysis::BlockId>(number);
    stack_.back().visits.push_back({block, store.state()});
    if (disturb_) disturb_(run_.visitCount, block, const_cast<Store&>(store));
    ++run_.visitCount;
  }

  void onReturn(const Procedure& procedure, const Integer& /*result*/,
                const Store& /*store*/) override {
    if (isProbe(procedure)) return;
    stack_.back().hasEndedNormally = true;
    onUnwind();
  }

  void onUnwind() override {
    run_.activations.push_back(std::move(stack_.back()));
    stack_.pop_back();
  }

  Program program_;
  std::uint32_t probe_ = 0;
  Variable number_;
  std::size_t blocks_ = 0;
  Disturbance disturb_;
  ProbedRun run_;
  std::vector<Activation> stack_;
};

}  // namespace imp::test
