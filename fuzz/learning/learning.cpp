#include "fuzz/learning/learning.h"

#include <algorithm>
#include <array>
#include <climits>

#include "frontend/dialect/meaning.h"
#include "frontend/text/characters.h"
#include "fuzz/blackbox/blackbox_campaign.h"
#include "fuzz/foreign/results.h"
#include "fuzz/learning/examples.h"
#include "fuzz/learning/probed_constructs.h"
#include "fuzz/learning/seen.h"
#include "fuzz/learning/semantics.h"

namespace imp {
namespace {

using dialect::Dialect;
using Dialects = std::vector<Dialect>;
using Verdict = Probe::Verdict;

// A dialect that the implementation may have, and a program that it must then get right.
struct Hypothesis {
  Dialect dialect;
  std::string probe;
  const ProbedComparison* comparison = nullptr;  // For a loop or a conditional.
};
using Hypotheses = std::vector<Hypothesis>;

bool has(const Dialect& dialect, const std::string& table, const std::string& shape) {
  return dialect::Phrasebook(dialect, dialect.testing.without).has(table, shape);
}

// Returns the dialect with this pattern added at the front, because the writer uses the first
// pattern that fits.
Dialect withPattern(Dialect dialect, const std::string& table, const std::string& pattern,
                    const std::string& meaning) {
  std::erase_if(dialect.rules, [&](const dialect::Rule& rule) {
    return rule.table == table && rule.pattern == pattern;
  });
  dialect.rules.insert(dialect.rules.begin(), dialect::ruleOf(table, pattern, meaning));
  return dialect;
}

Dialect without(Dialect dialect, const Traits& traits) {
  dialect.testing.without.insert(traits.begin(), traits.end());
  return dialect;
}

Dialects withEachSemicolon(const Dialects& dialects) {
  Dialects all = dialects;
  for (const std::string& value :
       std::ranges::find(dialect::dialectSettings(), "semicolons", &SemanticOption::key)->values) {
    for (const Dialect& each : dialects) {
      if (each.setting("semicolons") != value)
        all.emplace_back(each).settings["semicolons"] = value;
    }
  }
  return all;
}

class Learner {
 public:
  Learner(const std::vector<Source>& examples, Dialect shown, Probe probe)
      : examples_(examples), dialect_(std::move(shown)), probe_(std::move(probe)) {
    for (const Source& example : examples)
      evidence_.examples.push_back({example.name(), toUtf8(example.text())});
    evidence_.seen = constructsSeen(examples, dialect_);
    evidence_.seen.merge(formsSeen(examples, dialect_));
    if (has(dialect_, "operators", "+")) evidence_.seen.insert("+");
    for (const dialect::Rule& rule : dialect_.rules) {
      for (const dialect::Item& item : rule.items)
        hasUppercaseKeywords_ =
            hasUppercaseKeywords_ ||
            (item.written.size() > 1 && std::ranges::all_of(item.written, [](char each) {
               return each >= 'A' && each <= 'Z';
             }));
    }
    for (const char* operand : {"<x>", "<n>"})
      dialect_ = withPattern(dialect_, "operands", operand, operand);
    if (!has(dialect_, "operators", "+")) dialect_ = withPattern(dialect_, "operators", "+", "+");
  }

  Learnt run() {
    if (!learnResults()) {
      evidence_.failedProbes.push_back({stateBy(Values::Copied), {}});
      return {dialect_, evidence_, transcriptOf(probe_.first().source, probe_.first().observation)};
    }
    learnCompounds();
    for (const ProbedConstruct& construct :
         probedConstructs().subspan(&probedConstruct("skip") - probedConstructs().data()))
      learnConstruct(construct);
    checkDerivedForms();
    learnSemantics(dialect_, probe_);
    evidence_.seen.merge(formsSeen(examples_, dialect_));
    return {dialect_, evidence_};
  }

 private:
  std::string inUppercase(const std::string& pattern) const {
    std::string text;
    dialect::forEachPiece(
        pattern,
        [&](std::string_view piece) {
          for (const unsigned char byte : piece) text += static_cast<char>(std::toupper(byte));
        },
        [&](const std::string& hole, auto, auto) { text += "<" + hole + ">"; });
    return text;
  }

