#include "vm/listing.h"

#include <algorithm>
#include <array>

#include "lang/printer.h"

namespace imp::vm {
namespace {

constexpr std::size_t codeColumns = 34;

// The spaces that pad the text to this many columns. UTF-8 continuation bytes take no column.
std::string paddingFor(std::string_view text, std::size_t columns) {
  const auto used = static_cast<std::size_t>(std::ranges::count_if(
      text, [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0) != 0x80; }));
  std::string padding(columns - std::min(used, columns), ' ');
  return padding;
}

std::string rightAligned(std::size_t number, std::size_t columns) {
  return paddingFor(std::to_string(number), columns) + std::to_string(number);
}

std::string operandOf(const Bytecode& bytecode, const Instruction& instruction) {
  using enum Opcode;
  const std::uint32_t operand = instruction.operand;
  switch (instruction.opcode) {
    case Push: return bytecode.numbers[operand].get_str();
    case Text: return quotedText(bytecode.texts[operand]);
    case Opcode::Jump:
    case JumpIf:
    case JumpUnless: return std::to_string(operand);
    case Opcode::Call: return bytecode.routines[operand].name;
    case List: return nameOf(bytecode.variables[operand]) + " " + std::to_string(instruction.count);
    case Opcode::Read:
    case Fail: return "";
    default: return operand == none ? "" : nameOf(bytecode.variables[operand]);
  }
}

}  // namespace

std::string_view mnemonicOf(Opcode opcode) {
  // clang-format off
  static constexpr std::array mnemonics{
      "push", "load", "store", "pop",
      "neg", "add", "sub", "mul", "div", "mod", "pow",
      "eq", "ne", "lt", "le", "gt", "ge", "not", "and", "or",
      "jump", "jumpif", "jumpunless", "count", "call", "return",
      "new", "zeros", "list", "get", "set", "length",
      "read", "print", "put", "text",
      "halt", "abort", "fail"};
  // clang-format on
  static_assert(mnemonics.size() == static_cast<std::size_t>(Opcode::Fail) + 1);
  return mnemonics[static_cast<std::size_t>(opcode)];
}

std::string nameOf(const Declaration& variable) {
  return variable.name + (variable.isLocal() ? "@" + std::to_string(variable.depth) : "");
}

std::string textOf(const Bytecode& bytecode, const Instruction& instruction) {
  const std::string operand = operandOf(bytecode, instruction);
  return std::string(mnemonicOf(instruction.opcode)) + (operand.empty() ? "" : " " + operand);
}

std::string listingOf(const Bytecode& bytecode,
                      const std::function<std::string(std::uint32_t line)>& sourceLine) {
  std::string text;
  auto routine = bytecode.routines.begin();
  std::uint32_t line = 0;
  for (std::size_t place = 0; place < bytecode.code.size(); ++place) {
    const Instruction& instruction = bytecode.code[place];
    if (routine != bytecode.routines.end() && routine->entry == place) {
      text += (place == 0 ? "" : "\n") + (routine++)->heading + ":\n";
      line = 0;
    }
    std::string code = rightAligned(place, 4) + "  " + textOf(bytecode, instruction);
    if (instruction.handler != none)
      code += "  [catch " + std::to_string(instruction.handler) + "]";
    if (const std::uint32_t own = instruction.position.line; own != 0 && own != line)
      code += paddingFor(code, codeColumns) + rightAligned(line = own, 4) + " | " + sourceLine(own);
    text += code + "\n";
  }
  return text;
}

}  // namespace imp::vm
