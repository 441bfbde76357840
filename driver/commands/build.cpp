// `imp build` compiles a program to an executable. With --emit it writes something else instead: an
// intermediate form (plan, MIR, LLVM IR, assembly or object code), the bytecode, or a listing for
// people to read. With --validate, the LLVM module first goes to the translation validator, and
// nothing is written unless the validator proves it correct.
#include <sys/stat.h>
#include <unistd.h>

#include "codegen/compiler.h"
#include "driver/commands/commands.h"
#include "driver/listing/graph.h"
#include "driver/listing/page.h"
#include "driver/shared/code_options.h"
#include "driver/shared/loading.h"
#include "driver/shared/overwriting.h"
#include "driver/shared/validating.h"
#include "frontend/text/characters.h"
#include "library/tasks/showing.h"
#include "system/files.h"

namespace imp {
namespace {

struct Artifact {
  codegen::Output output;
  const char* extension;
};

Artifact artifactOf(const std::string& emit) {
  if (emit == "llvm") return {codegen::Output::Llvm, ".ll"};
  if (emit == "asm") return {codegen::Output::Assembly, ".s"};
  if (emit == "plan") return {codegen::Output::Llvm, ".plan"};
  if (emit == "mir") return {codegen::Output::Llvm, ".mir"};
  if (emit == "bytecode") return {codegen::Output::Llvm, ".bytecode"};
  if (emit == "cfg") return {codegen::Output::Llvm, ".dot"};
  if (emit == "html") return {codegen::Output::Assembly, ".html"};
  return {codegen::Output::Object, emit == "obj" ? ".o" : ""};
}

std::string defaultPath(const SourceArgument& source, const std::string& extension) {
  if (source.isFile()) return "./" + std::filesystem::path(source.path).stem().string() + extension;
  return "a" + (extension.empty() ? ".out" : extension);
}

void warnOfExtension(const std::string& path, const std::string& emit) {
  for (const std::string other : {"obj", "asm", "llvm", "cfg", "html", "plan", "mir", "bytecode"}) {
    if (other == emit || !path.ends_with(artifactOf(other).extension)) continue;
    std::fprintf(
        stderr, "warning: `%s` gets %s; did you mean --emit=%s?\n", visibleText(path).c_str(),
        emit == "exe" ? "an executable" : ("the output of --emit=" + emit).c_str(), other.c_str());
  }
}

// The bytes that --emit asks for. The result is not to be used if `inspect` rejects the module.
std::string compiled(const LoadedFile& loaded, const codegen::Options& options,
                     const std::string& emit, const codegen::Inspector& inspect) {
  if (emit == "exe")
    return codegen::buildExecutable(loaded.program, loaded.settings, options, inspect);
  if (emit == "bytecode") return bytecodeOf(loaded);
  const codegen::Output output = artifactOf(emit).output;
  if (emit == "plan" || emit == "mir") {
    const std::string mir = emit == "mir" || inspect
                                ? codegen::mirOf(loaded.program, loaded.settings, options, inspect)
                                : "";
    return emit == "mir" ? mir : codegen::planOf(loaded.program, loaded.settings, options);
  }
  if (emit != "cfg" && emit != "html" && (emit != "llvm" || options.level > 0))
    return codegen::compile(loaded.program, loaded.settings, options, output, inspect);
  const std::optional<codegen::Listing> listing =
      codegen::list(loaded.program, loaded.settings, options, output, inspect);
  if (!listing) return "";
  const Source source = decodeSource(loaded.source.name(), loaded.text.bytes).source;
  const Captions captions(loaded.program, source);
  if (emit == "llvm") return textOf(captions.addedTo(listing->ir));
  return emit == "cfg" ? graphOf(*listing, captions)
                       : pageOf(*listing, captions, source, options.level);
}

ExitStatus build(const Arguments& arguments) {
  if (arguments.has("--list-passes") || arguments.has("--list-thresholds")) {
    writeStandardOutput(arguments.has("--list-passes") ? passesText() : thresholdsText());
    return ExitStatus::Success;
  }
  const LoadedFile loaded = load(arguments, InitialValues::Refused);
  const std::string emit = arguments.text("--emit", "exe");
  if (emit == "bytecode" && arguments.has("--validate"))
    refuseUsage("--validate judges LLVM IR, and --emit=bytecode makes none");
  const auto [output, extension] = artifactOf(emit);
  const std::string path = arguments.text("-o", defaultPath(loaded.source, extension));
  if (path == "-" && output == codegen::Output::Object && isatty(STDOUT_FILENO)) {
    refuseUsage("--emit=" + emit +
                " is not text; give -o a file, or use --emit=asm or --emit=llvm");
  }
  checkBuildOutput(path, loaded.source, /*isText=*/output != codegen::Output::Object);
  warnOfExtension(path, emit);

  validate::Validation validation{Verdict::Proved};
  const double seconds = secondsOf(arguments);
  const codegen::Inspector validator = [&](const llvm::Module& module, const hints::Hints& hints) {
    validation = validate::validate(loaded.program, loaded.settings, module, hints, seconds);
    return validation.verdict == Verdict::Proved;
  };
  std::string bytes = compiled(loaded, codeOptionsOf(arguments, loaded.source), emit,
                               arguments.has("--validate") ? validator : nullptr);
  if (validation.verdict != Verdict::Proved) {
    std::fputs(reportOf(validation, loaded, arguments).c_str(), stderr);
    return statusOf(validation.verdict);
  }
  if (path == "-") {
    writeStandardOutput(bytes);
  } else {
    replaceFile(path, bytes, emit == "exe" ? FileKind::Executable : FileKind::Data);
  }
  return ExitStatus::Success;
}

}  // namespace

Subcommand buildSubcommand() {
  return {
      "build",
      "FILE",
      "Compile a program to a native executable",
      "imp build -e 'print n * n' -o square && ./square n=12345678901234567890",
      Options{{"-o", "OUT", "Where to write (default: the source's stem; - for standard output)"},
              {"--emit",
               "",
               "What to write",
               {"exe", "obj", "asm", "llvm", "cfg", "html", "plan", "mir", "bytecode"}},
              {"--list-passes", "", "List the optimiser's passes, and build nothing"},
              {"--list-thresholds", "", "List its thresholds, and build nothing"},
              {"--validate", "", "Write nothing unless `imp validate` would say \"proved\""}} +
          timeoutOption() + codeOptions(),
      build};
}

}  // namespace imp
