#include "driver/command_line/help.h"

#include <gmp.h>
#include <llvm/Config/llvm-config.h>
#include <z3.h>

#include <utility>

#include "lang/version.h"

namespace imp {
namespace {

std::string row(const std::string& left, const std::string& right, std::size_t width) {
  const std::string gap = left.size() + 2 <= width ? std::string(width - left.size(), ' ')
                                                   : "\n" + std::string(width + 2, ' ');
  return "  " + left + gap + right + "\n";
}

}  // namespace

std::string usageOf(const Option& option) {
  if (option.choices.empty()) return option.name + (option.isFlag() ? "" : " " + option.value);
  const bool isLong = option.name.starts_with("--");
  std::string usage = isLong ? option.name + "=" : "";
  for (const std::string& choice : option.choices) {
    usage += (isLong ? "" : option.name) + choice + "|";
  }
  usage.pop_back();
  return usage;
}

std::string overview(std::span<const Subcommand> commands) {
  std::string text =
      "Compile, run, trace, fuzz and prove programs in IMP, with exact integers.\n\n"
      "Usage: imp COMMAND [ARGUMENT...]\n";
  std::string purpose;
  for (const Subcommand& command : commands) {
    if (std::exchange(purpose, command.purpose) != command.purpose) text += "\n" + purpose + ":\n";
    text += row(command.name, command.summary, 10);
  }
  return text +
         "\n`imp COMMAND --help` describes a command, and `imp --version` names the libraries.\n\n"
         "Example:\n  imp run -e 'f := 1; while n > 0 do { f := f * n; n := n - 1 }' n=30\n";
}

std::string helpFor(const Subcommand& command) {
  std::string text = command.summary + ".\n\nUsage: imp " + command.name +
                     (command.operands.empty() ? "" : " ") + command.operands +
                     " [OPTION...]\n\nOptions (the first of several values is the default):\n";
  for (const Option& option : command.options) text += row(usageOf(option), option.help, 24);
  return text + "\nExample:\n  " + command.example + "\n";
}

std::string versionText() {
  unsigned major = 0;
  unsigned minor = 0;
  unsigned build = 0;
  unsigned revision = 0;
  Z3_get_version(&major, &minor, &build, &revision);
  return std::string("imp ") + version() + ("\nLLVM " LLVM_VERSION_STRING "\nGMP ") + gmp_version +
         "\nZ3 " + std::to_string(major) + "." + std::to_string(minor) + "." +
         std::to_string(build) + "\n";
}

}  // namespace imp
