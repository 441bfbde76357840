// The graph is built in one walk over the tree, by backpatching. The builder keeps a list of
// pending edges, whose target is not known yet, and connects them to the next block that it adds.
#include "analysis/flow_graph.h"

#include <algorithm>
#include <numeric>

#include "analysis/effects.h"
#include "lang/outcome.h"
#include "lang/printer.h"
#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp::analysis {
namespace {

// Edges whose target is not known yet.
using Exits = std::vector<Edge>;

void append(Exits& to, const Exits& more) { to.insert(to.end(), more.begin(), more.end()); }

class GraphBuilder {
 public:
  GraphBuilder(const Program& program, FlowGraph& graph)
      : graph_(graph), effects_(program, graph.semantics), hasTry_(contains<Try>(program)) {
    for (const Variable x : graph.globals) globalNames_.insert(graph.names[x]);
  }

  void addRoutine(const std::string& name, const std::vector<Parameter>& parameters,
                  const CommandPtr& body) {
    graph_.routines.push_back({name, next()});
    Routine& routine = graph_.routines.back();
    for (const auto& [parameter, passing] : parameters) {
      const Variable x = bind(parameter);
      routine.parameters.insert(x);
      if (passing != Passing::Value) routine.results.insert(x);
      if (passing == Passing::Array) aliases_.insert(x);
    }
    for (const Variable x : graph_.globals) {
      if (!aliases_.empty() && graph_.names.isArray(x)) aliases_.insert(x);
    }
    add(body);
    connect(theEnd);
    routine.end = next();
    scope_.clear();
    aliases_.clear();
  }

 private:
  struct LoopExits {
    Exits breaks, continues;
  };

  BlockId next() const { return static_cast<BlockId>(graph_.blocks.size()); }

  void link(Edge edge, BlockId to) {
    edge.to = to;
    graph_.blocks[edge.from].out.push_back(edge);
    if (to != theEnd) graph_.blocks[to].in.push_back(edge);
  }
  void connect(BlockId to) {
    for (const Edge& edge : std::exchange(exits_, {})) link(edge, to);
  }
  void raise(const Edge& edge) {
    handlers_.empty() ? link(edge, theEnd) : handlers_.back().push_back(edge);
  }

  Variable bind(Variable x) {
    const auto isNamesake = [&](const auto& each) {
      return graph_.names[each.first] == graph_.names[x];
    };
    const bool hides =
        globalNames_.contains(graph_.names[x]) || std::ranges::any_of(scope_, isNamesake);
    const Variable own = scope_.emplace_back(x, hides ? graph_.names.fresh(x) : x).second;
    if (hides) graph_.renamedFrom[own] = x;
    return own;
  }
  Variable renamed(Variable x) const {
    const auto binding =
        std::find_if(scope_.rbegin(), scope_.rend(), [&](auto each) { return each.first == x; });
    return binding == scope_.rend() ? x : binding->second;
  }
  auto renamed(const auto& phrase) const -> std::decay_t<decltype(phrase)> {
    const auto each = [&](const auto& part) { return renamed(part); };
    return rewriteParts(phrase, {.arith = each, .boolean = each, .variable = each});
  }

  // Connects the pending edges to a new block, and makes the block's outgoing edge pending.
  BlockId addBlock(Block block, bool mayFail = false) {
    const BlockId id = next();
    block.routine = static_cast<std::uint32_t>(graph_.routines.size() - 1);
    if (block.position.line == 0 && id > 0) block.position = graph_.blocks.back().position;
    for (const auto& [x, own] : scope_) block.locals.push_back(own);
    if (block.declaresTarget) block.locals.pop_back();
    const EarlyExits early = effects_.describe(block, aliases_);
    // An error in a procedure may be caught by its caller.
    const bool isCaught =
        (mayFail || early.mayFail) && (!handlers_.empty() || (block.routine > 0 && hasTry_));
    block.hasAbruptEdge = isCaught || early.mayStop;
    graph_.blocks.push_back(std::move(block));
    connect(id);
    const Edge abrupt{id, theEnd, Edge::Kind::Abrupt};
    if (isCaught) raise(abrupt);
    if (early.mayStop && (!isCaught || !handlers_.empty())) link(abrupt, theEnd);
    exits_ = {{id, theEnd}};
    return id;
  }

