"""The part of the checker for groups that were decided by a polygon."""

import functools
import importlib
from typing import Any

from checker import (
    AA,
    QQ,
    Matrix,
    Number,
    Words,
    angle,
    cas,
    inverse,
    is_discrete_elementary,
    matrix_root,
    require,
    same,
    times,
    trace,
)

# The script goes on from here.


def determinant(g: Matrix) -> Number:
    return g[0] * g[3] - g[1] * g[2]


def divided(g: Any, by: Number) -> Matrix:
    return (g[0] / by, g[1] / by, g[2] / by, g[3] / by)


def reduced(g: Any) -> Matrix:
    """The multiple whose first entry that is not 0 is 1."""
    return divided(g, next(entry for entry in g if entry != 0))


def over_one_field(matrices: list[Matrix]) -> tuple[Any, list[Matrix]]:
    """The least real number field that holds the matrices up to scalars, and them over it."""
    embed = importlib.import_module("sage.rings.qqbar").number_field_elements_from_algebraics
    entries = [entry for g in matrices for entry in reduced(g)]
    field, values, _ = embed(entries, minimal=True, embedded=True)
    return field, [tuple(values[i : i + 4]) for i in range(0, len(values), 4)]


def carried(g: Matrix, point: Any) -> Any:
    """The image of a point (t, x, y) of the hyperboloid, whose centre (1, 0, 0) stands for i."""
    t, x, y = point
    p, q, _, s = times(times(g, (t + x, y, y, t - x)), (g[0], g[2], g[1], g[3]))
    return [entry / determinant(g) for entry in ((p + s) / 2, (p - s) / 2, q)]


def product(u: Any, v: Any) -> Number:
    return u[1] * v[1] + u[2] * v[2] - u[0] * v[0]


def cross(u: Any, v: Any) -> Number:
    return u[1] * v[2] - u[2] * v[1]