  // One copy of the dialect for each usual spelling of the construct.
  Dialects withEachSpelling(const Dialect& dialect, const ProbedConstruct& construct) const {
    Dialects all;
    for (const std::string& pattern : construct.patterns) {
      if (hasUppercaseKeywords_ && inUppercase(pattern) != pattern)
        all.push_back(
            withPattern(dialect, construct.table, inUppercase(pattern), construct.meaning));
      all.push_back(withPattern(dialect, construct.table, pattern, construct.meaning));
    }
    return all;
  }

  Dialects candidateSpellings(const Dialect& dialect, const ProbedConstruct& construct) const {
    return has(dialect, construct.table, construct.shape()) ? Dialects{dialect}
                                                            : withEachSpelling(dialect, construct);
  }

  // How the probes that learn the output format compute their values. The implementation may echo
  // its source, which must not be mistaken for results. With `Added`, the values are sums that do
  // not occur in the source. With `Copied`, they do occur, but beside other names and in another
  // order.
  enum class Values : std::uint8_t { Added, Copied };

  static std::string stateBy(Values values) {
    return values == Values::Added ? "a := 3170; b := a + 4171; c := b + 2000"
                                   : "d := 9341; a := 7341; c := d; b := a; a := 1; d := 1";
  }

  bool showsState(Dialect& dialect) {
    const Implementation names(std::make_shared<Dialect>(dialect));
    const auto run = probe_.run(dialect, stateBy(values_));
    if (run)
      dialect.testing.state =
          stateFormOf(run->output, {names.nameFor('b'), names.nameFor('c')}, {"7341", "9341"});
    return !dialect.testing.state.empty();
  }

  std::optional<Observation> runPrints(const Dialect& dialect) {
    return probe_.run(dialect,
                      values_ == Values::Added
                          ? "a := 3170; b := a + 4171; print b; b := b + 2000; print b; b := 1"
                          : "a := 9341; b := 7341; print b; print a; a := 1; b := 1");
  }

  bool showsPrinted(Dialect& dialect) {
    if (const auto run = runPrints(dialect))
      dialect.testing.printed = printedFormOf(run->output, {"7341", "9341"});
    return !dialect.testing.printed.empty();
  }

  Dialects layouts() const {
    Dialects all = withEachSemicolon(candidateSpellings(dialect_, probedConstruct("$ := $")));
    for (const Dialect& each : Dialects(all)) {
      for (const char* lines : {"one", "one-unended"}) all.emplace_back(each).testing.lines = lines;
      if (!each.testing.declaration.empty()) all.emplace_back(each).testing.declaration.clear();
      Traits bracketsAll = dialect::parserTestTraits();
      bracketsAll.insert({trait::bareOperation, trait::bareComparison});
      if (has(each, "operands", "($)")) all.push_back(without(each, bracketsAll));
    }
    return all;
  }

  bool learnPrint(const Dialect& dialect) {
    for (Dialect& each : candidateSpellings(dialect, probedConstruct("print $"))) {
      if (!showsPrinted(each)) continue;
      dialect_ = each;
      return true;
    }
    return false;
  }

  bool findResults() {
    const bool hasPrint = has(dialect_, "commands", "print $");
    for (Dialect& each : layouts()) {
      if (hasPrint && showsPrinted(each)) {
        showsState(dialect_ = each);
        return true;
      }
      if (!showsState(each)) continue;
      if (hasPrint || !learnPrint(each)) dialect_ = each;
      return true;
    }
    const auto prints = [&](const Dialect& each) { return learnPrint(each); };
    return !hasPrint && std::ranges::any_of(withEachSemicolon({dialect_}), prints);
  }

  // Learns how the implementation shows its results. Returns false if none can be found in its
  // output.
  bool learnResults() {
    if (!findResults()) {
      values_ = Values::Copied;
      if (!findResults()) {
        dialect_ = candidateSpellings(dialect_, probedConstruct("$ := $")).front();
        return false;
      }
      noteFault("+", stateBy(Values::Added));
    }
    for (const char* nonsense : {"qzq `", "qzq qzq", ") qzq ("})
      probe_.noteRefusal(withPattern(dialect_, "commands", nonsense, "skip"), "a := 1; skip");
    if (dialect_.testing.printed.empty()) settleUnreadPrint();
    return true;
  }

