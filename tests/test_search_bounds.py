"""A search rules sections out by bounds. None may be harsher than the full calculation.

The sections and inputs are drawn at random from all that each calculation takes.
"""

import random
from dataclasses import replace

import pytest
from released.record import any_inputs

from cfsnb import InputError, sheets
from cfsnb.design import SCRATCH, s100_16, whole_members
from cfsnb.sheets._member._job import read_job
from cfsnb.sheets._whole_members._beam import beam_of
from cfsnb.sheets._whole_members._inputs import Inputs
from cfsnb.sheets._whole_members._wall_stud import stud_of

pytestmark = pytest.mark.slow
NOT_IN_A_SEARCH = "Pcrl", "Mcrd", "Mcre", "Vcr"
ROUND_OFF = 1 + 1e-9


def drawn(calculation, count):
    """The arguments of cases that the calculation accepts."""
    chance = random.Random(calculation.name)
    while count:
        inputs = any_inputs(calculation, chance)
        inputs = {name: inputs[name] for name in inputs if name not in NOT_IN_A_SEARCH}
        try:
            calculation(**inputs)
        except InputError:
            continue
        count -= 1
        yield calculation.arguments(calculation.read(inputs))


def test_no_member_is_stronger_than_its_bounds():
    for job in map(read_job, drawn(sheets.member, 60)):
        true, bracing = s100_16.basis(SCRATCH, job.member), job.bracing
        Pa = s100_16.compression(SCRATCH, true, bracing).Pa
        for basis in (true, s100_16.basis(SCRATCH, replace(job.member, holes=None))):
            assert Pa <= s100_16.compression_bound(basis, bracing).Pa * ROUND_OFF
            for bending in job.bendings:
                Ma = s100_16.flexure(SCRATCH, true, bracing, bending).Ma
                assert Ma <= s100_16.flexure_bound(basis, bracing, bending).Ma * ROUND_OFF


@pytest.mark.parametrize(
    ("calculation", "described"), [(sheets.wall_stud, stud_of), (sheets.beam, beam_of)]
)
def test_no_stud_or_beam_is_less_used_than_its_bound(calculation, described):
    compared = 0
    for arguments in drawn(calculation, 30):
        member = described(Inputs(**arguments))
        true = max(whole_members.ratios(SCRATCH, member), default=0)
        bound = max(whole_members.ratios(SCRATCH, replace(member, bound=True)), default=0)
        assert bound <= true * ROUND_OFF
        compared += 0 < bound < true
    assert compared >= 5
