#include "grading/suite.h"

#include <llvm/ADT/StringRef.h>

#include <cmath>
#include <sstream>

#include "frontend/dialect/dialect_file.h"
#include "frontend/dialect/toml.h"
#include "frontend/dialects.h"
#include "frontend/text/characters.h"
#include "frontend/text/encoding.h"
#include "fuzz/generation/example.h"
#include "lang/suggestion.h"
#include "lang/traversal.h"
#include "system/files.h"

namespace imp::grading {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t suiteFormat = 1;
constexpr Limits limitsOfTest{std::uint64_t{1} << 20, 20'000'000};

// Reads a file as UTF-8 with `\n` line ends, whatever encoding an editor saved it in.
std::string plainTextOf(const std::string& path) {
  return toUtf8(Source("", decode(readFile(path, sourceSizeLimit)).text).text());
}

class ManifestReader {
 public:
  ManifestReader(const std::string& folder, std::vector<std::string>& warnings)
      : folder_(folder), path_(folder_ / "suite.toml"), warnings_(warnings) {}

  Suite run() {
    if (std::error_code error; !fs::is_regular_file(path_, error))
      throw Failure(ExitStatus::Usage,
                    "`" + folder_.string() +
                        "` is no suite, as it has no `suite.toml`; `imp suite` writes one");
    const toml::table file = dialect::parseToml(path_, readFile(path_, sourceSizeLimit));
    if (!file.contains("format")) refuse(file, "a manifest starts with `format = 1`");
    if (file["format"].value_exact<std::int64_t>() != suiteFormat)
      refuse(*file.get("format"), "this version of imp reads only `format = 1`");
    checkKeys(file, {"format", "dialect", "extension", "timeout", "partial-credit", "check-status",
                     "options", "groups"});
    suite_.dialectName = valueOf<std::string>(file, "dialect", "a text in quotes", {});
    suite_.extension =
        valueOf<std::string>(file, "extension", "a text in quotes", suite_.extension);
    suite_.timeoutSeconds = valueOf<double>(file, "timeout", "a number", suite_.timeoutSeconds);
    if (!std::isfinite(suite_.timeoutSeconds) || suite_.timeoutSeconds <= 0)
      refuse(*file.get("timeout"), "`timeout` takes a number of seconds above 0");
    suite_.givesPartialCredit = valueOf<bool>(file, "partial-credit", "`true` or `false`", true);
    suite_.checksStatus = valueOf<bool>(file, "check-status", "`true` or `false`", true);
    if (const toml::node* options = file.get("options")) readOptions(*options);
    suite_.dialect = dialect::load(suite_.dialectName, folder_, [](const std::string& path) {
      return readFile(path, sourceSizeLimit);
    });
    for (const auto& [key, value] : suite_.options) suite_.dialect.settings[key] = value;
    const toml::array* groups = file["groups"].as_array();
    if (!groups || !groups->is_array_of_tables())
      refuse(file, "a manifest needs at least one table `[[groups]]`");
    for (const toml::node& group : *groups) readGroup(*group.as_table());
    return std::move(suite_);
  }

 private:
  [[noreturn]] void refuse(const toml::node& node, const std::string& message) const {
    throw Failure(ExitStatus::Usage,
                  path_ + ":" + std::to_string(node.source().begin.line) + ": " + message);
  }

  void checkKeys(const toml::table& table, const std::vector<std::string>& known) const {
    for (const auto& [key, value] : table) {
      if (const std::string name(key.str()); std::ranges::count(known, name) == 0)
        refuse(value, "unknown key `" + name + "`; " + adviceFor(name, known));
    }
  }

  template <class Value>
  Value valueOf(const toml::table& table, const std::string& key, const char* kind,
                std::optional<Value> otherwise) const {
    const toml::node* node = table.get(key);
    if (!node && !otherwise) refuse(table, "`" + key + "` is missing");
    if (!node) return *otherwise;
    const bool isOfKind = std::is_same_v<Value, double> ? node->is_number() : node->is<Value>();
    if (!isOfKind) refuse(*node, "`" + key + "` takes " + kind);
    return node->value_or(Value{});
  }

  void readOptions(const toml::node& node) {
    if (!node.is_table()) refuse(node, "`options` is a table: write `[options]`");
    const toml::table& table = *node.as_table();
    std::vector<std::string> keys;
    for (const auto& [key, values, meaning] : semanticOptions()) {
      keys.push_back(key);
      if (!table.contains(key)) continue;
      const std::string chosen = valueOf<std::string>(table, key, "a text in quotes", {});
      if (std::ranges::count(values, chosen) == 0)
        refuse(*table.get(key), "unknown value `" + chosen + "`; " + adviceFor(chosen, values));
      suite_.options[key] = chosen;
    }
    checkKeys(table, keys);
  }

