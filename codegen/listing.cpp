// Source positions travel through LLVM's passes as debug locations. This file reads them back from
// the optimised IR and from the assembly's `.loc` directives, and then removes the debug
// information from the text that is shown.
#include "codegen/listing.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/AssemblyAnnotationWriter.h>
#include <llvm/IR/DebugInfo.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Module.h>
#include <llvm/Support/FormattedStream.h>
#include <llvm/Transforms/Utils/Cloning.h>

#include "codegen/backend/backend.h"
#include "codegen/preparation.h"

namespace imp::codegen {
namespace {

// Writes a marker line before each instruction, so that the printed text can be matched to the
// instructions. The marker is a control character that LLVM's text never contains.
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

// Omits the directives and sections that only exist for debug information.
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

void addChecks(const mir::Statements& statements, std::map<Position, Check>& checks) {
  const auto add = [&](const mir::Node& node) {
    const Expr* expr = node.source;
    if (!expr || expr->site == runtime::unlimited) return;
    const Position position{runtime::lineOf(expr->site), runtime::columnOf(expr->site)};
    Check check{Check::Kind::Overflow, Check::Fate::Removed};
    if (expr->isDivision()) check.kind = Check::Kind::ZeroDivisor;
    if (expr->op == Op::Element) check.kind = Check::Kind::Bounds;
    if (node.check == mir::Check::Exits && !node.isDivision()) check.fate = Check::Fate::Kept;
    if (node.check == mir::Check::Hoisted) check.fate = Check::Fate::Hoisted;
    // One operator of the source may be several nodes.
    Check& known = checks.try_emplace(position, check).first->second;
    known.fate = std::max(known.fate, check.fate);
  };
  for (const mir::Statement& statement : statements) {
    if (statement.kind == mir::Kind::Loop) continue;
    for (const mir::Node& operand : statement.operands) mir::forEachNode(operand, add);
    addChecks(statement.body, checks);
    addChecks(statement.alternative, checks);
  }
}

void listLoops(const mir::Function& function, const std::string& name, Listing& listing) {
  std::set<const Step*> listed;  // Where a loop has two copies, only the first, fast one is listed.
  mir::forEachStatement(function.body, [&](const mir::Statement& loop) {
    if (loop.kind != mir::Kind::Loop || !listed.insert(loop.step).second) return;
    LoopVersion& version = listing.loops[loop.step->position].emplace_back(LoopVersion{name});
    const Region own(*loop.step);
    for (const unsigned index : function.liveness->before(*loop.step).set_bits()) {
      const Slot slot = function.region.slot(index);
      const std::string& label = function.plan.labels[slot];
      if (label.empty() || !own.has(slot)) continue;
      version.ranges.emplace_back(function.homeOf(index).isArray ? "length(" + label + ")" : label,
                                  toInterval(loop.loop.head[index]));
    }
    addChecks(loop.body, version.checks);
  });
}

}  // namespace

std::optional<Listing> list(const Program& program, const Settings& settings, Options options,
                            Output output, const Inspector& inspect) {
  llvm::LLVMContext context;
  Backend backend(options.target, options.cpu, options.level, output);
  const std::unique_ptr<llvm::Module> module = backend.makeModule(context);
  Listing listing;
  options.tracksLines = true;
  options.observeMir = [&](const mir::Function& function, const std::string& name) {
    listLoops(function, name, listing);
  };
  const std::optional<Compilation> compilation =
      lowerWhole(program, settings, options, *module, inspect);
  if (!compilation) return std::nullopt;
  for (const Step& step : compilation->plan->steps) {
    if (step.action == Action::Loop) listing.loops[step.position];
  }
  backend.optimise(*module, options.tuning);
  listIr(*llvm::CloneModule(*module), !options.debugSource.empty(), listing);
  if (output == Output::Assembly) listing.assembly = listAssembly(backend.write(*module));
  return listing;
}

}  // namespace imp::codegen
