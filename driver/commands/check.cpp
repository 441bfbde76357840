// `imp check` parses each file and reports its errors and warnings, as text or as JSON. It also
// runs the lint checks, whose warnings the commands that run a program do not give.
#include <llvm/Support/JSON.h>

#include "driver/commands/commands.h"
#include "driver/shared/each_source.h"
#include "system/files.h"

namespace imp {
namespace {

llvm::json::Object toJson(Span span, const std::string& message, const Source& source) {
  const Position begin = source.positionOf(span.begin);
  const Position end = source.positionOf(span.end);
  return llvm::json::Object{{"line", begin.line},
                            {"column", begin.column},
                            {"endLine", end.line},
                            {"endColumn", end.column},
                            {"message", message}};
}

llvm::json::Value toJson(const Diagnostic& diagnostic, const Source& source) {
  llvm::json::Object object = toJson(diagnostic.span, diagnostic.message, source);
  object["file"] = source.name();
  object["severity"] = diagnostic.isError() ? "error" : "warning";
  object["code"] = std::string(codeNames()[static_cast<std::size_t>(diagnostic.code)]);
  if (!diagnostic.help.empty()) object["help"] = diagnostic.help;
  if (diagnostic.note) {
    object["note"] = toJson(diagnostic.note->span, diagnostic.note->message, source);
  }
  return object;
}

ExitStatus check(const Arguments& arguments) {
  const bool asJson = arguments.text("--format") == "json";
  llvm::json::Array diagnostics;
  const ExitStatus status = forEachSource(arguments, [&](const SourceArgument& source) {
    Parsed parsed = parseSource(arguments, source, source.bytes());
    lint(parsed);
    if (asJson) {
      for (const Diagnostic& each : parsed.diagnostics) {
        diagnostics.push_back(toJson(each, parsed.source));
      }
    } else {
      showDiagnostics(parsed);
    }
    return parsed.program ? ExitStatus::Success : ExitStatus::Rejected;
  });
  if (asJson) {
    const llvm::json::Value report = llvm::json::Object{{"diagnostics", std::move(diagnostics)}};
    writeStandardOutput(llvm::formatv("{0:2}\n", report).str());
  }
  return status;
}

}  // namespace

Subcommand checkSubcommand() {
  return {"check",
          "FILE...",
          "Report errors and warnings, and run nothing",
          "imp check -e 'total := 1; print totl'",
          Options{{"--format", "", "How to report", {"text", "json"}}} + sourceOption() +
              meaningOptions(),
          check};
}

}  // namespace imp
