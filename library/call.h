// The code that the functions of the public API (imp.h) have in common. Each of them calls
// `perform`, which makes a `Call` from the request and turns any exception into a status and a
// message. The `Call` converts the request's options to the `Arguments` that a task takes. It is
// also the task's `Host`: it supplies input from the request, and collects output and messages in
// the result.
#pragma once

#include "frontend/command_spans.h"
#include "library/imp.h"
#include "library/tasks/loading.h"

namespace imp::api {

class Call : public Host {
 public:
  // Refuses an option that is not among `known`, or a value that it cannot have.
  Call(const Request& request, const Options& known, Result& result);

  const Arguments& arguments() const { return arguments_; }
  // A source, with the dialect that the request or the source's own comment names.
  SourceText textOf(const std::string& name, const std::string& bytes);
  dialect::Dialect dialectNamed(const std::string& nameOrPath);
  // The request's program.
  Loaded load(InitialValues initialValues = InitialValues::Taken);

  // Where the command at this position stands in the request's text, once that has been parsed.
  std::optional<Range> rangeAt(Position position) const;

  std::optional<std::string> read(const std::string& name) override;
  void write(std::string_view text) override;
  void tell(const std::string& text) override { result_.messages += text; }
  void showDiagnostics(const Parsed& parsed) override;
  ExitStatus reportStop(const Program& program, const Limits& limits,
                        const std::optional<Stop>& stop) override;
  bool isCancelled() const override { return request_.isCancelled && request_.isCancelled(); }

 private:
  const Request& request_;
  Result& result_;
  Arguments arguments_;
  std::string input_;
  std::size_t consumed_ = 0;
  // These describe the first source that was parsed, which is the request's text.
  std::optional<Source> source_;
  std::optional<CommandSpans> spans_;
};

// Does the work on a large stack, and puts its status, or whatever it throws, in the result.
void perform(const Request& request, const Options& known, Result& result,
             const std::function<ExitStatus(Call&)>& work);

}  // namespace imp::api
