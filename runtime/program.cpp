// The life cycle of a compiled program. `imp_main` loads the image, converts the program's
// constants, applies the `NAME=INT` arguments, runs the code and frees everything.
//
// A run-time error also comes back to `imp_main`, which returns the exit status instead of calling
// `exit`. The JIT can therefore run programs repeatedly in one process.
#include <cstdio>
#include <cstring>

#include "lang/exit_status.h"
#include "runtime/arrays.h"
#include "runtime/memory.h"
#include "runtime/stopping.h"
#include "runtime/value.h"

namespace imp::runtime {

Image image;

namespace {

const char** labels = nullptr;

void load(const Image& loaded) {
  image = loaded;
  labels = static_cast<const char**>(
      reallocate(static_cast<void*>(labels), (image.slotCount + 1) * sizeof *labels));
  // The number limit is lifted while constants are loaded. The compiler has already checked the
  // program's numerals, and the constants that the compiler adds are exempt.
  image.maxBits = ~std::uint64_t{0};
  const char* label = image.labels;
  for (std::uint64_t slot = 0; slot < image.slotCount; ++slot) {
    labels[slot] = label;
    if (*label == '-' || (*label >= '0' && *label <= '9')) readNumeral(label, &image.slots[slot]);
    label += std::strlen(label) + 1;
  }
  image.maxBits = loaded.maxBits;
}

void unload() {
  for (std::uint64_t slot = 0; slot < image.slotCount; ++slot) {
    if (isArray(slot)) freeElements(reinterpret_cast<Elements*>(&image.slots[slot]));
    image.slots[slot] = {};
  }
  freeLocalArrays();
  freeBuffers();
}

void writeHelp(const char* command) {
  for (const char* text :
       {"Usage: ", command, " [NAME=INT...]\n\nThe IMP program ", image.sourceName}) {
    writeOutput(text);
  }
  writeOutput(
      ", compiled. It reads integers from standard input.\n"
      "Each variable starts at 0 unless an argument sets it.\n\nVariables:");
  bool hasAny = false;
  for (std::uint64_t slot = 0; slot < image.freeCount; ++slot) {
    if (isArray(slot)) continue;
    hasAny = true;
    writeOutput(" ");
    writeOutput(labels[slot]);
  }
  writeOutput(hasAny ? "\n" : " none\n");
}

int refuse(std::string_view argument, const char* problem, ExitStatus status = ExitStatus::Usage) {
  std::fputs("error: `", stderr);
  writeEscaped(argument, stderr);
  std::fprintf(stderr, "` %s\n", problem);
  return exitCode(status);
}

int setInitialValue(const char* argument) {
  const char* sign = std::strchr(argument, '=');
  if (!sign) return refuse(argument, "is not of the form NAME=INT; try --help");
  const std::string_view name(argument, sign);
  for (std::uint64_t slot = 0; slot < image.freeCount; ++slot) {
    if (name != nameOf(slot)) continue;
    if (isArray(slot)) return refuse(name, "is an array, which starts empty");
    if (image.firstFlag != 0) image.slots[image.firstFlag + slot].word = 1;
    switch (readNumeral(sign + 1, &image.slots[slot])) {
      case Numeral::Read: return 0;
      case Numeral::Malformed: return refuse(argument, "does not give an integer");
      case Numeral::TooLarge:
        return refuse(name, "starts with more bits than the number limit (--max-bits)",
                      ExitStatus::Limit);
    }
  }
  return refuse(name, "is not a variable of this program; --help lists them");
}

int run(int argc, char** argv) {
  for (int index = 1; index < argc; ++index) {
    if (std::strcmp(argv[index], "--help") == 0 || std::strcmp(argv[index], "-h") == 0) {
      writeHelp(argv[0]);
      return 0;
    }
    if (const int refusal = setInitialValue(argv[index])) return refusal;
  }
  return runToTheEnd();
}

}  // namespace

const char* nameOf(std::uint64_t slot) { return labels[slot] + (isArray(slot) ? 1 : 0); }
bool isArray(std::uint64_t slot) { return *labels[slot] == '['; }

int imp_main(const Image* loaded, int argc, char** argv) {
  guardGmpMemory();
  openInput();
  openOutput();
  load(*loaded);
  const int result = run(argc, argv);
  flushOutput();
  unload();
  return result;
}

void imp_input(Value* result, Site site, std::uint64_t slot) {
  const char* name = nameOf(slot);
  const std::string_view word = readWord(name);
  if (word.empty()) stop(Cause::InputEnded, site, 0, name);
  const Numeral numeral = readNumeral(word, result);
  if (numeral == Numeral::Malformed) stop(Cause::InputMalformed, site, 0, name, word);
  if (numeral == Numeral::TooLarge) imp_stop(static_cast<std::uint64_t>(Cause::NumberLimit), site);
}

}  // namespace imp::runtime
