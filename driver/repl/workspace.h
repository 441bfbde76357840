// What lasts from one entry to the next: the state, the procedures and the options.
#pragma once

#include "driver/repl/apart.h"
#include "driver/repl/environment.h"
#include "driver/shared/loading.h"

namespace imp::repl {

struct Entry {
  Parsed parsed;
  bool isExpression = false;
  bool isUnfinished = false;  // It is wrong only in that it ends too soon.
  bool isFile = false;        // So it has its own options, and not those of earlier entries.
  std::shared_ptr<const Earlier> declarations = {};  // The parsed source refers to them.
};

class Workspace {
 public:
  Workspace(const Arguments& arguments, InputLines& input);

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

  using Reader = std::function<Entry(const Earlier&)>;

  // An entry that is ready to run.
  struct Linked {
    Loaded loaded;
    std::vector<Definition> definitions;  // Its own.
    std::vector<std::string> sources;     // The name of the source of each procedure.
  };

  Entry withDeclarations(const std::string& bytes, const dialect::Dialect* chosen,
                         const Reader& reader) const;
  Entry classify(const std::string& text, const Earlier& earlier) const;
  Linked prepare(Entry entry) const;
  std::optional<Result> execute(const Linked& linked) const;
  void show(Entry entry, const Showing& showing) const;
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
