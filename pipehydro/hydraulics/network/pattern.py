"""Where each link's conductance goes in the matrix of Newton's step."""

import copy
from typing import Any

import numpy as np

from ...base.units import Array

# On every diagonal, so that a node which is cut off stays as it is.
_ALONE = 1e-200


class Pattern:
    """The upper triangle's entries, column by column. Parallel links share one.

    A link adds its conductance at each end's diagonal, and takes it from between them. A
    reservoir's row says only that its head stays as it is.
    """

    def __init__(self, start: Array, end: Array, fixed: Array) -> None:
        from scipy.sparse import csc_matrix

        size, start, end = fixed.size, start.astype(np.int64), end.astype(np.int64)
        inner = ~(fixed[start] | fixed[end])
        above = (np.maximum(start, end) * size + np.minimum(start, end))[inner]
        diagonal = np.arange(size, dtype=np.int64) * (size + 1)
        entries, slot = np.unique(np.concatenate([above, diagonal]), return_inverse=True)
        #: Each node's own entry.
        self.diagonal = slot[above.size :]
        # What a reservoir would get goes to one more entry, which is dropped.
        own = np.where(fixed, entries.size, self.diagonal)
        between = np.full(start.size, entries.size)
        between[inner] = slot[: above.size]
        self._slots = np.concatenate([own[start], own[end], between])
        #: The entries if no link passed any water.
        self.blank = np.zeros(entries.size)
        self.blank[self.diagonal] = np.where(fixed, 1, _ALONE)
        columns = np.concatenate([[0], self.diagonal + 1]).astype(np.int32)
        rows = (entries % size).astype(np.int32)
        self._matrix = csc_matrix((self.blank, rows, columns), shape=(size, size))

    def matrix(self) -> Any:
        """A blank one, whose entries are the caller's to change."""
        matrix = copy.copy(self._matrix)
        matrix.data = self.blank.copy()
        return matrix

    def entries(self, conductance: Array) -> Array:
        """What the links add to the blank matrix."""
        terms = np.concatenate([conductance, conductance, -conductance])
        return np.bincount(self._slots, terms, self.blank.size + 1)[:-1]
