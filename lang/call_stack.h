// The calls that the message of a run-time error lists, innermost first:
//
//   sum.imp:2:12: error: division by zero
//     in `mean`, called at sum.imp:6:9
//     in `report`, called at sum.imp:9:1
//
// Every engine writes the list with this class. It uses only libc and allocates nothing, because
// the runtime of a compiled program includes it.
#pragma once

#include <algorithm>
#include <array>
#include <cinttypes>
#include <cstdio>

namespace imp {

struct SourcePlace {
  const char* sourceName;
  std::uint32_t line, column;

  void write(std::FILE* stream) const {
    std::fprintf(stream, "%s:%" PRIu32 ":%" PRIu32, sourceName, line, column);
  }
};

// A deep stack is shortened to its two ends.
class CallStack {
 public:
  // Adds the call that encloses all those added so far.
  void addOuter(const char* procedure, SourcePlace place) {
    calls_[indexOf(count_++)] = {procedure, place};
  }

  void write(std::FILE* stream) const {
    const std::uint64_t omitted = count_ - std::min<std::uint64_t>(count_, calls_.size());
    for (std::uint64_t number = 0; number < count_; ++number) {
      if (number == innermostShown && omitted > 0) {
        std::fprintf(stream, "  … %" PRIu64 " more call%s …\n", omitted, omitted > 1 ? "s" : "");
        number += omitted;
      }
      const Call& call = calls_[indexOf(number)];
      std::fprintf(stream, "  in `%s`, called at ", call.procedure);
      call.place.write(stream);
      std::fputc('\n', stream);
    }
  }

 private:
  struct Call {
    const char* procedure;
    SourcePlace place;
  };
  static constexpr std::size_t innermostShown = 8, outermostShown = 4;

  // The innermost calls fill the start of `calls_`, and the rest of the array is a ring buffer.
  static std::size_t indexOf(std::uint64_t number) {
    return number < innermostShown ? number
                                   : innermostShown + ((number - innermostShown) % outermostShown);
  }

  std::array<Call, innermostShown + outermostShown> calls_ = {};
  std::uint64_t count_ = 0;
};

}  // namespace imp
