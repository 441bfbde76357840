#!/usr/bin/env python3
"""Measures the fuzzer by mutation testing. Plants faults in the compiler or
the bytecode machine, one at a time, and counts the programs that the fuzzer
needs to catch each. Each fault recompiles one object file and relinks imp."""

import argparse
import concurrent.futures
import json
import os
import pathlib
import random
import re
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import typing

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"

MUTATED = ["codegen/analysis/*.cpp", "codegen/lowering/*.cpp",
           "codegen/mir/*.cpp", "codegen/passes/*.cpp",
           "codegen/plan/closed_form.cpp", "codegen/plan/idioms.cpp",
           "codegen/plan/liveness.cpp", "codegen/plan/region.cpp",
           "codegen/plan/sharing.cpp", "runtime/arrays.cpp",
           "runtime/arithmetic.cpp", "runtime/value.cpp"]
# These only name, print, check or predict things, or give the validator hints.
SPARED = {"debug_info.cpp", "unit.cpp", "hinting.cpp", "printer.cpp",
          "verifier.cpp", "check_ranges.cpp", "forced_exits.cpp",
          "prediction.cpp"}
REMEMBERING = BUILD / "tests/fuzz/CMakeFiles/remembering_backend.dir" \
                      "/remembering_backend.cpp.o"
FUZZ = ["fuzz", "--jobs", "1", "--timeout", "5"]
VALIDATED = ("codegen/analysis", "codegen/lowering", "codegen/mir",
             "codegen/passes", "codegen/plan")
# Their own time is small beside LLVM's, so they are not worth optimising.
UNOPTIMISED = ("codegen/lowering", "codegen/passes", "codegen/plan")

SWAPS = {"<": ["<=", ">"], "<=": ["<"], ">": [">=", "<"], ">=": [">"],
         "==": ["!="], "!=": ["=="], "+": ["-"], "-": ["+"], "*": ["+"],
         "&&": ["||"], "||": ["&&"]}
OPERAND = r"!?[\w.:>*-]+(?:\((?:[^()]|\([^()]*\))*\)[\w.]*)*"
CONJUNCT = rf" (?:&&|\|\|) {OPERAND}(?: [<>=!]=? {OPERAND})?(?=[);]| &&| \|\|)"
STATEMENT = r"(?m)^ +(?:if \(.*\) )?(?!return|case|using)[\w*.>:\[\]-]+" \
            r"(?:\(.*\)| [+|]?= .*);$"


class Fault(typing.NamedTuple):
    name: str
    file: str
    start: int
    end: int
    replacement: str


class Result(typing.NamedTuple):
    programs: typing.Optional[int]  # That were needed to catch the fault.
    verdict: str  # "verifier"; or the validator's, if it was asked.


def written_faults(path):
    for line in path.read_text().splitlines():
        if line.startswith("#"):
            continue
        name, file, old, new = line.split(" ¦ ")
        text = (ROOT / file).read_text()
        if text.count(old) != 1:
            sys.exit(f"mutants: '{old}' does not stand exactly once in {file}")
        start = text.index(old)
        yield Fault(name, file, start, start + len(old), new)


def changes_to(code):
    """Yields (start, end, replacement) for each mechanical change."""
    for sign in re.finditer(r"(?<= )[<>=!+*&|-]{1,2}(?=\s)", code):
        for other in SWAPS.get(sign[0], []):
            yield *sign.span(), other
    for number in re.finditer(r"(?<![\w'.])\d+(?![\w'.])", code):
        for step in (-1, 1):
            yield *number.span(), str(int(number[0]) + step)
    for part in (CONJUNCT, STATEMENT):
        for dropped in re.finditer(part, code):
            yield *dropped.span(), ""


def mechanical_faults(seed):
    faults = []
    paths = sorted(path for each in MUTATED for path in ROOT.glob(each))
    for path in paths:
        if path.name in SPARED:
            continue
        text = path.read_text()
        code = re.sub(r'//.*|#include.*|"[^"\n]*"',
                      lambda quiet: "@" * len(quiet[0]), text)
        for start, end, new in changes_to(code):
            line = text.count("\n", 0, start) + 1
            old = " ".join(text[start:end].split())
            name = f"{path.name}:{line} `{old}` to `{new}`"
            file = str(path.relative_to(ROOT))
            faults.append(Fault(name, file, start, end, new))
    random.Random(seed).shuffle(faults)
    return faults


def build_with(fault, folder):
    """Links folder/imp. Returns whether the fault compiles."""
    source = ROOT / fault.file
    text = source.read_text()
    changed = folder / source.name
    changed.write_text(
        text[:fault.start] + fault.replacement + text[fault.end:])
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        unity = pathlib.Path(entry["file"]).read_text()
        if f'"{source}"' in unity:
            break
    else:
        sys.exit(f"mutants: the build does not compile {fault.file}")
    # No path names the temporary folder, so ccache can reuse the object.
    (folder / "all.cpp").write_text(unity.replace(str(source), changed.name))
    words = shlex.split(entry["command"])
    level = "-O0" if fault.file.startswith(UNOPTIMISED) else "-O1"
    compiler = words[:words.index("-o")] + [level, "-w", "-c", "all.cpp"]
    if shutil.which("ccache"):
        compiler.insert(0, "ccache")
    if subprocess.run(compiler, cwd=folder, capture_output=True).returncode:
        return False
    # Linked first, the faulty object overrides the one in the library.
    commands = subprocess.check_output(
        ["ninja", "-C", BUILD, "-t", "commands", "-s", "bin/imp"], text=True)
    linker = shlex.split(commands.split(" && ")[1])
    linker[linker.index("-o") + 1] = folder / "imp"
    linker[1:1] = [folder / "all.o", "-Wl,-z,muldefs"]
    # The kept objects would hide a fault in the backend.
    if not fault.file.startswith("codegen/backend"):
        linker.insert(2, REMEMBERING)
    return not subprocess.run(linker, cwd=BUILD,
                              capture_output=True).returncode


