// What most tests need: running the built `imp` or a shell script as a user would and capturing the
// result, and parsing a program inside the test's own process.
#pragma once

#include "lang/program.h"
#include "lang/strings.h"
#include "system/files.h"
#include "system/process.h"
#include "tests/support/paths.h"

namespace imp::test {

// Long enough that only a hang reaches it, even on a slow and busy machine.
inline constexpr double patienceSeconds = 1200;

// Throws if the command hangs, so that no test passes on the output so far.
ChildResult runToEnd(const std::vector<std::string>& words, std::string_view input = {});

ChildResult runImp(std::vector<std::string> arguments, std::string_view input = {});

// Runs a bash script in `folder`, with the built `imp` first on the path, and then LLVM's tools.
ChildResult runScript(const std::string& script, const std::string& folder);
ChildResult runScript(const std::string& script);  // In an empty folder.

// Throws the diagnostics if the source is not a program.
Program parsed(const std::string& source);

std::string repeated(const std::string& text, std::size_t times);

// The first group of each match.
std::vector<std::string> matchesOf(const std::string& text, const std::string& pattern);

}  // namespace imp::test
