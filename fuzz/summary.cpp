#include "fuzz/summary.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/JSON.h>

#include <algorithm>
#include <set>

#include "codegen/report.h"
#include "frontend/text/characters.h"
#include "fuzz/constructs.h"
#include "lang/outcome.h"

namespace imp {
namespace {

namespace json = llvm::json;

constexpr int summaryFormat = 1;

const std::map<std::string, std::uint64_t Summary::*> numberFields = {
    {"programs", &Summary::programs},   {"runs", &Summary::runs},
    {"discarded", &Summary::discarded}, {"silent", &Summary::silent},
    {"watched", &Summary::watched},     {"returnedToWords", &Summary::returnedToWords}};
const std::map<std::string, Summary::Counts Summary::*> countFields = {
    {"outcomes", &Summary::outcomes},       {"constructs", &Summary::constructs},
    {"comparisons", &Summary::comparisons}, {"unrepeated", &Summary::unrepeated},
    {"origins", &Summary::origins},         {"passes", &Summary::passes},
    {"sideExits", &Summary::sideExits}};
const std::map<std::string, std::string FindingNote::*> noteFields = {
    {"seed", &FindingNote::seed},       {"signature", &FindingNote::signature},
    {"subject", &FindingNote::subject}, {"difference", &FindingNote::difference},
    {"folder", &FindingNote::folder},   {"replay", &FindingNote::replay}};

std::string share(std::uint64_t part, std::uint64_t whole) {
  return llvm::formatv("{0:P1}",
                       whole == 0 ? 0.0 : static_cast<double>(part) / static_cast<double>(whole));
}

std::string listed(const Summary::Counts& counts) {
  std::string text;
  for (const auto& [name, count] : counts) {
    text += (text.empty() ? "" : ", ") + visibleText(name) + " " + std::to_string(count);
  }
  return text;
}

std::string reached(const Summary::Counts& counts, const std::vector<std::string>& all) {
  std::vector<std::string> missing;
  std::ranges::copy_if(all, std::back_inserter(missing),
                       [&](const std::string& name) { return !counts.contains(name); });
  return llvm::formatv("{0} of {1}{2}{3}\n", all.size() - missing.size(), all.size(),
                       missing.empty() ? "" : "; none reached ", llvm::join(missing, " "));
}

}  // namespace

bool fromJSON(const json::Value& value, FindingNote& note, json::Path path) {
  json::ObjectMapper fields(value, path);
  return fields && fields.map("commands", note.commands) && fields.map("times", note.times) &&
         std::ranges::all_of(noteFields, [&](const auto& field) {
           const json::Value* text = value.getAsObject()->get(field.first);
           return text && fromJSON(*text, note.*field.second, path);
         });
}

void Summary::countConstructs(const Program& program, const Semantics& semantics) {
  std::set<std::string> seen = constructsIn(program);
  for (const auto& [key, value] : choicesFor(semantics)) seen.insert(key + "=" + value);
  for (const std::string& name : seen) ++constructs[name];
}

void Summary::add(const Summary& other) {
  seconds += other.seconds;
  for (const auto& [name, field] : numberFields) this->*field += other.*field;
  for (const auto& [name, field] : countFields) {
    for (const auto& [key, count] : other.*field) (this->*field)[key] += count;
  }
  lacksBranches = lacksBranches || other.lacksBranches;
  for (const std::string& name : other.untested) {
    if (std::ranges::count(untested, name) == 0) untested.push_back(name);
  }
  for (const FindingNote& note : other.findings) {
    const auto known = std::ranges::find(findings, note.signature, &FindingNote::signature);
    if (known == findings.end()) {
      findings.push_back(note);
    } else {
      known->times += note.times;
    }
  }
}

std::string Summary::whyInconclusive() const {
  if (!findings.empty()) return "";
  if (comparisons.empty())
    return programs == 0 ? "no program was run" : "no run was compared with the reference";
  return lacksBranches ? "every branch and loop had to be left out" : "";
}

std::string Summary::toText() const {
  std::string missing;
  for (const std::string& name : allConstructs()) {
    if (!constructs.contains(name)) missing += (missing.empty() ? "; none had " : " ") + name;
  }
  std::string text = llvm::formatv(
      "Programs:    {0}, {1:F1} a second for each job\n"
      "Runs:        {2}, of which {3} discarded and {4} silent\n"
      "Outcomes:    {5}\n"
      "Constructs:  {6} of {7}{8}\n"
      "Compared:    {9}\n",
      programs, seconds > 0 ? static_cast<double>(programs) / seconds : 0.0, runs,
      share(discarded, runs), share(silent, runs), listed(outcomes), constructs.size(),
      allConstructs().size(), missing, listed(comparisons));
  if (!origins.empty()) {
    text += "Origins:     " + listed(origins) + "\n";
    text += "Passes:      " + reached(passes, codegen::reportedRules());
  }
  if (watched > 0 && !origins.empty()) {
    const auto& causes = codegen::exitCauseNames;
    text += "Side exits:  " + reached(sideExits, {causes.begin(), causes.end()});
  }
  if (watched > 0) {
    text += "Word path:   " + share(returnedToWords, watched) + " of runs left it and came back\n";
  }
  for (const auto& [seed, count] : unrepeated) {
    text += "Warning:     seed " + visibleText(seed) + " failed once, and passed when run again\n";
  }
  const std::string gaps =
      untested.empty() ? "" : "Left untested: " + visibleText(llvm::join(untested, ", ")) + ".";
  if (findings.empty()) {
    text += !whyInconclusive().empty() ? "Inconclusive: " + whyInconclusive() + "."
            : unrepeated.empty()       ? "No difference found."
                                       : "No difference could be repeated.";
    return text + (gaps.empty() ? "" : " " + gaps) + "\n";
  }
  text += "Findings:    " + std::to_string(findings.size()) + "\n";
  for (const FindingNote& note : findings) {
    text +=
        visibleText(llvm::formatv("\n{0}: {1}\n  seed {2}, {3} commands, found {4} times\n  {5}\n",
                                  note.subject, note.difference, note.seed, note.commands,
                                  note.times, note.replay)
                        .str());
  }
  return gaps.empty() ? text : text + "\n" + gaps + "\n";
}

std::string Summary::toJson() const {
  json::Object object{{"format", summaryFormat}, {"seconds", seconds}};
  for (const auto& [name, field] : numberFields) object[name] = this->*field;
  for (const auto& [name, field] : countFields) {
    json::Object counts;
    for (const auto& [key, count] : this->*field) counts[key] = count;
    object[name] = std::move(counts);
  }
  json::Array notes;
  for (const FindingNote& note : findings) {
    json::Object entry{{"commands", note.commands}, {"times", note.times}};
    for (const auto& [name, field] : noteFields) entry[name] = note.*field;
    notes.push_back(std::move(entry));
  }
  object["untested"] = untested;
  object["lacksBranches"] = lacksBranches;
  object["inconclusive"] = !whyInconclusive().empty();
  object["findings"] = std::move(notes);
  return llvm::formatv("{0}\n", json::Value(std::move(object)));
}

Summary Summary::fromJson(const std::string& text, const std::string& origin) {
  const auto refuse = [&](const std::string& why) {
    throw Failure(ExitStatus::Usage,
                  "`" + origin + "` is not a summary that `imp fuzz` can read: " + why);
  };
  llvm::Expected<json::Value> value = json::parse(text);
  if (!value) refuse(llvm::toString(value.takeError()));
  json::Object* object = value->getAsObject();
  if (!object || object->getInteger("format") != summaryFormat) {
    refuse("its `format` is not " + std::to_string(summaryFormat));
  }
  Summary summary;
  const auto read = [&](const std::string& name, auto& field) {
    json::Path::Root root;
    using json::fromJSON;
    if (!fromJSON((*object)[name], field, root)) refuse("`" + name + "` is missing or malformed");
  };
  read("seconds", summary.seconds);
  read("findings", summary.findings);
  // These fields are optional in format 1.
  for (const char* name : {"origins", "passes", "sideExits"})
    object->try_emplace(name, json::Object{});
  if (object->get("untested")) read("untested", summary.untested);
  if (object->get("lacksBranches")) read("lacksBranches", summary.lacksBranches);
  for (const auto& [name, field] : numberFields) read(name, summary.*field);
  for (const auto& [name, field] : countFields) read(name, summary.*field);
  return summary;
}

}  // namespace imp
