"""The finite strip engine beside cufsm-rs-py, each as installed, and how it grows with the mesh.

    python tests/benchmarks/strips.py [FOLDER_OF_CUFSM_MODELS]

A time is from a model to the load factors and shapes at every length. It is the median of single
calls that alternate between the two programs, and nothing is kept from one call to the next.
Without a folder of CUFSM's models, only those that we build are timed.
"""

import os
import sys
import time
import tracemalloc
from functools import partial
from pathlib import Path

import cufsm_rs
import numpy as np

from cfsnb import fsm, sections

TESTS = Path(__file__).parent.parent
sys.path.insert(0, str(TESTS))
from strip_peer import forget, peer_model  # noqa: E402

LENGTHS = np.geomspace(1, 1000, 100)


def median_times(*calls, rounds=9):
    """In ms."""
    times = np.empty((rounds, len(calls)))
    for row in times:
        for i, call in enumerate(calls):
            forget()
            start = time.perf_counter()
            call()
            row[i] = time.perf_counter() - start
    return 1000 * np.median(times, axis=0)


def models():
    default = os.environ.get("CFSNB_CUFSM_MODELS", TESTS.parent.parent / "shared/reference/cufsm")
    for path in sorted(Path(sys.argv[1] if len(sys.argv) > 1 else default).rglob("*.mat")):
        try:
            model = fsm.read_cufsm(path)
        except ValueError:
            continue
        yield path.stem, model if len(model.lengths) else model.replace(lengths=LENGTHS)
    for designation, load in [("362S162-54", "P"), ("800S200-54", "Mx"), ("1200S250-97", "My")]:
        yield f"{designation}, {load}", fsm.model(designation, load).replace(lengths=LENGTHS)


def compare():
    columns = "cfsnb, ms | cufsm-rs-py, ms | Times as fast"
    print(f"| Model | Nodes | Lengths | Lowest mode: {columns} | Ten modes: {columns} |")
    print("|---|" + "--:|" * 8)
    ratios = {1: [], 10: []}
    for name, model in models():
        cells = [
            name + " (constraints)" * bool(model.constraints),
            len(model.nodes),
            len(model.lengths),
        ]
        for modes, rounds in ((1, 9), (10, 3)):
            peer = partial(cufsm_rs.strip, peer_model(model), model.lengths, neigs=modes)
            ours, theirs = median_times(partial(fsm.solve, model, modes=modes), peer, rounds=rounds)
            ratios[modes].append(theirs / ours)
            cells += [f"{ours:.1f}", f"{theirs:.1f}", f"{theirs / ours:.1f}"]
        print("|", " | ".join(map(str, cells)), "|")
    print(f"\nLowest mode: median {np.median(ratios[1]):.1f} times as fast (target 5.3, aim 8).")
    print(f"Ten modes: median {np.median(ratios[10]):.1f} times as fast (target 1, aim 2).")


def growth():
    print(
        "\n| Nodes | Strips in a bend | Time, ms | Per node, ms | Peak memory, MB | Per node, kB |"
    )
    print("|--:|--:|--:|--:|--:|--:|")
    stud = sections.section("800S200-54")
    # The last has bends so fine that nearly every length needs the care of a long one.
    for web, flange, lip, corner in [(11, 4, 2, 4), (223, 60, 20, 4), (111, 40, 24, 40)]:
        line = stud.centreline(web=web, flange=flange, lip=lip, corner=corner)
        solve = partial(fsm.solve, fsm.model(line, "Mx"), LENGTHS)
        (ms,), nodes = median_times(solve, rounds=5), len(line.nodes)
        tracemalloc.start()
        solve()
        peak = tracemalloc.get_traced_memory()[1] / 1e3
        tracemalloc.stop()
        memory = f"{peak / 1e3:.1f} | {peak / nodes:.0f}"
        print(f"| {nodes} | {corner} | {ms:.1f} | {ms / nodes:.2f} | {memory} |")


if __name__ == "__main__":
    compare()
    growth()
