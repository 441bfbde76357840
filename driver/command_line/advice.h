// The error messages for a mistake on the command line, each of which suggests what to type
// instead. For example, `imp biuld` suggests `build`, which is close in spelling, and
// `imp build -S` suggests `--emit=asm`, which is what a C compiler means by `-S`. The `refuse`
// functions throw a usage `Failure`.
#pragma once

#include <span>

#include "driver/command_line/subcommand.h"

namespace imp {

[[noreturn]] void refuseCommand(std::span<const Subcommand> commands, const std::string& name);
[[noreturn]] void refuseOption(const Subcommand& command, const std::string& word);
[[noreturn]] void refuseChoice(const Option& option, const std::string& value);

// Whether the word is a long option, ours or a C compiler's, behind a single dash.
bool lacksADash(const Subcommand& command, const std::string& word);

// The source file that the user probably meant by a wrong path: `gcd.imp` for `gcd` or `gdc.imp`.
std::optional<std::string> sourceMeantBy(const std::string& path);

}  // namespace imp
