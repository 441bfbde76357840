#include "grading/journal.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FormatVariadic.h>
#include <llvm/Support/SHA256.h>

#include "frontend/dialect/dialect_file.h"
#include "lang/version.h"
#include "system/files.h"

namespace imp::grading {
namespace {

std::string hashOf(const std::vector<std::string>& parts) {
  llvm::SHA256 hash;
  for (const std::string& part : parts) hash.update(std::to_string(part.size()) + ":" + part);
  return llvm::toHex(hash.final(), true).substr(0, 32);
}

// A hash of the names, sizes and modification times of the folder's files.
std::string fingerprintOf(const std::string& folder) {
  namespace fs = std::filesystem;
  std::vector<std::string> files;
  std::error_code error;
  for (fs::recursive_directory_iterator
           file(folder, fs::directory_options::skip_permission_denied, error),
       end;
       file != end; file.increment(error)) {
    std::error_code ignored;
    if (file->is_directory(ignored)) continue;
    files.push_back(llvm::formatv("{0} {1} {2}", file->path().string(), file->file_size(ignored),
                                  file->last_write_time(ignored).time_since_epoch().count()));
  }
  std::ranges::sort(files);
  return hashOf(files);
}

}  // namespace

Journal::Journal(const Assessment& assessment) : suite_(assessment.suite) {
  std::vector<std::string> parts{
      std::string(version()), assessment.command, assessment.build, dialect::toToml(suite_.dialect),
      llvm::formatv("{0:e} {1} {2} {3:e} {4} {5} {6}", suite_.timeoutSeconds, suite_.checksStatus,
                    suite_.extension, assessment.buildSeconds, assessment.reduces,
                    assessment.containment.memoryMegabytes,
                    assessment.containment.sandbox.has_value())};
  for (const Group& group : suite_.groups) {
    for (const Test& test : group.tests)
      parts.insert(parts.end(), {group.name, test.name, test.program, test.input, test.expected,
                                 std::to_string(test.status)});
  }
  folder_ = home() + "/" + hashOf(parts);
}

std::string Journal::home() {
  const char* state = std::getenv("XDG_STATE_HOME");
  if (state && *state == '/') return std::string(state) + "/imp/grading";
  const char* user = std::getenv("HOME");
  return std::string(user && *user == '/' ? user : ".") + "/.local/state/imp/grading";
}

std::string Journal::fileFor(const std::string& submission) const {
  return folder_ + "/" + hashOf({submission});
}

std::optional<Marks> Journal::load(const std::string& submission) const {
  if (std::error_code error; !std::filesystem::is_regular_file(fileFor(submission), error))
    return std::nullopt;
  const std::string text = readFile(fileFor(submission));
  const auto [fingerprint, json] = llvm::StringRef(text).split('\n');
  return fingerprint == fingerprintOf(submission) ? marksFrom(json.str(), suite_) : std::nullopt;
}

std::string Journal::save(const std::string& submission, const Marks& marks) const try {
  makeFolders(folder_);
  replaceFile(fileFor(submission),
              llvm::formatv("{0}\n{1}\n", fingerprintOf(submission), toJSON(marks)).str());
  return "";
} catch (const Failure& failure) {
  return failure.what();
}

void Journal::forget(const std::vector<std::string>& submissions) const {
  std::error_code ignored;
  for (const std::string& each : submissions) std::filesystem::remove(fileFor(each), ignored);
  std::filesystem::remove(folder_, ignored);  // Only if it is empty.
}

}  // namespace imp::grading
