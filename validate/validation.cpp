// Runs the proofs of all the reachable segments, and combines them into a verdict for each
// function.
//
// Z3 can run for too long or crash, so the proofs run in a child process. The child sends each
// verdict as a line of tab-separated fields as soon as it is known. The parent keeps the last line
// for each function, and a function with no line is unknown.
#include "validate/validation.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>

#include "system/files.h"
#include "system/process.h"
#include "system/z3_release.h"
#include "validate/attributes.h"
#include "validate/closed_form.h"
#include "validate/segment.h"

namespace imp::validate {
namespace {

void send(const std::vector<std::string>& fields) {
  writeStandardOutput(llvm::join(fields, "\t") + "\n");
}

// The successors of each cut point.
using CutPointGraph = std::map<const hints::CutPoint*, std::set<const hints::CutPoint*>>;

// Finds a cycle by depth-first search. The stack is explicit, because a path may be as long as the
// program.
bool hasCycle(CutPointGraph graph) {
  std::set<const hints::CutPoint*> onPath;
  while (!graph.empty()) {
    std::vector<const hints::CutPoint*> path{graph.begin()->first};
    while (!path.empty()) {
      onPath.insert(path.back());
      std::set<const hints::CutPoint*>& unexplored = graph.at(path.back());
      if (unexplored.empty()) {
        onPath.erase(path.back());
        graph.erase(path.back());
        path.pop_back();
        continue;
      }
      const hints::CutPoint* next = unexplored.extract(unexplored.begin()).value();
      if (onPath.contains(next)) return true;
      if (graph.contains(next)) path.push_back(next);
    }
  }
  return false;
}

std::vector<std::string> reportOf(const llvm::Function& function, const SegmentResult& result,
                                  Position position) {
  const Verdict verdict = result.isRefuted         ? Verdict::Refuted
                          : result.problem.empty() ? Verdict::Proved
                                                   : Verdict::Unknown;
  std::vector<std::string> report{"function",
                                  function.getName().str(),
                                  std::to_string(static_cast<int>(verdict)),
                                  std::to_string(position.line),
                                  std::to_string(position.column),
                                  result.problem};
  for (const auto& [name, value] : result.state) report.insert(report.end(), {name, value});
  return report;
}

// For each function that is the entry to the main program or to a procedure, the routine that it
// runs.
std::map<const llvm::Function*, const Routine*> routinesOf(const SourceMachine& source,
                                                           const Code& code) {
  std::map<const llvm::Function*, const Routine*> routines{{code.entry, &source.main()}};
  for (const auto& [call, written] : code.calls) {
    const Routine* callee = &source.calleeOf(*written);
    const llvm::Function* function = llvm::cast<llvm::CallInst>(call)->getCalledFunction();
    if (routines.try_emplace(function, callee).first->second != callee)
      throw Unmodelled("one function stands for two procedures");
    for (const Slot x : code.entries.at(function).words) {
      if (code.layout.inFrames.contains(x) || source.isScratch(x))
        throw Unmodelled("a hint takes a local for a global");
    }
  }
  return routines;
}

// A worklist search that checks each segment that is reachable from an entry. The hints of a cut
// point that no run reaches may be false, and are ignored.
class Exploration {
 public:
  Exploration(const SourceMachine& source, Code& code, const hints::Hints& hints)
      : source_(source), code_(code) {
    for (const auto& [function, routine] : routinesOf(source, code))
      functions_[function].waiting.push_back(
          {entryCutPoints_.emplace_back(entryCutPoint(*function, *routine, code)), *routine->start,
           true});
    for (const hints::CutPoint& cutPoint : hints.cutPoints) {
      if (!cutPoint.isUnreachable)
        functions_[cutPoint.block->getParent()].unreached.insert(&cutPoint);
    }
    for (const auto& [call, cutPoint] : code.handlers) reach(cutPoint);
  }

  void run(z3::solver& linear) {
    const llvm::Module& module = *code_.entry->getParent();
    for (bool hasWorked = true; std::exchange(hasWorked, false);) {
      for (const llvm::Function& function : module) {
        Progress& progress = functions_[&function];
        if (progress.waiting.empty()) continue;
        hasWorked = true;
        for (; !progress.waiting.empty(); progress.waiting.pop_front())
          check(progress.waiting.front(), progress, linear);
        // Report early, because the time may run out before the final report below.
        if (progress.unreached.empty() || !progress.worst.problem.empty())
          send(reportOf(function, progress.worst, progress.position));
      }
    }
    for (const llvm::Function& function : module) {
      Progress& progress = functions_[&function];
      if (isCutShort_ && !progress.unreached.empty() && progress.worst.problem.empty())
        progress.worst.problem = "it comes after something that is not proved";
      send(reportOf(function, progress.worst, progress.position));
    }
    code_.layout.aliases.clear();
    if (hasCycle(stutters_)) throw Unmodelled("the IR may go round with no step of the source");
    // LLVM could hoist a later division above a loop that may not terminate and has no barrier.
    if (hasCycle(withoutBarrier_)) throw Unmodelled("a loop that may not end has no barrier");
  }

