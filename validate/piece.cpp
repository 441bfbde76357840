#include "validate/piece.h"

#include <algorithm>

namespace imp::validate {
namespace {

// As many commands as a small `if` has.
constexpr int mostStepsInBranches = 30;

bool isCaught(Cause cause) {
  using enum Cause;
  return cause != Halted && cause != IterationLimit && cause != NumberLimit &&
         cause != DepthLimit && cause != ArrayLimit;
}

struct Settled {};

class Piece : Start {
 public:
  Piece(const SourceMachine& source, const Code& code, z3::solver& linear, const hints::Mark* from)
      : source_(source),
        z_(linear),
        code_(code),
        from_(from ? *from : nowhere_),
        point_(from ? source.at(from->origin) : source.start()),
        assumed_(source, code, z_, from, point_),
        isAtStart_(!from),
        machine_(
            code, z_, *this,
            [this](Path& path, IrMachine::End end, const hints::Mark* mark) {
              arrive(path, end, mark);
            },
            [this](Path& path, const History& after, const llvm::Function& function) {
              showState(path, after, function);
            }) {}

  PieceResult run() {
    try {
      machine_.run(isAtStart_ ? nullptr : &from_);
    } catch (const Settled&) {
      return result_;
    }
    return result_;
  }

 private:
  // What the IR holds at the start.

  bool isInSlot(const hints::Mark& mark, Slot x) const {
    return !mark.registers.contains(x) || !mark.registers.at(x).isOnlyCopy;
  }

  SlotState slot(Slot x) override {
    if (initial_.contains(x)) return initial_.at(x);
    // Every slot holds some integer, even if it is not its variable's.
    const bool isKnown = point_.live.contains(x) && isInSlot(from_, x);
    SlotState state =
        code_.layout.isArray(x)
            ? SlotState::ofArray(isKnown ? assumed_.now(x) : z_.fresh(lengths()),
                                 isKnown ? assumed_.now(contentsOf(x)).term : anyContents(z_),
                                 z_.freshTruth(), 0, z_)
            : SlotState::holding(isKnown ? assumed_.now(x) : z_.fresh({}), z_);
    if (from_.untagged.contains(x)) z_.assume(negated(std::exchange(state.isBig, z_.truth(false))));
    return initial_.emplace(x, state).first->second;
  }

  std::optional<Bits> cell(const llvm::AllocaInst& cell) override {
    for (const auto& [x, place] : from_.registers) {
      if (place.cell != &cell && place.sum != &cell) continue;
      const bool isLive = point_.live.contains(x);
      Integer value = isLive ? assumed_.now(x) : z_.fresh(Bounds::ofSigned(128));
      if (place.sum && isLive) {
        const Integer entry = assumed_.onEntry(assumed_.loops.size() - 1, x);
        value = place.sum == &cell ? z_.subtract(value, entry) : entry;
      }
      return Bits{value, cell.getAllocatedType()->getIntegerBitWidth(), z_.truth(false)};
    }
    return std::nullopt;
  }

  std::optional<Content> value(const llvm::Value& value, BitOperations& bits) override {
    for (const auto& [x, first] : from_.elements) {
      if (first == &value) return ElementAddress{x, 0};
    }
    for (const auto& [x, reciprocal] : from_.reciprocals) {
      if (reciprocal == &value && point_.live.contains(x))
        return std::vector{bits.reciprocal(assumed_.now(x))};
    }
    return std::nullopt;
  }

  // What it has to hold at the end.

  Obligation inSlot(Path& path, Slot x, const Values& values) {
    const Integer expected = values(x);
    if (const SlotState array = machine_.slotIn(path, x); array.elements)
      return {both(same(array.exact.term, expected.term),
                   same(*array.elements, values(contentsOf(x)).term)),
              code_.layout.nameOf(x) + " has the same elements"};
    BitOperations bits = machine_.operationsOn(path);
    const auto [value, isUndefined] = machine_.slotIn(path, x).contents(bits, z_);
    return {both(negated(isUndefined), same(value.term, expected.term)),
            source_.nameOf(x),
            {{expected.term, value.term}}};
  }

  Obligation inCell(Path& path, Slot x, const llvm::Value* cell, const Integer& expected) {
    const Bits held = machine_.cellIn(path, *llvm::cast<llvm::AllocaInst>(cell));
    return {machine_.operationsOn(path).holds(held, expected),
            source_.nameOf(x),
            {{expected.term, held.value.term}}};
  }

