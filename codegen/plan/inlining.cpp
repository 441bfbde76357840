// Inlining is decided bottom-up over the call graph, so a callee's size already includes whatever
// has been inlined into it. The limits are in tuning.h.
#include "codegen/plan/inlining.h"

#include <llvm/ADT/STLExtras.h>

#include "lang/traversal.h"
#include "lang/variables.h"
#include "runtime/abi.h"

namespace imp::codegen {
namespace {

// A node of the call graph. The main program comes last, after the procedures.
struct Routine {
  const CommandPtr& body;
  std::vector<const Call*> calls = {};
  std::vector<std::size_t> callees = {}, callers = {};  // One for each call.
  std::size_t weight = 0;  // Its syntax nodes, including inlined bodies.
  bool mayDivideByZero = true;
};

// Kahn's algorithm: repeatedly takes a routine that has no `inward` edge left. The result omits the
// routines that are on a cycle, or are reachable from one by `outward` edges.
std::vector<std::size_t> topologicalOrder(const std::vector<Routine>& routines,
                                          std::vector<std::size_t> Routine::* inward,
                                          std::vector<std::size_t> Routine::* outward) {
  std::vector<std::size_t> order;
  std::vector<std::size_t> edgesLeft;
  for (const auto [index, routine] : llvm::enumerate(routines)) {
    if (edgesLeft.emplace_back((routine.*inward).size()) == 0) order.push_back(index);
  }
  for (std::size_t done = 0; done < order.size(); ++done) {
    for (const std::size_t next : routines[order[done]].*outward) {
      if (--edgesLeft[next] == 0) order.push_back(next);
    }
  }
  return order;
}

class InliningChooser {
 public:
  InliningChooser(const Program& program, const Settings& settings, const Tuning& tuning)
      : program_(program), settings_(settings), tuning_(tuning) {
    for (const Procedure& procedure : program.procedures) routines_.push_back({procedure.body});
    routines_.push_back({program.body});
    chosen_.procedures.resize(routines_.size(), {.isRecursive = true});
  }

  Inlining run(bool isWanted) {
    for (std::size_t index = 0; index < routines_.size(); ++index) survey(index);
    for (const Procedure& procedure : program_.procedures)
      chosen_.changedByCalls.merge(freeUses(procedure).set);
    for (const std::size_t index : calleesFirst()) {
      if (isWanted) chooseIn(routines_[index]);
    }
    findCalled();
    for (Inlining::Callee& each : chosen_.procedures) each.isCalled = each.isCalled || !isWanted;
    chosen_.procedures.pop_back();
    return std::move(chosen_);
  }

 private:
  void survey(std::size_t index) {
    Routine& routine = routines_[index];
    forEachCommand(*routine.body, [&](const Command&) { ++routine.weight; });
    forEachArith(routine.body, [&](const Arith& arith) {
      ++routine.weight;
      const auto* call = as<Call>(arith);
      if (!call) return;
      routine.calls.push_back(call);
      routine.callees.push_back(call->procedure);
      routines_[call->procedure].callers.push_back(index);
      for (const Argument& argument : call->arguments) {
        if (argument.passing == Passing::Result) chosen_.changedByCalls.insert(argument.variable);
      }
    });
  }

  // Returns every routine, each after its callees as far as recursion allows. Also computes
  // `deepest` and `isRecursive`.
  std::vector<std::size_t> calleesFirst() {
    std::vector<std::size_t> order =
        topologicalOrder(routines_, &Routine::callees, &Routine::callers);
    const std::vector<std::size_t> callersFirst =
        topologicalOrder(routines_, &Routine::callers, &Routine::callees);
    for (const std::size_t index : callersFirst) {
      std::size_t deepest = 0;
      for (const std::size_t caller : routines_[index].callers)
        deepest = std::max(deepest, *chosen_.procedures[caller].deepest + 1);
      chosen_.procedures[index].deepest = deepest;
    }
    for (const std::size_t index : order) chosen_.procedures[index].isRecursive = false;
    for (auto [index, procedure] : llvm::enumerate(chosen_.procedures)) {
      if (procedure.isRecursive && !procedure.deepest) order.push_back(index);
    }
    for (const std::size_t index : llvm::reverse(callersFirst)) {
      if (std::exchange(chosen_.procedures[index].isRecursive, false)) order.push_back(index);
    }
    return order;
  }

