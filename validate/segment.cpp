#include "validate/segment.h"

#include <algorithm>

namespace imp::validate {
namespace {

// The most extra steps that the source may take in one segment, when the IR has turned an `if` into
// a `select`.
constexpr int mostStepsInBranches = 30;

struct RefutationFound {};

class Segment {
 public:
  Segment(const SourceMachine& source, const Code& code, z3::solver& linear,
          const SegmentStart& from)
      : source_(source),
        z_(linear),
        code_(code),
        from_(from.cutPoint),
        point_(from.point),
        isAtStart_(from.isEntry),
        start_(source, code, z_, from),
        assumed_(start_.assumed),
        machine_(
            source, *point_.routine, code, z_, start_,
            [this](Path& path, IrMachine::End end, const hints::CutPoint* cutPoint) {
              arrive(path, end, cutPoint);
            },
            [this](Path& path, const Trace& after, const llvm::Function& function) {
              requireStateAtStop(path, after, function);
            }) {}

  SegmentResult run() {
    try {
      machine_.run(from_, isAtStart_);
    } catch (const RefutationFound&) {
      return result_;
    }
    return result_;
  }

 private:
  bool isWritten(const Path& path, Slot x) const {
    return path.slots.contains(code_.layout.canonicalSlot(x)) ||
           (path.hasCalled && source_.isScratch(x));
  }

  // The values of the source's variables, given the assignments that it has made since the start of
  // the segment.
  Values valuesAfter(const std::map<Slot, Integer>& assigned) {
    return [this, &assigned](Slot x) {
      const Slot canonical = code_.layout.canonicalSlot(x);
      return assigned.contains(canonical) ? assigned.at(canonical) : assumed_.now(x);
    };
  }

  Obligation inCell(Path& path, Slot x, const llvm::Value* cell, const Integer& expected) {
    const Bits held = machine_.cellIn(path, *llvm::cast<llvm::AllocaInst>(cell));
    return {machine_.operationsOn(path).holds(held, expected),
            source_.nameOf(x),
            {{expected.term, held.value.term}}};
  }

  // Requires that, if the IR stops here, the observable variables have the same values as in the
  // source. Apart from the effects of its calls, a step of the source makes its assignments only
  // after every operation that can fail. If the error is caught, the handler's own segment
  // continues from this state.
  void requireStateAtStop(Path& path, const Trace& after, const llvm::Function& function) {
    const auto unless = [&](const std::function<bool(Cause)>& isWanted, Obligation obligation) {
      obligation.holds =
          either(either(path.trace.hasStopped(), negated(after.hasStoppedFor(isWanted))),
                 obligation.holds);
      if (!obligation.holds.is_true()) path.obligations.push_back(std::move(obligation));
    };
    const hints::CutPoint* handler = code_.handlerOf(function);
    unless(isCaught,
           {z_.truth((handler ? &source_.at(handler->origin) : nullptr) == point_.handler),
            "the same handler catches the stop"});
    std::map<Cause, std::set<Slot>> seenAt;
    const auto seenFor = [&](Cause cause) -> const std::set<Slot>& {
      return (seenAt.contains(cause) ? seenAt.find(cause)
                                     : seenAt.emplace(cause, source_.seenAt(cause, point_)).first)
          ->second;
    };
    std::set<Slot> seen = seenFor(Cause::Halted);
    seen.merge(std::set(seenFor(Cause::Aborted)));
    seen.erase(code_.layout.needless);
    const auto& changed = start_.atStop();
    const Values atStop = valuesAfter(changed);
    for (const Slot x : seen) {
      if (!isWritten(path, x) && !changed.contains(code_.layout.canonicalSlot(x)) &&
          isInSlot(from_, x) && point_.live.contains(x))
        continue;
      const auto isSeen = [&](Cause cause) { return seenFor(cause).contains(x); };
      if (!after.hasStoppedFor(isSeen).simplify().is_false())
        unless(isSeen, machine_.inSlot(path, x, atStop));
    }
    std::vector<Obligation> defined;
    if (source_.mayBeCaught(point_)) requireNoPoison(noClaims_, {}, path, defined);
    for (const Obligation& each : defined) unless(isCaught, each);
  }

