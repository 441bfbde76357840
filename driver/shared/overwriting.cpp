#include "driver/shared/overwriting.h"

#include <unistd.h>

#include <filesystem>

#include "system/files.h"

namespace imp {
namespace {

bool isSameFile(const std::string& one, const std::string& other) {
  std::error_code absent;
  return std::filesystem::equivalent(one, other, absent);
}

// A source that comes from standard input may have been redirected from the file.
bool isSource(const std::string& path, const SourceArgument& source) {
  std::error_code absent;
  return !source.text && std::filesystem::is_regular_file(path, absent) &&
         isSameFile(path, source.isFile() ? source.path : "/dev/stdin");
}

bool isNamedToml(const std::string& path) { return path.ends_with(".toml"); }

// `sibling` is the path of a known program, whose extension then marks programs too.
bool holdsProgram(const std::string& path, const std::string& sibling) {
  namespace fs = std::filesystem;
  std::error_code absent;
  if (!fs::is_regular_file(path, absent) || access(path.c_str(), R_OK) != 0) return false;
  const std::string start = readFile(path, 256);
  if (start.empty() || start.starts_with("\177ELF")) return false;
  const fs::path extension = fs::path(path).extension();
  return extension == ".imp" ||
         (!extension.empty() && extension == fs::path(sibling).extension()) ||
         (start.starts_with("#!") && start.find("imp run") < start.find('\n'));
}

}  // namespace

void checkBuildOutput(const std::string& path, const SourceArgument& source, bool isText) {
  if (path != "-" && isSource(path, source))
    refuseUsage("the output `" + path + "` would overwrite the source; name another with -o");
  // An earlier output that is text cannot be told from a program with the source's extension.
  if (holdsProgram(path, isText ? "" : source.path) ||
      (isNamedToml(path) && access(path.c_str(), F_OK) == 0))
    refuseUsage("the output `" + path + "` would overwrite a source; name another with -o");
}

void checkReportOutput(const std::string& path) {
  if (isNamedToml(path) || holdsProgram(path, ""))
    refuseUsage("the report `" + path + "` would overwrite a source");
}

void checkReducedOutput(const std::string& path, const std::string& source,
                        const std::string& input) {
  if (isSameFile(path, source)) refuseUsage("--out would overwrite the source");
  if (isSameFile(path, input)) refuseUsage("--out would overwrite the input");
}

void checkDialectOutput(const std::string& path, const std::string& example) {
  if (isSameFile(path, example)) refuseUsage("--save would overwrite an example");
  if (holdsProgram(path, example)) refuseUsage("--save would overwrite a source");
}

}  // namespace imp
