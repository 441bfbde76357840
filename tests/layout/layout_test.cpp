// Checks the structure of the source tree. Includes must follow the table of folders in
// docs/architecture.md, each file must say what it is for, and Linux-specific calls must stay in
// their two folders.
#include <gmock/gmock.h>

#include <map>
#include <set>
#include <sstream>

#include "tests/support/running.h"

namespace imp::test {
namespace {

namespace fs = std::filesystem;
using Strings = std::vector<std::string>;

struct Row {
  std::string folder;
  Strings uses;
};

std::vector<Row> documentedRows() {
  const std::string page = readFile(inSource("docs/architecture.md"));
  std::istringstream lines(page.substr(page.find("| Folder | Job | Uses |")));
  const std::string quoted = "`([^`]+)`";
  std::vector<Row> rows;
  for (std::string line; std::getline(lines, line) && !line.empty();) {
    if (!line.starts_with("| `")) continue;
    const std::string last = line.substr(line.rfind('|', line.size() - 2));
    rows.push_back({matchesOf(line, quoted).front(), matchesOf(last, quoted)});
  }
  return rows;
}

// The folders that `text` includes and `row` does not allow.
Strings againstTheOrder(const std::string& text, const Row& row) {
  Strings folders = matchesOf(text, "#include \"([^\"]+)/[^/\"]+\"");
  std::erase_if(folders, [&](const std::string& folder) {
    return folder == row.folder || folder == "lang" || std::ranges::count(row.uses, folder) > 0;
  });
  return folders;
}

// The C and C++ files, by their folder's path in the project.
std::map<std::string, std::vector<fs::path>> sourcesByFolder() {
  const std::set<std::string> extensions{".c", ".cpp", ".h"};
  std::map<std::string, std::vector<fs::path>> sources;
  for (fs::recursive_directory_iterator entry(inSource("")), end; entry != end; ++entry) {
    const fs::path path = entry->path().lexically_relative(inSource(""));
    if (path.string().starts_with("build") || path == ".git" || path == "editors" ||
        path.filename() == "node_modules") {
      entry.disable_recursion_pending();
    } else if (extensions.contains(path.extension())) {
      sources[path.parent_path()].push_back(path);
    }
  }
  return sources;
}

TEST(Layout, EachRowUsesOnlyRowsAboveIt) {
  std::set<std::string> above;
  for (const Row& row : documentedRows()) {
    EXPECT_THAT(row.uses, testing::IsSubsetOf(above)) << row.folder;
    above.insert(row.folder);
  }
  EXPECT_TRUE(above.contains("driver"));
}

TEST(Layout, IncludesFollowTheDocumentedOrder) {
  const std::vector<Row> rows = documentedRows();
  for (const auto& [folder, files] : sourcesByFolder()) {
    if (folder.starts_with("tests") || folder.starts_with("bench")) continue;
    const auto row = std::ranges::find(rows, folder, &Row::folder);
    ASSERT_NE(row, rows.end()) << folder << " is not in the table";
    for (const fs::path& file : files) {
      EXPECT_EQ(againstTheOrder(readFile(inSource(file)), *row), Strings{}) << file;
    }
  }
}

TEST(Layout, AnIncludeAgainstTheOrderIsSeen) {
  EXPECT_EQ(againstTheOrder("#include \"codegen/plan/plan.h\"\n#include \"../lowering/unit.h\"\n"
                            "#include \"codegen/compiler.h\"\n",
                            {"codegen/analysis", {"codegen/plan"}}),
            (Strings{"../lowering", "codegen"}));
}

// A .cpp file that has a header of the same name is described by that header's comment.
TEST(Layout, EachSourceFileStartsWithAComment) {
  for (const auto& [folder, files] : sourcesByFolder()) {
    if (folder.starts_with("tests") || folder.starts_with("bench/")) continue;
    for (const fs::path& file : files) {
      const fs::path header = fs::path(file).replace_extension(".h");
      if (file != header && std::ranges::count(files, header) > 0) continue;
      EXPECT_TRUE(readFile(inSource(file)).starts_with("// "))
          << "start " << file << " with a comment that says what the file is for";
    }
  }
}

TEST(Layout, OnlyTheSystemLayersUseWhatOnlyLinuxHas) {
  const Strings marks{"<linux/", "prctl",    "signalfd", "sigtimedwait", "memfd",    "epoll",
                      "ppoll(",  "pipe2(",   "xattr",    "\"/proc/",     "\"/sys/",  "<malloc.h>",
                      "_np(",    "ucontext", "ptrace",   "init_array",   "fexecve(", "__x86_64__"};
  std::set<std::string> folders;
  for (const auto& [folder, files] : sourcesByFolder()) {
    if (folder.starts_with("tests")) continue;
    for (const fs::path& file : files) {
      const std::string text = readFile(inSource(file));
      for (const std::string& mark : marks) {
        if (text.find(mark) != std::string::npos) folders.insert(folder);
      }
    }
  }
  EXPECT_THAT(folders, testing::ElementsAre("runtime", "system"));
}

}  // namespace
}  // namespace imp::test
