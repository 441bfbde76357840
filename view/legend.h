// Abbreviations that keep a proof tree narrow. Each distinct state gets a name such as σ₀, and each
// long expression, command or assertion gets one such as e₁, c₁ or P₁. The tree is drawn with the
// names, and their definitions are listed below it.
#pragma once

#include <map>

#include "view/line.h"

namespace imp {

class Legend {
 public:
  // States are named in the order of the run, whatever the order in which the parts are drawn.
  Legend(const Tree& root, const std::string& stateLetter, std::size_t phraseWidth);

  // The line with symbols in place of what has a name.
  Line abbreviated(const Line& line) const;
  std::size_t widthOf(const Line& line) const;

  // Each name, as symbols, with what it stands for.
  std::vector<std::pair<std::string, std::string>> entries() const;

 private:
  struct Family {
    std::string letter;
    std::size_t first = 1;
    std::map<std::string, std::size_t> indices = {};
    std::vector<std::string> texts = {};

    std::string nameAt(std::size_t index) const {
      return letter + "_{" + std::to_string(first + index) + "}";
    }
  };

  void nameAll(const Tree& node);

  std::size_t phraseWidth_;
  std::map<Piece::Kind, Family> families_;
};

}  // namespace imp
