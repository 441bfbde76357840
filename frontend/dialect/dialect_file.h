// Loads a dialect from its TOML file, following `extends`, and writes a dialect back as TOML. The
// built-in dialects are files of the same format, which the build embeds in the executable. Each is
// loaded when it is first used. docs/dialect-files.md describes the format.
#pragma once

#include "frontend/dialect/dialect.h"

namespace imp::dialect {

// Maps each built-in dialect's name to the text of its file. The build generates this from the
// folder `dialects`.
const std::map<std::string, std::string_view>& builtInFiles();

// Returns the comment on the first line of a built-in file, which describes the dialect.
inline std::string summaryOf(std::string_view file) {
  return std::string(file.substr(2, file.find('\n') - 2));
}

const Dialect& builtIn(const std::string& name);
// The signature of each built-in dialect that has one. This is much quicker than loading them all.
const std::map<std::string, Signature>& builtInSignatures();

using FileReader = std::function<std::string(const std::string& path)>;

// Loads a built-in dialect by name, or a file by its path relative to `folder`. An error in the
// file throws a usage `Failure` that gives the line.
Dialect load(const std::string& nameOrPath, const std::string& folder, const FileReader& read);

std::string lineOf(const Rule& rule, bool withTable = false);
std::string toToml(const Dialect& dialect, const std::string& parent = "base");

}  // namespace imp::dialect