  bool isWorthInlining(const Call& call, const Routine& caller) const {
    const Routine& callee = routines_[call.procedure];
    const std::size_t copied = (callee.callers.size() - 1) * callee.weight;
    return !chosen_.procedures[call.procedure].isRecursive &&
           (callee.weight <= tuning_["always-inlined"] || copied <= tuning_["most-copied"]) &&
           caller.weight + callee.weight <= tuning_["heaviest-caller"] &&
           // Each inlined call has a weight of at least 1, so their numbers fit in a site.
           total_ + callee.weight <=
               std::min<std::size_t>(tuning_["most-inlined"], runtime::mostInlinedCalls);
  }

  void chooseIn(Routine& routine) {
    routine.mayDivideByZero = mayDivideByZero(routine.body);
    for (const Call* call : routine.calls) {
      if (neverInlined_.contains(call) || !isWorthInlining(*call, routine)) continue;
      chosen_.sites.insert(call);
      routine.weight += routines_[call->procedure].weight;
      total_ += routines_[call->procedure].weight;
    }
  }

  // Under strict logic, the message of a division by zero says whether short-circuit logic would
  // have skipped the division. The counter behind that message (`Plan::needless`) is only
  // maintained correctly around real calls. So these functions find the right operands of `and` and
  // `or` that may divide by zero, and keep the calls in them from being inlined.
  bool mayDivideByZero(const CommandPtr& command) {
    return match(
        *command, [&](const Invoke& c) { return mayDivideByZero(c.call); },
        [&](const OneOf<Skip, Assign, Sequence, If, While, NewVar, Input, Print, Repeat, Assert,
                        PutText, AssignArray, NewArray, AssignElement, Return, Jump, Try> auto&) {
          return anyPartMayDivideByZero(command);
        });
  }

  bool mayDivideByZero(const BoolPtr& boolean) {
    return match(
        *boolean, [&](const Junction& b) { return mayDivideByZero(b); },
        [&](const OneOf<Truth, Comparison, Not> auto&) { return anyPartMayDivideByZero(boolean); });
  }

  bool mayDivideByZero(const ArithPtr& arith) {
    const bool mayItself = match(
        *arith,
        [&](const Call& a) {
          callsSeen_.push_back(&a);
          return routines_[a.procedure].mayDivideByZero;
        },
        [](const Operation& a) {
          const auto* divisor = as<Number>(*a.right);
          return (a.op == Operator::Divide || a.op == Operator::Remainder) &&
                 (!divisor || divisor->value == 0);
        },
        [](const OneOf<Number, Variable, Negation, Conditional, Element, Length, Read> auto&) {
          return false;
        });
    return anyPartMayDivideByZero(arith) || mayItself;
  }

  // Visits every part even when the answer is known, because the visit records calls and junctions.
  template <class Phrase>
  bool anyPartMayDivideByZero(const std::shared_ptr<const Phrase>& phrase) {
    bool may = false;
    const auto visit = [&](const auto& part) {
      may = mayDivideByZero(part) || may;
      return part;
    };
    rewriteParts(phrase, {.arith = visit, .boolean = visit, .command = visit});
    return may;
  }

  bool mayDivideByZero(const Junction& junction) {
    const bool mayOnLeft = mayDivideByZero(junction.left);
    const std::size_t firstOnRight = callsSeen_.size();
    if (!mayDivideByZero(junction.right)) {
      chosen_.nonDividingJunctions.insert(&junction);
      return mayOnLeft;
    }
    if (settings_.semantics.logic == Logic::Strict) {
      for (const Call* call : llvm::drop_begin(callsSeen_, firstOnRight))
        neverInlined_.insert(call);
    }
    return true;
  }

  void findCalled() {
    std::vector<bool> isReached(routines_.size());
    std::vector<std::size_t> waiting{routines_.size() - 1};
    while (!waiting.empty()) {
      const Routine& routine = routines_[waiting.back()];
      waiting.pop_back();
      for (const Call* call : routine.calls) {
        if (!chosen_.sites.contains(call)) chosen_.procedures[call->procedure].isCalled = true;
        if (!isReached[call->procedure]) waiting.push_back(call->procedure);
        isReached[call->procedure] = true;
      }
    }
  }

  const Program& program_;
  const Settings& settings_;
  const Tuning& tuning_;
  std::vector<Routine> routines_;
  std::vector<const Call*> callsSeen_;
  std::set<const Call*> neverInlined_;  // These may run while `Plan::needless` is nonzero.
  std::size_t total_ = 0;
  Inlining chosen_;
};

}  // namespace

Inlining chooseInlining(const Program& program, const Settings& settings, const Tuning& tuning,
                        bool isWanted) {
  if (program.procedures.empty()) return {};
  return InliningChooser(program, settings, tuning).run(isWanted);
}

}  // namespace imp::codegen