  // Requires that a procedure writes only frame slots, scratch slots and the globals that it uses.
  // This is the frame condition of the calling contract, on which every caller relies.
  void requireOwnSlots(const Path& path, std::vector<Obligation>& all) const {
    if (point_.routine == &source_.main()) return;
    for (const auto& [x, state] : path.slots) {
      if (!code_.layout.inFrames.contains(x) && !point_.routine->used.contains(x) &&
          !source_.isScratch(x) && x != code_.layout.needless)
        all.push_back({z_.truth(false), "a procedure writes only what it may"});
    }
  }

  // Adds to `ends` the runs of the source that continue `run` until the target, or until the fuel
  // runs out.
  void advance(const SourceRun& run, const Point* target, int fuel, std::vector<SourceRun>& ends) {
    if (run.condition.is_false()) return;
    if (run.point == target || fuel == 0 || !run.point->command || !run.point->calls.empty() ||
        run.point->phase != hints::Origin::Phase::Start)
      return ends.push_back(run);
    for (SourceRun& next : source_.step(run, z_, assumed_.values())) {
      // A *stop* is an early end of the program, such as a run-time error. `StartState::atStop`
      // gives the state at a stop only for the segment's first step. So if a later step may stop,
      // that case is added to `ends` as a run that ends just before the step.
      SourceRun stopping = run;
      const z3::expr goesOn = same(next.trace.termination, run.trace.termination);
      stopping.condition = both(next.condition, negated(goesOn));
      if (!stopping.condition.is_false()) ends.push_back(stopping);
      next.condition = both(next.condition, goesOn);
      advance(next, target, fuel - 1, ends);
    }
  }

  // The IR has come back to the same place in the source, so the source takes no step. But if a
  // call of the runtime has stopped the program on this path, the source takes one step, which must
  // stop in the same way.
  std::vector<SourceRun> stutteringRuns(const Path& path) {
    const z3::expr hasStopped = path.trace.hasStopped();
    std::vector<SourceRun> runs{{negated(hasStopped), &point_, Trace(z_, code_.settings)}};
    if (hasStopped.is_false()) return runs;
    for (const SourceRun& run : start_.firstRuns())
      runs.emplace_back(run).condition = both(run.condition, hasStopped);
    return runs;
  }

  // The IR has jumped directly to the handler, so the source must raise an error that is caught.
  SourceRun caught(SourceRun run, Path& path) {
    path.obligations.push_back({either(negated(run.condition), run.trace.hasStoppedFor(isCaught)),
                                "the source has an error where the IR goes to the handler"});
    // Only a call can write output before a step stops, and a caught error writes no message.
    if (!run.calls.empty()) throw Unmodelled("an error in a call goes straight to a handler");
    const z3::expr wordsRead = run.trace.wordsRead;
    run.trace = Trace(z_, code_.settings);
    run.trace.wordsRead = wordsRead;
    run.point = point_.handler;
    run.assigned = start_.atStop();
    return run;
  }

