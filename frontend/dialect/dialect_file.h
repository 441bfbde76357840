// Loads a dialect from its TOML file, following `extends`, and writes a dialect back as TOML. The
// built-in dialects are files of the same format, which the build embeds in the executable. Each is
// loaded when it is first used. docs/dialect-files.md describes the format.
#pragma once

#include "frontend/dialect/dialect.h"

namespace imp::dialect {

// Each name with its file. The build makes this from the folder `dialects`.
const std::map<std::string, std::string_view>& builtInFiles();

// A built-in file starts with a comment that says what it is.
inline std::string summaryOf(std::string_view file) {
  return std::string(file.substr(2, file.find('\n') - 2));
}

const Dialect& builtIn(const std::string& name);
// The signature of each built-in dialect that has one. This is much quicker than loading them all.
const std::map<std::string, Signature>& builtInSignatures();

using FileReader = std::function<std::string(const std::string& path)>;

// A built-in name, or a path from `folder`. A mistake is thrown as a usage `Failure`, with its
// line.
Dialect load(const std::string& nameOrPath, const std::string& folder, const FileReader& read);

std::string lineOf(const Rule& rule, bool withTable = false);
std::string toToml(const Dialect& dialect, const std::string& parent = "base");

}  // namespace imp::dialect
