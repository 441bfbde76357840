#include "driver/shared/overwriting.h"

#include <unistd.h>

#include <filesystem>

#include "system/files.h"

namespace imp {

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

}  // namespace imp