  void arrive(Path& path, IrMachine::End end, const hints::CutPoint* cutPoint) {
    const Point* target = cutPoint
                              ? &source_.at(cutPoint->origin)
                              : (end == IrMachine::End::Finished ? point_.routine->exit : nullptr);
    std::vector<SourceRun> runs;
    if (target == &point_) {
      runs = stutteringRuns(path);
      if (cutPoint && !isAtStart_) result_.stutters.insert(cutPoint);
    } else if (target && target == point_.handler) {
      for (const SourceRun& run : start_.firstRuns()) runs.push_back(caught(run, path));
    } else {
      const int fuel = from_.coversBranches && target ? mostStepsInBranches : 0;
      for (const SourceRun& run : start_.firstRuns()) advance(run, target, fuel, runs);
    }
    if (cutPoint) result_.reached.insert(cutPoint);
    if (cutPoint && !path.hasPassedBarrier && !iteratesBoundedLoop(*cutPoint, path))
      result_.withoutBarrier.insert(cutPoint);
    std::vector<Obligation> all = path.obligations;
    requireOwnSlots(path, all);
    for (const SourceRun& run : runs) {
      if (runs.size() > 1 && z_.linearlyImplies(path.conditions, negated(run.condition))) continue;
      const Trace& trace = path.trace;
      const auto add = [&](const z3::expr& unless, Obligation obligation) {
        obligation.holds = either(either(negated(run.condition), unless), obligation.holds);
        if (!obligation.holds.is_true()) all.push_back(std::move(obligation));
      };
      add(z_.truth(false), {same(run.trace.termination, trace.termination),
                            "",
                            {{run.trace.termination, trace.termination}}});
      add(z_.truth(false), {same(run.trace.output, trace.output), "the same is written"});
      add(source_.mayBeCaught(point_) ? z_.truth(false) : trace.hasStopped(),
          {same(run.trace.wordsRead, trace.wordsRead),
           "the count of words read",
           {{run.trace.wordsRead, trace.wordsRead}}});
      add(trace.hasStopped(),
          {z_.truth(run.point == target && !(cutPoint && cutPoint->isUnreachable)),
           "the IR goes on at the command where the source does"});
      if (run.point != target || (cutPoint && cutPoint->isUnreachable)) continue;
      const std::size_t before = path.obligations.size();
      for (const Obligation& each : stateAt(cutPoint ? *cutPoint : noClaims_, run, path))
        add(trace.hasStopped(), each);
      all.insert(all.end(), path.obligations.begin() + static_cast<std::ptrdiff_t>(before),
                 path.obligations.end());
    }
    discharge(path, all);
  }

  bool isInSameCall(const Path& path) const {
    return !isAtStart_ && !path.hasReturned && path.calls.empty();
  }

  // How many of the loops around the cut point, from the outermost, the path has stayed in.
  std::size_t loopsStayedIn(const std::vector<const hints::Loop*>& loops, const Path& path) const {
    return isInSameCall(path) ? std::ranges::mismatch(loops, assumed_.loops).in1 - loops.begin()
                              : 0;
  }

  // Whether the path takes the back edge of a loop with a bounded trip count. If so, `stateAt`
  // counts one more iteration, and proves that the bound still holds.
  bool iteratesBoundedLoop(const hints::CutPoint& cutPoint, const Path& path) const {
    const std::vector<const hints::Loop*> loops = loopsAround(cutPoint);
    return validate::isHead(cutPoint) && loops.back()->maxTripCount &&
           loopsStayedIn(loops, path) == loops.size();
  }

  // Whether the claim about an unchanged variable follows trivially from the claim at the start.
  static bool isInherited(const hints::Claims& from, const hints::Claims& to, Slot x) {
    if (!to.contains(x)) return true;
    if (!from.contains(x) || !to.at(x).atMost.empty()) return false;
    const auto isWithin = [](const hints::Interval& inner, const hints::Interval& outer) {
      return (!outer.low || (inner.low && *inner.low >= *outer.low)) &&
             (!outer.high || (inner.high && *inner.high <= *outer.high));
    };
    return isWithin(from.at(x).range, to.at(x).range) &&
           isWithin(from.at(x).inductionStep, to.at(x).inductionStep);
  }

