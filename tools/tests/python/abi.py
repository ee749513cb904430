# SPDX-License-Identifier: GPL-2.0
"""usage: abi.py HEADER [MACHINE]

Prints C that compiles only if the Python package agrees with the header.
MACHINE is what the package is told that "uname -m" gives.
"""

import importlib
import os
import re
import struct
import sys

if sys.argv[2:]:
    uname = os.uname_result((*os.uname()[:4], sys.argv[2]))
    os.uname = lambda: uname
_abi = importlib.import_module("lcd1602._abi")

# The header has these for C's arrays and strings.
UNUSED = {"ABI_VERSION", "MAX_ROWS", "IOC_MAGIC"}
FLAGS = {"CAP": _abi.Capability, "MODE": _abi.Mode, "FAULT": _abi.Fault}
NAMES = {"BUS": _abi.BUSES, "ROM": _abi.ROMS, "CONTROLLER": _abi.CONTROLLERS}


def require(condition, name):
    print(f'_Static_assert({condition}, "{name}");')


def value_of(name):
    group, _, member = name.partition("_")
    if group in FLAGS:
        return int(FLAGS[group][member])
    if group in NAMES:
        return NAMES[group].index(member.lower())
    value = getattr(_abi, name)
    return value.number if group == "IOC" else value


def check_layout(layout):
    require(f"sizeof({layout.c_type}) == {layout.size}", layout.c_type)
    offset = 0
    for name, code in layout.fields.items():
        field, size = f"(({layout.c_type} *)0)->{name}", struct.calcsize(code)
        require(f"__builtin_offsetof({layout.c_type}, {name}) == {offset} && "
                f"sizeof({field}) == {size} && "
                f"_Generic({field}, __s32: 1, default: 0) == {code == 'i':d}",
                f"{layout.c_type}.{name}")
        offset += size


with open(sys.argv[1]) as file:
    header = file.read()
print(f'#include "{sys.argv[1]}"')
for macro in set(re.findall(r"^#define LCD1602_(\w+)", header, re.M)) - UNUSED:
    require(f"LCD1602_{macro} == {value_of(macro)}u", macro)
layouts = {each.c_type: each for each in vars(_abi).values()
           if isinstance(each, _abi.Layout)}
for c_type in re.findall(r"^(struct \w+) {", header, re.M):
    check_layout(layouts[c_type])
