// The places travel through LLVM as debug locations, which are taken out again for showing.
#include "codegen/listing.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/AssemblyAnnotationWriter.h>
#include <llvm/IR/DebugInfo.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Module.h>
#include <llvm/Support/FormattedStream.h>
#include <llvm/Transforms/Utils/Cloning.h>

#include "codegen/analysis/sweep.h"
#include "codegen/backend/backend.h"
#include "codegen/preparation.h"

namespace imp::codegen {
namespace {

// Puts a line of its own in front of each instruction, which LLVM's text cannot otherwise have.
class Flagger : public llvm::AssemblyAnnotationWriter {
 public:
  static constexpr llvm::StringRef flag = "\x01";

  void emitInstructionAnnot(const llvm::Instruction* instruction,
                            llvm::formatted_raw_ostream& stream) override {
    instructions.push_back(instruction);
    stream << flag << "\n";
  }

  std::vector<const llvm::Instruction*> instructions;
};

std::vector<ListedBlock::Edge> edgesOf(
    const llvm::Instruction& last, const std::map<const llvm::BasicBlock*, std::size_t>& numbers) {
  std::vector<ListedBlock::Edge> edges;
  const auto* choice = llvm::dyn_cast<llvm::SwitchInst>(&last);
  for (unsigned index = 0; index < last.getNumSuccessors(); ++index) {
    std::string label = last.getNumSuccessors() == 1 ? "" : (index == 0 ? "true" : "false");
    if (choice)
      label = index == 0
                  ? "default"
                  : llvm::toString((choice->case_begin() + (index - 1))->getCaseValue()->getValue(),
                                   10, true);
    edges.push_back({numbers.at(last.getSuccessor(index)), label});
  }
  return edges;
}

void listIr(llvm::Module& module, bool keepsDebugInfo, Listing& listing) {
  std::map<const llvm::Instruction*, Position> positions;
  std::map<const llvm::BasicBlock*, std::size_t> numbers;
  for (const llvm::Function& function : module) {
    for (const auto& [number, block] : llvm::enumerate(function)) numbers[&block] = number;
    for (const llvm::Instruction& each : llvm::instructions(function)) {
      if (const llvm::DebugLoc& place = each.getDebugLoc())
        positions[&each] = {place.getLine(), place.getCol()};
    }
  }
  if (!keepsDebugInfo) llvm::StripDebugInfo(module);
  Flagger flagger;
  std::string text;
  llvm::raw_string_ostream stream(text);
  module.print(stream, &flagger);
  auto next = flagger.instructions.begin();
  const llvm::Instruction* instruction = nullptr;
  for (const llvm::StringRef line : llvm::split(llvm::StringRef(text).rtrim(), '\n')) {
    if (line != Flagger::flag) {
      listing.ir.push_back({line.str(), instruction ? positions[instruction] : Position{}});
      if (instruction) listing.functions.back().blocks.back().lines.push_back(listing.ir.back());
      instruction = nullptr;
      continue;
    }
    instruction = *next++;
    const llvm::BasicBlock& block = *instruction->getParent();
    if (instruction != &block.front()) continue;
    if (block.isEntryBlock()) listing.functions.push_back({block.getParent()->getName().str()});
    listing.functions.back().blocks.push_back(
        {{{block.getName().str() + ":"}}, edgesOf(*block.getTerminator(), numbers)});
  }
}

// Leaves out what is only there for the debug information.
ListedLines listAssembly(llvm::StringRef text) {
  ListedLines lines;
  Position position;
  bool isInDebugSection = false;
  for (const llvm::StringRef line : llvm::split(text.rtrim(), '\n')) {
    llvm::SmallVector<llvm::StringRef> words;
    llvm::SplitString(line, words);
    const llvm::StringRef first = words.empty() ? "" : words.front();
    if (first == ".section" || first == ".text") isInDebugSection = line.contains(".debug_");
    if (first.starts_with(".Lfunc_")) position = {};
    if (first == ".loc" &&
        (words[2].getAsInteger(10, position.line) || words[3].getAsInteger(10, position.column)))
      position = {};
    if (isInDebugSection || first == ".loc" || first == ".file" || first.starts_with(".Ltmp") ||
        first.starts_with(".Lfunc_begin") || first.starts_with(".cfi_"))
      continue;
    const bool isInstruction = line.starts_with("\t") && !first.starts_with(".");
    lines.push_back({line.str(), isInstruction ? position : Position{}});
  }
  return lines;
}

void addChecks(const Steps& steps, const Analysis& analysis, const std::optional<Sweep>& sweep,
               std::map<Position, Check>& checks) {
  const auto add = [&](const Expr& expr) {
    using enum Check::Fate;
    if (expr.site == runtime::unlimited) return;
    const Position position{static_cast<std::uint32_t>(expr.site >> 32),
                            static_cast<std::uint32_t>(expr.site)};
    Check check{Check::Kind::Overflow,
                analysis.facts()[expr].checked || expr.op == Op::Power ? Kept : Removed};
    if (expr.isDivision())
      check = {Check::Kind::ZeroDivisor,
               analysis.facts().rangeOf(expr.right).has(0) ? Kept : Removed};
    if (expr.op == Op::Element)
      check = {Check::Kind::Bounds,
               sweep && llvm::is_contained(sweep->elements, &expr) ? Hoisted : Kept};
    // One operator of the source may be several of the plan.
    Check& known = checks.try_emplace(position, check).first->second;
    known.fate = std::max(known.fate, check.fate);
  };
  for (const Step* step : steps) {
    if (!analysis.reaches(*step) || step->action == Action::Loop) continue;
    if (step->value) forEachNode(*step->value, add);
    addChecks(step->body, analysis, sweep, checks);
    addChecks(step->alternative, analysis, sweep, checks);
  }
}

void listLoops(const Unit& unit, const WordRegion& whole, const Guard& guard, const Plan& plan,
               Listing& listing) {
  const Analysis analysis = whole.analyse(
      guard, plan, unit.kind == Unit::Kind::Wide ? Arithmetic::TwoWords : Arithmetic::Words);
  analysis.forEachReached(*unit.step, [&](const Step& loop) {
    if (loop.action != Action::Loop) return;
    LoopVersion& version = listing.loops[loop.position].emplace_back(LoopVersion{unit.name()});
    const Region own(loop);
    for (const unsigned index : whole.liveness.before(loop).set_bits()) {
      const Slot slot = whole.region.slot(index);
      const std::string& name = plan.labels[slot];
      if (name.empty() || !own.has(slot)) continue;
      version.ranges.emplace_back(plan.homes[slot].isArray ? "length(" + name + ")" : name,
                                  toInterval(analysis.loop(loop).head[index]));
    }
    addChecks(loop.body, analysis, sweepOf(loop, analysis), version.checks);
  });
}

void listLoops(const Compilation& compilation, const llvm::Module& module, Listing& listing) {
  const Plan& plan = *compilation.plan;
  const auto add = [&](const Unit& unit, const WordRegion& whole, const Guard& guard) {
    if (module.getFunction(unit.name())) listLoops(unit, whole, guard, plan, listing);
  };
  for (const Step& step : plan.steps) {
    if (step.action == Action::Loop) listing.loops[step.position];
  }
  for (const auto& [number, whole] : compilation.wordProcedures) {
    add({Unit::Kind::HopefulProcedure, plan.procedures[number], number}, whole,
        whole.guards.front());
    add({Unit::Kind::WordProcedure, plan.procedures[number], number}, whole, whole.guards.back());
  }
  for (const Step& step : llvm::reverse(plan.steps)) {
    const auto whole = compilation.wordLoops.find(&step);
    if (whole == compilation.wordLoops.end()) continue;
    for (const auto& [version, guard] : llvm::enumerate(whole->second.guards))
      add({Unit::Kind::Words, &step, version}, whole->second, guard);
    for (const auto& [version, guard] : llvm::enumerate(whole->second.wideGuards))
      add({Unit::Kind::Wide, &step, version}, whole->second, guard);
  }
}

}  // namespace

std::optional<Listing> list(const Program& program, const Settings& settings, Options options,
                            Output output, const Inspector& inspect) {
  llvm::LLVMContext context;
  Backend backend(options.cpu, options.level, output);
  const std::unique_ptr<llvm::Module> module = backend.makeModule(context);
  options.tracksLines = true;
  const std::optional<Compilation> compilation =
      lowerWhole(program, settings, options, *module, inspect);
  if (!compilation) return std::nullopt;
  Listing listing;
  listLoops(*compilation, *module, listing);
  backend.optimise(*module);
  listIr(*llvm::CloneModule(*module), !options.debugSource.empty(), listing);
  if (output == Output::Assembly) listing.assembly = listAssembly(backend.write(*module));
  return listing;
}

}  // namespace imp::codegen
