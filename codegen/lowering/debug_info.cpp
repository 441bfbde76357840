#include "codegen/lowering/debug_info.h"

#include <llvm/ADT/APSInt.h>
#include <llvm/Config/llvm-config.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/ModuleUtils.h>

#include <filesystem>

#include "gdb_printers.h"
#include "lang/version.h"

namespace imp::codegen {

// gdb runs the Python scripts in this section, if the user allows that. An entry is the byte 4, a
// line with the script's name, and the script.
static void embedPrinters(llvm::Module& module) {
  llvm::Constant* text = llvm::ConstantDataArray::getString(
      module.getContext(), std::string("\4imp-printers\n") + gdbPrinters);
  auto* script =
      new llvm::GlobalVariable(module, text->getType(), /*isConstant=*/true,
                               llvm::GlobalValue::InternalLinkage, text, "imp.gdb.script");
  script->setSection(".debug_gdb_scripts");
  script->setAlignment(llvm::Align(1));
  llvm::appendToUsed(module, {script});
}

DebugInfo::DebugInfo(const Compilation& compilation, llvm::Module& module)
    : plan_(*compilation.plan) {
  const std::filesystem::path source = compilation.options.debugSource;
  if (source.empty() && !compilation.options.tracksLines) return;
  showsVariables_ = compilation.isForDebugger();
  isWritten_ = !source.empty();
  if (isWritten_) {
    module.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);
    module.addModuleFlag(llvm::Module::Max, "Dwarf Version", 4);
    module.setUwtable(llvm::UWTableKind::Async);
  }
  builder_.emplace(module);
  file_ = builder_->createFile(isWritten_ ? source.filename().string() : "source",
                               source.parent_path().string());
  builder_->createCompileUnit(llvm::dwarf::DW_LANG_C, file_, std::string("imp ") + version(),
                              !showsVariables_, "", 0);
  if (!showsVariables_) return;
  valueType_ = describeValue();
  embedPrinters(module);
}

// An integer is described as its word, so that a debugger can print it, compare it and compute with
// it. The type is an enumeration with one name, for the marker that stands in the word of a big
// value. A debugger prints any other word as a number.
llvm::DIType* DebugInfo::describeValue() {
  llvm::DIBuilder& make = *builder_;
  llvm::DIEnumerator* big = make.createEnumerator(
      "<needs over 63 bits; let gdb auto-load this program's script to see it>",
      llvm::APSInt::get(runtime::bigMarker));
  return make.createEnumerationType(file_, "imp_integer", file_, 0, 64, 64,
                                    make.getOrCreateArray({big}),
                                    make.createBasicType("long", 64, llvm::dwarf::DW_ATE_signed));
}

// An array is described as a dynamic array of its packed elements. DWARF cannot describe elements
// that are tagged values. Such an array is given no elements, and so that no subscript can show a
// wrong value, its address is one that cannot be read: `unreadableOffset` past its `Elements`.
// gdb_printers.py finds the real elements from that. An empty array is treated alike.
llvm::DIType* DebugInfo::describeArray(const runtime::Packing& packing) {
  using namespace llvm::dwarf;
  using Operations = std::vector<std::uint64_t>;
  constexpr std::uint64_t unreadableOffset = std::uint64_t{1} << 52;
  const auto join = [](std::initializer_list<Operations> parts) {
    Operations all;
    for (const Operations& part : parts) all.insert(all.end(), part.begin(), part.end());
    return all;
  };
  const auto field = [](std::size_t offset) {
    return Operations{DW_OP_push_object_address, DW_OP_plus_uconst, offset, DW_OP_deref};
  };
  // length * (areValues == 0)
  const Operations count = join({field(offsetof(runtime::Elements, length)),
                                 field(offsetof(runtime::Elements, areValues)),
                                 {DW_OP_lit0, DW_OP_eq, DW_OP_mul}});
  // first * (count != 0) + (this + unreadableOffset) * (count == 0)
  const Operations address = join({field(offsetof(runtime::Elements, first)),
                                   count,
                                   {DW_OP_lit0, DW_OP_ne, DW_OP_mul},
                                   {DW_OP_push_object_address, DW_OP_plus_uconst, unreadableOffset},
                                   count,
                                   {DW_OP_lit0, DW_OP_eq, DW_OP_mul, DW_OP_plus}});
  llvm::DIBuilder& make = *builder_;
  llvm::DIType* element = make.createBasicType("imp_element", 8 * std::uint64_t{packing.bytes()},
                                               packing.low < 0 ? DW_ATE_signed : DW_ATE_unsigned);
  llvm::Metadata* range =
      make.getOrCreateSubrange(make.createExpression(count), nullptr, nullptr, nullptr);
  return make.createArrayType(0, 64, element, make.getOrCreateArray({range}),
                              make.createExpression(address));
}

