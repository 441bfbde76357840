// How each construct is written in the languages that kernels are translated to.
#pragma once

#include <array>

namespace imp::bench {

// Each is a format string.
struct Syntax {
  std::array<const char*, 5> operators;  // In the order of `Operator`, and so on.
  std::array<const char*, 6> relations;
  std::array<const char*, 2> junctors;
  const char *negation, *logicalNot, *skip, *assign, *input, *print, *conditional, *loop,
      *declaration;
  const char*
      program;  // The variables, the body, and the procedures after the variables that they share.
  const char *element, *store, *newArray, *call, *invoke, *giveBack;
  const char*
      procedure;  // The name, the parameters, the locals, the globals that it sets, the body.
  const char *parameter, *comma, *globalSet;
  // If these are empty, they are declared as any other.
  const char *sharedDeclaration = "", *arrayDeclaration = "", *sharedArrayDeclaration = "";
  bool returnsOnlyAtTheEnd = false;
};

inline constexpr Syntax python{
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
    "sys.setrecursionlimit(10 ** 6)\n"
    "def main(words, write):\n{0}{2}{1}main(iter(sys.stdin.read().split()), sys.stdout.write)\n",
    "{0}[{1}]",
    "{0}[{1}] = {2}\n",
    "{0} = [0] * {1}\n",
    "{0}({1})",
    "{0}\n",
    "return {0}\n",
    "def {0}({1}):\n{3}{2}{4}",
    "{0}",
    ", ",
    " nonlocal {0}\n"};

inline constexpr Syntax scheme{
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
    "(let ((out (standard-output-port 'block (native-transcoder))) {0})\n{2}{1}(flush-output-port "
    "out))\n",
    "(vector-ref {0} {1})",
    "(vector-set! {0} {1} {2})\n",
    "(set! {0} (make-vector {1} 0))\n",
    "({0} {1})",
    "{0}\n",
    "{0}\n",
    "(define ({0} {1}) (let ({2})\n{4}))\n",
    "{0}",
    " ",
    "",
    "",
    "",
    "",
    true};

inline constexpr Syntax commonLisp{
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
    "(defun main (out) (let ({0}) (labels ({2})\n{1}(finish-output out))))\n"
    "(main (sb-sys:make-fd-stream 1 :output t :buffering :full))\n",
    "(svref {0} {1})",
    "(setf (svref {0} {1}) {2})\n",
    "(setq {0} (make-array {1} :initial-element 0))\n",
    "({0} {1})",
    "{0}\n",
    "(return-from whole {0})\n",
    "({0} ({1}) (block whole (let ({2})\n{4})))\n",
    "{0}",
    " ",
    ""};

inline constexpr Syntax plainC{
    {"({0} + {1})", "({0} - {1})", "({0} * {1})", "({0} / {1})", "({0} % {1})"},
    python.relations,
    {"({0} && {1})", "({0} || {1})"},
    "(-{0})",
    "!({0})",
    ";\n",
    "{0} = {1};\n",
    "{0} = input();\n",
    "print({0});\n",
    "if ({0}) {{\n{1}} else {{\n{2}}\n",
    "while ({0}) {{\n{1}}\n",
    "int64_t {0} = 0;\n",
    "#include \"twin.h\"\n{2}int main(void) {{\n{0}{1}}\n",
    "{0}[{1}]",
    "{0}[{1}] = {2};\n",
    "{0} = calloc({1}, sizeof(int64_t));\n",
    "{0}({1})",
    "{0};\n",
    "return {0};\n",
    "static int64_t {0}({1}) {{\n{2}{4}}\n",
    "int64_t {0}",
    ", ",
    "",
    "static int64_t {0};\n",
    "int64_t* {0} = 0;\n",
    "static int64_t* {0};\n"};

}  // namespace imp::bench
