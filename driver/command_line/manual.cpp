#include "driver/command_line/manual.h"

#include <llvm/ADT/StringExtras.h>

#include "driver/command_line/help.h"
#include "lang/version.h"

namespace imp {
namespace {

// One line of roff, in which hyphens and quotes can be copied into a shell.
std::string line(const std::string& text) {
  const std::map<char, std::string> escapes{
      {'\\', "\\e"}, {'-', "\\-"}, {'\'', "\\(aq"}, {'`', "\\(ga"}, {'^', "\\(ha"}};
  std::string roff = "\\&";
  for (const char byte : text)
    roff += escapes.contains(byte) ? escapes.at(byte) : std::string{byte};
  return roff + "\n";
}

std::string item(const std::string& term, const std::string& meaning) {
  return ".TP\n.B " + line(term) + line(meaning);
}

// A test checks that docs/commands.md has the same table.
std::string exitStatuses() {
  const std::map<int, std::string> meanings{
      {0, "Success; the engines agree; proved"},
      {1, "The source was rejected; a difference or a counterexample was found"},
      {2, "Wrong usage, or an unreadable file"},
      {3,
       "Division by zero, a negative exponent, or a negative difference under --subtraction=error"},
      {4, "The input ended, could not be read, or was not an integer"},
      {5, "A limit was reached; the answer is \"unknown\"; a fuzzing campaign is inconclusive"},
      {6, "The output could not be written"},
      {7, "An assert or assume failed"},
      {8, "A bad index or size of an array"},
      {9, "The program ran abort"},
      {10, "A variable was read before it was set, under --unset=error"},
      {70, "An internal error; the linker is missing or failed"}};
  std::string items;
  for (const auto& [status, meaning] : meanings) items += item(std::to_string(status), meaning);
  return items;
}

}  // namespace

std::string manualPage(std::span<const Subcommand> commands) {
  std::string page = std::string(".TH IMP 1 \"\" \"imp ") + version() + "\"\n" + R"(.nh
.ad l
.SH NAME
imp \- compile, run, trace, fuzz and prove programs in the IMP language
.SH SYNOPSIS
.B imp
.I COMMAND
.RI [ ARGUMENT ...]
.SH DESCRIPTION
IMP is the small imperative language of semantics courses. Its integers never wrap.
NAME=INT sets a variable of the initial state.
Of the values that an option takes, the first is the default.
.SH COMMANDS
)";
  for (const Subcommand& command : commands) {
    page +=
        ".SS " + line("imp " + command.name + " " + command.operands) + line(command.summary + ".");
    for (const Option& option : command.options) page += item(usageOf(option), option.help);
    page += ".PP\nExample:\n.B " + line(command.example);
  }
  return page + ".SH EXIT STATUS\n" + exitStatuses() + ".SH ENVIRONMENT\n" +
         item("IMP_CC", "The C compiler to link with, in place of cc or the target's gcc") +
         item("NO_COLOR", "Turns colour off") +
         ".SH FILES\nThe full manual is in share/doc/imp, and examples are in share/imp, under the "
         "prefix.\n";
}

std::string bashCompletion(std::span<const Subcommand> commands) {
  std::string names = "--help --version";
  std::string cases;
  for (const Subcommand& command : commands) {
    names += " " + command.name;
    std::string options = "--help";
    for (const Option& option : command.options) {
      if (option.name == "-O") {
        options += " -O" + llvm::join(option.choices, " -O");
        continue;
      }
      options += " " + option.name;
      if (option.choices.empty()) continue;
      cases += "    " + command.name + ":" + option.name + ":*) words='" +
               llvm::join(option.choices, " ") + "' ;;\n";
    }
    cases += "    " + command.name + ":*:-*) words='" + options + "' ;;\n";
  }
  return R"sh(_imp() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} words=
  # Bash splits --option=value into three words.
  [[ $word != = ]] || word=
  [[ $before != = ]] || before=${COMP_WORDS[COMP_CWORD - 2]}
  case ${COMP_WORDS[1]}:$before:$word in
)sh" + cases +
         "  esac\n  ((COMP_CWORD > 1)) || words='" + names + R"sh('
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _imp imp
)sh";
}

}  // namespace imp
