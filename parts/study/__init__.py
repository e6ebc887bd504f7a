"""A study of any solid: a STEP file, or a CadQuery object from Python."""

from ..machine import Machine
from .build import build
from .inputs import StudyInputs
from .plan import plan

MACHINE = Machine(
    kind="study",
    title="Stress study",
    keys=StudyInputs,
    calculate=plan,
    build=build,
    step_file=lambda plan: plan.part.step,
)
