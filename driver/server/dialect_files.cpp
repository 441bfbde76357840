#include "driver/server/dialect_files.h"

#include <algorithm>

#include "frontend/dialect/dialect_file.h"
#include "frontend/dialect/pins.h"
#include "system/files.h"

namespace imp::server {
namespace {

namespace fs = std::filesystem;

std::optional<std::string> contentsOf(const std::string& path) {
  std::error_code error;
  if (!fs::is_regular_file(path, error)) return std::nullopt;
  try {
    return readFile(path, sourceSizeLimit);
  } catch (const Failure&) {
    return "";  // It is there, and will differ once it can be read.
  }
}

}  // namespace

DialectFiles::DialectFiles(const Arguments& arguments, const SourceArgument& source,
                           const std::string& bytes) {
  if (arguments.has("--dialect")) {
    recordChain(arguments.text("--dialect"), "");
  } else if (const auto pinned = dialect::pinnedDialect(bytes)) {
    recordChain(*pinned, fs::path(source.path).parent_path());
  } else if (source.isFile()) {
    for (const fs::path& above : foldersForDialectOf(source.path)) {
      if (!record(above / "imp.toml")) continue;
      recordChain("imp.toml", above);
      break;
    }
  }
}

const std::optional<std::string>& DialectFiles::record(const std::string& path) {
  if (!contents_.contains(path)) contents_[path] = contentsOf(path);
  return contents_.at(path);
}

void DialectFiles::recordChain(const std::string& nameOrPath, const std::string& folder) {
  try {
    dialect::load(nameOrPath, folder,
                  [&](const std::string& path) { return record(path).value_or(""); });
  } catch (const Failure&) {  // NOLINT(bugprone-empty-catch): `dialectOf` reports it.
  }
}

bool DialectFiles::haveChanged() const {
  return std::ranges::any_of(
      contents_, [](const auto& file) { return contentsOf(file.first) != file.second; });
}

}  // namespace imp::server