 private:
  struct Progress {
    std::deque<SegmentStart> waiting;
    std::set<const hints::CutPoint*> unreached;
    SegmentResult worst;
    Position position;
  };

  void reach(const hints::CutPoint* cutPoint) {
    Progress& progress = functions_[cutPoint->block->getParent()];
    if (progress.unreached.erase(cutPoint) > 0)
      progress.waiting.push_back({*cutPoint, source_.at(cutPoint->origin), false});
  }

  void check(const SegmentStart& from, Progress& progress, z3::solver& linear) {
    for (const auto& aliases : from.point.routine->aliasings) {
      if (progress.worst.isRefuted) return;
      code_.layout.aliases = aliases;
      SegmentResult result = checkSegment(source_, code_, linear, from);
      for (const hints::CutPoint* cutPoint : result.reached) reach(cutPoint);
      stutters_[&from.cutPoint].merge(result.stutters);
      withoutBarrier_[&from.cutPoint].merge(result.withoutBarrier);
      isCutShort_ = isCutShort_ || result.isCutShort;
      if (result.problem.empty() || (!progress.worst.problem.empty() && !result.isRefuted))
        continue;
      progress.worst = result;
      progress.position = from.point.position;
    }
  }

  const SourceMachine& source_;
  Code& code_;
  std::deque<hints::CutPoint> entryCutPoints_;
  std::map<const llvm::Function*, Progress> functions_;
  CutPointGraph stutters_, withoutBarrier_;
  bool isCutShort_ = false;
};

void checkAll(const Program& program, const Settings& settings, const llvm::Module& module,
              const hints::Hints& hints) try {
  Code code = codeOf(module, settings, hints);
  checkAttributes(module);
  const SourceMachine source(program, settings, code.layout, hints);
  // The context is deliberately leaked, because destroying it can cost more than the proof did.
  z3::context& context = *new z3::context;
  z3::solver linear(context, z3::solver::simple());
  linear.set("arith.solver", 2U);
  linear.set("rlimit", 300'000U);
  Exploration(source, code, hints).run(linear);
  for (const hints::ClosedForm& closedForm : hints.closedForms)
    checkClosedForm(source, settings, closedForm, hints.iterations, context);
  send({"done"});
} catch (const Unmodelled& reason) {
  send({"unmodelled", reason.what()});
}

}  // namespace

Validation validate(const Program& program, const Settings& settings, const llvm::Module& module,
                    const hints::Hints& hints, double seconds) {
  requireOwnZ3();
  const ChildResult child = runInChild(
      [&] {
        checkAll(program, settings, module, hints);
        return 0;
      },
      {.timeoutSeconds = seconds});
  Validation result;
  for (const llvm::Function& function : module) {
    if (!function.isDeclaration() && function.getName() != "main")
      result.functions.push_back(
          {function.getName().str(),
           Verdict::Unknown,
           {},
           child.timedOut ? "the time ran out (--timeout)" : "the solver failed"});
  }
  bool isDone = false;
  for (const llvm::StringRef line :
       llvm::split(llvm::StringRef(child.output).take_front(child.output.rfind('\n') + 1), '\n')) {
    llvm::SmallVector<llvm::StringRef> fields;
    line.split(fields, '\t');
    isDone = isDone || fields[0] == "done";
    if (fields[0] == "unmodelled") result.unmodelled = fields[1];
    const auto report =
        fields[0] == "function"
            ? std::ranges::find(result.functions, fields[1].str(), &Report::function)
            : result.functions.end();
    if (report == result.functions.end()) continue;
    const auto number = [&](std::size_t index) {
      return static_cast<std::uint32_t>(std::stoul(fields[index].str()));
    };
    *report = {report->function, static_cast<Verdict>(number(2))};
    if (report->verdict == Verdict::Proved) continue;
    report->position = {number(3), number(4)};
    report->problem = fields[5];
    for (std::size_t index = 6; index + 1 < fields.size(); index += 2)
      report->state[fields[index].str()] = fields[index + 1];
  }
  result.verdict = std::max(std::ranges::max(result.functions, {}, &Report::verdict).verdict,
                            isDone ? Verdict::Proved : Verdict::Unknown);
  if (!result.unmodelled.empty() && result.verdict != Verdict::Refuted) result.functions.clear();
  return result;
}

}  // namespace imp::validate