  // The obligations that establish the cut point's invariant: each live variable is where the hints
  // say, has the source's value, and satisfies its claims.
  std::vector<Obligation> stateAt(const hints::CutPoint& cutPoint, const SourceRun& run,
                                  Path& path) {
    const std::vector<const hints::Loop*> loops = loopsAround(cutPoint);
    const bool isHead = validate::isHead(cutPoint);
    const std::size_t shared = loopsStayedIn(loops, path);
    const bool enters = shared < loops.size();
    if (shared + (isHead ? 1 : 0) < loops.size())
      return {{z_.truth(false), "a loop is entered at its head"}};
    if (isHead && &source_.at(loops.back()->head) != run.point)
      throw Unmodelled("a hint names another loop's head");

    const Values now = valuesAfter(run.assigned);
    const Values entry = [&](Slot x) {
      return enters ? now(x) : assumed_.onEntry(loops.size() - 1, x);
    };
    const Values lastHead =
        shared == 0 ? Values() : [&](Slot x) { return assumed_.atHead(shared - 1, x); };
    const z3::expr iterations =
        isHead && !enters ? assumed_.iterations(shared - 1) + 1 : z_.numeral(0);
    const bool isPlainStep = isInSameCall(path) && !isHead && loops == assumed_.loops &&
                             from_.origin.phase != hints::Origin::Phase::Head;
    const std::set<Slot>& live = run.point->live;

    std::vector<Obligation> all;
    for (const Slot x : live) {
      const bool isUntouched =
          !run.assigned.contains(code_.layout.canonicalSlot(x)) && point_.live.contains(x);
      if (path.result && x == point_.routine->result()) {
        all.push_back({same(now(x).term, path.result->term),
                       source_.nameOf(x),
                       {{now(x).term, path.result->term}}});
      } else if (isInSlot(cutPoint, x) &&
                 (!isUntouched || !isInSlot(from_, x) || isWritten(path, x))) {
        all.push_back(machine_.inSlot(path, x, now));
      }
      if (cutPoint.ssaValues.contains(x))
        all.push_back({machine_.operationsOn(path).holds(
                           machine_.bitsOf(path, cutPoint.ssaValues.at(x)), now(x)),
                       source_.nameOf(x) + " is right"});
      if (const auto place = cutPoint.registers.find(x); place != cutPoint.registers.end()) {
        const auto& [cell, isOnlyCopy, accumulator, range] = place->second;
        const auto earlier = from_.registers.find(x);
        if (!cell && (!accumulator || code_.layout.isArray(x)))
          throw Unmodelled("a hint has no register");
        const bool isAsBefore = isUntouched && isInSameCall(path) &&
                                earlier != from_.registers.end() && earlier->second.cell == cell &&
                                !accumulator && !earlier->second.accumulator &&
                                !path.cells.contains(llvm::cast<llvm::AllocaInst>(cell));
        if (accumulator && loops.empty()) throw Unmodelled("a hint has a sum outside any loop");
        if (!isAsBefore)
          all.push_back(cell ? inCell(path, x, cell, accumulator ? entry(x) : now(x))
                             : machine_.inSlot(path, x, entry));
        if (!isAsBefore || range != earlier->second.range)
          all.push_back({z_.within(now(x), boundsOf(range)),
                         source_.nameOf(x) + " is in the range of its register"});
        if (accumulator) all.push_back(inCell(path, x, accumulator, z_.subtract(now(x), entry(x))));
      }
      if (cutPoint.reciprocals.contains(x)) {
        BitOperations bits = machine_.operationsOn(path);
        all.push_back({bits.holds(machine_.bitsOf(path, cutPoint.reciprocals.at(x)),
                                  bits.reciprocal(now(x)).value),
                       "the reciprocal of " + source_.nameOf(x) + " is right"});
      }
      const auto claim = [&](const hints::Claims& claims, const Values& before,
                             const z3::expr& times) {
        const Claimed claimed{claims, live};
        all.push_back({claimed.range(x, now, z_),
                       source_.nameOf(x) + " is in the range that the compiler takes it to be in"});
        all.push_back({claimed.inductionStep(x, now, before, times, z_),
                       source_.nameOf(x) + " moves no more than the compiler takes it to"});
      };
      if (isHead && enters) claim(loops.back()->onEntry, lastHead, z_.numeral(1));
      if (isHead) claim(loops.back()->atHead, entry, iterations);
      if (!isHead && !(isPlainStep && isUntouched && isInherited(from_.claims, cutPoint.claims, x)))
        claim(cutPoint.claims, lastHead, z_.numeral(1));
    }
    if (isHead && loops.back()->maxTripCount)
      all.push_back({z_.within({iterations, {}}, boundsOf({0, loops.back()->maxTripCount})),
                     "the loop goes round no more often than the compiler takes it to"});
    for (const auto& [x, first] : cutPoint.elements)
      all.push_back({z_.truth(machine_.isFirstElement(path, first, x)),
                     "the address of " + code_.layout.nameOf(x) + " is right"});
    for (const BoolPtr& condition : cutPoint.conditions)
      all.push_back({source_.holds(condition, cutPoint, z_, now),
                     "the indices of a loop stay between those that were tested"});
    requireNoPoison(cutPoint, live, path, all);
    for (const Slot x : cutPoint.wordSlots) {
      if (isWritten(path, x) || !from_.wordSlots.contains(x))
        all.push_back({negated(machine_.slotIn(path, x).isBig),
                       "a slot that is used as a word is tagged as one"});
    }
    return all;
  }