  // Called when the final state can be read but printed values cannot. Then `print` is missing, or
  // faulty, or it shows the right values in an unreadable way, such as with nothing between them.
  void settleUnreadPrint() {
    const ProbedConstruct& print = probedConstruct("print $");
    for (const Dialect& each : candidateSpellings(dialect_, print)) {
      const auto run = runPrints(each);
      const std::string shown = run ? run->output + run->errors : "";
      if (shown.find("7341") != std::string::npos && shown.find("9341") != std::string::npos)
        continue;
      const Hypothesis hypothesis{each, print.probes.front()};
      if (isRequired(print) || (probe_.judge(each, hypothesis.probe) == Verdict::Wrong &&
                                isUnderstood(hypothesis, print))) {
        dialect_ = each;
        return;
      }
    }
    dialect_ = without(dialect_, {"print …", "put …"});
  }

  bool isRequired(const ProbedConstruct& construct) const {
    return evidence_.seen.contains(construct.trait());
  }

  void noteFault(const std::string& trait, const std::string& probe) {
    probe_.avoid(trait);
    evidence_.failedProbes.push_back({probe, {Probe::input}});
  }

  // The first hypothesis whose probe gets the verdict. Each hang takes seconds, so the search ends
  // after `mostHangs` of them.
  std::optional<Hypothesis> firstThatIs(Verdict verdict, const Hypotheses& hypotheses,
                                        unsigned mostHangs = UINT_MAX) {
    for (const Hypothesis& each : hypotheses) {
      const Verdict given = probe_.judge(each.dialect, each.probe);
      if (given == verdict) return each;
      if (given == Verdict::Wrong && probe_.last().observation.timedOut && --mostHangs == 0) break;
    }
    return std::nullopt;
  }

  // The comparisons to use in a probe of a loop or a conditional: the one that is known to work, or
  // else those in the examples, or else the four ordering relations.
  std::vector<const ProbedComparison*> likelyComparisons() const {
    if (comparison_) return {comparison_};
    std::vector<const ProbedComparison*> all;
    for (const ProbedComparison& each : probedComparisons()) {
      if (has(dialect_, "operators", each.sign)) all.push_back(&each);
    }
    if (!all.empty()) return all;
    for (const ProbedComparison& each : probedComparisons().first(4)) all.push_back(&each);
    return all;
  }

  // Expands each dialect into candidates for whatever is still unknown but needed to probe a loop
  // or a conditional: the syntax of blocks, and the use of semicolons.
  Dialects completions(const Dialects& dialects) const {
    Dialects all;
    for (const Dialect& each : dialects) {
      const bool needsBlock = std::ranges::any_of(each.rules, &dialect::Rule::isOpen) &&
                              !has(each, "commands", "{ $ }");
      if (needsBlock)
        std::ranges::copy(withEachSpelling(each, probedConstruct("{ $ }")),
                          std::back_inserter(all));
      all.push_back(each);
      if (needsBlock) all.back().settings["body"] = "indented";
    }
    return comparison_ ? all : withEachSemicolon(all);
  }

  Hypotheses withComparisons(const Dialects& dialects, const ProbedConstruct& compound,
                             const std::vector<const ProbedComparison*>& comparisons) const {
    Hypotheses all;
    for (const Dialect& dialect : dialects) {
      for (const ProbedComparison* comparison : comparisons) {
        const ProbedConstruct& relation = probedConstruct(comparison->sign);
        Dialects spellings = candidateSpellings(dialect, relation);
        // The second spelling of an ordering, such as `≤`, is too rare to try with every compound.
        if (comparison < &probedComparisons()[4]) spellings.resize(1);
        for (Dialect& each : spellings)
          all.push_back({std::move(each), comparison->fill(compound.probes.front()), comparison});
      }
    }
    return all;
  }

  void adopt(const Hypothesis& right) {
    dialect_ = right.dialect;
    if (right.comparison) comparison_ = right.comparison;
  }

  bool adoptFirstRight(const Hypotheses& hypotheses, unsigned mostHangs = UINT_MAX) {
    const std::optional<Hypothesis> right = firstThatIs(Verdict::Right, hypotheses, mostHangs);
    if (right) adopt(*right);
    return right.has_value();
  }

