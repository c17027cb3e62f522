"""Find the k new edges that most raise the reach of a network whose edges work only with some probability.

The `proximity` of two nodes is the chance that working edges connect them, and the `reach` is the least proximity
between a source and any node. `improve` chooses new edges, and proves a ceiling that no plan can beat. `compare` runs
every algorithm. Each takes a networkx graph, a list of edges, a pandas table, a path, or what `read` gives.

>>> plan = improve([("a", "b"), ("b", "c"), ("c", "d")], k=1, alpha=0.5)
>>> plan.added
[('a', 'd', 0.5)]
>>> print(plan.before, "to", plan.after)
0.125 (exact) to 0.4375 (exact)
"""

from ._errors import ReachlabWarning
from ._functions import algorithms, compare, improve, proximity, reach, read
from ._native import VERSION
from ._network import Network
from ._plans import Comparison, Plan
from ._results import CurvePoint, Edge, Estimate, Reach

__version__: str = VERSION
__all__ = [
    "Comparison",
    "CurvePoint",
    "Edge",
    "Estimate",
    "Network",
    "Plan",
    "Reach",
    "ReachlabWarning",
    "algorithms",
    "compare",
    "improve",
    "proximity",
    "reach",
    "read",
]
