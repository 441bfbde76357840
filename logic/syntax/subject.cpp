#include "logic/syntax/subject.h"

#include "lang/definite.h"
#include "lang/outline.h"
#include "lang/variables.h"
#include "logic/syntax/loops.h"
#include "logic/syntax/predicates.h"

namespace imp::logic {

namespace {

// Under --unset=error, a variable that a precondition mentions counts as set at the start.
void checkAllIsSet(const Subject& subject) {
  if (!subject.isExact)
    throw Unmodelled("--unset=error is not modelled with contracts or recursion");
  std::set<Variable> unset = subject.globals;
  for (const Variable x : subject.program.declared) unset.erase(x);
  for (const Variable x : freeVariables(*conjunction(subject.program.preconditions)))
    unset.erase(x);
  std::erase_if(unset, [&](Variable x) { return subject.program.names.isArray(x); });
  if (const std::optional<Variable> x = firstPossiblyUnsetRead(subject.body, unset)) {
    throw Unmodelled("`" + subject.program.names[*x] +
                     "` may be read before it is set, and --unset=error is modelled only where it "
                     "plainly is not");
  }
}

}  // namespace

Subject::Subject(Program source, const Semantics& meaning, std::set<Variable> visible)
    : hasOutline(source.outlined.has_value()),
      domain(domainOf(source.pinned)),
      program(withOutline(std::move(source))),
      semantics(meaning),
      globals(std::move(visible)) {
  if (domain == Domain::Naturals) program = overNaturals(std::move(program));
  functions = specificationFunctionsOf(program);
  for (const SpecificationFunction& each : functions) {
    for (const Obligation& obligation :
         obligationsOf(program.procedures[each.procedure].body, semantics))
      obligationsInFunctions.insert(obligation.position);
  }
  const Flattened flattened = flatten(program, semantics, globals);
  body = flattened.body;
  isExact = flattened.isExact;
  recursive = flattened.recursive;
  bodyToUnroll = isExact ? body : flattenToSomeDepth(program, semantics, globals);
  if (hasOutline) {
    program.body = withoutAssertions(program.body);
    for (Procedure& procedure : program.procedures)
      procedure.body = withoutAssertions(procedure.body);
  }
  if (semantics.unset == Unset::Error) checkAllIsSet(*this);
  semantics.unset = Unset::Zero;
  if (domain == Domain::Naturals)
    naturals = naturalsOf(*makeSequence({body, bodyToUnroll}), globals, program.names, semantics);
  obligations = obligationsOf(body, semantics);
  exponent = program.names.has("k") ? program.names.fresh(program.names.intern("k"))
                                    : program.names.intern("k");
  for (const Clause& clause : program.postconditions)
    obligations.insert({clause.position, Obligation::Kind::Postcondition});
  for (const Loop& loop : loopsIn(*makeSequence({body, bodyToUnroll}))) {
    std::vector<Variable>& starts = measures[loop.position];
    while (starts.size() < loop.decreases.size())
      starts.push_back(program.names.intern("measure(" + toText(loop.position) + ")" +
                                            std::string(starts.size(), '\'')));
    auxiliary.insert(starts.begin(), starts.end());
  }
  // The flattener's variables for nondeterministic choices, such as `fails?`.
  for (Variable x; x.slot < program.names.size(); ++x.slot) {
    if (program.names[x].find('?') != std::string::npos) auxiliary.insert(x);
  }
}

}  // namespace imp::logic
