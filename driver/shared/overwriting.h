// The checks that keep a command's output from replacing a file that the user wrote. For example,
// `imp build a.imp -o b.imp` is refused if `b.imp` holds a program. Each check throws a usage
// `Failure`, and is made before the command writes anything.
//
// A file counts as a program if it is named `*.imp`, has the same extension as the command's own
// source, or has a `#!` line that starts `imp run`. A `*.toml` file may be a dialect or a suite.
#pragma once

#include "driver/shared/loading.h"

namespace imp {

// For `imp build -o`. `isText` says whether the output is text, such as assembly.
void checkBuildOutput(const std::string& path, const SourceArgument& source, bool isText);

// For `imp grade -o`.
void checkReportOutput(const std::string& path);

// For `imp reduce --out`. `source` and `input` are paths, and are empty if there is no such file.
void checkReducedOutput(const std::string& path, const std::string& source,
                        const std::string& input);

// For `imp fuzz --save`, once for each example of --like. An earlier dialect file may be replaced.
void checkDialectOutput(const std::string& path, const std::string& example);

}  // namespace imp
