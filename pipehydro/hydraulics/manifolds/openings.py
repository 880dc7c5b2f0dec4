"""What manifolds and laterals share: results that hold one row for each opening."""

from typing import TYPE_CHECKING

import numpy as np

from ...base.display import unit
from ...base.errors import choose, require
from ...base.results import require_one_case
from ...base.units import Array

if TYPE_CHECKING:
    import pandas as pd

# A row is kept for each opening, so a mistyped count could fill the memory.
_MOST_OPENINGS = 100_000


def tabulate(index: str, columns: dict[str, tuple[Array, str, str]], units: str) -> "pd.DataFrame":
    """Numbered rows, from columns of SI values with their SI and US units."""
    import pandas as pd

    customary = choose("units", units, ["si", "us"]) == "us"
    data = {}
    for name, (values, metric, us) in columns.items():
        require_one_case("table()", values.shape[:-1], "design")
        symbol = us if customary else metric
        data[f"{name} ({symbol})"] = unit(symbol).from_si(values)
    return pd.DataFrame(data, index=pd.RangeIndex(1, len(values) + 1, name=index))


def require_whole(name: str, count: Array) -> None:
    require(np.size(count) > 0, f"{name} must hold at least one number, got none")
    require(
        (count == np.round(count)) & (count <= _MOST_OPENINGS),
        f"{name} must be a whole number up to {_MOST_OPENINGS}, got {{count:g}}",
        count=count,
    )