  Hypotheses compoundHypotheses(const ProbedConstruct& construct) const {
    return withComparisons(completions(withEachSpelling(dialect_, construct)), construct,
                           likelyComparisons());
  }

  // Probes a loop or a conditional that the dialect already has. It is also tried with a bracketed
  // condition, because inference may have taken required brackets in the examples for redundant
  // ones.
  void learnKnownCompound(const ProbedConstruct& construct) {
    constexpr unsigned mostHangs = 3;
    Dialects forms{dialect_, withBracketedConditions(dialect_)};
    if (adoptFirstRight(withComparisons(completions(forms), construct, likelyComparisons()),
                        mostHangs))
      return;
    // Try the form that the examples show first, so that a fault is reported in that form.
    if (has(dialect_, "operands", "($)") && !evidence_.seen.contains(trait::bareCondition))
      std::swap(forms[0], forms[1]);
    const Hypotheses asSeen = withComparisons(completions(forms), construct, likelyComparisons());
    const std::optional<Hypothesis> wrong = firstThatIs(Verdict::Wrong, asSeen);
    // The fault may be in the comparison, so try the other comparisons.
    std::vector<const ProbedComparison*> others;
    for (const ProbedComparison& each : probedComparisons()) others.push_back(&each);
    if (adoptFirstRight(withComparisons(wrong ? Dialects{wrong->dialect} : completions(forms),
                                        construct, others),
                        mostHangs))
      return;
    if (!wrong && adoptFirstRight(compoundHypotheses(construct), mostHangs)) return;
    if (!wrong && !isRequired(construct)) {
      dialect_.testing.without.insert(construct.trait());
      return;
    }
    dialect_ = wrong ? wrong->dialect : forms.front();
    noteFault(construct.trait(), wrong.value_or(asSeen.front()).probe);
  }

  void learnCompound(const ProbedConstruct& construct) {
    if (construct.isIn(dialect_)) return learnKnownCompound(construct);
    std::optional<Hypothesis> wrong;
    for (const Hypothesis& each : compoundHypotheses(construct)) {
      const Verdict verdict = probe_.judge(each.dialect, each.probe);
      if (verdict == Verdict::Right) return adopt(each);
      if (verdict == Verdict::Wrong && !wrong) wrong = each;
    }
    if (wrong) {
      dialect_ = wrong->dialect;
      noteFault(construct.trait(), wrong->probe);
    }
  }

  void learnCompounds() {
    std::vector<const ProbedConstruct*> order{&probedConstruct("while $ do $"),
                                              &probedConstruct("if $ then $ else $"),
                                              &probedConstruct("if $ then $")};
    std::ranges::sort(order, {}, [&](const ProbedConstruct* construct) {
      return std::pair(!isRequired(*construct), construct);
    });
    for (const ProbedConstruct* construct : order) learnCompound(*construct);
    if (!comparison_ || !has(dialect_, "commands", "{ $ }")) return;
    learnBodyExtent(probedConstruct("while $ do $"), "while a ? b do a := F");
    learnBodyExtent(probedConstruct("if $ then $ else $"), "if a ? b then a := F else a := 5");
    learnBodyExtent(probedConstruct("if $ then $"), "if a ? b then a := F");
  }

  // Learns how far the command's last body extends when no keyword closes it.
  void learnBodyExtent(const ProbedConstruct& construct, const std::string& command) {
    if (!construct.isIn(dialect_) || probe_.avoids(construct.trait()) ||
        dialect_.setting("body") != "one")
      return;
    const std::string entered = comparison_->fill("b := 2; a := T; " + command);
    const std::string passed = comparison_->fill("b := 2; a := F; " + command);
    if (probe_.judge(dialect_, entered) == Verdict::Refused &&
        probe_.judge(dialect_, passed) == Verdict::Refused)
      dialect_.testing.without.insert(trait::bareBody);
    Hypotheses all;
    for (const char* extent : {"one", "rest", "rest-always"}) {
      all.push_back({dialect_, passed + "; d := 3; " + entered + "; c := 3"});
      if (all.size() > 1) all.back().dialect.settings["body"] = extent;
    }
    adoptFirstRight(all);
  }

