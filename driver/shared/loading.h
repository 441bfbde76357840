// Loads the program that a command line names, as in `imp run gcd.imp a=6 b=4`. This is the part of
// loading that needs the file system: reading the source, and finding its dialect in an option, a
// comment or an `imp.toml`. Parsing the source and setting the initial state are in
// library/tasks/loading.h.
#pragma once

#include <filesystem>

#include "driver/shared/console_host.h"
#include "library/tasks/loading.h"

namespace imp {

// A file, `-`, or the text after -e. For a text, `path` is only a suffix that distinguishes its
// name from that of another text.
struct SourceArgument {
  std::string path;
  std::optional<std::string> text = {};

  bool isFile() const { return !text && path != "-"; }
  std::string bytes() const;
  std::string name() const;  // As messages show it.
};

// The source after -e, if any, and then every operand. There is at least one.
std::vector<SourceArgument> sourcesOf(const Arguments& arguments);

// A built-in name, or a path from `folder`.
dialect::Dialect dialectNamed(const std::string& nameOrPath, const std::string& folder = "");
// Where imp.toml is looked for, in order: beside the path, then beside and above the file that it
// links to, then above the path.
std::vector<std::filesystem::path> foldersForDialectOf(const std::string& path);
// The dialect that is named by --dialect, or else by the source's `imp:` comment, or else by the
// closest imp.toml. Nothing if the dialect is to be inferred.
std::optional<dialect::Dialect> dialectOf(const Arguments& arguments, const SourceArgument& source,
                                          const std::string& bytes);
Parsed parseSource(const Arguments& arguments, const SourceArgument& source,
                   const std::string& bytes);

// Tells the user, and returns the failure's status.
ExitStatus showFailure(const Failure& failure);

// The source with its dialect, given its bytes. They are read only once, as a pipe allows no more.
SourceText textOf(const Arguments& arguments, const SourceArgument& source, std::string bytes);

struct LoadedFile : Loaded {
  SourceArgument source;
};

// Reads `FILE [NAME=INT...]` and whichever of the shared options the command has.
LoadedFile load(const Arguments& arguments, InitialValues initialValues = InitialValues::Taken);

// All of standard input, if the program can read any.
std::string inputFor(const Loaded& loaded);

}  // namespace imp