  // Adds a test. Its `true` edge becomes pending, and its `false` edge is returned.
  Edge addTest(const BoolPtr& condition, const std::string& keyword = "") {
    const BoolPtr test = renamed(condition);
    const BlockId id = addBlock(
        {.text = keyword + toText(*test, graph_.names), .position = test->position, .test = test});
    exits_ = {{id, theEnd, Edge::Kind::True}};
    return {id, theEnd, Edge::Kind::False};
  }

  // Each `describe` records in the block what a simple command assigns, and returns whether the
  // command may fail after its operands have been evaluated.
  static bool describe(const Assign& c, Block& block) {
    block.target = c.variable;
    block.value = c.value;
    return false;
  }
  static bool describe(const Input& c, Block& block) {
    block.target = c.variable;
    return true;
  }
  static bool describe(const AssignArray& c, Block& block) {
    block.target = c.array;
    return c.value.size != nullptr;
  }
  static bool describe(const AssignElement& c, Block& block) {
    block.read = block.changed = {c.array};
    return true;
  }
  static bool describe(const OneOf<Skip, Print, PutText, Invoke, Return, Jump> auto& /*c*/,
                       Block& /*block*/) {
    return false;
  }

  // Adds the block of a simple command, which has no command inside. Its node is a `Node`.
  template <class Node>
  void addSimple(const CommandPtr& command, Block block = {}) {
    if (block.text.empty()) block.text = toText(*command, graph_.names);
    block.position = command->position;
    const auto collect = [&](const ArithPtr& a) { return block.operands.emplace_back(a); };
    if (const auto* c = as<Invoke>(*command)) {
      collect(c->call);
    } else {
      rewriteParts(command, {.arith = collect});
    }
    const bool mayFail = describe(std::get<Node>(command->node), block);
    addBlock(std::move(block), mayFail);
  }

  // `newvar x := a in c` is the block `newvar x := a`, and then c.
  template <class Assignment>
  void addScope(Variable x, const Assignment& outer, const CommandPtr& body, Position position) {
    const auto value = std::get<Assignment>(renamed(makeCommand(outer))->node).value;
    const CommandPtr start = makeCommand(Assignment{bind(x), value}, position);
    addSimple<Assignment>(start, {.text = "newvar " + toText(*start, graph_.names),
                                  .position = position,
                                  .declaresTarget = true});
    add(body);
    scope_.pop_back();
  }

  // Adds a loop's body. The edges to the next iteration become pending, and those of `break` are
  // returned.
  Exits addLoopBody(const CommandPtr& body) {
    loops_.emplace_back();
    add(body);
    const LoopExits jumps = std::move(loops_.back());
    loops_.pop_back();
    append(exits_, jumps.continues);
    return jumps.breaks;
  }

  void closeLoop(BlockId head, const Edge& leaving, const Exits& breaks) {
    connect(head);
    exits_ = {leaving};
    append(exits_, breaks);
    Loop& loop = graph_.loops[head] = {head, next() - 1};
    for (BlockId id = head; id <= loop.last; ++id)
      loop.changed.insert(graph_.blocks[id].changed.begin(), graph_.blocks[id].changed.end());
  }

