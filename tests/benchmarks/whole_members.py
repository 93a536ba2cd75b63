"""Wall studs, beams, their sizing and their tables, beside one curve of cufsm-rs-py.

    python tests/benchmarks/whole_members.py [--no-tables]

A peer curve is cufsm-rs-py's time for the lowest mode of a 45-node section at 99 lengths. Every run
is cold: whatever is remembered of sections, buckling and beams is cleared before it. Each time is
the least of several.
"""

import sys
import time
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

from dask.distributed import Client

from cfsnb import sections, sheets

sys.path.insert(0, str(Path(__file__).parent.parent))
from strip_peer import peer_curve

STUD = {"Fy": "50 ksi", "height": "14 ft", "spacing": "16 in", "bridging": "4 ft"}
STUD |= {"wind": "46.7 psf", "dead": "1.2 klf", "live": "0.6 klf", "roof_live": "0.3 klf"}
STUD |= {"snow": "0.4 klf"}
FLOOR = {"Fy": "50 ksi", "spans": "4 x 16 ft", "spacing": "24 in", "dead": "15 psf"}
FLOOR |= {"live": "40 psf", "roof_live": "20 psf", "snow": "25 psf", "wind": "30 psf"}
FLOOR |= {"top_bracing": "continuous", "bottom_bracing": "5 ft"}
ROOF = FLOOR | {"spans": "4 x 25 ft", "laps": "2.5 ft", "end_section": "9CS2.5x070"}
ROOF |= {"bottom_bracing": "none", "through_fastened": True}


def forget():
    for name, module in list(sys.modules.items()):
        if name.startswith(("cfsnb.design", "cfsnb.sections", "cfsnb.fsm", "cfsnb.frame")):
            for value in vars(module).values():
                getattr(value, "cache_clear", lambda: None)()


def seconds(call, rounds=5):
    times = []
    for _ in range(rounds):
        forget()
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return min(times)


def megabytes(call):
    forget()
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def own_combinations(count):
    return [f"{1 + i / 1000}D + 1.6L + 0.5S + 0.5W" for i in range(count)]


def walls(count, **more):
    pressures = [f"{5 + 2.5 * i} psf" for i in range(count // 1000 * 2)]
    return partial(
        sheets.tabulate,
        sheets.limiting_height,
        section=sections.catalogue()[:100],
        Fy="50 ksi",
        pressure=pressures,
        spacing=[f"{inches} in" for inches in (8, 12, 16, 19.2, 24)],
        **more,
    )


def main():
    peer = peer_curve()
    print("| Calculation | Time (ms) | Peer curves | Target |\n|---|---|---|---|")
    for title, target, call in [
        ("`wall_stud`, punched, five loads", 2, partial(sheets.wall_stud, "600S162-54", **STUD)),
        ("`beam`, four spans, five loads", 4, partial(sheets.beam, "1000S200-68", **FLOOR)),
        ("The same, lapped, of two sections", 4, partial(sheets.beam, "9CS2.5x059", **ROOF)),
        ("Sizing that stud", 40, partial(sheets.lightest_sections, sheets.wall_stud, **STUD)),
        ("Sizing that beam", 40, partial(sheets.lightest_sections, sheets.beam, **FLOOR)),
    ]:
        taken = seconds(call, 3)
        print(f"| {title} | {1000 * taken:.0f} | {taken / seconds(peer):.1f} | {target} |")

    print("\n| Ten times the | Time, over the first | Memory, over the first | Target |")
    print("|---|---|---|---|")
    beam = partial(sheets.beam, "1000S200-68", **FLOOR)
    for title, name, sizes in [
        ("spans, from 4", "spans", ["4 x 16 ft", "40 x 16 ft"]),
        ("spans, from 40", "spans", ["40 x 16 ft", "400 x 16 ft"]),
        ("combinations, from 10", "combinations", map(own_combinations, (10, 100))),
        ("combinations, from 100", "combinations", map(own_combinations, (100, 1000))),
    ]:
        few, many = (partial(beam, **{name: size}) for size in sizes)
        growth = seconds(many, 2) / seconds(few, 2), megabytes(many) / megabytes(few)
        print("| {} | {:.1f} | {:.1f} | 10 |".format(title, *growth), flush=True)
    if "--no-tables" in sys.argv:
        return

    tables()


def tables():
    print("\n| Wall heights, of 100 studs | Run by | Time (s) | Target |\n|---|---|---|---|")

    def row(count, runner, target="", executor=None):
        made = []
        table = walls(count, bridging="4 ft", executor=executor)
        taken = seconds(lambda: made.append(table()), 1)
        print(f"| {count:,} | {runner} | {taken:.1f} | {target} |", flush=True)
        return made[0].rows

    # Workers are spawned afresh, so that they inherit no results.
    with (
        ProcessPoolExecutor(2, get_context("spawn")) as pool,
        Client(n_workers=2, threads_per_worker=1, dashboard_address=None) as client,
    ):
        row(1000, "One core")
        rows = row(10000, "One core", 60)
        assert row(10000, "Two processes", executor=pool) == rows
        assert row(10000, "Dask, two workers", executor=client.get_executor()) == rows


if __name__ == "__main__":
    main()
