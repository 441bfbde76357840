"""gdb's pretty-printers for big integers, and for arrays that hold them.

`imp build -g` embeds this script in the executable. The debug information
alone (debug_info.cpp) shows the integers that fit a machine word, and arrays
of them. The layouts read here are those of runtime/abi.h and GMP's `mpz_t`.
"""

import struct
import sys
from typing import Iterator, Optional, Tuple, Union

import gdb

VALUE = struct.Struct("<qqQ")  # word, isBig, buffer
ELEMENTS = struct.Struct("<qqQ")  # length, areValues, first
MPZ = struct.Struct("<iiQ")  # allocated limbs, signed count of limbs, limbs
BIG_MARKER = -1 << 63  # As in runtime/abi.h.
UNREADABLE_OFFSET = 1 << 52  # As in debug_info.cpp.

# Python 3.11 refuses to convert more than 4,300 digits unless it is told to.
if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)


def read(address: int, size: int) -> bytes:
    return bytes(gdb.selected_inferior().read_memory(address, size))


def integer_at(address: int) -> int:
    word, is_big, buffer = VALUE.unpack(read(address, VALUE.size))
    if not is_big:
        return int(word)
    _, count, limbs = MPZ.unpack(read(buffer, MPZ.size))
    magnitude = int.from_bytes(read(limbs, 8 * abs(count)), "little")
    return -magnitude if count < 0 else magnitude


class IntegerPrinter:
    def __init__(self, address: int) -> None:
        self.address = address

    def to_string(self) -> str:
        return str(integer_at(self.address))


class ArrayPrinter:
    """An array that is empty, or whose elements are tagged values."""

    def __init__(self, address: int) -> None:
        self.length, _, self.first = ELEMENTS.unpack(
            read(address, ELEMENTS.size))

    def to_string(self) -> Optional[str]:
        return None if self.length else "{}"

    def children(self) -> Iterator[Tuple[str, str]]:
        for index in range(self.length):
            yield str(index), str(integer_at(self.first + index * VALUE.size))

    def display_hint(self) -> str:
        return "array"


def printer_for(value: gdb.Value) -> Union[IntegerPrinter, ArrayPrinter, None]:
    if value.address is None:
        return None
    kind = value.type.strip_typedefs()
    if (kind.code == gdb.TYPE_CODE_ENUM and kind.name == "imp_integer"
            and int(value) == BIG_MARKER):
        return IntegerPrinter(int(value.address))
    if (kind.code == gdb.TYPE_CODE_ARRAY and kind.sizeof == 0
            and kind.target().name == "imp_element"):
        return ArrayPrinter(int(value.address) - UNREADABLE_OFFSET)
    return None


objfile = gdb.current_objfile()
assert objfile is not None  # gdb sets it while it loads an embedded script.
# gdb's type stubs do not know that `to_string` may return None.
objfile.pretty_printers.append(printer_for)  # type: ignore[arg-type]
