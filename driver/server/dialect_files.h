// A snapshot of the files that decide a document's dialect, by which the server notices that the
// document must be parsed again.
//
// Many editors cannot report changes to files, and the others report only those in the workspace.
// So the server polls these few files itself.
#pragma once

#include <map>

#include "driver/shared/loading.h"

namespace imp::server {

class DialectFiles {
 public:
  DialectFiles() = default;
  // Records what `dialectOf` will look at: each place for an `imp.toml` up to the closest that
  // exists, or the file that is named, and the files that it extends.
  DialectFiles(const Arguments& arguments, const SourceArgument& source, const std::string& bytes);

  bool haveChanged() const;

 private:
  const std::optional<std::string>& record(const std::string& path);
  void recordChain(const std::string& nameOrPath, const std::string& folder);

  // Contents, because two saves can have the same time stamp. Nothing for a file that is not there.
  std::map<std::string, std::optional<std::string>> contents_;
};

}  // namespace imp::server
