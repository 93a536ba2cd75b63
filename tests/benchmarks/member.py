"""A member, and a search of the catalogue, in peer curves.

    python tests/benchmarks/member.py

A peer curve is cufsm-rs-py's time for the lowest mode of a 45-node section at 99 lengths. Each
member is a stud that the process has not met, timed straight after a peer curve. Each search has a
process of its own. So no result comes from a cache. Imports are not timed.
"""

import contextlib
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import numpy as np

from cfsnb import InputError, sections, sheets

sys.path.insert(0, str(Path(__file__).parent.parent))
from strip_peer import peer_curve

WALL = {"Fy": "50 ksi", "Lx": "10 ft", "Ly": "4 ft", "Lt": "4 ft", "holes": True}
LOADS = {"axial": "4 kip", "moment_x": "9 kip*in"}
SEARCHES = {
    "a wall stud": WALL | LOADS,
    "a heavy wall stud": WALL | {"axial": "15 kip", "moment_x": "40 kip*in"},
    "a joist": {"Fy": "50 ksi", "moment_x": "120 kip*in", "shear": "2 kip"},
    "a braced post": {"Fy": "50 ksi", "axial": "20 kip"},
    "nothing passes": WALL | {"axial": "400 kip"},
}


def seconds(call):
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def new_studs(peer):
    """Seconds for a peer curve and then for a stud, through the catalogue."""
    members = (partial(sheets.member, name, **WALL, **LOADS) for name in sections.catalogue())
    pairs = [(seconds(peer), seconds(member)) for member in members]
    return np.array(pairs[1:]).T  # the first finishes the imports


def search(title):
    """Prints the seconds and the answer. One member is run first, to finish the imports."""
    sheets.member(sections.SHAPES["lipped_c"], **WALL, **LOADS)
    answer = ["none"]

    def run():
        with contextlib.suppress(InputError):
            answer[0] = sheets.lightest(**SEARCHES[title]).inputs["section"].name

    print(seconds(run), answer[0])


def row(title, ours, theirs, target):
    times = f"{1000 * np.median(ours):.0f} | {1000 * np.median(theirs):.0f}"
    print(f"| {title} | {times} | {np.median(np.divide(ours, theirs)):.2f} | {target} |")


def main():
    peer = peer_curve()
    print("| What | ms | A peer curve, ms | Peer curves | Target |\n|---|--:|--:|--:|--:|")
    theirs, ours = new_studs(peer)
    row("`member`, a new stud with holes, in compression and bending", ours, theirs, 0.7)
    # The peer needs both cores, so it suffers more than we do when the machine is shared.
    quiet = theirs.argsort()[: len(theirs) // 10]
    title = "The same, for the tenth of the studs where the peer was quickest"
    row(title, ours[quiet], theirs[quiet], 0.7)
    for title in SEARCHES:
        command = [sys.executable, __file__, title]
        taken, answer = subprocess.run(command, capture_output=True, check=True).stdout.split()
        theirs = min(seconds(peer) for _ in range(5))
        row(f"`lightest`, cold: {title} ({answer.decode()})", float(taken), theirs, 25)


if __name__ == "__main__":
    search(sys.argv[1]) if len(sys.argv) > 1 else main()