  // A slot or a register may be copied or tested even if its variable is dead, so it must not hold
  // poison.
  void requireNoPoison(const hints::CutPoint& cutPoint, const std::set<Slot>& live,
                       const Path& path, std::vector<Obligation>& all) {
    for (const auto& [x, state] : path.slots) {
      if (state.word) all.push_back({negated(state.word->isPoison), "no slot holds poison"});
    }
    for (const auto& [x, place] : cutPoint.registers) {
      for (const llvm::Value* cell : {place.cell, place.accumulator}) {
        if (cell && !live.contains(x))
          all.push_back(
              {negated(machine_.cellIn(path, *llvm::cast<llvm::AllocaInst>(cell)).isPoison),
               "no register holds poison"});
      }
    }
  }

  void discharge(const Path& path, const std::vector<Obligation>& all) {
    z3::expr_vector goals(z_.context());
    for (const Obligation& each : all) goals.push_back(each.holds);
    if (all.empty() || z_.linearlyImplies(path.conditions, z3::mk_and(goals))) return;
    for (const Obligation& each : all) {
      const Integers::Answer answer = z_.implies(path.conditions, each.holds);
      if (answer.counterexample) refute(each, *answer.counterexample);
      if (answer.holds || !result_.problem.empty()) continue;
      result_.problem =
          "the solver could not show that " +
          (each.sides ? (each.what.empty() ? "the run stops alike" : each.what + " is right")
                      : each.what);
    }
  }

  [[noreturn]] void refute(const Obligation& obligation, const z3::model& model) {
    const auto valueOf = [&](const z3::expr& term) {
      return valueOfNumeral(model.eval(term, true));
    };
    result_ = {
        .problem = "it is false that " + obligation.what, .isRefuted = true, .isCutShort = true};
    if (obligation.sides) {
      const mpz_class source = valueOf(obligation.sides->first);
      const mpz_class compiled = valueOf(obligation.sides->second);
      result_.problem = obligation.what.empty()
                            ? "the source " + Trace::terminationText(source) + ", and the IR " +
                                  Trace::terminationText(compiled)
                            : obligation.what + " is " + source.get_str() + " in the source, and " +
                                  (source == compiled ? "poison" : compiled.get_str()) +
                                  " in the IR";
    }
    for (const auto& [x, value] : assumed_.asked) {
      if (x != code_.layout.needless && !isContents(x) && !source_.isRawWord(x))
        result_.state[source_.nameOf(x)] = valueOf(value.term).get_str();
    }
    throw RefutationFound{};
  }

  // An empty cut point, which is used where a path returns or stops.
  const hints::CutPoint noClaims_{};
  const SourceMachine& source_;
  Integers z_;
  const Code& code_;
  const hints::CutPoint& from_;
  const Point& point_;
  bool isAtStart_;
  StartState start_;
  AssumedValues& assumed_;
  IrMachine machine_;
  SegmentResult result_;
};

}  // namespace

SegmentResult checkSegment(const SourceMachine& source, const Code& code, z3::solver& linear,
                           const SegmentStart& from) try {
  if (from.cutPoint.isUnreachable) return {};
  return Segment(source, code, linear, from).run();
} catch (const Unmodelled& reason) {
  return {.problem = reason.what(), .isCutShort = true};
}

}  // namespace imp::validate
