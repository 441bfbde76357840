#include "bench/peers.h"

#include <llvm/Support/FormatVariadic.h>

#include <array>
#include <stdexcept>

namespace imp::bench {
namespace {

// Each is a format string.
struct Syntax {
  std::array<const char*, 5> operators;  // In the order of `Operator`, and so on.
  std::array<const char*, 6> relations;
  std::array<const char*, 2> junctors;
  const char *negation, *logicalNot, *skip, *assign, *input, *print, *conditional, *loop,
      *declaration, *program;
};

constexpr Syntax python{
    {"({0} + {1})", "({0} - {1})", "({0} * {1})", "quotient({0}, {1})", "remainder({0}, {1})"},
    {"{0} == {1}", "{0} != {1}", "{0} < {1}", "{0} <= {1}", "{0} > {1}", "{0} >= {1}"},
    {"({0} and {1})", "({0} or {1})"},
    "(-{0})",
    "(not {0})",
    "pass\n",
    "{0} = {1}\n",
    "{0} = int(next(words))\n",
    "write(str({0}) + '\\n')\n",
    "if {0}:\n{1}else:\n{2}",
    "while {0}:\n{1}",
    " {0} = 0\n",
    "import sys\n"
    "def quotient(a, b): return a // b if (a < 0) == (b < 0) else -(-a // b)\n"
    "def remainder(a, b): return a - quotient(a, b) * b\n"
    "def main(words, write):\n{0}{1}main(iter(sys.stdin.read().split()), sys.stdout.write)\n"};

constexpr Syntax scheme{
    {"(+ {0} {1})", "(- {0} {1})", "(* {0} {1})", "(quotient {0} {1})", "(remainder {0} {1})"},
    {"(= {0} {1})", "(not (= {0} {1}))", "(< {0} {1})", "(<= {0} {1})", "(> {0} {1})",
     "(>= {0} {1})"},
    {"(and {0} {1})", "(or {0} {1})"},
    "(- {0})",
    "(not {0})",
    "#f\n",
    "(set! {0} {1})\n",
    "(set! {0} (read))\n",
    "(put-datum out {0}) (newline out)\n",
    "(if {0} (begin\n{1}) (begin\n{2}))\n",
    "(do () ((not {0}))\n{1})\n",
    "({0} 0)",
    "(let ((out (standard-output-port 'block (native-transcoder))) {0})\n{1}(flush-output-port "
    "out))\n"};

constexpr Syntax commonLisp{
    {"(+ {0} {1})", "(- {0} {1})", "(* {0} {1})", "(values (truncate {0} {1}))", "(rem {0} {1})"},
    scheme.relations,
    scheme.junctors,
    "(- {0})",
    "(not {0})",
    "nil\n",
    "(setq {0} {1})\n",
    "(setq {0} (read))\n",
    "(princ {0} out) (terpri out)\n",
    "(if {0} (progn\n{1}) (progn\n{2}))\n",
    "(do () ((not {0}))\n{1})\n",
    "({0} 0)",
    "(declaim (optimize (speed 3) (safety 0)) (sb-ext:muffle-conditions sb-ext:compiler-note))\n"
    "(defun main (out) (let ({0})\n{1}(finish-output out)))\n"
    "(main (sb-sys:make-fd-stream 1 :output t :buffering :full))\n"};

[[noreturn]] void refuse() { throw std::runtime_error("only plain IMP is translated"); }

class Translator {
 public:
  explicit Translator(const Syntax& syntax) : syntax_(syntax) {}

  std::string translate(const Program& program) {
    for (std::size_t slot = 0; slot < program.names.size(); ++slot) names_.push_back(fresh());
    const std::string body = block(*program.body);
    std::string declarations;
    for (std::size_t index = 0; index < count_; ++index)
      declarations += fill(syntax_.declaration, nameOf(index));
    return fill(syntax_.program, declarations, body);
  }

 private:
  template <class... Parts>
  static std::string fill(const char* format, const Parts&... parts) {
    return llvm::formatv(format, parts...).str();
  }
  template <class Table, class Key>
  static const char* at(const Table& table, Key key) {
    return table[static_cast<std::size_t>(key)];
  }
  static std::string nameOf(std::size_t index) { return "v" + std::to_string(index); }
  std::string fresh() { return nameOf(count_++); }

  std::string text(const Arith& arith) const {
    return match(
        arith, [](const Number& a) { return a.value.get_str(); },
        [&](const Variable& x) { return names_[x.slot]; },
        [&](const Negation& a) { return fill(syntax_.negation, text(*a.operand)); },
        [&](const Operation& a) {
          if (a.op == Operator::Power) refuse();
          return fill(at(syntax_.operators, a.op), text(*a.left), text(*a.right));
        },
        [](const auto&) -> std::string { refuse(); });
  }

  std::string text(const Bool& boolean) const {
    return match(
        boolean, [&](const Truth& b) { return fill(syntax_.relations[0], 1, b.value ? 1 : 0); },
        [&](const Not& b) { return fill(syntax_.logicalNot, text(*b.operand)); },
        [&](const Comparison& b) {
          return fill(at(syntax_.relations, b.relation), text(*b.left), text(*b.right));
        },
        [&](const Junction& b) {
          return fill(at(syntax_.junctors, b.junctor), text(*b.left), text(*b.right));
        });
  }

  std::string text(const Command& command) {
    return match(
        command, [&](const Skip&) { return fill(syntax_.skip); },
        [&](const Assign& c) {
          return fill(syntax_.assign, names_[c.variable.slot], text(*c.value));
        },
        [&](const Sequence& c) {
          std::string all;
          for (const CommandPtr& part : c.commands) all += text(*part);
          return all;
        },
        [&](const If& c) {
          return fill(syntax_.conditional, text(*c.condition), block(*c.consequent),
                      block(*c.alternative));
        },
        [&](const While& c) { return fill(syntax_.loop, text(*c.condition), block(*c.body)); },
        [&](const NewVar& c) {
          const std::string value = text(*c.initializer);
          const std::string outer = std::exchange(names_[c.variable.slot], fresh());
          std::string all = fill(syntax_.assign, names_[c.variable.slot], value) + text(*c.body);
          names_[c.variable.slot] = outer;
          return all;
        },
        [&](const Input& c) { return fill(syntax_.input, names_[c.variable.slot]); },
        [&](const Print& c) { return fill(syntax_.print, text(*c.value)); },
        [](const auto&) -> std::string { refuse(); });
  }

  std::string block(const Command& command) {
    std::string indented;
    for (const char byte : text(command)) {
      if (indented.empty() || indented.back() == '\n') indented += ' ';
      indented += byte;
    }
    return indented;
  }

  const Syntax& syntax_;
  std::vector<std::string> names_;
  std::size_t count_ = 0;
};

}  // namespace

std::string toPython(const Program& program, bool mayFloor) {
  Syntax syntax = python;
  if (mayFloor) {
    syntax.operators[static_cast<std::size_t>(Operator::Divide)] = "({0} // {1})";
    syntax.operators[static_cast<std::size_t>(Operator::Remainder)] = "({0} % {1})";
  }
  return Translator(syntax).translate(program);
}

std::string toChezScheme(const Program& program) { return Translator(scheme).translate(program); }
std::string toCommonLisp(const Program& program) {
  return Translator(commonLisp).translate(program);
}

}  // namespace imp::bench
