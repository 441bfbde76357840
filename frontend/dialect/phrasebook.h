// A dialect's patterns, looked up by what they mean.
#pragma once

#include "frontend/dialect/writer.h"

namespace imp::dialect {

// A shape is a meaning with `$` for each hole, such as `while $ do $`.
class Phrasebook {
 public:
  explicit Phrasebook(const Dialect& dialect);

  struct Part : Written {
    bool isSimple = true;  // If it is commands: one, with no body.
  };

  bool has(const std::string& table, const std::string& shape) const {
    return rules_.contains({table, shape});
  }
  Written say(const std::string& table, const std::string& shape,
              const std::vector<Part>& parts = {}) const;
  [[noreturn]] void refuse(const std::string& what) const;

 private:
  bool mayBeEmpty(const std::string& table) const;
  std::string body(const Rule& rule, const Part& part) const;

  const Dialect& dialect_;
  std::map<std::pair<std::string, std::string>, const Rule*> rules_;
};

}  // namespace imp::dialect