class Polygon:
    """The points that are nearer to i than to its images under `sides`, anticlockwise."""

    def __init__(self, sides: list[Matrix]) -> None:
        def lower(pole: Any) -> bool:
            return bool(pole[2] < 0 or (pole[2] == 0 and pole[1] < 0))

        def compare(a: Any, b: Any) -> int:
            return int(lower(a[0])) - int(lower(b[0])) or (-1 if cross(a[0], b[0]) > 0 else 1)

        poles = [[t - 1, x, y] for t, x, y in (carried(g, (1, 0, 0)) for g in sides)]
        require(all(pole[0] > 0 for pole in poles), "no side's element fixes the base point")
        ordered = sorted(zip(poles, sides), key=functools.cmp_to_key(compare))
        self.poles, self.sides = [pole for pole, _ in ordered], [g for _, g in ordered]
        # The corner before each side, as a point of the closed disc; None for a gap.
        self.corners = [self.corner(self.poles[i - 1], pole) for i, pole in enumerate(self.poles)]
        for i, end in enumerate(self.corners):
            start = self.corners[i - 1]
            require(not (start and end) or cross(start, end) > 0, "each side has a length")

    @staticmethod
    def corner(u: Any, v: Any) -> Any:
        apart = product(u, v) ** 2 - product(u, u) * product(v, v)
        require(apart < 0 or product(u, v) < 0, "no side hides its neighbour")
        if cross(u, v) <= 0 or apart > 0:
            return None
        x, y = u[0] * v[2] - u[2] * v[0], u[1] * v[0] - u[0] * v[1]
        return [1, x / cross(u, v), y / cross(u, v)]

    def holds(self, point: Any) -> bool:
        return all(product(pole, point) <= 0 for pole in self.poles)

    def cycle_point(self, cycle: list[int]) -> Any:
        """Checks the corners before these sides, and gives their order, "cusp" or "funnel"."""
        corners = [self.corners[i] for i in cycle]
        finite = [c is not None and product(c, c) < 0 for c in corners]
        around = functools.reduce(times, [self.sides[i] for i in cycle])
        excess = trace(around) ** 2 - 4 * determinant(around)
        if not any(finite):
            if None in corners:
                return "funnel"
            require(excess == 0 and not same(around, (1, 0, 0, 1)), "a cusp's cycle is parabolic")
            return "cusp"
        require(all(finite), "finite corners are paired with finite ones")
        field = cas.RealIntervalField(300)
        total = field(0)
        for i, corner, following in zip(cycle, corners, corners[1:] + corners[:1]):
            t, x, y = carried(inverse(self.sides[i]), corner)
            require([1, x / t, y / t] == following, "a pairing takes a corner to a corner")
            u, v = self.poles[i - 1], self.poles[i]
            square = product(u, v) ** 2 / (product(u, u) * product(v, v))
            cosine = field(AA(square)).sqrt()
            total += (cosine if product(u, v) < 0 else -cosine).arccos()
        # The cycle's rotation has this order, so the angles add up to a multiple of 2 pi over it.
        square = AA(excess / determinant(around) + 4)
        turn = QQ(1) if same(around, (1, 0, 0, 1)) else None
        if square < 4:
            turn = angle(square.sqrt(), 2 * square.degree())
        require(turn is not None, "a cycle's rotation has finite order")
        order = QQ(turn).denominator()
        require(bool(total * order < 3 * field.pi()), "a cycle's angles add up to 2 pi / order")
        return order

    def signature(self) -> Any:
        """Checks Poincare's conditions."""
        count = len(self.sides)
        places = {reduced(g): i for i, g in enumerate(self.sides)}
        require(all(reduced(inverse(g)) in places for g in self.sides), "the sides pair up")
        partners = [places[reduced(inverse(g))] for g in self.sides]
        points: list[Any] = []
        left = set(range(count))
        while left:
            cycle = [left.pop()]
            while (following := (partners[cycle[-1]] + 1) % count) in left:
                left.remove(following)
                cycle.append(following)
            points.append(self.cycle_point(cycle))
        folded = sum(i == partner for i, partner in enumerate(partners))
        genus = ((count - folded) // 2 + 1 - len(points)) // 2
        cones = [2] * folded + [p for p in points if not isinstance(p, str) and p > 1]
        ends = [p for p in points if isinstance(p, str)]
        return (genus, sorted(cones), ends.count("cusp"), ends.count("funnel"))


class GroupCertificate:
    def __init__(self, name: str, given: list[Matrix], roots: list[Any], **claims: Any) -> None:
        self.name, self.claims = name, claims
        for i, (g, root) in enumerate(zip(given, roots)):
            if root != (1, 1, 0):
                given[i] = matrix_root(divided(g, determinant(g).sqrt()), *root)
        self.given = given
        # A member has the field of the generators, so only a false claim enlarges it.
        asked = [g for g, word in claims.get("members", []) + claims.get("outsiders", []) if word]
        self.field, matrices = over_one_field(given + asked)
        one = tuple(self.field(entry) for entry in (1, 0, 0, 1))
        self.word = Words(lambda g, h: reduced(times(g, h)), inverse, one, claims["parts"])
        self.word.values.update(zip(claims["names"], matrices[: len(given)]))
        generators, self.asked = matrices[: len(given)], iter(matrices[len(given) :])
        # The half that keeps the orientation, by Reidemeister and Schreier.
        self.mirror = next((g for g in generators if determinant(g) < 0), None)
        self.half = generators
        if self.mirror is not None:
            m, back = self.mirror, inverse(self.mirror)
            pairs = [
                (times(g, back), times(m, g))
                if determinant(g) < 0
                else (g, times(times(m, g), back))
                for g in generators
            ]
            self.half = [g for pair in pairs for g in pair]

    def check(self) -> None:
        verdict = self.claims["verdict"]
        if verdict == "elementary":
            half = [divided([AA(e) for e in g], AA(determinant(g)).sqrt()) for g in self.half]
            found = is_discrete_elementary(half)
            require(found == self.claims["discrete"], f"discrete is {found}")
        elif verdict == "not discrete":
            require("witness" in self.claims, "a witness was found within the limit on work")
            witness = self.word(self.claims["witness"])
            square = AA(trace(witness) ** 2 / determinant(witness))
            require(determinant(witness) > 0 and square < 4, "the witness is elliptic")
            turn = angle(square.sqrt(), 2 * square.degree())
            require(turn is None, "the witness has infinite order")
        else:
            require(verdict == "discrete", "the verdict")
            self.check_polygon()
            self.check_presentation()
        print(self.name + ": verified:", verdict)

    def check_words(self, words: list[str], claim: str) -> None:
        equal = [same(self.word(word), g) for word, g in zip(words, self.half)]
        require(len(words) == len(self.half) and all(equal), claim)

    def check_polygon(self) -> None:
        x, y = [self.field(QQ(text)) for text in self.claims["base_point"]]
        require(y > 0, "the base point lies in the upper half-plane")

        def seen(g: Matrix) -> Matrix:
            return times(inverse((y, x, 0, 1)), times(g, (y, x, 0, 1)))

        sides = [self.word(text) for text in self.claims["sides"]]
        require(all(determinant(g) > 0 for g in sides), "the sides keep the orientation")
        self.word.values.update(zip(self.claims["side_names"], sides))
        self.check_words(self.claims["in_sides"], "the sides generate the group")
        polygon = Polygon([seen(g) for g in sides])
        found = polygon.signature()
        require(found == self.claims["signature"], f"the signature is {found}")
        for _, word in self.claims["members"]:
            require(same(self.word(word), next(self.asked)), f"a member is {word}")
        for g, word in self.claims["outsiders"]:
            if word is None:
                reverses = determinant(g) < 0 and self.mirror is None
                degree = over_one_field([*self.given, g])[0].degree()
                is_foreign = degree > over_one_field(self.given)[0].degree()
                require(reverses or is_foreign, "an outsider has another orientation or field")
                continue
            rest = next(self.asked)
            if determinant(rest) < 0 and self.mirror is not None:
                rest = times(rest, inverse(self.mirror))
            rest = seen(times(inverse(self.word(word)), rest))
            is_inside = determinant(rest) > 0 and polygon.holds(carried(rest, (1, 0, 0)))
            require(is_inside and not same(rest, (1, 0, 0, 1)), "an outsider leaves a rest")

    def check_presentation(self) -> None:
        if "relators" not in self.claims:
            return
        generators = [self.word(text) for text in self.claims["generators"]]
        self.word.values.update(zip(self.claims["letters"], generators))
        self.check_words(self.claims["back"], "the standard generators generate the group")
        for relator in self.claims["relators"]:
            require(same(self.word(relator), (1, 0, 0, 1)), f"{relator} = 1")