// A backtrace shows the procedure's name for each of its parts.
std::string DebugInfo::nameOf(const Unit& unit) const {
  if (!unit.step) return "program";
  const std::string* procedure = plan_.scopes[unit.step->scope].procedure;
  return procedure ? *procedure : unit.name();
}

void DebugInfo::begin(Emitter& ir, const Unit& unit) {
  if (!builder_) return;
  const Step* first = unit.step;
  if (!first && !plan_.body.empty()) first = plan_.body.front();
  const unsigned line = first ? first->position.line : 1;
  llvm::DISubprogram* function = builder_->createFunction(
      file_, nameOf(unit), "", file_, line,
      builder_->createSubroutineType(builder_->getOrCreateTypeArray({})), line,
      llvm::DINode::FlagZero,
      llvm::DISubprogram::SPFlagDefinition |
          (unit.step ? llvm::DISubprogram::SPFlagZero : llvm::DISubprogram::SPFlagMainSubprogram));
  ir.function().setSubprogram(function);
  if (isWritten_) {
    ir.function().setUWTableKind(llvm::UWTableKind::Async);
    ir.function().addFnAttr("frame-pointer", "all");
  }
  scopes_.clear();
  scopes_[0] = function;
  if (showsVariables_) {
    frame_ = ir.local(ir.getPtrTy());
    ir.CreateStore(ir.frame(), frame_);
    slots_ = ir.local(ir.getPtrTy());
    ir.CreateStore(ir.slots(), slots_);
  }
  ir.SetCurrentDebugLocation(llvm::DILocation::get(ir.getContext(), line, 0, function));
  parameters_.clear();
  if (showsVariables_ && unit.kind == Unit::Kind::Procedure)
    parameters_ = plan_.headingOf(*unit.step).parameters;
  const auto isHidden = [&](Slot global) {
    return llvm::any_of(parameters_,
                        [&](Slot each) { return plan_.labels[each] == plan_.labels[global]; });
  };
  for (Slot slot = 0; showsVariables_ && slot < plan_.freeCount; ++slot) {
    if (!isHidden(slot)) declare(slot, function, {line, 0});
    noteAssigned(ir, slot);
  }
  for (const auto [index, slot] : llvm::enumerate(parameters_))
    declare(slot, function, {line, 0}, index + 1);
}

// `parameter` is the variable's place among its procedure's parameters, from 1, or else 0.
void DebugInfo::declare(Slot slot, llvm::DILocalScope* scope, Position position,
                        unsigned parameter) {
  const Home& home = plan_.homes[slot];
  if (plan_.labels[slot].empty()) return;
  llvm::SmallVector<std::uint64_t> place{llvm::dwarf::DW_OP_deref, llvm::dwarf::DW_OP_plus_uconst,
                                         home.inFrame.value_or(slot) * sizeof(runtime::Value)};
  if (home.isReference()) place.push_back(llvm::dwarf::DW_OP_deref);
#if LLVM_VERSION_MAJOR < 20
  llvm::Instruction* const afterFrame = frame_->getNextNode();
#else
  const llvm::BasicBlock::iterator afterFrame = std::next(frame_->getIterator());
#endif
  const std::string& name = plan_.labels[slot];
  llvm::DIType* type = home.isArray ? describeArray(home.packing) : valueType_;
  builder_->insertDeclare(
      home.inFrame ? frame_ : slots_,
      parameter > 0
          ? builder_->createParameterVariable(scope, name, parameter, file_, position.line, type)
          : builder_->createAutoVariable(scope, name, file_, position.line, type),
      builder_->createExpression(place),
      llvm::DILocation::get(scope->getContext(), position.line, position.column, scope),
      afterFrame);
}

llvm::DILocalScope* DebugInfo::scopeOf(std::uint32_t index) {
  if (!showsVariables_) return scopes_[0];
  if (llvm::DILocalScope* known = scopes_.lookup(index)) return known;
  const auto [parent, slot, position, procedure] = plan_.scopes[index];
  llvm::DILocalScope* scope =
      builder_->createLexicalBlock(scopeOf(parent), file_, position.line, position.column);
  if (!llvm::is_contained(parameters_, slot)) declare(slot, scope, position);
  return scopes_[index] = scope;
}

void DebugInfo::locate(Emitter& ir, const Step& step) {
  if (!builder_) return;
  ir.SetCurrentDebugLocation(llvm::DILocation::get(ir.getContext(), step.position.line,
                                                   step.position.column, scopeOf(step.scope)));
}

void DebugInfo::noteAssigned(Emitter& ir, Slot slot) const {
  if (showsVariables_ && !plan_.homes[slot].isArray)
    ir.callRuntime("imp_describe", {ir.address(slot)});
}

void DebugInfo::finish() {
  if (builder_) builder_->finalize();
}

}  // namespace imp::codegen
