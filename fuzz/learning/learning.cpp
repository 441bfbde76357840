#include "fuzz/learning/learning.h"

#include <algorithm>

#include <array>
#include "frontend/text/characters.h"
#include "fuzz/foreign/results.h"
#include "fuzz/hunt/hunt.h"
#include "fuzz/learning/examples.h"
#include "fuzz/learning/guesses.h"
#include "fuzz/learning/meanings.h"

namespace imp {
namespace {

using dialect::Dialect;
using Dialects = std::vector<Dialect>;
using Verdict = Probe::Verdict;

constexpr std::array orderSigns{"<", "<=", ">", ">="};

bool has(const Dialect& dialect, const std::string& table, const std::string& shape) {
  return dialect::Phrasebook(dialect, dialect.testing.without).has(table, shape);
}

// The writer takes the first pattern that fits.
Dialect withPattern(Dialect dialect, const std::string& table, const std::string& pattern,
                    const std::string& meaning) {
  std::erase_if(dialect.rules, [&](const dialect::Rule& rule) {
    return rule.table == table && rule.pattern == pattern;
  });
  dialect.rules.insert(dialect.rules.begin(),
                       {table, pattern, meaning, dialect::itemsOf(pattern, table)});
  return dialect;
}

Dialect without(Dialect dialect, const Traits& traits) {
  dialect.testing.without.insert(traits.begin(), traits.end());
  return dialect;
}

// An example may have had brackets around each condition that inference took for spare ones.
Dialect withBracketedHeads(Dialect dialect) {
  for (dialect::Rule& rule : dialect.rules) {
    if (rule.table != "commands" || rule.pattern.find("(<b>)") != std::string::npos) continue;
    rule.pattern = filled(rule.pattern, "<b>", "(<b>)");
    rule.items = dialect::itemsOf(rule.pattern, rule.table);
  }
  std::set<std::string> seen;
  std::erase_if(dialect.rules, [&](const dialect::Rule& rule) {
    return !seen.insert(rule.table + rule.pattern).second;
  });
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
  Learner(Dialect start, Probe probe) : dialect_(std::move(start)), probe_(std::move(probe)) {
    for (const dialect::Rule& rule : dialect_.rules) {
      for (const dialect::Item& item : rule.items)
        shouts_ =
            shouts_ || (item.written.size() > 1 && std::ranges::all_of(item.written, [](char each) {
                          return each >= 'A' && each <= 'Z';
                        }));
    }
    for (const char* operand : {"<x>", "<n>"})
      dialect_ = withPattern(dialect_, "operands", operand, operand);
    if (!has(dialect_, "operators", "+")) dialect_ = withPattern(dialect_, "operators", "+", "+");
  }

  Dialect run() {
    learnResults();
    learnCompounds();
    for (const Guess& guess : guesses().subspan(&guessOf("skip") - guesses().data()))
      learnConstruct(guess);
    checkWhatIsWrittenInPlace();
    learnMeanings(dialect_, probe_);
    return dialect_;
  }

 private:
  std::string spelled(const std::string& pattern) const {
    std::string text;
    dialect::forEachPiece(
        pattern,
        [&](std::string_view piece) {
          for (const unsigned char byte : piece) text += static_cast<char>(std::toupper(byte));
        },
        [&](const std::string& hole, auto, auto) { text += "<" + hole + ">"; });
    return text;
  }

  // The dialect with each guess in turn.
  Dialects guessed(const Dialect& dialect, const Guess& guess) const {
    Dialects all;
    for (const std::string& pattern : guess.patterns) {
      if (shouts_ && spelled(pattern) != pattern)
        all.push_back(withPattern(dialect, guess.table, spelled(pattern), guess.meaning));
      all.push_back(withPattern(dialect, guess.table, pattern, guess.meaning));
    }
    return all;
  }

  Dialects knownOrGuessed(const Dialect& dialect, const Guess& guess) const {
    return has(dialect, guess.table, guess.shape()) ? Dialects{dialect} : guessed(dialect, guess);
  }

  // The values are not in the source, which the command may echo.
  bool showsState(Dialect& dialect) {
    const Implementation names(std::make_shared<Dialect>(dialect));
    const auto run = probe_.run(dialect, "a := 3170; b := a + 4171; c := b + 2000");
    if (run)
      dialect.testing.state =
          stateFormOf(run->output, {names.nameFor('b'), names.nameFor('c')}, {"7341", "9341"});
    return !dialect.testing.state.empty();
  }

  bool showsPrinted(Dialect& dialect) {
    const auto run =
        probe_.run(dialect, "a := 3170; b := a + 4171; print b; b := b + 2000; print b; b := 1");
    if (run) dialect.testing.printed = printedFormOf(run->output, {"7341", "9341"});
    return !dialect.testing.printed.empty();
  }

  Dialects layouts() const {
    Dialects all = withEachSemicolon(knownOrGuessed(dialect_, guessOf("$ := $")));
    for (const Dialect& each : Dialects(all)) {
      for (const char* lines : {"one", "one-unended"}) all.emplace_back(each).testing.lines = lines;
      if (!each.testing.declaration.empty()) all.emplace_back(each).testing.declaration.clear();
      Traits bracketsAll = dialect::daringTraits();
      bracketsAll.insert({trait::bareOperation, trait::bareComparison});
      if (has(each, "operands", "($)")) all.push_back(without(each, bracketsAll));
    }
    return all;
  }

  bool learnPrint(const Dialect& dialect) {
    for (Dialect& each : knownOrGuessed(dialect, guessOf("print $"))) {
      if (!showsPrinted(each)) continue;
      dialect_ = each;
      return true;
    }
    return false;
  }

  void learnResults() {
    const bool hasPrint = has(dialect_, "commands", "print $");
    for (Dialect& each : layouts()) {
      if (hasPrint && showsPrinted(each)) {
        showsState(dialect_ = each);
        return;
      }
      if (!showsState(each)) continue;
      if (hasPrint || !learnPrint(each)) dialect_ = without(each, {"print …", "put …"});
      return;
    }
    const auto prints = [&](const Dialect& each) { return learnPrint(each); };
    if (!hasPrint && std::ranges::any_of(withEachSemicolon({dialect_}), prints)) return;
    throw Failure(ExitStatus::Rejected,
                  "the command fails on the simplest program: no result of it can be seen\n" +
                      transcriptOf(probe_.first().source, probe_.first().observation));
  }

  // Takes the first that gives the right result; or else the first that is accepted and
  // `mayBeWrong`.
  Verdict choose(const Dialects& candidates, const std::string& source,
                 const std::function<bool(const Dialect&)>& mayBeWrong) {
    const Dialect* wrong = nullptr;
    for (const Dialect& each : candidates) {
      const Verdict verdict = probe_.judge(each, source);
      if (verdict == Verdict::Right) {
        dialect_ = each;
        return verdict;
      }
      if (verdict == Verdict::Wrong && !wrong && mayBeWrong(each)) wrong = &each;
    }
    if (wrong) dialect_ = *wrong;
    return wrong ? Verdict::Wrong : Verdict::Refused;
  }

  // With whatever a probe of a loop or a conditional needs that is not known yet.
  Dialects completions(const Dialects& dialects) const {
    Dialects all;
    for (const Dialect& each : dialects) {
      const bool isOrdered = std::ranges::any_of(
          orderSigns, [&](const char* sign) { return has(each, "operators", sign); });
      const bool needsBlock = std::ranges::any_of(each.rules, &dialect::Rule::isOpen) &&
                              !has(each, "commands", "{ $ }");
      Dialects withOrder{each};
      for (const char* sign : orderSigns) {
        if (!isOrdered) withOrder.push_back(withPattern(each, "operators", sign, sign));
      }
      for (const Dialect& ordered : withOrder) {
        if (needsBlock)
          std::ranges::copy(guessed(ordered, guessOf("{ $ }")), std::back_inserter(all));
        all.push_back(ordered);
        if (needsBlock) all.back().settings["body"] = "indented";
      }
    }
    return isLayoutKnown_ ? all : withEachSemicolon(all);
  }

  void learnCompound(const Guess& guess) {
    const auto any = [](const Dialect&) { return true; };
    Verdict verdict = Verdict::Refused;
    if (has(dialect_, guess.table, guess.shape()))
      verdict = choose(completions({dialect_, withBracketedHeads(dialect_)}), guess.probe, any);
    if (verdict == Verdict::Refused)
      verdict = choose(completions(guessed(dialect_, guess)), guess.probe, any);
    // Some languages can only ask whether two values differ.
    if (verdict == Verdict::Refused && guess.probe.find("a < 2") != std::string::npos)
      verdict = choose(withEachSemicolon({dialect_}), filled(guess.probe, "a < 2", "a != 2"), any);
    if (verdict == Verdict::Refused) leaveOut(guess);
    isLayoutKnown_ = isLayoutKnown_ || verdict == Verdict::Right;
  }

  void learnCompounds() {
    std::vector<const Guess*> order{&guessOf("while $ do $"), &guessOf("if $ then $ else $"),
                                    &guessOf("if $ then $")};
    const auto isKnown = [&](const Guess* guess) {
      return has(dialect_, guess->table, guess->shape());
    };
    std::ranges::sort(order, {},
                      [&](const Guess* guess) { return std::pair(!isKnown(guess), guess); });
    for (const Guess* guess : order) learnCompound(*guess);
    if (!has(dialect_, "commands", "{ $ }")) return;
    if (has(dialect_, "commands", "while $ do $")) learnReach("while a < 1 do a := 1");
    if (has(dialect_, "commands", "if $ then $ else $"))
      learnReach("if a < 1 then a := 1 else a := 3");
    if (has(dialect_, "commands", "if $ then $")) learnReach("if a < 1 then a := 1");
  }

  // Of the command's last body, which is entered if `a` is 0, where nothing closes it.
  void learnReach(const std::string& command) {
    if (dialect_.setting("body") != "one") return;
    if (probe_.judge(dialect_, "a := 0; " + command) == Verdict::Refused &&
        probe_.judge(dialect_, "a := 2; " + command) == Verdict::Refused)
      dialect_.testing.without.insert(trait::bareBody);
    Dialects all{dialect_};
    for (const char* reach : {"rest", "rest-always"})
      all.emplace_back(dialect_).settings["body"] = reach;
    choose(all, "a := 2; " + command + "; b := 3; a := 0; " + command + "; c := 3",
           [](const Dialect&) { return false; });
  }

  void leaveOut(const Guess& guess) {
    if (has(dialect_, guess.table, guess.shape()))
      dialect_.testing.without.insert(dialect::traitOf(guess.table, guess.shape()));
  }

  // A guess may be taken for a comment, a variable, or nothing at all. Then so is nonsense in its
  // place.
  bool isUnderstood(const Dialect& candidate, const Guess& guess) {
    const std::string pattern = candidate.rules.front().pattern;
    const std::size_t end = std::min(pattern.find(' '), pattern.size());
    return std::ranges::all_of(
        std::array{std::string(pattern).insert(end, " `"), "qzq" + pattern.substr(end)},
        [&](const std::string& nonsense) {
          return probe_.judge(withPattern(candidate, guess.table, nonsense, guess.meaning),
                              guess.probe) == Verdict::Refused;
        });
  }

  void learnConstruct(const Guess& guess) {
    const bool isKnown = has(dialect_, guess.table, guess.shape());
    Dialects all = knownOrGuessed(dialect_, guess);
    for (const Dialect& each : Dialects(all)) {
      for (const std::string& trait : guess.withoutAny) all.push_back(without(each, {trait}));
    }
    const auto mayBeWrong = [&](const Dialect& each) {
      return !guess.mustBeRight && (isKnown || isUnderstood(each, guess));
    };
    if (choose(all, guess.probe, mayBeWrong) == Verdict::Refused) leaveOut(guess);
  }

  // What has no pattern of its own.
  void checkWhatIsWrittenInPlace() {
    const auto leaveOutUnless = [&](bool holds, const std::string& trait) {
      if (!holds) dialect_.testing.without.insert(trait);
    };
    const Guess& local = guessOf("newvar $ := $ in $");
    if (has(dialect_, "commands", "var $ := $") && !has(dialect_, local.table, local.shape()))
      leaveOutUnless(probe_.judge(dialect_, local.probe) == Verdict::Right,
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
    const auto run = probe_.run(dialect_, "a := 3170; print a + 4171");
    leaveOutUnless(run && run->results.value_or("").starts_with("7341"), trait::printedExpression);
  }

  Dialect dialect_;
  Probe probe_;
  bool shouts_ = false;  // Its keywords are in capitals.
  bool isLayoutKnown_ = false;
};

}  // namespace

Dialect learn(const std::vector<Source>& examples, const Dialect& reader,
              const std::string& command, double timeoutSeconds) {
  return Learner(dialectOfExamples(examples, reader), Probe(command, timeoutSeconds)).run();
}

std::string reportOf(const Dialect& learnt) {
  const auto add = [](std::string& list, const std::string& item) {
    list += (list.empty() ? "" : ", ") + item;
  };
  std::string present;
  std::string absent;
  std::string meanings;
  std::string results;
  Traits others = learnt.testing.without;
  for (const Guess& guess : guesses()) {
    const std::string name = dialect::traitOf(guess.table, guess.shape());
    add(has(learnt, guess.table, guess.shape()) ? present : absent, "`" + name + "`");
    others.erase(name);
  }
  others.erase("put …");
  for (const std::string& trait : others) add(absent, trait);
  for (const auto& [key, value] : learnt.settings)
    add(meanings, std::string(key).append("=").append(value));
  const dialect::Testing& testing = learnt.testing;
  if (!testing.printed.empty()) add(results, "values printed as `" + testing.printed + "`");
  if (!testing.state.empty()) add(results, "the final state as `" + testing.state + "`");
  return visibleText(
      "Results:     " + results + "\nIt has:      " + present + "\nLeft out:    " +
      (absent.empty() ? "nothing" : absent) + "\nMeanings:    " + meanings + "\nIntegers:    " +
      (testing.integerBits ? std::to_string(*testing.integerBits) + " bits" : "unbounded") + "\n");
}

}  // namespace imp