  // A step assigns only when nothing can stop it any more, so a stop shows the state at its start.
  // If it is caught, the catcher's own piece goes on from there.
  void showState(Path& path, const History& after, const llvm::Function& function) {
    const auto unless = [&](const std::function<bool(Cause)>& isWanted, Obligation obligation) {
      obligation.holds =
          either(either(path.history.hasStopped(), negated(after.hasStoppedFor(isWanted))),
                 obligation.holds);
      if (!obligation.holds.is_true()) path.obligations.push_back(std::move(obligation));
    };
    const hints::Mark* catcher = code_.catcherOf(function);
    unless(isCaught,
           {z_.truth((catcher ? &source_.at(catcher->origin) : nullptr) == point_.catcher),
            "the same handler catches the stop"});
    const std::set<Slot> kept = point_.catcher ? point_.catcher->live : std::set<Slot>{};
    std::set<Slot> seen = source_.shownAt(Cause::Halted);
    seen.insert(kept.begin(), kept.end());
    seen.erase(code_.layout.needless);
    for (const Slot x : seen) {
      if (!path.slots.contains(x) && isInSlot(from_, x) && point_.live.contains(x)) continue;
      const auto isSeen = [&](Cause cause) {
        return point_.catcher && isCaught(cause) ? kept.contains(x)
                                                 : source_.shownAt(cause).contains(x);
      };
      if (!after.hasStoppedFor(isSeen).simplify().is_false())
        unless(isSeen, inSlot(path, x, [this](Slot each) { return assumed_.now(each); }));
    }
    std::vector<Obligation> defined;
    if (point_.catcher) requireSomeValues(nowhere_, {}, path, defined);
    for (const Obligation& each : defined) unless(isCaught, each);
  }

  // The runs of the source that take at least one step, and end at the target or when the fuel
  // does.
  void advance(const SourceRun& run, const Point* target, int fuel, std::vector<SourceRun>& ends) {
    for (const SourceRun& next :
         source_.step(run, z_, [this](Slot x) { return assumed_.now(x); })) {
      if (next.condition.is_false()) continue;
      const bool goesOn = next.point != target && fuel > 1 && next.point->command &&
                          next.point->phase == hints::Origin::Phase::Start;
      (goesOn ? advance(next, target, fuel - 1, ends) : ends.push_back(next));
    }
  }

  void arrive(Path& path, IrMachine::End end, const hints::Mark* mark) {
    const Point* target = mark ? &source_.at(mark->origin)
                               : (end == IrMachine::End::Finished ? &source_.end() : nullptr);
    const SourceRun start{z_.truth(true), &point_, History(z_, code_.settings)};
    std::vector<SourceRun> runs;
    if (target == &point_) {
      runs.push_back(start);
      if (mark && !isAtStart_) result_.stutters.insert(mark);
    } else {
      advance(
          start, target,
          from_.coversBranches && path.history.hasStopped().is_false() ? mostStepsInBranches : 1,
          runs);
    }
    std::vector<Obligation> all = path.obligations;
    for (const SourceRun& run : runs) {
      if (runs.size() > 1 && z_.plainlyImplies(path.conditions, negated(run.condition))) continue;
      const History& history = path.history;
      const auto add = [&](const z3::expr& unless, Obligation obligation) {
        obligation.holds = either(either(negated(run.condition), unless), obligation.holds);
        if (!obligation.holds.is_true()) all.push_back(std::move(obligation));
      };
      add(z_.truth(false),
          {same(run.history.ending, history.ending), "", {{run.history.ending, history.ending}}});
      add(z_.truth(false), {same(run.history.output, history.output), "the same is written"});
      add(point_.catcher ? z_.truth(false) : history.hasStopped(),
          {same(run.history.wordsRead, history.wordsRead),
           "the count of words read",
           {{run.history.wordsRead, history.wordsRead}}});
      add(history.hasStopped(), {z_.truth(run.point == target && !(mark && mark->isUnreached)),
                                 "the IR goes on at the command where the source does"});
      if (run.point != target || (mark && mark->isUnreached)) continue;
      const std::size_t before = path.obligations.size();
      for (const Obligation& each : stateAt(mark ? *mark : nowhere_, run, path))
        add(history.hasStopped(), each);
      all.insert(all.end(), path.obligations.begin() + static_cast<std::ptrdiff_t>(before),
                 path.obligations.end());
    }
    discharge(path, all);
  }

