#include "logic/syntax/serialization.h"

#include <stdexcept>

#include "logic/syntax/predicates.h"

namespace imp::logic {
namespace {

class TreeWriter {
 public:
  void write(const Predicate& predicate) {
    match(
        predicate, [&](const Truth& p) { node("truth", p.value); },
        [&](const Comparison& p) { node("comparison", p.relation, p.left, p.right); },
        [&](const NotOf<Predicate>& p) { node("not", 0, p.operand); },
        [&](const JunctionOf<Predicate>& p) { node("junction", p.junctor, p.left, p.right); },
        [&](const Implication& p) { node("implication", 0, p.left, p.right); },
        [&](const Quantified& p) {
          node(p.quantifier == Quantifier::Forall ? "forall" : "exists", p.variable.slot, p.body);
        });
  }

  void write(const Arith& arith) {
    match(
        arith, [&](const Number& a) { fields.insert(fields.end(), {"number", a.value.get_str()}); },
        [&](Variable x) { node("variable", x.slot); },
        [&](const Negation& a) { node("negation", 0, a.operand); },
        [&](const Operation& a) { node("operation", a.op, a.left, a.right); },
        [&](const Conditional& a) {
          node("conditional", 0, toPredicate(*a.condition), a.consequent, a.alternative);
        },
        [&](const Element& a) { node("element", a.array.slot, a.index); },
        [&](const Length& a) { node("length", a.array.slot); },
        [](const Call&) { throw std::logic_error("a call cannot be serialized"); },
        [](const Read&) { throw std::logic_error("a read cannot be serialized"); });
  }

  std::vector<std::string> fields;

 private:
  // Every node is its kind, one number, and then its parts.
  template <class Detail, class... Parts>
  void node(const char* kind, Detail detail, const Parts&... parts) {
    fields.insert(fields.end(), {kind, std::to_string(static_cast<std::uint32_t>(detail))});
    (write(*parts), ...);
  }
};

// The reader dispatches on strings, so the compiler cannot check that it knows every node.
static_assert(std::variant_size_v<decltype(Arith::node)> == 9 &&
                  std::variant_size_v<decltype(Predicate::node)> == 6,
              "add the new node to TreeReader below, and then correct these counts");

// The reader relies on C++ evaluating the elements of a braced initialiser from left to right.
class TreeReader {
 public:
  TreeReader(std::span<const std::string> fields, const Names& names)
      : rest_(fields), names_(names) {}

  PredicatePtr predicate() {
    const std::string& kind = next();
    const std::string& detail = next();
    if (kind == "truth") return makePredicate(Truth{detail == "1"});
    if (kind == "comparison")
      return makePredicate(Comparison{upTo(Relation::GreaterEqual, detail), arith(), arith()});
    if (kind == "not") return makePredicate(NotOf<Predicate>{predicate()});
    if (kind == "junction")
      return makePredicate(
          JunctionOf<Predicate>{upTo(Junctor::Or, detail), predicate(), predicate()});
    if (kind == "implication") return makePredicate(Implication{predicate(), predicate()});
    if (kind != "forall" && kind != "exists") throw std::invalid_argument(kind);
    return makePredicate(Quantified{kind == "forall" ? Quantifier::Forall : Quantifier::Exists,
                                    variable(detail), predicate()});
  }

  bool isAtEnd() const { return rest_.empty(); }

 private:
  ArithPtr arith() {
    const std::string& kind = next();
    const std::string& detail = next();
    if (kind == "number") return makeArith(Number{mpz_class(detail, 10)});
    if (kind == "variable") return makeArith(variable(detail));
    if (kind == "negation") return makeArith(Negation{arith()});
    if (kind == "operation")
      return makeArith(Operation{upTo(Operator::Power, detail), arith(), arith()});
    if (kind == "element") return makeArith(Element{variable(detail), arith()});
    if (kind == "length") return makeArith(Length{variable(detail)});
    const BoolPtr condition = kind == "conditional" ? toCondition(*predicate()) : nullptr;
    if (!condition) throw std::invalid_argument(kind);
    return makeArith(Conditional{condition, arith(), arith()});
  }

  const std::string& next() {
    if (rest_.empty()) throw std::invalid_argument("a tree is cut short");
    const std::string& field = rest_.front();
    rest_ = rest_.subspan(1);
    return field;
  }

  template <class Enumeration>
  static Enumeration upTo(Enumeration last, const std::string& field) {
    if (std::stoul(field) > static_cast<unsigned>(last)) throw std::out_of_range(field);
    return static_cast<Enumeration>(std::stoul(field));
  }

  Variable variable(const std::string& field) const {
    if (std::stoul(field) >= names_.size()) throw std::out_of_range(field);
    return {static_cast<std::uint32_t>(std::stoul(field))};
  }

  std::span<const std::string> rest_;
  const Names& names_;
};

}  // namespace

std::vector<std::string> serialize(const Predicate& predicate) {
  TreeWriter writer;
  writer.write(predicate);
  return writer.fields;
}

PredicatePtr deserialize(std::span<const std::string> fields, const Names& names) {
  TreeReader reader(fields, names);
  PredicatePtr predicate = reader.predicate();
  if (!reader.isAtEnd()) throw std::invalid_argument("there is more than one tree");
  return predicate;
}

}  // namespace imp::logic
