"""Time this package beside its peers, check that the answers agree, and hold the times against their targets."""

import argparse
import json
import os
import subprocess
import sys
from importlib.util import find_spec
from operator import itemgetter
from shutil import which
from statistics import median
from tempfile import TemporaryDirectory
from time import monotonic

from .cases import CASES
from .measure import TOO_SLOW
from .report import Row, agrees, duration, peer_cell, target_cells, write_page

# SymPy uses python-flint wherever it finds it, so it is hidden from every run that does not ask for it.
_WITHOUT_FLINT = "import sys; sys.modules['flint'] = None\n"

_IMPORT = """from time import process_time as now
a = now(); import sympy; b = now(); import sympy_clifford; c = now()
from sympy_clifford import *; print(b - a, c - b, now() - b)
"""


def is_installed(library):
    if library in ("ours", "nodes", "sympy"):
        return True
    return bool(
        which("form") if library == "form" else find_spec({"sage": "passagemath_singular"}.get(library, library))
    )


def run(library, number, timeout):
    """The figures of one fresh process, or the reason why there are none."""
    fast = CASES[number].fast
    if fast and not is_installed("flint"):
        return "not installed"
    program = ("" if fast else _WITHOUT_FLINT) + f"from {__package__}.measure import main; main()"
    command = [sys.executable, "-c", program, library, str(number), str(timeout)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode == TOO_SLOW:
        return f"over {timeout} s"
    if done.returncode:
        return "fails: " + "".join(done.stderr.strip().splitlines()[-1:])[:80]
    return json.loads(done.stdout.splitlines()[-1])


def median_runs(jobs, options):
    """For each (library, number), the run of median time, the quicker of two. Only short runs are repeated.

    They go round by round, so that a busy spell spoils few of one job. After the first round, the budget may end them.
    """
    deadline = monotonic() + options.budget
    runs = {job: [] for job in jobs}
    for round_number in range(1, options.repeat + 1):
        print(f"round {round_number}: {len(jobs)} runs", file=sys.stderr, flush=True)
        for job in jobs:
            if not runs[job] or monotonic() < deadline:
                runs[job].append(run(*job, options.timeout))
        jobs = [job for job in jobs if not isinstance(runs[job][-1], str) and runs[job][-1]["seconds"] < 1]
    for job, found in runs.items():
        timed = sorted((one for one in found if not isinstance(one, str)), key=itemgetter("seconds"))
        yield job, found[-1] if isinstance(found[-1], str) else timed[(len(timed) - 1) // 2]


def import_times(repeat):
    """SymPy's time, and ours without and with all names. A first run writes any compiled file that is missing."""
    command = [sys.executable, "-c", _WITHOUT_FLINT + _IMPORT]
    runs = [subprocess.check_output(command) for _ in range(repeat + 1)]
    return [median(map(float, column)) for column in zip(*map(bytes.split, runs[1:]))]


def _options():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="run the cases with this text in their name")
    parser.add_argument("--repeat", type=int, default=5, help="fresh processes for each figure (default 5)")
    parser.add_argument("--budget", type=int, default=310, help="seconds after which no run is repeated (default 310)")
    parser.add_argument("--timeout", type=int, default=6, help="CPU seconds for one call (default 6)")
    parser.add_argument("--no-peers", action="store_true")
    parser.add_argument("--write", action="store_true", help="rewrite the tables and the chart of doc/performance.md")
    options = parser.parse_args()
    if options.write and (options.only or options.no_peers):
        parser.error("--write needs all cases and their peers")
    return options


def main():
    options = _options()
    chosen = [case for case in CASES if options.only in case.name]
    wanted = {case.name for case in chosen} | {case.target.base for case in chosen if case.target}
    compared = {name for case in CASES if case.target for name in (case.name, case.target.base)}
    jobs = [
        (library, number)
        for number, case in sorted(enumerate(CASES), key=lambda item: item[1].name not in compared)
        for library in ("ours", *([] if options.no_peers else filter(is_installed, case.peers)))
        if case.name in wanted
    ]
    found = dict(median_runs(jobs, options))
    rows, sound = {}, True
    print("Work | Time | Terms | Peak MB | Peers and target")
    for number, case in enumerate(CASES):
        if case.name not in wanted:
            continue
        ours, peers = found["ours", number], {p: found[p, number] for p in case.peers if (p, number) in found}
        rows[case.name] = row = Row(case, ours, peers)
        sound &= agrees(row, rows) and (ours == "not installed" or not isinstance(ours, str))
        cells = (
            [ours]
            if isinstance(ours, str)
            else [duration(ours["seconds"]), f"{ours['terms']:,}", f"{ours['megabytes']:.0f}"]
        )
        cells += [peer_cell(row)] * bool(peers) + (target_cells(row, rows)[1:] if case.target else [])
        print(" | ".join([case.name, *cells, *["ANSWERS DIFFER"] * (not agrees(row, rows))]), flush=True)
    if options.only in "import":
        theirs, *ours = import_times(options.repeat)
        imports = dict(zip(["import, after SymPy", "import of all names with `*`, after SymPy"], ours))
        for name, extra in imports.items():
            print(f"{name} | {duration(extra)} | {extra / theirs:.1%} of SymPy's {duration(theirs)}")
        if options.write:
            write_page(rows, theirs, imports)
    return 0 if sound else 1


if __name__ == "__main__":
    with TemporaryDirectory() as compiled:  # every run imports from compiled files, as from an installed package
        os.environ.update(PYTHONDONTWRITEBYTECODE="", PYTHONPYCACHEPREFIX=compiled)
        sys.exit(main())
