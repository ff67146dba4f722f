"""The thorough run: ``python -m tests.differential --count 100000 --seed 1 --seconds 2``.

It prints each fault and each slow case with its number. ``--start NUMBER --count 1`` runs that case again.
"""

import sys
from argparse import ArgumentParser
from collections import Counter
from time import process_time

from .run import FAULTS, run_case


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=100_000, help="the number of cases")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--start", type=int, default=0, help="the number of the first case")
    parser.add_argument("--seconds", type=float, default=2, help="the processor time for one case; 0 for no bound")
    parser.add_argument("--show", nargs="*", default=["slow"], help="the results to print besides the faults")
    options = parser.parse_args()
    results, seconds, comparisons = Counter(), Counter(), 0
    for number in range(options.start, options.start + options.count):
        before = process_time()
        outcome = run_case(options.seed, number, options.seconds)
        seconds[outcome.case] += process_time() - before
        results[outcome.case, outcome.result] += 1
        comparisons += outcome.draw.comparisons
        if outcome.result in (*FAULTS, *options.show):
            print(f"{number}: {outcome}", flush=True)
    for case in sorted(seconds):
        counts = ", ".join(f"{count} {result}" for (name, result), count in sorted(results.items()) if name == case)
        print(f"{case}: {counts}; {seconds[case]:.1f} s")
    print(f"{options.count} cases, {comparisons} comparisons, {seconds.total():.0f} s")
    return any(result in FAULTS for _, result in results)


if __name__ == "__main__":
    sys.exit(main())