  void readGroup(const toml::table& table) {
    checkKeys(table, {"name", "description", "points"});
    Group group{valueOf<std::string>(table, "name", "a text in quotes", {}),
                valueOf<std::string>(table, "description", "a text in quotes", ""),
                valueOf<double>(table, "points", "a number", {})};
    if (!std::isfinite(group.points) || group.points < 0 || group.points > 1e6)
      refuse(*table.get("points"), "`points` takes a number from 0 to 1000000");
    if (std::ranges::count(suite_.groups, group.name, &Group::name) > 0)
      refuse(table, "the group `" + group.name + "` stands twice");
    if (group.name.empty() || group.name.starts_with('.') ||
        group.name.find('/') != std::string::npos)
      refuse(table, "the name of a group is that of a folder beside the manifest");
    std::set<fs::path> files;
    std::error_code error;
    for (const fs::directory_entry& each : fs::directory_iterator(folder_ / group.name, error)) {
      if (!each.path().filename().string().starts_with('.')) files.insert(each.path());
    }
    for (const fs::path& program : std::set(files)) {
      if (program.extension() == suite_.extension) group.tests.push_back(readTest(program, files));
    }
    for (const fs::path& other : files)
      warnings_.push_back("`" + other.string() + "` is no part of a test, whose program ends in `" +
                          suite_.extension + "`");
    if (group.tests.empty())
      refuse(table, "the folder `" + (folder_ / group.name).string() +
                        "` has no program that ends in `" + suite_.extension + "`");
    sortByLength(group.tests);
    suite_.groups.push_back(std::move(group));
  }

  // Reads one test, and removes its files from `files`.
  Test readTest(const fs::path& path, std::set<fs::path>& files) const {
    const auto beside = [&](const char* extension) -> std::optional<std::string> {
      const fs::path other = fs::path(path).replace_extension(extension);
      return files.erase(other) > 0 ? std::optional(plainTextOf(other)) : std::nullopt;
    };
    files.erase(path);
    Test test{path.filename(), readFile(path, sourceSizeLimit), beside(".in").value_or(""), ""};
    const std::optional<std::string> expected = beside(".out");
    const std::optional<std::string> status = beside(".status");
    if (status && llvm::StringRef(*status).trim().getAsInteger(10, test.status))
      throw Failure(ExitStatus::Usage,
                    "the `.status` of `" + path.string() + "` must hold one number");
    test.expected = expected.value_or("");
    if (expected || status) return test;
    const Parsed parsed = parseIn(&suite_.dialect, path, test.program);
    const std::string lack = "`" + path.string() + "` has no `.out`, and ";
    if (!parsed.program)
      throw Failure(ExitStatus::Usage,
                    lack + "the suite's dialect cannot read it:\n" +
                        render(parsed.diagnostics.front(), parsed.source, false));
    if (!computeExpected(*parsed.program, test))
      throw Failure(ExitStatus::Usage, lack + "its run is too long or too large to work one out");
    if (test.status == exitCode(ExitStatus::BadInput))
      throw Failure(ExitStatus::Usage, lack + "it reads integers that its `.in` does not give");
    return test;
  }

  const fs::path folder_;
  const std::string path_;
  std::vector<std::string>& warnings_;
  Suite suite_;
};

}  // namespace

bool computeExpected(const Program& program, Test& test) {
  RecordedWorld world(wordsIn(test.input));
  const Outcome outcome = runBounded(program, {resolve(program.pinned), limitsOfTest},
                                     State(program.names.size()), world);
  test.status = exitCode(statusOf(outcome.stop));
  test.expected =
      world.output + finalStateText(program, outcome,
                                    writesOutput(program) ? ShowState::Never : ShowState::Always);
  return statusOf(outcome.stop) != ExitStatus::Limit;
}

void sortByLength(std::vector<Test>& tests) {
  std::ranges::sort(tests, {}, [](const Test& test) {
    return std::tuple(test.program.size(), std::cref(test.name).get(),
                      std::cref(test.program).get());
  });
}

void writeSuite(const Suite& suite, const std::string& folder, const std::string& origin) {
  using dialect::tomlString;
  std::ostringstream manifest;
  manifest
      << "# " << origin << "\nformat = " << suiteFormat
      << "\ndialect = " << tomlString(suite.dialectName)
      << "\nextension = " << tomlString(suite.extension) << "\ntimeout = " << suite.timeoutSeconds
      << "  # Seconds for each test.\n"
      << "partial-credit = true  # If false, a group's points need all of its tests.\n"
      << "check-status = true  # If false, a run with the right results may end with any status.\n";
  if (!suite.options.empty()) manifest << "\n[options]\n";
  for (const auto& [key, value] : suite.options)
    manifest << key << " = " << tomlString(value) << "\n";
  for (const auto& [name, description, points, tests] : suite.groups) {
    manifest << "\n[[groups]]\nname = " << tomlString(name)
             << "\ndescription = " << tomlString(description) << "\npoints = " << points << "\n";
    makeFolders(folder + "/" + name);
    for (const Test& test : tests) {
      const std::string stem = fs::path(folder) / name / fs::path(test.name).stem();
      replaceFile(stem + suite.extension, test.program);
      replaceFile(stem + ".in", test.input);
      replaceFile(stem + ".out", test.expected);
      if (test.status != 0) replaceFile(stem + ".status", std::to_string(test.status) + "\n");
    }
  }
  replaceFile(folder + "/suite.toml", manifest.str());
}

Suite readSuite(const std::string& folder, std::vector<std::string>& warnings) {
  return ManifestReader(folder, warnings).run();
}

}  // namespace imp::grading
