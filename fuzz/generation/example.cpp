#include "fuzz/generation/example.h"

#include <iterator>
#include <sstream>

#include "frontend/formatter.h"
#include "frontend/frontend.h"
#include "interp/big_step.h"
#include "lang/printer.h"
#include "lang/traversal.h"

namespace imp {

namespace {

class CallBudget : public CallWatcher {
 public:
  explicit CallBudget(std::uint64_t calls) : left_(calls) {}

  void onCall(const Procedure& /*procedure*/, Position /*site*/, const Store& /*store*/) override {
    if (left_-- == 0) throw Stop{Stop::Cause::IterationLimit, {}};
  }
  void onReturn(const Procedure& /*procedure*/, const Integer& /*result*/,
                const Store& /*store*/) override {}
  void onUnwind() override {}

 private:
  std::uint64_t left_;
};

}  // namespace

Outcome runBounded(const Program& program, const Settings& settings, State initial, World& world) {
  const std::uint64_t steps = std::max<std::uint64_t>(settings.limits.maxIterations.value(), 500);
  CallBudget budget(steps);
  return runWatched(program, settings, std::move(initial), world, &budget,
                    std::min(100 * steps, mostElements));
}

std::optional<Stop> stopOfBoundedRun(const Program& program, const Settings& settings,
                                     const Words& input) {
  RecordedWorld world(input);
  return runBounded(program, settings, State(program.names.size()), world).stop;
}

std::string inputText(const Words& input) {
  std::string text;
  for (const std::string& word : input) text += word + "\n";
  return text;
}

Words wordsIn(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

std::string pinningComment(const Choices& choices) {
  std::string text;
  for (const auto& [key, value] : choices) text += " " + key + "=" + value;
  return text.empty() ? "" : "// imp:" + text + "\n";
}

std::string inputComment(const Words& input) {
  std::string text;
  for (const std::string& word : input) text += " " + word;
  return text.empty() ? "" : "// input:" + text + "\n";
}

std::vector<Words> commentedInputs(const Program& program) {
  const std::string mark = "// input:";
  std::vector<Words> inputs;
  for (const Comment& comment : program.comments) {
    if (comment.text.starts_with(mark)) inputs.push_back(wordsIn(comment.text.substr(mark.size())));
  }
  return inputs;
}

Program parseOwn(const std::string& source) {
  Parsed parsed = parse("program.imp", source);
  if (parsed.program) return std::move(*parsed.program);
  throw std::logic_error(render(parsed.diagnostics.front(), parsed.source, false));
}

std::string sourceWith(const Program& program, const CommandPtr& body) {
  Program changed = program;
  changed.body = body;
  changed.written.reset();
  changed.outlined.reset();
  changed.comments.clear();
  changed.pinned.clear();
  return format(changed);
}

std::string sourceWithNumerals(const Program& program,
                               const std::function<mpz_class(const mpz_class&)>& change) {
  Rewrite rewrite;
  rewrite.arith = [&](const ArithPtr& a) {
    const auto* number = as<Number>(*a);
    return number ? makeInteger(change(number->value)) : rewriteParts(a, rewrite);
  };
  rewrite.boolean = [&](const BoolPtr& b) { return rewriteParts(b, rewrite); };
  rewrite.command = [&](const CommandPtr& c) { return rewriteParts(c, rewrite); };
  return sourceWith(program, rewrite.command(program.body));
}

std::size_t commandCount(const Program& program) {
  std::size_t count = 0;
  forEachCommand(program, [&](const Command& part) {
    if (!as<Sequence>(part) && !isOmitted(part)) ++count;
  });
  return count;
}

}  // namespace imp
