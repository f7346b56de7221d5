"""Finite abelian groups and products of finite fields. An element is a number in mixed radix."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product

Polynomial = Sequence[int]  # coefficients, the constant first


def factorise(number: int) -> list[tuple[int, int]]:
    """Each prime factor with its exponent."""
    factors, prime = [], 2
    while prime * prime <= number:
        exponent = 0
        while number % prime == 0:
            number, exponent = number // prime, exponent + 1
        if exponent:
            factors.append((prime, exponent))
        prime += 1
    return [*factors, (number, 1)] if number > 1 else factors


def translation(moduli: Sequence[int], shift: int) -> list[int]:
    """`x + shift` for every `x` of the product of cyclic groups of these orders."""
    images, weight = [0], 1
    for modulus in moduli:
        shift, digit = divmod(shift, modulus)
        images = [low + (x + digit) % modulus * weight for x in range(modulus) for low in images]
        weight *= modulus
    return images


def abelian_groups(order: int) -> Iterator[tuple[int, ...]]:
    """The cyclic group of this order, then the elementary one if it differs."""
    yield (order,)
    factors = factorise(order)
    if any(exponent > 1 for _, exponent in factors):
        yield tuple(prime for prime, exponent in factors for _ in range(exponent))


class FieldProduct:
    """One field for each prime power in `order`, multiplied part by part (MacNeish).

    It has `scalars` elements whose differences are all invertible.
    """

    def __init__(self, order: int) -> None:
        self._fields = factorise(order)
        self.moduli = [prime for prime, degree in self._fields for _ in range(degree)]
        self.scalars: int = min((prime**degree for prime, degree in self._fields), default=1)

    def scale(self, scalar: int, element: int) -> int:
        result, weight = 0, 1
        for prime, degree in self._fields:
            element, part = divmod(element, prime**degree)
            for digit in _multiply(scalar, part, prime, degree):
                result, weight = result + digit * weight, weight * prime
        return result


class Field:
    """The field whose order is this prime power. Elements add as in `translation`."""

    def __init__(self, order: int) -> None:
        ring = FieldProduct(order)
        self.order, self.moduli = order, ring.moduli
        cycles = (_powers(ring, element) for element in range(1, order))
        #: Of a generator, from the 0th on.
        self.powers = next(cycle for cycle in cycles if len(cycle) == order - 1)
        self._logarithm = {element: exponent for exponent, element in enumerate(self.powers)}

    def multiply(self, left: int, right: int) -> int:
        if not left or not right:
            return 0
        return self.powers[(self._logarithm[left] + self._logarithm[right]) % (self.order - 1)]


def _powers(ring: FieldProduct, element: int) -> list[int]:
    powers = [1]
    while (following := ring.scale(element, powers[-1])) != 1:
        powers.append(following)
    return powers


def _multiply(left: int, right: int, prime: int, degree: int) -> Polynomial:
    terms = [0] * (2 * degree)
    for i, j in product(range(degree), repeat=2):
        terms[i + j] += (left // prime**i % prime) * (right // prime**j % prime)
    return _remainder(terms, _irreducible(prime, degree), prime)


@cache
def _irreducible(prime: int, degree: int) -> Polynomial:
    def monic(degree: int) -> Iterator[Polynomial]:
        return ((*terms[::-1], 1) for terms in product(range(prime), repeat=degree))

    divisors = [divisor for low in range(1, degree // 2 + 1) for divisor in monic(low)]
    return next(
        candidate
        for candidate in monic(degree)
        if all(any(_remainder(candidate, divisor, prime)) for divisor in divisors)
    )


def _remainder(dividend: Polynomial, monic: Polynomial, prime: int) -> Polynomial:
    terms = list(dividend)
    while len(terms) >= len(monic):
        lead = terms.pop()
        for position, term in enumerate(monic[:-1], len(terms) - len(monic) + 1):
            terms[position] -= lead * term
    return [term % prime for term in terms]
