// Spilling. When far more variables are live than the machine has registers, every side exit would
// need code to store all of them. This pass leaves all but the most used variables in their slots,
// where a side exit has nothing to do for them:
//
//   local v30: i64   =>   local v30: i64, spilt
//
// The meaning is preserved because only the location of a value changes, and a slot can hold any
// word.
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {

static void countUses(const Statements& statements, double frequency, double loopFrequency,
                      std::vector<double>& uses) {
  for (const Statement& statement : statements) {
    for (const Node& operand : statement.operands)
      forEachNode(operand, [&](const Node& node) {
        uses[node.local] += node.op == Op::Read ? frequency : 0;
      });
    if (statement.kind == Kind::Assign) uses[statement.target] += frequency;
    countUses(statement.body, frequency * (statement.kind == Kind::Loop ? loopFrequency : 1),
              loopFrequency, uses);
    if (statement.kind != Kind::Versioned)
      countUses(statement.alternative, frequency, loopFrequency, uses);
  }
}

void spillVariables(Function& function) {
  const Tuning& tuning = function.plan.tuning;
  // Variables that are never live together do not compete.
  llvm::BitVector crowded;
  forEachStatement(function.body, [&](const Statement& statement) {
    if (statement.state && statement.state->live.count() > tuning["most-unspilt"])
      crowded |= statement.state->live;
  });
  if (crowded.none()) return;
  std::vector<double> uses(function.locals.size());
  countUses(function.body, 1, static_cast<double>(tuning["loop-frequency"]), uses);
  std::vector<Index> order;
  for (const unsigned index : crowded.set_bits()) {
    if (index < function.region.size() && !function.homeOf(index).isArray) order.push_back(index);
  }
  if (order.size() <= tuning["most-unspilt"]) return;
  std::ranges::sort(order, {}, [&](Index index) { return std::pair(-uses[index], index); });
  for (std::size_t rank = tuning["most-in-registers"]; rank < order.size(); ++rank) {
    Local& local = function.locals[order[rank]];
    const Home& home = function.homeOf(order[rank]);
    if (local.storage == Local::Storage::Register && local.range.fitsWord() && !home.isOutgoing())
      local.storage = Local::Storage::Spilled;
  }
}

}  // namespace imp::codegen::mir
