"""Our models in the form that cufsm-rs-py takes, by way of a CUFSM file."""

import io

import cufsm_rs
from scipy.io import loadmat

from cfsnb import fsm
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


def forget():
    """Empty the strip engine's caches, so that the next call starts cold."""
    analysis.analysis_of.cache_clear()
    decomposition._remembered.cache_clear()
    layout._remembered.cache_clear()