def programs_to_catch(folder, most, engine):
    """None if the fault survives. The finding is not reduced."""
    fuzzer = subprocess.Popen(
        [folder / "imp", *FUZZ, "--engines", engine, "--count", str(most)],
        cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL, start_new_session=True)
    while True:
        has_ended = fuzzer.poll() is not None
        found = [each.parent
                 for each in folder.glob("findings/seed-*/finding.json")]
        if found or has_ended:
            break
        time.sleep(0.1)
    if not has_ended:
        os.killpg(fuzzer.pid, signal.SIGKILL)
    if not found and fuzzer.wait() != 0:
        sys.exit(f"mutants: the fuzzer ended with {fuzzer.returncode}")
    return int(found[0].name.split("-")[1]) + 1 if found else None


def is_rejected(finding):
    """Whether the optimiser's verifier saw the fault, at compile time."""
    actual = json.loads((finding / "finding.json").read_text())["actual"]
    return "verifier rejected" in actual["stderr"]


def verdict_on(folder, finding):
    """The validator's verdict on a program that the fault miscompiles."""
    replay = json.loads((finding / "finding.json").read_text())["replay"]
    options = re.findall(r"-O\d|--check-ranges|--state|--max-\w+ \d+"
                         r"|--(?:disable-pass|threshold) \S+", replay)
    status = subprocess.run(
        [folder / "imp", "validate", finding / "program.imp",
         *" ".join(options).split()], capture_output=True).returncode
    return {0: "PROVED", 1: "refuted", 5: "unknown"}.get(status, "crash")


def validation_of(folder, seed):
    """If the verdict is unknown, asks again about the reduced program."""
    verdict = verdict_on(folder, folder / f"findings/seed-{seed}")
    if verdict != "unknown":
        return verdict
    subprocess.run([folder / "imp", *FUZZ, "--seed", str(seed), "--count", "1",
                    "--engines", "jit", "--out", "reduced"],
                   cwd=folder, capture_output=True)
    reduced = folder / f"reduced/seed-{seed}"
    return verdict_on(folder, reduced) if reduced.exists() else verdict


def judge(fault, most, validates):
    """None if the fault does not compile."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = pathlib.Path(name)
        if not build_with(fault, folder):
            return None
        engine = "vm" if fault.file.startswith("vm/") else "jit"
        programs = programs_to_catch(folder, most, engine)
        if programs and is_rejected(folder / f"findings/seed-{programs - 1}"):
            return Result(programs, "verifier")
        if programs and validates and fault.file.startswith(VALIDATED):
            return Result(programs, validation_of(folder, programs - 1))
        return Result(programs, "")


def results_of(faults, wanted, most, validates):
    """Tries faults until `wanted` have compiled."""
    results = []
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        while faults and len(results) < wanted:
            due = wanted - len(results)
            batch, faults = faults[:due], faults[due:]
            judged = pool.map(lambda each: judge(each, most, validates), batch)
            for fault, result in zip(batch, judged):
                if result:
                    print(f"{result.programs or 'SURVIVES':>8}",
                          f"{result.verdict:8}", fault.name, flush=True)
                    results.append(result)
    return results


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*",
                        help="only the faults whose names start so")
    parser.add_argument("--check", action="store_true",
                        help="only see that each of mutants.txt applies")
    parser.add_argument("--faults", type=pathlib.Path, metavar="FILE",
                        default=ROOT / "tests/fuzz/mutants.txt",
                        help="in place of mutants.txt, in its format")
    parser.add_argument("--programs", type=int, default=2000, metavar="N",
                        help="after which a fault has survived")
    parser.add_argument("--sample", type=int, metavar="N",
                        help="N mechanical faults, in place of mutants.txt")
    parser.add_argument("--seed", type=int, default=0, help="of the sample")
    parser.add_argument("--validate", action="store_true",
                        help="ask `imp validate` about what each miscompiles")
    options = parser.parse_args()
    faults = (mechanical_faults(options.seed) if options.sample
              else list(written_faults(options.faults)))
    faults = [fault for fault in faults
              if fault.name.startswith(tuple(options.names or [""]))]
    if not faults:
        sys.exit("mutants: no fault has such a name")
    if options.check:
        return
    wanted = options.sample or len(faults)
    most = options.programs
    with tempfile.TemporaryDirectory() as objects:
        os.environ.setdefault("IMP_OBJECTS", objects)
        results = results_of(faults, wanted, most, options.validate)
    caught = [each.programs for each in results if each.programs]
    print(f"{len(caught)} of {len(results)} caught within {most} programs;",
          f"the slowest took {max(caught, default=0)}")
    verdicts = [each.verdict for each in results if each.verdict]
    for verdict in sorted(set(verdicts)):
        print(verdicts.count(verdict), verdict)
    # A mechanical survivor may be harmless, which a reader must decide.
    sys.exit("PROVED" in verdicts
             or (not options.sample and len(caught) != wanted))


if __name__ == "__main__":
    main()
