#include "library/call.h"

#include "frontend/dialect/dialect_file.h"
#include "frontend/dialect/pins.h"
#include "frontend/text/characters.h"
#include "lang/input_words.h"
#include "lang/large_stack.h"
#include "lang/strings.h"
#include "library/tasks/formatting.h"

namespace imp::api {
namespace {

Arguments argumentsOf(const Request& request, const Options& known) {
  Arguments arguments;
  for (const auto& [key, value] : request.options) {
    const std::string name = "--" + key;
    const auto option = std::ranges::find(known, name, &Option::name);
    if (option == known.end()) refuseUsage("there is no option `" + key + "` here");
    if (!option->choices.empty() && std::ranges::count(option->choices, value) == 0)
      refuseUsage("`" + key + "` is one of " + join(option->choices, ", ") + ", not `" + value +
                  "`");
    arguments.values[name] = value;
  }
  return arguments;
}

Range rangeOf(Span span) { return {span.begin, span.end}; }

Diagnostic valueOf(const imp::Diagnostic& diagnostic, const Source& source) {
  Diagnostic value{
      diagnostic.isError(),     std::string(codeNames()[static_cast<std::size_t>(diagnostic.code)]),
      rangeOf(diagnostic.span), diagnostic.message,
      diagnostic.help,          std::nullopt};
  if (const std::optional<Fix>& fix = diagnostic.fix)
    value.fix = {titleOf(*fix, source), rangeOf(fix->span), fix->text};
  return value;
}

std::string messageOf(const StopReport& report) {
  char* bytes = nullptr;
  std::size_t size = 0;
  std::FILE* stream = open_memstream(&bytes, &size);
  if (!stream) throw std::bad_alloc();
  writeReport(report, stream);
  std::fclose(stream);
  const std::unique_ptr<char, decltype(&std::free)> owned(bytes, std::free);
  return {bytes, size};
}

}  // namespace

Call::Call(const Request& request, const Options& known, Result& result)
    : request_(request),
      result_(result),
      arguments_(argumentsOf(request, known)),
      input_(request.input) {
  makeSpacesPlain(input_.data(), input_.size());
}

dialect::Dialect Call::dialectNamed(const std::string& nameOrPath) {
  dialect::Dialect loaded = dialect::load(nameOrPath, "", [&](const std::string& path) {
    const auto file = request_.files.find(path.starts_with("./") ? path.substr(2) : path);
    if (file == request_.files.end()) refuseUsage("the dialect file `" + path + "` was not given");
    return file->second;
  });
  for (const std::string& warning : loaded.warnings)
    tell("warning: " + visibleText(warning) + "\n");
  return loaded;
}

SourceText Call::textOf(const std::string& name, const std::string& bytes) {
  const std::optional<std::string> named =
      arguments_.has("--dialect") ? arguments_.text("--dialect") : dialect::pinnedDialect(bytes);
  return {visibleText(name), bytes, named ? std::optional(dialectNamed(*named)) : std::nullopt};
}

Loaded Call::load(InitialValues initialValues) {
  if (initialValues == InitialValues::Refused && !request_.initial.empty())
    refuseUsage("this takes no initial values, so `" + request_.initial.front() + "` is too much");
  return imp::load(textOf(request_.name, arguments_.text("--expression", request_.text)),
                   request_.initial, arguments_, *this, initialValues);
}

std::optional<Range> Call::rangeAt(Position position) const {
  if (!spans_ || position.line == 0) return std::nullopt;
  const std::uint32_t offset = source_->offsetOf(position);
  const std::optional<Span> span = spans_->at(position);
  if (span && span->begin <= offset && offset < span->end) return rangeOf(*span);
  // The position is in a clause of a specification, or on a later line of its command.
  return Range{offset, source_->lineAround(offset).end};
}

std::optional<std::string> Call::read(const std::string& /*name*/) {
  const auto start = input_.begin() + static_cast<std::ptrdiff_t>(consumed_);
  const auto begin = std::find_if_not(start, input_.end(), separatesWords);
  const auto end = std::find_if(begin, input_.end(), separatesWords);
  consumed_ = static_cast<std::size_t>(end - input_.begin());
  return begin == end ? std::nullopt : std::optional(std::string(begin, end));
}

void Call::write(std::string_view text) {
  if (request_.onOutput) return request_.onOutput(text);
  result_.output += text;
}

void Call::showDiagnostics(const Parsed& parsed) {
  for (const imp::Diagnostic& each : parsed.diagnostics) tell(render(each, parsed.source, false));
  if (source_) return;
  source_ = parsed.source;
  if (parsed.program) spans_.emplace(*parsed.program, *source_);
  for (const imp::Diagnostic& each : parsed.diagnostics)
    result_.diagnostics.push_back(valueOf(each, parsed.source));
}

ExitStatus Call::reportStop(const Program& program, const Limits& limits,
                            const std::optional<Stop>& stop) {
  if (statusOf(stop) == ExitStatus::Success) return ExitStatus::Success;
  tell(messageOf(reportOf(*stop, program, limits)));
  result_.stoppedAt = rangeAt(stop->position);
  return statusOf(stop);
}

void perform(const Request& request, const Options& known, Result& result,
             const std::function<ExitStatus(Call&)>& work) {
  const auto fail = [&](ExitStatus status, const std::string& message) {
    result.status = exitCode(status);
    if (!message.empty()) result.messages += "error: " + visibleText(message) + "\n";
  };
  try {
    onFreshStack([&] {
      Call call(request, known, result);
      result.status = exitCode(work(call));
    });
  } catch (const Cancelled& cancelled) {
    result.wasCancelled = true;
    fail(cancelled.status(), cancelled.what());
  } catch (const Failure& failure) {
    fail(failure.status(), failure.what());
  } catch (const std::bad_alloc&) {
    fail(ExitStatus::Limit, "out of memory");
  } catch (const std::exception& error) {
    fail(ExitStatus::Internal, std::string("internal error: ") + error.what());
  }
}

}  // namespace imp::api
