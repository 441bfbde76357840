// The syntax of the languages to which peers.cpp translates IMP programs. A language is a table of
// format strings, one for each construct. Python's `while` loop, for example, is "while {0}:\n{1}",
// where {0} is the condition and {1} is the body.
#pragma once

#include <array>

namespace imp::bench {

// What whole programs need beyond the kernels. Each is a format string, and an empty one means that
// the construct is not translated.
struct Extensions {
  const char *power = "", *choice = "", *put = "", *text = "", *breakLoop = "";
  const char *continueLoop = "", *continuable = "";  // With a number for the loop's label.
  const char* counted = "";  // The counter, its last value, and the body without its step.
  const char* attempt = "";
  // In a program with a `try`, a bad index must be an error.
  const char *checkedElement = "", *checkedStore = "";
};

// Each is a format string.
struct Syntax {
  std::array<const char*, 5> operators;  // In the order of `Operator`, and so on.
  std::array<const char*, 6> relations;
  std::array<const char*, 2> junctors;
  const char *negation, *logicalNot, *skip, *assign, *input, *print, *conditional, *loop,
      *declaration;
  // The variables, the body, the procedures after the variables that they share, and a declaration
  // of each procedure's name.
  const char* program;
  const char *element, *store, *newArray, *call, *invoke, *returnStatement;
  // The name, the parameters, the locals, the globals that it sets, and the body.
  const char* procedure;
  const char *parameter, *comma, *globalSet;
  // If these are empty, they are declared as any other.
  const char *sharedDeclaration = "", *arrayDeclaration = "", *sharedArrayDeclaration = "";
  bool returnsOnlyAtTheEnd = false;
  Extensions extensions = {};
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

inline constexpr Extensions pythonExtensions{
    "({0} ** {1})",
    "({1} if {0} else {2})",
    "write(str({0}))\n",
    "write({0})\n",
    "break\n",
    "continue\n",
    "{1}",
    "if {0} <= {1}:\n for {0} in range({0}, {1} + 1):\n{2} {0} += 1\n",
    "try:\n{0}except (IndexError, ZeroDivisionError):\n{1}",
    "{0}[k if (k := {1}) >= 0 else len({0})]",
    "{0}[k if (k := {1}) >= 0 else len({0})] = {2}\n"};

// Its integers have 64 bits, and wrap.
inline constexpr Syntax lua{
    python.operators,
    {"{0} == {1}", "{0} ~= {1}", "{0} < {1}", "{0} <= {1}", "{0} > {1}", "{0} >= {1}"},
    python.junctors,
    "(-{0})",
    "(not ({0}))",
    "",
    python.assign,
    "{0} = io.read('n')\n",
    "write({0}, '\\n')\n",
    "if {0} then\n{1}else\n{2}end\n",
    "while {0} do\n{1}end\n",
    " local {0} = 0\n",
    "local write, _ = io.write\n"
    "local function quotient(a, b) if (a < 0) == (b < 0) then return a // b end return -(-a // b) "
    "end\n"
    "local function remainder(a, b) return a - quotient(a, b) * b end\n"
    "local function zeros(n) local a = {{} for i = 0, n - 1 do a[i] = 0 end return a end\n"
    "{0}{3}{2}{1}",
    python.element,
    python.store,
    "{0} = zeros({1})\n",
    python.call,
    python.invoke,
    "do return {0} end\n",
    "function {0}({1})\n{2}{4}end\n",
    "{0}",
    ", ",
    "",
    "",
    "",
    "",
    false,
    {"math.tointeger({0} ^ {1})", "({0} and {1} or {2})", "write({0})\n", "write({0})\n", "break\n",
     "goto next{0}\n", " do\n{1} end ::next{0}::\n",
     "if {0} <= {1} then\n for {0} = {0}, {1} do\n{2} end\n {0} = {1} + 1\nend\n",
     "if not pcall(function()\n{0}end) then\n{1}end\n", "({0}[{1}] or error())",
     "do local k, v = {1}, {2} if not {0}[k] then error() end {0}[k] = v end\n"}};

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
