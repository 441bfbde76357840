// The probabilistic grammar from which one program is drawn. It expands templates (templates.h)
// into IMP text, by filling each hole with a variable, a constant or the expansion of another
// template.
//
// Each program gets its own random subset of the templates, with random weights. This is swarm
// testing: programs that each omit some features reach faults that a uniform mix seldom does.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "fuzz/generation/generator.h"
#include "fuzz/generation/random.h"
#include "fuzz/generation/templates.h"

namespace imp {

class Grammar {
 public:
  // Constants have at most `bits` bits.
  Grammar(Random& random, const GeneratorOptions& options, unsigned bits);

  // Returns IMP text with every hole filled, or `skip` if the sort has no templates.
  std::string phrase(Sort sort, unsigned depth);
  std::string constant();
  // These return stress tests: top-level commands that mostly use variables of their own
  // (stress_tests.cpp). `cornerCaseTest` gives two nested loops that evaluate phrases at the
  // corners of ranges, and `stressTest` expands a stress template.
  std::string cornerCaseTest();
  std::string stressTest();
  bool allows(const std::string& feature) const { return options_.allows(feature); }
  // Whether this program uses the extension. Each program omits a random set of those allowed.
  bool uses(const std::string& extension) const { return extensions_.contains(extension); }
  // The definition of the next procedure, which phrases may then call; empty after the last.
  std::string procedure();

  const std::vector<std::string>& variables() const { return variables_; }
  // The variable that the hole `$n` can stand for. The generator must give it a small value.
  static constexpr const char* count = "n";
  // Every name that a phrase may use.
  static std::vector<std::string> allNames();

 private:
  using Weighted = std::pair<const Template*, unsigned>;
  using Bindings = std::map<char, std::string>;
  void drawWeights();
  bool allowsText(std::string_view text) const;
  std::string expand(std::string_view text, unsigned depth);
  std::string fill(char hole, unsigned depth, Bindings& bindings);
  std::string bind(char hole, const Bindings& bindings);
  std::string command(unsigned depth);
  std::string comparisonOfCounters();
  std::string tree(unsigned height);
  std::string withFocus(const std::function<std::string()>& write);
  std::string nest(std::uint64_t height);
  std::string variable();
  std::string numeral(const mpz_class& value) const;
  mpz_class magnitude();
  std::string index();

  Random& random_;
  const GeneratorOptions& options_;
  unsigned bits_;
  bool negative_;
  std::vector<std::string> variables_, counters_;
  // Inside a stress test: the variables that phrases mostly use, and the values that constants are
  // mostly drawn next to.
  std::vector<std::string> focus_;
  std::vector<mpz_class> boundaryValues_;
  std::set<std::string> extensions_;
  std::size_t procedures_ = 0;  // The number defined so far.
  unsigned openConditions_ = 0, stressTests_ = 0;
  bool inProcedure_ = false, mayLeaveLoop_ = false;
  // Templates that cannot be used until the procedures that they call have been defined.
  std::vector<const Template*> waiting_;
  std::map<Sort, std::vector<Weighted>> weighted_;
};

}  // namespace imp
