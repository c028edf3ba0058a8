"""A second-order cone program, written as equations between arrays and solved by clarabel."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import clarabel
import numpy as np
from scipy import sparse

from earthpress.limit_analysis.network import Floats
from earthpress.limit_analysis.section import Ints

OBJECTIVE = np.zeros((), np.intp)
"""The row that is made as small as possible."""

MAX_RESIDUAL = 1e-6
"""A field that misses any of its equations by more than this is no bound, whatever the solver calls it."""


@dataclass(frozen=True)
class Linear:
    """An array of linear expressions. The last axis lists the terms of each, and unknown 0 is the number 1."""

    unknowns: Ints
    factors: Floats

    @classmethod
    def of(cls, value: Linear | np.ndarray | float) -> Linear:
        if isinstance(value, Linear):
            return value
        factors = np.asarray(value, float)[..., None]
        return cls(np.zeros(factors.shape, np.intp), factors)

    @property
    def shape(self) -> tuple[int, ...]:
        return self.factors.shape[:-1]

    def __getitem__(self, index: Any) -> Linear:
        return Linear(self.unknowns[index], self.factors[index])

    def __mul__(self, scale: np.ndarray | float) -> Linear:
        factors = self.factors * np.asarray(scale)[..., None]
        return Linear(np.broadcast_to(self.unknowns, factors.shape), factors)

    def __add__(self, other: Linear | np.ndarray | float) -> Linear:
        both = self, Linear.of(other)
        ones = np.ones(np.broadcast_shapes(*(part.shape for part in both)))
        a, b = (part * ones for part in both)
        return Linear(np.concatenate([a.unknowns, b.unknowns], -1), np.concatenate([a.factors, b.factors], -1))

    def __sub__(self, other: Linear | np.ndarray | float) -> Linear:
        return self + other * -1.0


class Answer(NamedTuple):
    status: Literal["solved", "infeasible", "failed"]
    unknowns: Floats
    multipliers: Floats
    """One for each row. If the program is infeasible, they are the proof of that."""
    at_most: float
    at_least: float
    """The least objective lies between these two, which allow for the solver's residuals."""

    def value(self, expression: Linear) -> Floats:
        return (self.unknowns[expression.unknowns] * expression.factors).sum(axis=-1)


class Program:
    def __init__(self) -> None:
        self._columns = self._rows = 1
        self._cones: list[Any] = []
        self._terms: list[list[np.ndarray]] = []

    def unknowns(self, *shape: int) -> Linear:
        numbers = self._columns + np.arange(math.prod(shape)).reshape(*shape, 1)
        self._columns += numbers.size
        return Linear(numbers, np.ones(numbers.shape))

    def equations(self, *shape: int) -> Ints:
        """Rows that must come to zero, for `add` to fill."""
        return self._new_rows(shape, [clarabel.ZeroConeT(math.prod(shape))])

    def inequalities(self, *shape: int) -> Ints:
        """Rows that must not be negative, for `add` to fill."""
        return self._new_rows(shape, [clarabel.NonnegativeConeT(math.prod(shape))])

    def add(self, rows: Ints, expression: Linear | np.ndarray | float) -> None:
        terms = Linear.of(expression)
        self._terms.append([a.ravel() for a in np.broadcast_arrays(rows[..., None], terms.unknowns, terms.factors)])

    def zero(self, expression: Linear) -> None:
        self.add(self.equations(*expression.shape), expression)

    def not_negative(self, expression: Linear) -> None:
        self.add(self.inequalities(*expression.shape), expression)

    def within(self, a: Linear, b: Linear, radius: Linear) -> Ints:
        """Require √(a² + b²) ≤ radius. The last axis of the rows runs over radius, a and b."""
        rows = self._new_rows((*a.shape, 3), [clarabel.SecondOrderConeT(3)] * math.prod(a.shape))
        for place, expression in enumerate((radius, a, b)):
            self.add(rows[..., place], expression)
        return rows

    def _new_rows(self, shape: tuple[int, ...], cones: list[Any]) -> Ints:
        rows = self._rows + np.arange(math.prod(shape)).reshape(shape)
        self._rows += rows.size
        self._cones += cones if rows.size else []
        return rows

    def solve(self, rough: bool = False) -> Answer:
        """A `rough` answer may guide the mesh, but is no bound."""
        rows, columns, factors = map(np.concatenate, zip(*self._terms, strict=True))
        whole = sparse.csc_array((factors, (rows, columns)), shape=(self._rows, self._columns))
        whole.data[np.abs(whole.data) < 1e-15] = 0
        whole.eliminate_zeros()
        cost, matrix, constant = whole[:1].toarray()[0], -whole[1:, 1:], whole[1:, :1].toarray()[:, 0]
        no_squares = sparse.csc_array((self._columns - 1, self._columns - 1))
        for careful in (False, True):
            settings = _settings(rough, careful)
            found = clarabel.DefaultSolver(no_squares, cost[1:], matrix, constant, self._cones, settings).solve()
            x, s, z, status = np.array(found.x), np.array(found.s), np.array(found.z), str(found.status)
            unknowns, multipliers = np.append(1.0, x), np.append(-1.0, z)
            if status == "PrimalInfeasible" or (careful and status == "AlmostPrimalInfeasible"):
                return Answer("infeasible", unknowns, multipliers, math.inf, math.inf)
            primal, dual = np.abs(matrix @ x + s - constant), np.abs(matrix.T @ z + cost[1:])
            residual = max(primal.max() / max(1, np.abs(x).max()), dual.max() / max(1, np.abs(z).max()))
            if status in ("Solved", "AlmostSolved") and (rough or residual < MAX_RESIDUAL):
                at_most, at_least = cost @ unknowns + primal @ np.abs(z), cost[0] - constant @ z - dual @ np.abs(x)
                return Answer("solved", unknowns, multipliers, float(at_most), float(at_least))
        return Answer("failed", unknowns, multipliers, math.inf, -math.inf)


def _settings(rough: bool, careful: bool) -> Any:
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.direct_solve_method = "qdldl"
    settings.max_iter = 100
    settings.tol_feas = 1e-6 if rough else 1e-8
    settings.tol_gap_rel = 1e-5
    settings.tol_gap_abs = 1e-6
    settings.iterative_refinement_enable = careful
    if careful:
        settings.static_regularization_constant = 1e-6
    return settings
