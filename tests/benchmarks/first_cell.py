"""From running a notebook's first cell to a usable panel, in JupyterLab in a real browser.

python tests/benchmarks/first_cell.py [FOLDER]

The time runs, in a new kernel, until a step of the first slider has changed the number on the
screen; the median of 9. The yardstick is a bare slider, or else the same panel of the version of
cfsnb that lies in FOLDER. Against 0.1.0 the target is 0.67.
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))
import lab
from panels import BARE, IMPORTS, JOIST, MEMBER, handle

STARTS = 9
CHANGED = "before => document.querySelector('.cfsnb-headline').textContent != before"


def start(page, code):
    page.evaluate("() => window.jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    lab.run_in_first_cell(page, "pass")
    began = time.perf_counter()
    lab.run_in_first_cell(page, code)
    slider = handle(page, "Fy")
    slider.focus()
    before = page.locator(".cfsnb-headline").text_content()
    slider.press("ArrowRight")
    page.wait_for_function(CHANGED, arg=before, polling=20)
    return time.perf_counter() - began


def main(other=None):
    print(f"| Panel | Time (s) | {'The other version' if other else 'Bare slider'} (s) | Ratio |")
    print("|---|---|---|---|")
    with (
        tempfile.TemporaryDirectory() as folder,
        lab.browser() as chromium,
        lab.server(Path(folder)) as server,
        lab.notebook(chromium, server, lab.write_notebook(server, "start.ipynb", "")) as page,
    ):
        for title, panel in (("`joist`", JOIST), ("`member`", MEMBER)):
            code = IMPORTS + panel
            elsewhere = other and f"import sys; sys.path.insert(0, {str(Path(other).resolve())!r})"
            yardstick = f"{elsewhere}\n{code}" if other else BARE
            turns = [(start(page, code), start(page, yardstick)) for _ in range(STARTS)]
            ours, theirs = map(statistics.median, zip(*turns, strict=True))
            print(f"| {title} | {ours:.1f} | {theirs:.1f} | {ours / theirs:.2f} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:2])
