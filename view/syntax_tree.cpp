#include "view/syntax_tree.h"

#include <span>

#include "lang/outcome.h"
#include "lang/strings.h"

namespace imp {
namespace {

// Each level indents every line below it, so the size of the text is quadratic in the depth.
constexpr std::size_t deepestSyntax = 1000;

// There is an overload of `of` for each node and no fallback, so a new node does not compile until
// it has one.
class SyntaxBuilder {
 public:
  SyntaxBuilder(const Names& names, const Spelling& spelling)
      : names_(names), spelling_(spelling) {}

  template <class Phrase>
  SyntaxNode of(const std::shared_ptr<const Phrase>& phrase) {
    descend(1);
    SyntaxNode node = match(*phrase, [&](const auto& each) { return of(each); });
    --depth_;
    return node;
  }
  SyntaxNode of(Variable x) const { return {"variable", names_[x]}; }

 private:
  void descend(std::size_t levels) {
    depth_ += levels;
    if (depth_ > deepestSyntax)
      throw Failure(ExitStatus::Limit, "the tree is too large to show: it is more than " +
                                           std::to_string(deepestSyntax) + " deep");
  }

  template <class... Parts>
  SyntaxNode node(const char* kind, std::string_view core, const Parts&... parts) {
    const auto word = spelling_.words.find(core);
    return {kind,
            std::string(trimmed(word == spelling_.words.end() ? core : word->second)),
            {of(parts)...}};
  }

  static SyntaxNode binder(SyntaxNode node) {
    node.isBinder = true;
    return node;
  }

  SyntaxNode of(const Number& a) { return node("numeral", a.value.get_str()); }
  SyntaxNode of(const Negation& a) { return node("negation", "-", a.operand); }
  SyntaxNode of(const Operation& a) { return node("operation", symbolOf(a.op), a.left, a.right); }
  SyntaxNode of(const Conditional& a) {
    return node("conditional", "? :", a.condition, a.consequent, a.alternative);
  }
  SyntaxNode of(const Element& a) { return node("element", "[ ]", a.array, a.index); }
  SyntaxNode of(const Length& a) { return node("length", "length", a.array); }
  SyntaxNode of(const Read& /*a*/) { return node("read", "read"); }
  SyntaxNode of(const Call& a) {
    SyntaxNode call{"call", names_.procedures()[a.procedure]};
    for (const Argument& each : a.arguments)
      call.children.push_back(each.value ? of(each.value) : of(each.variable));
    return call;
  }
  SyntaxNode of(const ArrayValue& value) {
    SyntaxNode list = value.size ? node("zeros", "[0] *", value.size) : node("list", "[ , ]");
    for (const ArithPtr& each : value.elements) list.children.push_back(of(each));
    return list;
  }

  SyntaxNode of(const Truth& b) { return node("truth", b.value ? "true" : "false"); }
  SyntaxNode of(const Comparison& b) {
    return node("comparison", symbolOf(b.relation), b.left, b.right);
  }
  template <class Formula>
  SyntaxNode of(const NotOf<Formula>& b) {
    return node("not", "not ", b.operand);
  }
  template <class Formula>
  SyntaxNode of(const JunctionOf<Formula>& b) {
    return node("junction", symbolOf(b.junctor), b.left, b.right);
  }
  SyntaxNode of(const Implication& p) { return node("implication", "==>", p.left, p.right); }
  SyntaxNode of(const Quantified& p) {
    return binder(node("quantifier", p.quantifier == Quantifier::Forall ? "forall " : "exists ",
                       p.variable, p.body));
  }

  SyntaxNode of(const Skip& /*c*/) { return node("skip", "skip"); }
  SyntaxNode of(const Assign& c) { return node("assignment", ":=", c.variable, c.value); }
  SyntaxNode of(const Sequence& c) {
    descend(c.commands.size());
    SyntaxNode rest = of(c.commands.back());
    for (auto part = c.commands.rbegin() + 1; part != c.commands.rend(); ++part) {
      SyntaxNode longer = node("sequence", ";", *part);
      longer.children.push_back(std::move(rest));
      rest = std::move(longer);
    }
    depth_ -= c.commands.size();
    return rest;
  }
  SyntaxNode of(const If& c) { return node("if", "if", c.condition, c.consequent, c.alternative); }
  SyntaxNode of(const While& c) { return node("while", "while", c.condition, c.body); }
  SyntaxNode of(const NewVar& c) {
    return binder(node("newvar", "newvar", c.variable, c.initializer, c.body));
  }
  SyntaxNode of(const NewArray& c) {
    return binder(node("newvar", "newvar", c.array, c.initializer, c.body));
  }
  SyntaxNode of(const Input& c) { return node("input", "input", c.variable); }
  SyntaxNode of(const Print& c) { return node("print", c.endsLine ? "print" : "put", c.value); }
  SyntaxNode of(const PutText& c) { return {"print", "put", {{"text", quotedText(c.text)}}}; }
  SyntaxNode of(const Repeat& c) { return node("repeat", "repeat", c.body, c.condition); }
  SyntaxNode of(const Assert& c) {
    return node("assert", c.role == Assert::Role::Assumed ? "assume" : "assert", c.condition);
  }
  SyntaxNode of(const AssignArray& c) { return node("assignment", ":=", c.array, c.value); }
  SyntaxNode of(const AssignElement& c) {
    return node("assignment", ":=", Element{c.array, c.index}, c.value);
  }
  SyntaxNode of(const Invoke& c) { return of(c.call); }
  SyntaxNode of(const Return& c) { return node("return", "return", c.value); }
  SyntaxNode of(Jump c) { return node("jump", nameOf(c)); }
  SyntaxNode of(const Try& c) { return node("try", "try", c.body, c.handler); }

  const Names& names_;
  const Spelling& spelling_;
  std::size_t depth_ = 0;
};

}  // namespace

SyntaxNode syntaxOf(const AnyPhrase& phrase, const Program& program, const Spelling& spelling) {
  SyntaxBuilder builder(program.names, spelling);
  SyntaxNode main = std::visit([&](const auto& each) { return builder.of(each); }, phrase);
  if (program.procedures.empty()) return main;
  SyntaxNode whole{"program", "program"};
  for (std::size_t index = 0; index < program.procedures.size(); ++index) {
    SyntaxNode& definition = whole.children.emplace_back(
        SyntaxNode{"procedure", "proc " + program.names.procedures()[index]});
    for (const Parameter& each : program.procedures[index].parameters)
      definition.children.push_back(builder.of(each.variable));
    definition.children.push_back(builder.of(program.procedures[index].body));
  }
  whole.children.push_back(std::move(main));
  return whole;
}

}  // namespace imp
