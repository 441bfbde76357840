#include "driver/repl/history.h"

#include <fcntl.h>
#include <llvm/ADT/SmallString.h>
#include <llvm/Support/Path.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace imp::repl {
namespace {

constexpr int mostLinesRecalled = 1000;

using LockedFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

// Null unless the path leads to a regular file: a link to /dev/null turns the history off.
LockedFile openToAppend(const std::string& path) {
  const int descriptor =
      open(path.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC | O_NONBLOCK, S_IRUSR | S_IWUSR);
  struct stat status{};
  const bool isRegular = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
  LockedFile file(isRegular ? fdopen(descriptor, "a") : nullptr, &std::fclose);
  if (!file && descriptor >= 0) close(descriptor);
  if (!file) return file;
  flock(descriptor, LOCK_EX);
  // libedit writes the file's heading if it finds itself at offset 0.
  std::fseek(file.get(), 0, SEEK_END);
  return file;
}

}  // namespace

History::List History::emptyList() {
  List list(history_winit(), &history_wend);
  if (!list) throw std::bad_alloc();
  HistEventW event;
  history_w(list.get(), &event, H_SETSIZE, mostLinesRecalled);
  history_w(list.get(), &event, H_SETUNIQUE, 1);
  return list;
}

History::History() : lines_(emptyList()) {
  llvm::SmallString<256> home;
  if (!llvm::sys::path::home_directory(home)) return;
  path_ = home.str().str() + "/.imp-history";
  const LockedFile lock = openToAppend(path_);
  if (!lock && access(path_.c_str(), W_OK) == 0) return;
  HistEventW event;
  const int count = history_w(lines_.get(), &event, H_LOAD, path_.c_str());
  // This is the only place where the file is rewritten: if it is damaged, or has grown long.
  if (lock && (count < 0 || count > 2 * mostLinesRecalled))
    history_w(lines_.get(), &event, H_SAVE, path_.c_str());
}

void History::attachTo(EditLine* editor) { el_wset(editor, EL_HIST, history_w, lines_.get()); }

void History::add(const std::wstring& line) {
  if (line.find_first_not_of(L" \t\n") == std::wstring::npos) return;
  HistEventW event;
  const bool isNew = history_w(lines_.get(), &event, H_ENTER, line.c_str()) > 0;
  if (!isNew) return;
  const List latest = emptyList();
  history_w(latest.get(), &event, H_ENTER, line.c_str());
  if (const LockedFile file = openToAppend(path_))
    history_w(latest.get(), &event, H_SAVE_FP, file.get());
}

}  // namespace imp::repl
