"""Our models in the form that cufsm-rs-py takes, by way of a CUFSM file, and its yardstick."""

import io
from functools import partial

import cufsm_rs
import numpy as np
from scipy.io import loadmat

from cfsnb import fsm, section
from cfsnb.fsm.modes import analysis, decomposition
from cfsnb.fsm.solver import layout


def peer_model(model):
    file = io.BytesIO()
    fsm.write_cufsm(model, file)
    file.seek(0)
    tables = loadmat(file)
    tables["constraints"] = tables["constraints"][:, :5]  # the rest is for CUFSM's editor
    extras = [
        tables[name] if tables[name].size > 1 else None for name in ("constraints", "springs")
    ]
    return cufsm_rs.Model(tables["prop"], tables["node"], tables["elem"], *extras)


def peer_curve():
    """A call to time: the peer's lowest mode of a 45-node section at 99 lengths."""
    line = section("800S200-54").centreline(web=12, flange=6, lip=2, corner=4)
    assert len(line.nodes) == 45
    model = peer_model(fsm.model(line, "Mx"))
    return partial(cufsm_rs.strip, model, np.geomspace(1, 1000, 99), neigs=1)


def forget():
    """Empty the strip engine's caches, so that the next call starts cold."""
    analysis.analysis_of.cache_clear()
    decomposition._remembered.cache_clear()
    layout._remembered.cache_clear()
