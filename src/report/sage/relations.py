"""The part of the checker for whether the generators are a free basis."""

import importlib
from typing import Any

from checker import (
    AA,
    ONE,
    QQ,
    Matrix,
    Number,
    QQbar,
    Words,
    angle,
    inverse,
    matrix_root,
    pair_with_traces,
    require,
    same,
    times,
    trace,
)

# The script goes on from here.


def scale_free(generators: list[Matrix]) -> list[Number]:
    """Numbers that fix the generators up to scalars: their entries over the first that is not 0."""
    return [entry / next(e for e in g if e != 0) for g in generators for entry in g]


def pair_invariants(x: Number, y: Number, z: Number) -> list[Number]:
    return [x * x, y * y, z * z, x * y * z]


class RelationCertificate:
    def __init__(self, name: str, given: list[Any], roots: list[Any], **claims: Any) -> None:
        self.name, self.claims = name, claims
        matrices = list(pair_with_traces(*given)) if claims["by_traces"] else given
        for i, (g, root) in enumerate(zip(matrices, roots)):
            if root != (1, 1, 0):
                matrices[i] = matrix_root(self.unimodular(g), *root)
        self.generators = matrices

    @staticmethod
    def unimodular(g: Matrix) -> Matrix:
        size = (g[0] * g[3] - g[1] * g[2]).sqrt()
        return (g[0] / size, g[1] / size, g[2] / size, g[3] / size)

    def triple(self) -> list[Number]:
        u, v = [self.unimodular(g) for g in self.generators]
        return [trace(u), trace(v), trace(times(u, v))]

    def check(self) -> None:
        if "relator" in self.claims:
            self.check_relator()
        if "infinite_order" in self.claims:
            self.check_infinite_order()
        if "prime" in self.claims:
            self.check_tree()
        if "parabolics" in self.claims:
            x, y, z = self.triple()
            require(x * x == 4 and y * y == 4, "the generators are parabolic")
            roots = (x * y * z / 4 - 2).minpoly().roots(QQbar, multiplicities=False)
            require(any(abs(q) >= 4 for q in roots), "a conjugate of q has a size of at least 4")
        if "conjugate" in self.claims:
            self.check_conjugate()
        if "rank" in self.claims:
            genus, cones, cusps, funnels = self.claims["rank"]
            count = len(self.generators)
            rank = 2 * count - 1 if self.claims["reverses"] else count
            is_free = not cones and cusps + funnels > 0
            require(is_free and 2 * genus + cusps + funnels - 1 == rank, "the group has that rank")
        grounds = {"relator", "infinite_order", "prime", "parabolics", "rank"}
        outcome = "verified: relations" if grounds & set(self.claims) else "relations: not checked"
        print(self.name + ": " + outcome)

    def check_infinite_order(self) -> None:
        (g,) = self.generators
        h = self.unimodular(times(g, g))
        x = abs(trace(h))
        is_finite = same(h, ONE) or (x < 2 and angle(x, x.degree()) is not None)
        require(not is_finite, "the generator has infinite order")

    def check_relator(self) -> None:
        word = Words(times, inverse, ONE, self.claims["parts"])
        word.values.update(zip(self.claims["names"], self.generators))
        require(same(word(self.claims["relator"]), ONE), "the relator is 1")
        prime = int(2**61 - 1)

        def modulo(g: Any, h: Any) -> Any:
            return tuple(int(entry) % prime for entry in times(g, h))

        other = Words(modulo, inverse, (1, 0, 0, 1), self.claims["parts"])
        for k, name in enumerate(self.claims["names"]):
            other.values[name] = modulo((1, 1000 + k, 0, 1), (1, 0, 77 + k * k, 1))
        a, b, c, d = other(self.claims["relator"])
        require((b % prime, c % prime, (a - d) % prime) != (0, 0, 0), "the relator is not trivial")

    def check_tree(self) -> None:
        """Conder's reduction, on the squared traces and their product."""
        x, y, z, product = [QQ(number) for number in pair_invariants(*self.triple())]
        while True:
            other = x * y - 2 * product + z
            valuations = [t.denominator().valuation(self.claims["prime"]) for t in (x, y, z, other)]
            first, second, third, fourth = valuations
            require(first > 0 and second > 0, "the generators move on the tree")
            if abs(first - second) < min(third, fourth):
                return
            if fourth < third:
                z, product = other, x * y - product
            x, y, z = (z, y, x) if first >= second else (x, z, y)

    def check_conjugate(self) -> None:
        """The certificate before this one has checked the conjugate's own verdict."""
        claimed = self.claims["conjugate"]
        if self.claims["conjugate_by_traces"]:
            ours, theirs = pair_invariants(*self.triple()), pair_invariants(*claimed)
        else:
            ours, theirs = scale_free(self.generators), scale_free(claimed)
        embed = importlib.import_module("sage.rings.qqbar").number_field_elements_from_algebraics
        field, values, _ = embed(ours, minimal=True)
        images = ([place(value) for value in values] for place in field.embeddings(AA))
        require(any(image == theirs for image in images), "the other group is a Galois conjugate")