  // Whether a claim about a variable that nothing has touched follows from that at the start.
  static bool isCarried(const hints::Claims& from, const hints::Claims& to, Slot x) {
    if (!to.contains(x)) return true;
    if (!from.contains(x) || to.at(x).atMost) return false;
    const auto isWithin = [](const hints::Interval& inner, const hints::Interval& outer) {
      return (!outer.low || (inner.low && *inner.low >= *outer.low)) &&
             (!outer.high || (inner.high && *inner.high <= *outer.high));
    };
    return isWithin(from.at(x).range, to.at(x).range) && isWithin(from.at(x).gain, to.at(x).gain);
  }

  std::vector<Obligation> stateAt(const hints::Mark& mark, const SourceRun& run, Path& path) {
    const std::vector<const hints::Loop*> loops = loopsAround(mark);
    const bool isHead = !loops.empty() && mark.origin.phase == hints::Origin::Phase::Head;
    const bool isInSameCall = !isAtStart_ && !path.hasReturned && path.calls.empty();
    const std::size_t shared =
        isInSameCall ? std::ranges::mismatch(loops, assumed_.loops).in1 - loops.begin() : 0;
    const bool enters = shared < loops.size();
    if (shared + (isHead ? 1 : 0) < loops.size())
      return {{z_.truth(false), "a loop is entered at its head"}};
    if (isHead && &source_.at(loops.back()->head) != run.point)
      throw Unmodelled("a hint names another loop's head");

    const Values now = [&](Slot x) {
      return run.assigned.contains(x) ? run.assigned.at(x) : assumed_.now(x);
    };
    const Values entry = [&](Slot x) {
      return enters ? now(x) : assumed_.onEntry(loops.size() - 1, x);
    };
    const Values lastHead =
        shared == 0 ? Values() : [&](Slot x) { return assumed_.atHead(shared - 1, x); };
    const z3::expr iterations =
        isHead && !enters ? assumed_.iterations(shared - 1) + 1 : z_.numeral(0);
    const bool isPlainStep = isInSameCall && !isHead && loops == assumed_.loops &&
                             from_.origin.phase != hints::Origin::Phase::Head;
    const std::set<Slot>& live = run.point->live;

    std::vector<Obligation> all;
    for (const Slot x : live) {
      const bool isUntouched = !run.assigned.contains(x) && point_.live.contains(x);
      if (isInSlot(mark, x) && (!isUntouched || !isInSlot(from_, x) || path.slots.contains(x)))
        all.push_back(inSlot(path, x, now));
      if (const auto place = mark.registers.find(x); place != mark.registers.end()) {
        const auto& [cell, isOnlyCopy, sum, range] = place->second;
        const auto earlier = from_.registers.find(x);
        const bool isAsBefore = isUntouched && isInSameCall && earlier != from_.registers.end() &&
                                earlier->second.cell == cell && !sum && !earlier->second.sum &&
                                !path.cells.contains(llvm::cast<llvm::AllocaInst>(cell));
        if (sum && loops.empty()) throw Unmodelled("a hint has a sum outside any loop");
        if (!isAsBefore) all.push_back(inCell(path, x, cell, sum ? entry(x) : now(x)));
        if (!isAsBefore || range != earlier->second.range)
          all.push_back({z_.within(now(x), boundsOf(range)),
                         source_.nameOf(x) + " is in the range of its register"});
        if (sum) all.push_back(inCell(path, x, sum, z_.subtract(now(x), entry(x))));
      }
      if (mark.reciprocals.contains(x)) {
        BitOperations bits = machine_.operationsOn(path);
        all.push_back({bits.holds(machine_.bitsOf(path, mark.reciprocals.at(x)),
                                  bits.reciprocal(now(x)).value),
                       "the reciprocal of " + source_.nameOf(x) + " is right"});
      }
      const auto claim = [&](const hints::Claims& claims, const Values& before,
                             const z3::expr& times) {
        const Claimed claimed{claims, live};
        all.push_back({claimed.range(x, now, z_),
                       source_.nameOf(x) + " is in the range that the compiler takes it to be in"});
        all.push_back({claimed.gain(x, now, before, times, z_),
                       source_.nameOf(x) + " moves no more than the compiler takes it to"});
      };
      if (isHead && enters) claim(loops.back()->onEntry, lastHead, z_.numeral(1));
      if (isHead) claim(loops.back()->atHead, entry, iterations);
      if (!isHead && !(isPlainStep && isUntouched && isCarried(from_.claims, mark.claims, x)))
        claim(mark.claims, lastHead, z_.numeral(1));
    }
    if (isHead && loops.back()->mostIterations)
      all.push_back({z_.within({iterations, {}}, boundsOf({0, loops.back()->mostIterations})),
                     "the loop goes round no more often than the compiler takes it to"});
    for (const auto& [x, first] : mark.elements)
      all.push_back({z_.truth(machine_.isFirstElement(path, first, x)),
                     "the address of " + code_.layout.nameOf(x) + " is right"});
    for (const BoolPtr& condition : mark.conditions)
      all.push_back({source_.holds(condition, *run.point, z_, now),
                     "the indices of a loop stay between those that were tested"});
    requireSomeValues(mark, live, path, all);
    for (const Slot x : mark.untagged) {
      if (path.slots.contains(x) || !from_.untagged.contains(x))
        all.push_back({negated(machine_.slotIn(path, x).isBig),
                       "a slot that is used as a word is tagged as one"});
    }
    return all;
  }

