#include "driver/listing/graph.h"

namespace imp {
namespace {

// Graphviz reads an entity in any label, and fails on a string of more than 16,384 bytes.
std::string dotString(const std::string& text) {
  std::string result = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') result += '\\';
    result += byte == '&' ? "&amp;" : (byte == '\n' ? "\\l\" +\n      \"" : std::string(1, byte));
  }
  return result + "\"";
}

}  // namespace

std::string graphOf(const codegen::Listing& listing, const Captions& captions) {
  std::string text =
      "digraph program {\n  node [shape=box, fontname=monospace, fontsize=10];\n"
      "  edge [fontname=monospace, fontsize=10];\n";
  for (std::size_t number = 0; number < listing.functions.size(); ++number) {
    const auto& [name, blocks] = listing.functions[number];
    const auto node = [&](std::size_t block) {
      return "f" + std::to_string(number) + "_" + std::to_string(block);
    };
    text +=
        "  subgraph cluster_" + std::to_string(number) + " {\n    label=" + dotString(name) + ";\n";
    for (std::size_t index = 0; index < blocks.size(); ++index) {
      text += "    " + node(index) +
              " [label=" + dotString(textOf(captions.addedTo(blocks[index].lines))) + "];\n";
      for (const auto& [target, label] : blocks[index].edges)
        text += "    " + node(index) + " -> " + node(target) +
                (label.empty() ? "" : " [label=" + dotString(label) + "]") + ";\n";
    }
    text += "  }\n";
  }
  return text + "}\n";
}

}  // namespace imp
