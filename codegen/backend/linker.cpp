#include "codegen/backend/linker.h"

#include <cstdlib>

#include <llvm/Support/CommandLine.h>
#include <llvm/Support/Program.h>
#include <llvm/Support/StringSaver.h>

#include "codegen/backend/target.h"
#include "lang/outcome.h"
#include "system/files.h"
#include "system/process.h"

namespace imp::codegen {

namespace {

using Words = std::vector<std::string>;

// Parses IMP_CC as `make` does CC, into a program and its options. If the whole value is the path
// of a file, it is not split.
Words chosenLinker() {
  const char* chosen = std::getenv("IMP_CC");
  std::error_code absent;
  if (chosen && std::filesystem::is_regular_file(chosen, absent)) return {chosen};
  llvm::BumpPtrAllocator storage;
  llvm::StringSaver saver(storage);
  llvm::SmallVector<const char*> words;
  llvm::cl::TokenizeGNUCommandLine(chosen ? chosen : "", saver, words);
  return {words.begin(), words.end()};
}

Words usualLinkers(const std::string& target) {
  if (target == hostTarget()) return {"cc", "gcc", "clang"};
  return {target + "-gcc"};
}

// The command that links for the target, or an empty one if none is found.
Words linkerCommand(const std::string& target) {
  if (Words chosen = chosenLinker(); !chosen.empty()) return chosen;
  for (const std::string& name : usualLinkers(target)) {
    if (llvm::sys::findProgramByName(name)) return {name};
  }
  return {};
}

std::string debianPackages(const std::string& target) {
  if (target == hostTarget()) return "gcc and libc6-dev";
  return target.starts_with("aarch64") ? "gcc-aarch64-linux-gnu and libc6-dev-arm64-cross"
                                       : "gcc-x86-64-linux-gnu and libc6-dev-amd64-cross";
}

[[noreturn]] void reportNoLinker(const std::string& target, const std::string& reason) {
  throw Failure(ExitStatus::Internal, "there is no linker: " + reason +
                                          "\nhelp: install a C compiler (Debian's " +
                                          debianPackages(target) + "), or name one in IMP_CC");
}

Words requiredLinker(const std::string& target) {
  Words command = linkerCommand(target);
  if (command.empty())
    reportNoLinker(target, "`" + usualLinkers(target).front() + "` is not on the path");
  return command;
}

// The arguments that link the runtime and GMP.
Words librariesFor(const std::string& target) {
  std::filesystem::path folder = ownExecutable().parent_path().parent_path() / "lib/imp";
  if (target != hostTarget()) folder /= target;
  const std::string runtime = folder / "libimp_runtime.a";
  if (!std::filesystem::exists(runtime)) {
    const std::string help = "\nhelp: this imp was built without the runtime for " + target +
                             "; --emit=obj and --emit=asm do not need it";
    throw Failure(ExitStatus::Internal, "the runtime library is missing: `" + runtime + "`" +
                                            (target == hostTarget() ? "" : help));
  }
  if (!std::filesystem::exists(folder / "libgmp.so.10")) return {runtime, folder / "libgmp.a"};
  // The toolchain that built `imp` had no static GMP, so the executable loads it from here.
  return {runtime, folder / "libgmp.so.10", "-Xlinker", "-rpath", "-Xlinker", folder};
}

}  // namespace

bool hasLinker() { return !linkerCommand(hostTarget()).empty(); }

void requireLinker() { requiredLinker(hostTarget()); }

std::string link(const std::vector<std::string>& objects, const std::string& target) {
  const std::string machine = targetNamed(target);
  const Words libraries = librariesFor(machine);
  Words command = requiredLinker(machine);
  const std::string linker = command.front();
  const TemporaryFolder folder;
  for (std::size_t index = 0; index < objects.size(); ++index)
    replaceFile(command.emplace_back(folder / ("part" + std::to_string(index) + ".o")),
                objects[index]);
  command.insert(command.end(), libraries.begin(), libraries.end());
  command.insert(command.end(), {"-Wl,--gc-sections", "-o", folder / "program"});
  const ChildResult result = runInChild([&] {
    // If it is killed, its own temporary files go with the folder.
    setenv("TMPDIR", folder.path().c_str(), 1);
    return execute(command);
  });
  if (result.status == 0) return readFile(folder / "program");
  std::string reason = result.errors;
  while (reason.ends_with('\n')) reason.pop_back();
  if (result.status == statusNotStarted) reportNoLinker(machine, reason);
  // Debian's gcc can be installed without the C library's start files, such as `Scrt1.o`.
  if (reason.find("crt1.o") != std::string::npos && reason.find("cannot find") != std::string::npos)
    reason += "\nhelp: it needs the C library's files (Debian's " + debianPackages(machine) + ")";
  throw Failure(ExitStatus::Internal, "the linker `" + linker + "` failed:\n" + reason);
}

}  // namespace imp::codegen