  // A place whose variable is dead may be copied or tested all the same, so it holds no poison.
  void requireSomeValues(const hints::Mark& mark, const std::set<Slot>& live, const Path& path,
                         std::vector<Obligation>& all) {
    for (const auto& [x, state] : path.slots) {
      if (state.word) all.push_back({negated(state.word->isPoison), "no slot holds poison"});
    }
    for (const auto& [x, place] : mark.registers) {
      for (const llvm::Value* cell : {place.cell, place.sum}) {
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
    if (all.empty() || z_.plainlyImplies(path.conditions, z3::mk_and(goals))) return;
    for (const Obligation& each : all) {
      const Integers::Answer answer = z_.implies(path.conditions, each.holds);
      if (answer.counterexample && !each.isOfElements) refute(each, *answer.counterexample);
      result_.doubtsElements = result_.doubtsElements || (!answer.holds && each.isOfElements);
      if (answer.holds || !result_.problem.empty()) continue;
      result_.problem =
          "the solver could not show that " +
          (each.sides ? (each.what.empty() ? "the run stops alike" : each.what + " is right")
                      : each.what);
    }
  }

  [[noreturn]] void refute(const Obligation& obligation, const z3::model& model) {
    const auto valueOf = [&](const z3::expr& term) {
      return mpz_class(Z3_get_numeral_string(z_.context(), model.eval(term, true)));
    };
    result_ = {"it is false that " + obligation.what, true};
    if (obligation.sides) {
      const mpz_class source = valueOf(obligation.sides->first);
      const mpz_class compiled = valueOf(obligation.sides->second);
      result_.problem = obligation.what.empty()
                            ? "the source " + History::endingText(source) + ", and the IR " +
                                  History::endingText(compiled)
                            : obligation.what + " is " + source.get_str() + " in the source, and " +
                                  (source == compiled ? "poison" : compiled.get_str()) +
                                  " in the IR";
    }
    for (const auto& [x, value] : assumed_.asked) {
      if (x != code_.layout.needless && !isContents(x))
        result_.state[source_.nameOf(x)] = valueOf(value.term).get_str();
    }
    throw Settled{};
  }

  const hints::Mark nowhere_{};
  const SourceMachine& source_;
  Integers z_;
  const Code& code_;
  const hints::Mark& from_;
  const Point& point_;
  Assumed assumed_;
  bool isAtStart_;
  IrMachine machine_;
  std::map<Slot, SlotState> initial_;
  PieceResult result_;
};

}  // namespace

PieceResult checkPiece(const SourceMachine& source, const Code& code, z3::solver& linear,
                       const hints::Mark* from) try {
  if (from && from->isUnreached) return {};
  return Piece(source, code, linear, from).run();
} catch (const Unmodelled& reason) {
  return {reason.what()};
}

}  // namespace imp::validate
