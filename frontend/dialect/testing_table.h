// The string-valued keys of a dialect file's `[testing]` table, which tells the fuzzer how to drive
// a third-party implementation. Loading and writing a dialect file share this list.
// docs/testing-yours.md explains each key.
#pragma once

#include "frontend/dialect/dialect.h"

namespace imp::dialect {

// A key with a string value. The value must be one of `choices`, unless that list is empty, and
// must contain each of `holes`.
struct TestingKey {
  std::string name;
  std::string Testing::* field;
  std::vector<std::string> choices, holes;
};

inline const std::vector<TestingKey>& testingKeys() {
  static const std::vector<TestingKey> keys{
      {"printed", &Testing::printed, {}, {"<n>"}},
      {"state", &Testing::state, {}, {"<x>", "<n>"}},
      {"frame", &Testing::frame, {}, {"<c>"}},
      {"declaration", &Testing::declaration, {}, {"<x>"}},
      {"separator", &Testing::separator, {}, {}},
      {"names", &Testing::names, {"lower", "upper", "numbered"}, {}},
      {"lines", &Testing::lines, {"many", "one", "one-unended"}, {}},
      {"errors", &Testing::errors, {"unknown", "status"}, {}}};
  return keys;
}

}  // namespace imp::dialect
