// The line editor that the REPL uses on a terminal, built on libedit.
//
// libedit draws the line and implements the editing commands. This class reads the keys on
// libedit's behalf, which lets it support bracketed paste. It also handles the signals that arrive
// while a line is being edited, such as a resize or Ctrl-Z.
#pragma once

#include <functional>
#include <vector>

#include "driver/repl/history.h"
#include "driver/repl/keys.h"
#include "system/diverted_signals.h"

namespace imp::repl {

// A completion of the text before the cursor: the text to insert, and the word as a list shows it.
struct Completion {
  std::string addition, whole;
};
using Completer = std::function<std::vector<Completion>(const std::string& before)>;

enum class Reply : std::uint8_t { Line, Cancelled, Ended };

class LineEditor {
 public:
  // The locale must use UTF-8.
  explicit LineEditor(Completer completer);
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;

  // After a paste, `text` may have several lines.
  Reply read(const std::string& prompt, std::string& text);

 private:
  static LineEditor& ownerOf(EditLine* editor);
  void bindKeys();
  std::wstring_view beforeCursor() const;
  std::wstring_view wholeText() const;

  bool nextKey(wchar_t& code);
  std::optional<char> nextByte();
  void onSignal(int signal);
  void setEditingMode(bool isOn);

  unsigned char complete();
  void showBelow(const std::vector<Completion>& completions);
  void redrawFrom(std::size_t rowsUp);

  Completer completer_;
  History history_;
  std::unique_ptr<EditLine, decltype(&el_end)> editor_;
  std::wstring prompt_;
  Keystroke keystroke_;                       // The codes that libedit has yet to take.
  const DivertedSignals* signals_ = nullptr;  // During `read`.
  std::size_t columns_ = 0;
  bool isCancelled_ = false;
};

}  // namespace imp::repl