  // Whether the implementation really parses the spelling. It might instead take it for a comment
  // or a variable, or ignore it, but then it would also accept nonsense in its place.
  bool isUnderstood(const Hypothesis& hypothesis, const ProbedConstruct& construct) {
    const Dialect& candidate = hypothesis.dialect;
    const std::string pattern = candidate.rules.front().pattern;
    const std::size_t end = std::min(pattern.find(' '), pattern.size());
    return std::ranges::all_of(
        std::array{std::string(pattern).insert(end, " `"), "qzq" + pattern.substr(end)},
        [&](const std::string& nonsense) {
          return probe_.judge(withPattern(candidate, construct.table, nonsense, construct.meaning),
                              hypothesis.probe) == Verdict::Refused;
        });
  }

  void learnConstruct(const ProbedConstruct& construct) {
    const bool isKnown = construct.isIn(dialect_);
    Dialects spellings = candidateSpellings(dialect_, construct);
    for (const Dialect& each : Dialects(spellings)) {
      for (const std::string& trait : construct.withoutAny)
        spellings.push_back(without(each, {trait}));
    }
    // A wrong value is a fault at once, even if a later and weaker probe would pass.
    for (const std::string& probe : construct.probes) {
      Hypotheses all;
      for (const Dialect& each : spellings) all.push_back({each, probe});
      if (adoptFirstRight(all)) return;
      for (const Hypothesis& each : all) {
        if (probe_.judge(each.dialect, probe) != Verdict::Wrong ||
            !(isKnown || isUnderstood(each, construct)))
          continue;
        dialect_ = each.dialect;
        return noteFault(construct.trait(), probe);
      }
    }
    if (isRequired(construct)) {
      noteFault(construct.trait(), construct.probes.front());
    } else if (isKnown) {
      dialect_.testing.without.insert(construct.trait());
    }
  }

  // Probes the forms that the writer builds from other patterns, and leaves out those that do not
  // work.
  void checkDerivedForms() {
    const auto leaveOutUnless = [&](bool holds, const std::string& trait) {
      if (!holds) dialect_.testing.without.insert(trait);
    };
    const ProbedConstruct& local = probedConstruct("newvar $ := $ in $");
    if (has(dialect_, "commands", "var $ := $") && !has(dialect_, local.table, local.shape()))
      leaveOutUnless(probe_.judge(dialect_, local.probes.front()) == Verdict::Right,
                     dialect::traitOf(local.table, local.shape()));
    if (has(dialect_, "operators", "and") || has(dialect_, "operators", "or")) {
      const std::string source = std::string("a := 1; b := 2; if a < b ") +
                                 (has(dialect_, "operators", "and") ? "and" : "or") +
                                 " a < b then a := 3";
      leaveOutUnless(
          probe_.judge(without(dialect_, {trait::bareComparison}), source) != Verdict::Refused,
          trait::bracketedCondition);
    }
    if (dialect_.testing.printed.empty()) return;
    const auto run = probe_.run(
        dialect_, probe_.avoids("+") ? "a := 1; print 7341" : "a := 3170; print a + 4171");
    // Any printed value other than that of `a` alone, even a wrong value, shows that the expression
    // was parsed.
    leaveOutUnless(evidence_.seen.contains(trait::printedExpression) ||
                       (run && run->status == 0 && !run->results.value_or("").empty() &&
                        !run->results->starts_with("3170")),
                   trait::printedExpression);
  }

  const std::vector<Source>& examples_;
  Dialect dialect_;
  Probe probe_;
  Evidence evidence_;
  Values values_ = Values::Added;
  bool hasUppercaseKeywords_ = false;  // Spellings are then tried in capitals first.
  // The comparison with which a probe of a loop or a conditional has passed. Once it is set, the
  // use of semicolons is known too.
  const ProbedComparison* comparison_ = nullptr;
};

}  // namespace

Learnt learn(const std::vector<Source>& examples, const Dialect& reader, const std::string& command,
             double timeoutSeconds) {
  return Learner(examples, dialectOfExamples(examples, reader), Probe(command, timeoutSeconds))
      .run();
}

}  // namespace imp
