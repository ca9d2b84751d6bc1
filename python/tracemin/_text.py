"""Numbers and matrices of Python, NumPy, SymPy and Sage, as exact text for the reader.

None of those packages is imported until one of its objects arrives.
"""

import importlib
import math
import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any

# The reader takes a decimal with this mark exactly, and warns that it is rounded.
ROUNDED = "?"


def _whole(value: Any) -> str:
    # `str` refuses an integer of more than a few thousand digits.
    return format(Decimal(int(value)), "f")


def _fraction(numerator: Any, denominator: Any) -> str:
    return _whole(numerator) + ("" if denominator == 1 else "/" + _whole(denominator))


def _float(numerator: Any, denominator: Any) -> str:
    """The exact decimal of a float, from its ratio. Past 15 digits it is marked as rounded."""
    places = int(denominator).bit_length() - 1
    digits = _whole(abs(int(numerator)) * 5**places).rjust(places + 1, "0")
    point = len(digits) - places
    text = f"{'-' * (numerator < 0)}{digits[:point]}.{digits[point:] or 0}"
    return text + ROUNDED * (len(digits) > 15)


def _polynomial(coefficients: Any, variable: str) -> str:
    """The polynomial with these coefficients, from the constant one up."""
    terms = (f"({number(value)})*{variable}^{k}" for k, value in enumerate(coefficients) if value)
    return "+".join(terms) or "0"


def _root(coefficients: Any, low: Any, high: Any) -> str:
    """The root of the polynomial that lies between `low` and `high`."""
    return f"root({_polynomial(coefficients, 't')}, {number(low)}, {number(high)})"


def _of_sympy(value: Any) -> str:
    sympy = importlib.import_module("sympy")
    if value.is_Rational:
        return _fraction(value.p, value.q)
    if value.is_Float:
        exact = sympy.Rational(value)
        return _float(exact.p, exact.q)
    if value.is_Add or value.is_Mul:
        return ("+" if value.is_Add else "*").join(f"({_of_sympy(part)})" for part in value.args)
    # SymPy's root of a negative number is not the real one.
    if value.is_Pow and value.exp.is_Rational and (value.exp.q == 1 or value.base.is_nonnegative):
        return f"({_of_sympy(value.base)})^({_of_sympy(value.exp)})"
    if value.func in (sympy.cos, sympy.sin, sympy.tan) and (value.args[0] / sympy.pi).is_Rational:
        return f"{value.func}(({_of_sympy(value.args[0] / sympy.pi)})*pi)"
    if isinstance(value, sympy.CRootOf) and value.is_real:
        (low, high), _ = value.poly.intervals()[value.index]
        return _root(reversed(value.poly.all_coeffs()), low, high)
    if isinstance(value, sympy.AlgebraicNumber):
        return _of_sympy(value.as_expr())
    if (expanded := sympy.expand_func(value)) != value:
        return _of_sympy(expanded)
    raise ValueError(f"{value} is not built from rationals, real roots and cosines of pπ/q")


def _of_algebraic_real(value: Any) -> str:
    intervals = importlib.import_module("sage.rings.real_mpfi").RealIntervalField
    polynomial = value.minpoly()
    bits = 32
    while True:
        low, high = (end.exact_rational() for end in value.interval(intervals(bits)).endpoints())
        if low == high:
            return number(low)
        if polynomial.__pari__().polsturm([low, high]) == 1:
            return _root(polynomial.list(), low, high)
        bits *= 2


def _of_sage(value: Any) -> str:
    reals = importlib.import_module("sage.rings.qqbar").AA
    fields = importlib.import_module("sage.rings.number_field.number_field_base").NumberField
    parent = value.parent()
    if parent.characteristic() != 0:
        raise ValueError(f"{value} lies in {parent}, which is no part of the real numbers")
    if hasattr(value, "exact_rational"):
        exact = value.exact_rational()
        return _float(exact.numerator(), exact.denominator())
    if not parent.is_exact() and str(parent) != "Symbolic Ring":
        raise ValueError(f"{value} lies in {parent}, whose elements are not exact")
    if hasattr(parent, "number_field"):
        parent = parent.number_field()
        value = parent(value)
    if isinstance(parent, fields) and value not in parent.prime_subfield():
        if parent.coerce_embedding() is None:
            raise ValueError(
                f"{parent} has no embedding, so {value} is no particular real number; "
                "give the field one, as in NumberField(f, 'a', embedding=1.41)"
            )
        # One root serves all the entries over a real field.
        if parent.is_absolute() and reals.has_coerce_map_from(parent):
            return _polynomial(value.list(), _of_algebraic_real(reals(parent.gen())))
    try:
        return _of_algebraic_real(reals(value))
    except (TypeError, ValueError, NotImplementedError) as cause:
        raise ValueError(f"{value} is not a real algebraic number") from cause


def number(value: Any) -> str:
    """The exact text of a real number. A string is passed on as it is."""
    package = type(value).__module__.partition(".")[0]
    if isinstance(value, str):
        return value
    if package == "sympy":
        return _of_sympy(value)
    if isinstance(value, numbers.Integral):
        return _whole(value)
    if isinstance(value, numbers.Rational) and package == "sage":
        rational: Any = value
        return _fraction(rational.numerator(), rational.denominator())
    if isinstance(value, Fraction | Decimal) and value == value and abs(value) != math.inf:
        return _fraction(*value.as_integer_ratio())
    if isinstance(value, numbers.Real) and hasattr(value, "as_integer_ratio"):
        if not math.isfinite(value):
            raise ValueError(f"{value} is not a finite number")
        return _float(*value.as_integer_ratio())
    if package == "sage" and hasattr(value, "parent"):
        return _of_sage(value)
    raise ValueError(f"{value!r} is not a real number")


def matrix(value: Any) -> str:
    """The text of a 2×2 matrix. A string is passed on, and may be a word or a labelled matrix."""
    if isinstance(value, str):
        return value
    if callable(getattr(value, "matrix", None)):
        value = value.matrix()
    if callable(getattr(value, "rows", None)):
        value = value.rows()
    elif hasattr(value, "is_Matrix"):
        value = value.tolist()
    elif hasattr(value, "__array__"):
        value = value.__array__()
    try:
        (a, b), (c, d) = ([] if isinstance(row, str) else row for row in value)
    except (TypeError, ValueError):
        raise ValueError(f"{value!r} is not a 2×2 matrix") from None
    return "[({}), ({}); ({}), ({})]".format(*map(number, (a, b, c, d)))


def group(given: Any) -> str:
    """The text of a list of matrices. A string is passed on as it is."""
    if isinstance(given, str):
        return given
    try:
        generators = list(given.gens() if hasattr(given, "gens") else given)
    except TypeError:
        raise ValueError(f"{given!r} is neither a text nor a list of matrices") from None
    return ",\n".join(map(matrix, generators))
