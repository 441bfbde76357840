#include "validate/arrays.h"

namespace imp::validate {

Integer addressOfArray(Slot array, Integers& z) {
  const z3::sort integer = z.context().int_sort();
  const z3::expr term = z.context().function("address", integer, integer)(z.numeral(array));
  const Bounds addresses{1, twoTo(62)};
  z.assume(z.within({term, {}}, addresses));
  return {term, addresses};
}

std::optional<Slot> arrayAt(const Integer& address) {
  if (address.term.num_args() != 1 || address.term.decl().name().str() != "address")
    return std::nullopt;
  return address.term.arg(0).get_numeral_uint();
}

z3::expr anyContents(Integers& z) {
  z3::context& context = z.context();
  return {context, Z3_mk_fresh_const(context, "contents",
                                     context.array_sort(context.int_sort(), context.int_sort()))};
}

z3::expr zeros(Integers& z) { return z3::const_array(z.context().int_sort(), z.numeral(0)); }

Integer elementOf(const z3::expr& contents, const Integer& index, const Bounds& packing,
                  const z3::expr& arePacked, const Trace& trace, Integers& z) {
  z3::expr atStart = contents;
  while (atStart.decl().decl_kind() == Z3_OP_STORE) atStart = atStart.arg(0);
  const Integer old{z3::select(atStart, index.term), {}};
  if (!atStart.is_const()) return {z3::select(contents, index.term), {}};
  const Integer known = arePacked.is_true() ? z.bounded(old.term, packing) : old;
  z.assume(negated(trace.isTooLarge(known)));
  z.assume(either(negated(arePacked), z.within(old, packing)));
  return z3::eq(atStart, contents) ? known : Integer{z3::select(contents, index.term), {}};
}

}  // namespace imp::validate
