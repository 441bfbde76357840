// The line editor's history, which is kept between sessions in `~/.imp-history`, in libedit's
// format.
//
// Several REPLs may run at once. Each appends to the file under a lock, so that none loses the
// lines of another. A REPL that cannot use the file goes on without it.
#pragma once

#include <histedit.h>

#include <memory>
#include <string>

namespace imp::repl {

class History {
 public:
  History();

  void attachTo(EditLine* editor);
  void add(const std::wstring& line);

 private:
  using List = std::unique_ptr<HistoryW, decltype(&history_wend)>;
  static List emptyList();

  std::string path_;
  List lines_;
};

}  // namespace imp::repl