  void add(const CommandPtr& command) {
    match(
        *command,
        [&](const Sequence& c) {
          for (const CommandPtr& part : c.commands) add(part);
        },
        [&](const If& c) {
          const Edge otherwise = addTest(c.condition);
          add(c.consequent);
          const Exits first = std::exchange(exits_, {otherwise});
          if (!isOmitted(*c.alternative)) add(c.alternative);
          append(exits_, first);
        },
        [&](const While& c) {
          const Edge leaving = addTest(c.condition);
          closeLoop(leaving.from, leaving, addLoopBody(c.body));
        },
        [&](const Repeat& c) {
          const BlockId head = next();
          const Exits breaks = addLoopBody(c.body);
          const Edge again = addTest(c.condition);
          closeLoop(head, std::exchange(exits_.front(), again), breaks);
        },
        [&](const NewVar& c) {
          addScope(c.variable, Assign{c.variable, c.initializer}, c.body, command->position);
        },
        [&](const NewArray& c) {
          addScope(c.array, AssignArray{c.array, c.initializer}, c.body, command->position);
        },
        [&](const Assert& c) {
          raise(addTest(c.condition, c.role == Assert::Role::Assumed ? "assume " : "assert "));
        },
        [&](const Try& c) {
          handlers_.emplace_back();
          add(c.body);
          const Exits normal = std::exchange(exits_, std::move(handlers_.back()));
          handlers_.pop_back();
          add(c.handler);
          append(exits_, normal);
        },
        [&](const Return&) {
          addSimple<Return>(renamed(command));
          connect(theEnd);
        },
        [&](Jump c) {
          addSimple<Jump>(command);
          const Edge edge = std::exchange(exits_, {}).front();
          switch (c) {
            case Jump::Break: return loops_.back().breaks.push_back(edge);
            case Jump::Continue: return loops_.back().continues.push_back(edge);
            case Jump::Halt: return link(edge, theEnd);
            case Jump::Abort: return raise(edge);
          }
        },
        [&]<OneOf<Skip, Assign, Input, Print, PutText, AssignArray, AssignElement, Invoke> Node>(
            const Node&) { addSimple<Node>(renamed(command)); });
  }

  FlowGraph& graph_;
  const Effects effects_;
  const bool hasTry_;
  std::set<std::string> globalNames_;
  std::vector<std::pair<Variable, Variable>> scope_;  // Each local, and what it is renamed to.
  Variables aliases_;
  Exits exits_;
  std::vector<LoopExits> loops_;
  std::vector<Exits> handlers_;
};

std::vector<BlockId> sortedBy(const FlowGraph& graph, auto Block::* key) {
  std::vector<BlockId> order(graph.blocks.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](BlockId id) { return std::pair(graph.blocks[id].*key, id); });
  return order;
}

// A label of the source belongs to the first block after it. The other blocks take the lowest free
// numbers, in the order of the source.
void assignLabels(FlowGraph& graph, const Program& program) {
  const std::vector<BlockId> order = sortedBy(graph, &Block::position);
  std::set<std::uint64_t> taken;
  std::set<BlockId> labelled;
  for (const auto& [position, label] : program.labels) {
    const auto id = std::ranges::lower_bound(
        order, position, {}, [&](BlockId each) { return graph.blocks[each].position; });
    if (id == order.end() || !labelled.insert(*id).second) continue;
    if (!taken.insert(label).second)
      throw Failure(ExitStatus::Rejected, program.sourceName + ":" + std::to_string(position.line) +
                                              ":" + std::to_string(position.column) +
                                              ": the label " + std::to_string(label) +
                                              " is on two blocks, but an analysis needs each once");
    graph.blocks[*id].label = label;
  }
  std::uint64_t free = 0;
  for (const BlockId id : order) {
    if (labelled.contains(id)) continue;
    while (taken.contains(++free)) {
    }
    graph.blocks[id].label = free;
  }
}

}  // namespace

bool Block::isFinal() const { return std::ranges::count(out, theEnd, &Edge::to) > 0; }

std::vector<BlockId> FlowGraph::inOrderOfLabels() const { return sortedBy(*this, &Block::label); }

FlowGraph flowGraphOf(const Program& program, const Semantics& semantics) {
  FlowGraph graph{program.names, {}, stateVariables(program), semantics};
  GraphBuilder builder(program, graph);
  builder.addRoutine("", {}, program.body);
  for (std::size_t index = 0; index < program.procedures.size(); ++index) {
    const Procedure& procedure = program.procedures[index];
    // A procedure that a dialect supplies has no text in the source, and so only one position.
    if (procedure.body->position != procedure.position)
      builder.addRoutine(program.names.procedures()[index], procedure.parameters, procedure.body);
  }
  assignLabels(graph, program);
  return graph;
}

}  // namespace imp::analysis
