#include "frontend/counter_warnings.h"

#include "frontend/shared_counters.h"
#include "frontend/text/characters.h"

namespace imp {
namespace {

// Each warning takes a search of the call graph, so only this many are given.
constexpr std::size_t mostCounterWarnings = 100;

class CounterWarnings {
 public:
  CounterWarnings(const Program& program, const Tokens& tokens, const Source& source)
      : program_(program), tokens_(tokens), source_(source) {
    for (std::size_t index = 0; index < tokens.size(); ++index)
      tokensByPosition_.emplace(source.positionOf(tokens[index].span.begin), index);
  }

  std::optional<Diagnostic> warningOf(const SharedCounter& shared) const {
    const std::string counter = "`" + program_.names[shared.counter] + "`";
    const Span call = tokens_.peek(tokenAt(shared.call, Kind::NAME)).span;
    Diagnostic warning{Code::SharedCounter, call,
                       "this call of " + nameOfProcedure(shared.callee) + " sets " + counter +
                           ", the counter of a loop that is under way"};
    if (!shared.setter) {
      // A dialect may define `i++` by a call, which the user has not written.
      if (canonicalName(source_[call]) != program_.names.procedures()[shared.callee])
        return std::nullopt;
      warning.help = "a `res` parameter is copied to its argument, so pass another variable";
      return warning;
    }
    if (shared.assignment.line != 0) {
      warning.note = {tokens_.peek(tokenAt(shared.assignment, Kind::NAME)).span,
                      nameOfProcedure(*shared.setter) + " sets the global " + counter + " here"};
    }
    advise(shared, warning);
    return warning;
  }

 private:
  std::string nameOfProcedure(std::uint32_t procedure) const {
    return "`" + program_.names.procedures()[procedure] + "`";
  }

  // Returns the index of a token at the position, of the `preferred` kind if possible. Rewriting to
  // core syntax can put several tokens at one source position.
  std::size_t tokenAt(Position position, Kind preferred) const {
    const auto [first, last] = tokensByPosition_.equal_range(position);
    for (auto each = first; each != last; ++each) {
      if (tokens_[each->second].kind == preferred) return each->second;
    }
    return first == tokensByPosition_.end() ? tokens_.size() : first->second;
  }

  const Token& tokenAfterHeading(const Procedure& procedure) const {
    std::size_t index = tokenAt(procedure.position, Kind::PROC);
    while (index < tokens_.size() && tokens_[index].kind != Kind::RIGHT_PAREN) ++index;
    return tokens_.peek(index + 1);
  }

  // Adds the advice to declare the counter as a local. The advice names the procedure, because at
  // top level `var i` would declare the global.
  void advise(const SharedCounter& shared, Diagnostic& warning) const {
    const std::string& counter = program_.names[shared.counter];
    const std::string setter = nameOfProcedure(*shared.setter);
    const bool isTranslated =
        shared.assignment.line != 0 &&
        source_[tokens_.peek(tokenAt(program_.procedures[*shared.setter].position, Kind::PROC))
                    .span] != U"proc";
    warning.help = "to give " + setter + " its own `" + counter + "`, write `var " + counter + "`" +
                   (isTranslated ? ", or your dialect's declaration of a local," : "") +
                   " before the first command of " + setter;
    if (shared.assignment.line == 0) return;
    const Procedure& procedure = program_.procedures[*shared.setter];
    const Token& opener = tokenAfterHeading(procedure);
    if (opener.isSupplied && !isTranslated) {
      warning.help += ", inside braces that hold its whole body";
    } else if (!isTranslated && !procedure.hasContract()) {
      warning.fix = {{opener.span.end, opener.span.end}, " var " + counter + ";"};
    }
  }

  const Program& program_;
  const Tokens& tokens_;
  const Source& source_;
  std::multimap<Position, std::size_t> tokensByPosition_;
};

}  // namespace

void warnOfSharedCounters(const Program& program, const Tokens& tokens, const Source& source,
                          Diagnostics& diagnostics) {
  const std::vector<SharedCounter> all = findSharedCounters(program, mostCounterWarnings);
  if (all.empty()) return;
  const CounterWarnings warnings(program, tokens, source);
  for (const SharedCounter& each : all) {
    if (std::optional<Diagnostic> warning = warnings.warningOf(each))
      diagnostics.report(std::move(*warning));
  }
}

}  // namespace imp
