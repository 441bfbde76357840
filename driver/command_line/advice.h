// Refusing a word of the command line, with what to type instead.
#pragma once

#include <span>

#include "driver/command_line/subcommand.h"

namespace imp {

[[noreturn]] void refuseCommand(std::span<const Subcommand> commands, const std::string& name);
[[noreturn]] void refuseOption(const Subcommand& command, const std::string& word);
[[noreturn]] void refuseChoice(const Option& option, const std::string& value);

// Whether the word is a long option, ours or a C compiler's, behind a single dash.
bool lacksADash(const Subcommand& command, const std::string& word);

// The source beside a path that is not one: `gcd.imp` for `gcd`, or for `gdc.imp`.
std::optional<std::string> sourceMeantBy(const std::string& path);

}  // namespace imp
