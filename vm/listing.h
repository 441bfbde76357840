// The disassembler: bytecode as text, for `--emit=bytecode` and for traces of the machine.
#pragma once

#include <functional>

#include "vm/bytecode.h"

namespace imp::vm {

std::string_view mnemonicOf(Opcode opcode);

// A local is shown with its place in the frame, as `x@0`, since it may shadow another variable.
std::string nameOf(const Declaration& variable);

// Such as `load x` or `jumpif 3`.
std::string textOf(const Bytecode& bytecode, const Instruction& instruction);

// Lists the whole program. Wherever the source line changes, the line's text is shown beside the
// instruction.
std::string listingOf(const Bytecode& bytecode,
                      const std::function<std::string(std::uint32_t line)>& sourceLine);

}  // namespace imp::vm
