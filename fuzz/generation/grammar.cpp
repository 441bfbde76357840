#include "fuzz/generation/grammar.h"

#include <algorithm>
#include <array>
#include <utility>

#include "fuzz/generation/choices.h"

namespace imp {
namespace {

constexpr unsigned deepestCondition = 3;
constexpr std::string_view variableNames = "abcdef";
constexpr std::string_view counterNames = "ijklmpqrstuv";

// The substrings by which a template's text shows that it uses a feature of plain IMP.
const std::multimap<std::string, std::string_view>& featureMarkers() {
  static const std::multimap<std::string, std::string_view> all = {
      {"assert", "assert"}, {"division", " / "},  {"input", "input"},    {"logic", " and "},
      {"logic", " or "},    {"logic", "not "},    {"loops", "while"},    {"loops", "repeat"},
      {"negation", "-$"},   {"negation", " -1"},  {"newvar", "newvar"},  {"remainder", " % "},
      {"repeat", "repeat"}, {"loops", "for "},    {"loops", "loop "},    {"input", "read()"},
      {"newvar", "var "},   {"assert", "assume"}, {"remainder", "$e"},   {"division", "/="},
      {"remainder", "%="},  {"loops", "$G"},      {"remainder", "|%$]"}, {"division", "$[/|"},
  };
  return all;
}

}  // namespace

Grammar::Grammar(Random& random, const GeneratorOptions& options, unsigned bits)
    : random_(random), options_(options), bits_(bits), negative_(random.percent(65)) {
  for (const char name : variableNames.substr(0, 4 + random.below(3))) variables_.push_back({name});
  // Some programs are plain IMP, so that no other construct keeps their loops from being
  // specialised.
  const unsigned share = random.among({0, 40, 70, 70, 100});
  for (const std::string& extension : generatorExtensions()) {
    if (allows(extension) && random.percent(share)) extensions_.insert(extension);
  }
  for (const Template& each : coreTemplates()) waiting_.push_back(&each);
  for (const Template& each : ruleTemplates()) waiting_.push_back(&each);
  for (const std::span<const TemplateGroup> all :
       {extensionTemplates(), stressTemplates(), wholeProgramTemplates()}) {
    for (const auto& [needs, templates] : all) {
      if (!std::ranges::all_of(needs, [&](const std::string& each) { return uses(each); }))
        continue;
      for (const Template& each : templates) waiting_.push_back(&each);
    }
  }
  drawWeights();
}

void Grammar::drawWeights() {
  const unsigned keep = random_.among({35, 60, 100});
  std::erase_if(waiting_, [&](const Template* each) {
    for (const std::string_view name : std::span(procedureNames).subspan(procedures_)) {
      const bool defines =
          each->sort >= Sort::FirstProcedure && each->text.substr(5).starts_with(name);
      if (!defines && each->text.find(name) != std::string::npos) return false;
    }
    if (!allowsText(each->text)) return true;
    std::vector<Weighted>& ofSort = weighted_[each->sort];
    const unsigned boost = random_.among({1, 1, 2, 5});
    if (random_.percent(keep) || ofSort.empty() || each->sort == Sort::Stress)
      ofSort.emplace_back(each, each->weight * boost);
    return true;
  });
}

std::string Grammar::procedure() {
  if (procedures_ == procedureNames.size()) return "";
  const auto sort = static_cast<Sort>(static_cast<std::size_t>(Sort::FirstProcedure) + procedures_);
  if (!weighted_.contains(sort)) return "";
  inProcedure_ = true;
  std::string text = phrase(sort, random_.among({0, 1, 1}));
  inProcedure_ = false;
  ++procedures_;
  drawWeights();
  return text;
}

// Returns an index that is usually from 0 to 3. Every array has at least four elements, unless the
// program replaces it.
std::string Grammar::index() {
  if (random_.percent(40)) return std::to_string(random_.below(4));
  if (random_.percent(6)) return variable();
  return expand(random_.percent(60) ? "($v % 4 + 4) % 4" : "($a % 4 + 4) % 4", 0);
}

std::vector<std::string> Grammar::allNames() {
  std::vector<std::string> names{count};
  for (const char name : std::string(variableNames) + std::string(counterNames)) {
    names.push_back({name});
  }
  return names;
}

bool Grammar::allowsText(std::string_view text) const {
  const auto has = [&](std::string_view sign) { return text.find(sign) != std::string::npos; };
  if (!allows("bare-if") && has("if ") && (!has(" else ") || has("then if"))) return false;
  return std::ranges::all_of(
      featureMarkers(), [&](const auto& sign) { return allows(sign.first) || !has(sign.second); });
}

std::string Grammar::phrase(Sort sort, unsigned depth) {
  if (!weighted_.contains(sort)) return "skip";
  const Template* each = random_.weighted(weighted_[sort], std::mem_fn(&Weighted::second)).first;
  return expand(withChoicesMade(each->text, random_, options_.isMinimal ? 1 : 3), depth);
}

std::string Grammar::numeral(const mpz_class& value) const {
  if (value >= 0) return value.get_str();
  return (allows("negation") ? "(-" : "(0 - ") + mpz_class(-value).get_str() + ")";
}

mpz_class Grammar::magnitude() {
  if (boundaryValues_.empty() || random_.percent(40)) return random_.magnitude(bits_);
  const mpz_class boundary = random_.among(boundaryValues_);
  return abs(boundary + random_.among({0, 0, 0, 0, 1, -1}));
}

std::string Grammar::constant() {
  const mpz_class size = magnitude();
  return numeral(negative_ && random_.percent(30) ? -size : size);
}

std::string Grammar::variable() {
  if (!focus_.empty() && random_.percent(95)) return random_.among(focus_);
  if (!counters_.empty() && random_.percent(25)) return random_.among(counters_);
  return random_.among(variables_);
}

std::string Grammar::command(unsigned depth) {
  if (inProcedure_ && random_.percent(12)) return phrase(Sort::Returning, 0);
  if (mayLeaveLoop_ && weighted_.contains(Sort::Leaving) && random_.percent(35))
    return phrase(Sort::Leaving, 0);
  if (depth == 0 || random_.percent(45))
    return phrase(Sort::Simple, random_.among({0, 0, 1, 1, 2}));
  const bool nests = counters_.size() + 2 <= counterNames.size() && random_.percent(25);
  return phrase(nests ? Sort::Loop : Sort::Compound, depth - 1);
}

std::string Grammar::comparisonOfCounters() {
  const auto side = [&] {
    std::string text =
        random_.among({"I", "J", "$s", "0 - $s", "I + J", "I - J", "J - I", "I * J", "I * I", "-I",
                       "I * $s", "(0 - $s) * J", "$s - J", "I * (J + 10)"});
    for (char& each : text) {
      if (each == 'I' || each == 'J') each = counters_[counters_.size() - (each == 'I' ? 2 : 1)][0];
    }
    return allows("negation") || text[0] != '-' ? text : "0 " + text;
  };
  const auto comparison = [&] {
    const std::string left = side();
    return expand(left + " $r " + side(), 0);
  };
  std::string first = comparison();
  if (!allows("logic") || random_.percent(50)) return first;
  std::string start = random_.among({"(", "not ("}) + first;
  start += random_.among({" and ", " or "});
  return start + comparison() + ")";
}

std::string Grammar::tree(unsigned height) {
  if (height == 0 || random_.percent(height > 2 ? 10 : 35))
    return expand(random_.percent(85) ? "$v" : "$s", 0);
  const std::string left = tree(height - 1);
  if (allows("negation") && random_.percent(8)) return "(-" + left + ")";
  const std::string sign = random_.among({" + ", " - ", " * ", " * "});
  return "(" + left + sign + tree(height - 1) + ")";
}

std::string Grammar::nest(std::uint64_t height) {
  if (height == 0 || counters_.size() + 2 >= counterNames.size()) return command(0);
  const std::string i = counters_.emplace_back(1, counterNames[counters_.size()]);
  const bool isUp = random_.percent(50);
  const std::string inside = nest(height - 1);
  counters_.pop_back();
  return i + (isUp ? " := 0; while " + i + " < 2" : " := 1; while " + i + " >= 0") + " do { " +
         inside + "; " + i + " := " + i + (isUp ? " + 1 }" : " - 1 }");
}

std::string Grammar::expand(std::string_view text, unsigned depth) {
  const std::size_t outerCounters = counters_.size();
  Bindings bindings;
  std::string result;
  for (std::size_t index = 0; index < text.size(); ++index) {
    result += text[index] == '$' ? fill(text[++index], depth, bindings) : std::string{text[index]};
  }
  counters_.resize(outerCounters);
  return result;
}

std::string Grammar::bind(char hole, const Bindings& bindings) {
  if (hole == 'i' || hole == 'j') return counters_.emplace_back(1, counterNames[counters_.size()]);
  if (hole == 'U' || hole == 'V') return random_.among({"A", "B"});
  if (hole == 'K') return constant();
  if (hole == 'Y') return "(" + expand(random_.percent(50) ? "$X" : "$v $o $v", 0) + ")";
  if (hole == 'u') return std::to_string(++stressTests_);
  if (hole == 'S') return std::to_string(1 + random_.below(9));
  if (hole == 'M') return std::max<mpz_class>(magnitude(), 2).get_str();
  while (true) {
    const bool assignsCounter = bindings.empty() && !counters_.empty() && random_.percent(4);
    std::string name = random_.among(assignsCounter ? counters_ : variables_);
    if (!focus_.empty() && random_.percent(90)) name = random_.among(focus_);
    if (std::ranges::count(bindings, name, &Bindings::value_type::second) == 0) return name;
  }
}

std::string Grammar::fill(char hole, unsigned depth, Bindings& bindings) {
  std::string text;
  switch (hole) {
    case 'a':
      if (depth > 0 && random_.percent(60)) {
        return "(" + phrase(Sort::Arith, std::min(depth - 1, 1U)) + ")";
      }
      return random_.percent(70) ? variable() : constant();
    case 'b':
      if ((depth == 0 && random_.percent(50)) || openConditions_ == deepestCondition)
        return expand("$v $r $a", 0);
      ++openConditions_;
      text = phrase(Sort::Bool, depth > 1 ? 1 : 0);
      --openConditions_;
      return "(" + text + ")";
    case 'F': return tree(4);
    case 'X': return phrase(Sort::Arith, depth);
    case 'c': return "{" + command(depth) + "}";
    case 'L': {
      const bool outer = std::exchange(mayLeaveLoop_, true);
      text = command(depth);
      mayLeaveLoop_ = outer;
      return "{" + text + "}";
    }
    case 'e': return index();
    case 't':
      return random_.among({R"("x = ")", R"(" ")", R"("a\tb\n")", R"("%s \"año\" \\")", R"("")"});
    case 'v': return variable();
    case 'k': return constant();
    case 'm': return bind('M', bindings);
    case 'n': return random_.percent(60) ? count : std::to_string(1 + random_.below(12));
    case 's': return bind('S', bindings);
    case 'p':
      return mpz_class(mpz_class(1) << random_.below(random_.percent(50) ? 4 : bits_)).get_str();
    case 'r': return random_.among({"=", "!=", "<", "<=", ">", ">=", "<", "<=", ">", ">="});
    case 'o': do { text = random_.among({" + ", " - ", " * ", " + ", " - ", " * ", " / ", " % "});
      } while (!allowsText(text));
      return text;
    case 'P':
      return mpz_class(mpz_class(1) << random_.among({16, 31, 32, 33, 62, 63, 64, 64, 64, 65, 100}))
          .get_str();
    case 'T':
      return mpz_class(
                 (mpz_class(1) << random_.among({16, 24, 25, 31, 32, 40, 53, 62, 63, 63, 63, 64})) -
                 1)
          .get_str();
    case 'D': {
      mpz_class size = mpz_class(1) << random_.among({63, 64, 64, 65, 90, 125, 126, 127, 127});
      size -= random_.among({-1, 0, 1, 1, 5, 1000});
      return (random_.percent(35) ? "(0 - " : "(") + size.get_str() + ")";
    }
    case 'E': return comparisonOfCounters();
    case 'N': return nest(4 + random_.below(2));
    case 'H':
      for (int index = 0; index < 26; ++index)
        text += index == 0 ? "newvar h := 1 in " : "newvar h := h + h in ";
      return allows("newvar") ? "{" + text + "print h}" : "skip";
    case 'G':
      for (int index = 0; index < 26; ++index)
        text += "newvar g" + std::to_string(index) + expand(" := $v + $s in ", 0);
      text += "{ $i := 0; while $i < $n do { $c; $i := $i + 1";
      for (int index = 0; index < 26; ++index)
        text += "; g" + std::to_string(index) + " := g" + std::to_string((index + 1) % 26);
      return allows("newvar") ? expand(text + " + $v }; print g0 - g9 }", 0) : "skip";
    case 'C':
      for (int index = 0; index < 10; ++index) text += expand("$x := ($x + $v * $s) / 3 - $s; ", 0);
      for (int index = 0; index < 60; ++index)
        text += expand("$x := $x - $v + $s - $v + $v + $s; ", 0);
      return allows("division") ? text + expand("$c", depth) : "skip";
    case 'W':
      if (!allows("newvar")) return "skip";
      for (int index = 0; index < 26; ++index) text += expand("newvar $x := $x + $v in ", 0);
      return text + expand("{ $c; print $v - $v }", depth);
    case 'A':
      text = "1";
      for (int index = 0; index < 60; ++index)
        text += expand(index % 2 ? " + $v * $s" : " - $v", 0);
      return "(" + text + ")";
    default:
      if (!bindings.contains(hole)) {
        text = bind(hole, bindings);
        bindings[hole] = text;
      }
      return bindings[hole];
  }
}

}  // namespace imp
