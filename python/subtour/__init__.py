"""Shortest travelling-salesman tours with proofs, the Held-Karp bound, and related problems.

>>> import subtour
>>> problem = subtour.Problem.from_points([(0, 0), (3, 0), (3, 4), (0, 4)])
>>> result = subtour.tour(problem, time_limit=10)
>>> result.length, result.status
(14.0, 'optimal')

Keyword arguments are the options of the command line, and the attributes of a result are its JSON
keys. Cities count from 0, but from 1 in files and in the sentences of a `reason`.
"""

from . import _core
from ._batch.calls import bound_batch, tour_batch
from ._batch.results import BatchProgress, BoundBatch, TourBatch
from ._batch.text import read_batch, write_batch
from ._bound import bound, export
from ._core import InputError
from ._files import InputWarning
from ._matching import matching
from ._networkx import networkx_method
from ._problem import Problem
from ._progress import Progress
from ._reading import generate, read
from ._results import Bound, Certificate, Matching, Tour, Verdict
from ._freight.plans import (
    FleetPlan,
    MerchantPlan,
    PlanProgress,
    PlanVerdict,
    Trip,
    fleet,
    merchant,
    verify_plan,
)
from ._sets.independent_set import IndependentSet, independent_set, verify_independent_set
from ._sets.label import Labelling, label, verify_labels
from ._sets.solving import SetProgress, SetVerdict
from ._tour import tour
from ._verify import read_tour, verify

__version__: str = _core.version()

__all__ = [
    "BatchProgress",
    "Bound",
    "BoundBatch",
    "Certificate",
    "FleetPlan",
    "IndependentSet",
    "InputError",
    "InputWarning",
    "Labelling",
    "Matching",
    "MerchantPlan",
    "PlanProgress",
    "PlanVerdict",
    "Problem",
    "Progress",
    "SetProgress",
    "SetVerdict",
    "Tour",
    "TourBatch",
    "Trip",
    "Verdict",
    "bound",
    "bound_batch",
    "export",
    "fleet",
    "generate",
    "independent_set",
    "label",
    "matching",
    "merchant",
    "networkx_method",
    "read",
    "read_batch",
    "read_tour",
    "tour",
    "tour_batch",
    "verify",
    "verify_independent_set",
    "verify_labels",
    "verify_plan",
    "write_batch",
]
