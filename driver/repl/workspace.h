// What lasts from one entry to the next: the state, the procedures and the options.
#pragma once

#include "driver/repl/apart.h"
#include "driver/shared/loading.h"

namespace imp::repl {

struct Entry {
  Parsed parsed;
  bool isExpression = false;
  bool isUnfinished = false;  // It is wrong only in that it ends too soon.
  bool isFile = false;        // So it has its own options, and not those of earlier entries.
};

class Workspace {
 public:
  explicit Workspace(const Arguments& arguments);

  Entry read(const std::string& text) const;
  Entry readFile(const std::string& path) const;

  // Each shows the entry's diagnostics, or its result. Only the first changes anything.
  void run(Entry entry);
  void trace(Entry entry) const;
  void derive(Entry entry) const;

  std::string stateText() const;
  std::vector<std::string> names() const;  // Of the variables and the procedures.
  bool knows(const std::string& name) const;
  std::vector<std::string> keywords() const;

 private:
  using Showing = std::function<std::optional<Stop>(const Loaded&, World&)>;

  Loaded prepare(Entry entry) const;
  Outcome runAndReport(const Loaded& loaded, World& world) const;
  void show(Entry entry, const Showing& showing) const;
  void checkCallers(const Program& program) const;
  std::string changesTo(const Loaded& loaded, const Result& result) const;
  void keep(const Loaded& loaded, State after);

  Arguments arguments_;
  std::optional<dialect::Dialect> dialect_;
  Earlier earlier_;
  State state_;
  Choices pinned_;
  std::vector<std::string> origins_;  // The name of the source of each procedure.
  std::size_t entries_ = 0;
  bool assignsWithColon_ = false;
};

}  // namespace imp::repl
