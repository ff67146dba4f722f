"""The figures as the tables and the chart of ``doc/performance.md``."""

import os
import platform
import re
from importlib.metadata import PackageNotFoundError, version
from itertools import groupby, takewhile
from pathlib import Path
from typing import NamedTuple

from .cases import Case

PAGE = Path(__file__).parents[2] / "doc" / "performance.md"

_IMPORT_SHARE = 0.1
_PACKAGES = ("sympy", "python-flint", "galgebra", "kingdon", "ogdoad", "passagemath-singular")


class Row(NamedTuple):
    """``ours`` and each value of ``peers`` is the figures of a run, or the reason why there are none."""

    case: Case
    ours: dict | str
    peers: dict


def duration(seconds):
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1000:.3g} ms"


def _ratio(value):
    return f"{float(f'{value:.2g}'):,g}×"


def _time(run):
    return run if isinstance(run, str) else duration(run["seconds"])


def _base(row, rows):
    name = row.case.target.base
    return rows[name].ours if name in rows else row.peers.get(name, "not run")


def agrees(row, rows):
    """Whether all answers that must be equal are."""
    runs = [row.ours, *row.peers.values()]
    if row.case.target and row.case.target.same:
        runs.append(_base(row, rows))
    return len({run["answer"] for run in runs if not isinstance(run, str)}) < 2


def peer_cell(row):
    """Each peer's time and its ratio to ours, in bold where the peer wins."""
    cells = []
    for name, run in row.peers.items():
        text = f"{name} {_time(run)}"
        if not (isinstance(run, str) or isinstance(row.ours, str)):
            ratio = run["seconds"] / row.ours["seconds"]
            text = f"{text} ({_ratio(ratio)})" if ratio >= 1 else f"**{text} ({_ratio(ratio)})**"
        cells.append(text)
    return "; ".join(cells)


def _verdict(is_met):
    return "met" if is_met else "**missed**"


def target_cells(row, rows):
    """The time, what it comes to beside its base, the target, and whether that is met."""
    limit, name, per, _ = row.case.target
    base = _base(row, rows) if name else {"seconds": 1}
    goal = _ratio(limit) if name else duration(limit)
    if isinstance(row.ours, str) or isinstance(base, str):
        return [
            _time(row.ours),
            "",
            goal,
            _verdict(False) if str(row.ours).startswith(("over", "fails")) else "not run",
        ]
    value = row.ours["seconds"] / base["seconds"] / per
    beside = f"{value:.3g}× {name}{', for each term' * (per > 1)}" if name else ""
    return [_time(row.ours), beside, goal, _verdict(value <= limit)]


def _shared(names):
    """The words that all names begin with."""
    return [words[0] for words in takewhile(lambda words: len(set(words)) == 1, zip(*names))]


def _target_line(group, rows):
    """One line for neighbouring cases with the same target. What their names share is said once."""
    names = [row.case.name.split() for row in group]
    if len(group) == 1:
        return [group[0].case.name, *target_cells(group[0], rows)]
    head, tail = _shared(names), _shared([name[::-1] for name in names])[::-1]
    middles = "; ".join(" ".join(name[len(head) : len(name) - len(tail)]) for name in names)
    times, ratios, goals, verdicts = zip(*[target_cells(row, rows) for row in group])
    ratio = "; ".join([*[text.split(" ")[0] for text in ratios[:-1]], ratios[-1]]) if any(ratios) else ""
    verdict = verdicts[0] if len(set(verdicts)) == 1 else "; ".join(verdicts)
    return [" ".join([*head, middles.replace(",;", ";"), *tail]), "; ".join(times), ratio, goals[0], verdict]


def _table(header, lines):
    rule = ["---", "--:", *["---"] * (len(header) - 2)]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [header, rule, *lines])


def _machine():
    found = [f"Python {platform.python_version()}"]
    for package in _PACKAGES:
        try:
            found.append(f"{package} {version(package)}")
        except PackageNotFoundError:
            continue
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    processor = model[1] if model else platform.machine()
    return f"Measured on {os.cpu_count()} cores of {processor} under {platform.system()},\nwith {', '.join(found)}."


def write_page(rows, sympy_import, imports, page=PAGE):
    """Replace what stands between each pair of marks in the page, and draw the chart beside it."""
    compared = [row for row in rows.values() if row.peers]
    aimed = groupby([row for row in rows.values() if row.case.target], key=lambda row: row.case.target)
    targets = [_target_line(list(group), rows) for _, group in aimed]
    for name, seconds in imports.items():
        share = seconds / sympy_import
        goal = [f"{_IMPORT_SHARE:.0%}", _verdict(share <= _IMPORT_SHARE)]
        targets.append([name, duration(seconds), f"{share:.1%} of SymPy's", *goal])
    peers = [
        [row.case.name, _time(row.ours), peer_cell(row) + " **ANSWERS DIFFER**" * (not agrees(row, rows))]
        for row in compared
        if "**" in peer_cell(row) or "fails" in peer_cell(row) or not agrees(row, rows)
    ]
    sections = {
        "peers": _table(["Work", "Time", "Peers: time (ratio to ours)"], peers),
        "targets": _table(["Work", "Time", "Ratio", "Target", "Result"], targets),
        "machine": _machine(),
    }
    text = page.read_text(encoding="utf-8")
    for name, content in sections.items():
        before, _, after = text.split(f"<!-- {name} -->")
        text = f"{before}<!-- {name} -->\n\n{content}\n\n<!-- {name} -->{after}"
    page.write_text(text, encoding="utf-8")
    _draw([row for row in compared if not isinstance(row.ours, str)], page.with_suffix(".svg"))


def _draw(rows, path):
    """One line for each case, with a mark at each peer's time over ours. An arrow is a peer that was stopped."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9.5, 1.3 + 0.24 * len(rows)), layout="constrained")
    axes = figure.subplots()
    for peer, marker in zip(dict.fromkeys(name for row in rows for name in row.peers), "osD^vP*Xph"):
        timed, stopped = [], []
        for line, row in enumerate(rows):
            run = row.peers.get(peer, "")
            if not isinstance(run, str):
                timed.append((run["seconds"] / row.ours["seconds"], line))
            elif run.startswith("over"):
                stopped.append((float(run.split()[1]) / row.ours["seconds"], line))
        (marks,) = axes.plot([x for x, _ in timed], [y for _, y in timed], marker, label=peer)
        axes.plot([x for x, _ in stopped], [y for _, y in stopped], ls="", marker="$→$", ms=12, color=marks.get_color())
    axes.axvline(1, color="black", linewidth=1)
    axes.set(xscale="log", xlabel="the peer's time over ours; left of the line, the peer wins")
    axes.xaxis.set_major_formatter("{x:,g}×")
    axes.set_yticks(
        range(len(rows)), [f"{row.case.name}: {_time(row.ours)}".replace("`", "") for row in rows], fontsize=9
    )
    axes.set_ylim(len(rows) - 0.5, -0.5)
    axes.grid(color="0.9")
    figure.legend(loc="outside upper center", ncols=8, frameon=False, columnspacing=1, handletextpad=0)
    with rc_context({"svg.hashsalt": "performance", "svg.fonttype": "none"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
