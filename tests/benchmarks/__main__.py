"""Time this package beside its peers, check that the answers agree, and print a Markdown table."""

import argparse
import json
import os
import subprocess
import sys
from importlib.util import find_spec
from statistics import median
from tempfile import TemporaryDirectory

from .cases import CASES

_IMPORT = """
from time import process_time as now
a = now(); import sympy; b = now(); import sympy_clifford; print(b - a, now() - b)
"""


def run(library, number, options):
    """The run of median time, or the reason why there is none. A run of over two seconds is not repeated."""
    if library not in ("ours", "nodes") and not find_spec("passagemath_singular" if library == "sage" else library):
        return "not installed"
    runs = []
    while len(runs) < options.repeat and not (runs and runs[0]["seconds"] > 2):
        command = [sys.executable, "-m", f"{__package__}.measure", library, str(number)]
        try:
            done = subprocess.run(command, capture_output=True, text=True, timeout=options.timeout, check=False)
        except subprocess.TimeoutExpired:
            return f"over {options.timeout} s"
        if done.returncode:
            return "fails: " + "".join(done.stderr.strip().splitlines()[-1:])[:80]
        runs.append(json.loads(done.stdout.splitlines()[-1]))
    return sorted(runs, key=lambda found: found["seconds"])[len(runs) // 2]


def import_times(repeat):
    """SymPy's time and then ours, from compiled files as in an installed package: a first run writes them."""
    with TemporaryDirectory() as compiled:
        environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": compiled}
        runs = [subprocess.check_output([sys.executable, "-c", _IMPORT], env=environment) for _ in range(repeat + 1)]
    return [median(map(float, column)) for column in zip(*map(bytes.split, runs[1:]))]


def duration(seconds):
    return f"{seconds:.3g} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="run the cases with this text in their name")
    parser.add_argument("--repeat", type=int, default=5, help="fresh processes for each figure (default 5)")
    parser.add_argument("--timeout", type=int, default=300, help="seconds for one run (default 300)")
    parser.add_argument("--no-peers", action="store_true")
    options = parser.parse_args()
    print("| Work | Time | Terms | Peak MB | Peers: time (ratio to ours, peak MB) |\n|---|--:|--:|--:|---|")
    sound = True
    for number, case in enumerate(CASES):
        if options.only not in case.name:
            continue
        ours, cells = run("ours", number, options), []
        if isinstance(ours, str):
            print(f"| {case.name} | {ours} | | | |")
            sound = False
            continue
        for peer in () if options.no_peers else case.peers:
            found = run(peer, number, options)
            if isinstance(found, str):
                cells.append(f"{peer} {found}")
                continue
            agree, ratio = found["answer"] == ours["answer"], found["seconds"] / ours["seconds"]
            sound &= agree
            figures = f"{duration(found['seconds'])} ({float(f'{ratio:.2g}'):,g}×, {found['megabytes']:.0f})"
            cells.append(f"{peer} {figures}" + ("" if agree else " DISAGREES"))
        figures = f"{duration(ours['seconds'])} | {ours['terms']:,} | {ours['megabytes']:.0f}"
        print(f"| {case.name} | {figures} | {'; '.join(cells)} |", flush=True)
    if options.only in "import":
        theirs, extra = import_times(options.repeat)
        print(f"| import, after SymPy | {duration(extra)} | | | {extra / theirs:.0%} of SymPy's {duration(theirs)} |")
    return 0 if sound else 1


if __name__ == "__main__":
    sys.exit(main())
