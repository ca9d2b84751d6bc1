"""Exact answers about subgroups of PSL(2,R). Start at `Group`."""

from __future__ import annotations

import json
import math
import warnings
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from . import _core, _text
from ._core import Undecided

__all__ = ["Group", "Length", "Relations", "Signature", "Undecided"]


@dataclass(frozen=True)
class Signature:
    """The quotient of a Fuchsian group. The area is that of its convex core."""

    genus: int
    cones: list[int]
    cusps: int
    funnels: int
    area_over_pi: Fraction


@dataclass(frozen=True)
class Length:
    """The closed geodesics of one length.

    `trace` is exact, and None if it has no short formula. `classes` counts conjugacy classes, and
    `geodesics` counts an element and its inverse as one.
    """

    length: float
    trace: str | None
    classes: int
    geodesics: int
    words: list[str]


@dataclass(frozen=True)
class Relations:
    """Whether the generators are a free basis, which is None if open, and a relator if not."""

    free_basis: bool | None
    relator: str | None


def _root(exponent: Any, choice: int) -> tuple[int, int, int]:
    fraction = Fraction(_text.number(exponent))
    root = (fraction.numerator, fraction.denominator, int(choice))
    if not all(0 <= part < 2**64 for part in root) or root[2] != choice:
        raise ValueError("an exponent is positive, and a root choice is a whole number from 0")
    return root


class Group:
    """A subgroup of PSL(2,R), from a list of matrices or from any text that the program reads.

    A matrix is a nested list, or one of Sage, SymPy or NumPy. The group is decided when it is first
    asked, and keeps what it finds. Bad input raises ValueError, and a limit raises Undecided.
    """

    def __init__(self, given: Any) -> None:
        if isinstance(given, Group):
            given = given._core
        is_read = isinstance(given, _core.Group)
        self._core: _core.Group = given if is_read else _core.Group(_text.group(given))

    @classmethod
    def from_traces(cls, x: Any, y: Any, z: Any) -> Group:
        """The group of a pair A, B with these traces of A, B and AB."""
        return cls("(({}), ({}), ({}))".format(*map(_text.number, (x, y, z))))

    def with_roots(self, m: Any = 1, n: Any = 1, root_r: int = 0, root_s: int = 0) -> Group:
        """The group in which R and S, with R^m = A and S^n = B, replace the first two generators.

        An elliptic has several roots, and `root_r` and `root_s` choose among them.
        """
        return Group(self._core.with_roots([_root(m, root_r), _root(n, root_s)]))

    @cached_property
    def _decision(self) -> tuple[str, bool | None, Signature | None]:
        verdict, is_discrete, signature, remarks = self._core.decide()
        for remark in remarks:
            warnings.warn(remark, stacklevel=4)
        return verdict, is_discrete, signature and Signature(*signature)

    def _decided(self) -> _core.Group:
        """The core group. The first call decides it, and issues its warnings."""
        _ = self._decision
        return self._core

    @property
    def names(self) -> list[str]:
        """The names of the given generators."""
        return self._core.names()

    @property
    def roots(self) -> dict[str, Any]:
        """The roots that are taken, as the arguments of `with_roots`."""
        (m, root_r), (n, root_s) = (
            (p if q == 1 else Fraction(p, q), choice) for p, q, choice in self._core.roots()
        )
        return {"m": m, "n": n, "root_r": root_r, "root_s": root_s}

    @property
    def is_discrete(self) -> bool:
        """Whether the group is discrete."""
        verdict, is_discrete, _ = self._decision
        if is_discrete is None:
            raise Undecided(verdict)
        return is_discrete

    @property
    def signature(self) -> Signature | None:
        """The signature, or None if the group is elementary or not discrete."""
        return self._decision[2]

    def word(self, matrix: Any) -> str | None:
        """The matrix, up to a scalar, as a word in the generators; None if it is no member."""
        text = _text.matrix(matrix)
        if _text.ROUNDED in text:
            warnings.warn("A rounded entry is taken exactly; give its exact value.", stacklevel=2)
        return self._decided().word(text)

    def __contains__(self, matrix: Any) -> bool:
        return self.word(matrix) is not None

    def index_in(self, larger: Any) -> int | float | None:
        """The index in a larger group, which may be math.inf; None if this is no subgroup."""
        larger = larger if isinstance(larger, Group) else Group(larger)
        is_subgroup, index = self._decided().index_in(larger._decided())
        return (index or math.inf) if is_subgroup else None

    def geodesics(
        self, length: Any = None, count: int | None = None, words: bool = False
    ) -> list[Length]:
        """The closed geodesics up to a `length`, or the first `count` lengths; else the first ten.

        With `words`, each length has a word for each of its classes.
        """
        bound = None if length is None else Fraction(_text.number(length).rstrip(_text.ROUNDED))
        if count is not None and count < 0:
            raise ValueError("count cannot be negative")
        count = 10 if count is None and bound is None else count
        rows = self._decided().geodesics(bound, count, words)
        return [Length(float(row[0]), *row[1:]) for row in rows]

    def relations(self) -> Relations:
        """Whether the generators satisfy a relation. It can take a few seconds."""
        return Relations(*self._decided().relations())

    def discrete_roots(self) -> list[Group]:
        """Every discrete group of roots of a pair, for whole exponents."""
        return [Group(root) for root in self._decided().discrete_roots()]

    def to_dict(self) -> dict[str, Any]:
        """The answer with its certificate and invariants, in the fields of the program's JSON."""
        answer: dict[str, Any] = json.loads(self._decided().json())
        return answer

    def __repr__(self) -> str:
        try:
            return f"<tracemin.Group: {self._decision[0]}>"
        except (Undecided, ValueError) as cause:
            return f"<tracemin.Group without a verdict: {cause}>"

    def _repr_svg_(self) -> str | None:
        try:
            return self._core.svg()
        except (Undecided, ValueError):
            return None
