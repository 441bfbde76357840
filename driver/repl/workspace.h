// A REPL session's variables, procedures and language options, and the operations on an entry.
//
// An entry goes through four stages. It is parsed against the earlier entries' names (`read`),
// linked with their procedures (`prepare`), and run on a copy of the state (`execute`). Only then
// does `keep` store its results in the session. An entry that is refused or interrupted never
// reaches `keep`, and so leaves the variables and procedures as they were.
#pragma once

#include "driver/repl/environment.h"
#include "driver/repl/forked_run.h"
#include "driver/repl/stepped_run.h"
#include "driver/shared/loading.h"

namespace imp::repl {

struct Entry {
  Parsed parsed;
  bool isExpression = false;
  bool isUnfinished = false;  // Its only fault is that it ends too soon.
  bool isFile = false;        // A file has its own options, not those of earlier entries.
  std::shared_ptr<const Earlier> declarations = {};  // The parsed source refers to them.
};

class Workspace {
 public:
  Workspace(const Arguments& arguments, InputLines& input);

  Entry read(const std::string& text) const;
  Entry readFile(const std::string& path) const;

  // Each of these shows the entry's diagnostics, or else its result.
  void run(Entry entry);
  // Like `run`, but a step at a time, as the commands from `readCommand` direct.
  void step(Entry entry, const CommandReader& readCommand);
  // Keeps a file's procedures and options, and does not run its body.
  void importProcedures(Entry file);
  // These two leave the session as it is.
  void trace(Entry entry) const;
  void derive(Entry entry) const;

  std::string stateText() const;
  std::vector<std::string> names() const;  // Of the variables and the procedures.
  bool knows(const std::string& name) const;
  std::vector<std::string> keywords() const;

 private:
  using Showing = std::function<std::optional<Stop>(const Loaded&, World&)>;

  using Reader = std::function<Entry(const Earlier&)>;

  // An entry that is ready to run.
  struct Linked {
    Loaded loaded;
    std::vector<Definition> definitions;  // The procedures that the entry defines.
    std::vector<std::string> sources;     // The name of the source of each procedure.
  };

  Entry withDeclarations(const std::string& bytes, const dialect::Dialect* chosen,
                         const Reader& reader) const;
  Entry classify(const std::string& text, const Earlier& earlier) const;
  Linked prepare(Entry entry) const;
  std::optional<Result> execute(const Linked& linked) const;
  void show(Entry entry, const Showing& showing) const;
  void finish(Linked linked, std::optional<Result> result);
  Workspace pausedAt(const Linked& linked, const Snapshot& snapshot) const;
  void showValue(const std::string& text, const Snapshot& snapshot, const Names& names,
                 World& world) const;
  std::string changesTo(const Loaded& loaded, const Result& result) const;
  void keep(Linked linked, Result result);

  Arguments arguments_;
  std::optional<dialect::Dialect> dialect_;
  InputLines* input_;
  Environment environment_;
  Choices pinned_;
  std::size_t entries_ = 0;
  bool assignsWithColon_ = false;
};

}  // namespace imp::repl
