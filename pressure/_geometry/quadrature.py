"""Gauss rules on [0, 1], crowded where a pressure changes quickly."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

import numpy as np

from pressure._types import Array


class Rule(NamedTuple):
    """Each node stands for a cell as wide as its weight. The cells' `edges` run from 0 to 1."""

    nodes: Array
    weights: Array
    edges: Array


def _rule(nodes: Array, weights: Array) -> Rule:
    return Rule(nodes, weights, np.concatenate([[0], np.cumsum(weights[:-1]), [1]]))


@cache
def gauss(count: int) -> Rule:
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return _rule((nodes + 1) / 2, weights / 2)


@cache
def to_edge(count: int) -> Rule:
    """From the keel outward, crowded at the edge."""
    t, weights, _ = gauss(count)
    return _rule(t * (2 - t), 2 * (1 - t) * weights)


@cache
def split(count: int, at: float) -> Rule:
    """As `to_edge`, with no cell astride a kink. A third of the nodes lie inboard of it."""
    if count < 3:
        return gauss(count)
    inner, outer = gauss(count // 3), to_edge(count - count // 3)
    nodes = np.concatenate([at * inner.nodes, at + (1 - at) * outer.nodes])
    return _rule(nodes, np.concatenate([at * inner.weights, (1 - at) * outer.weights]))


@cache
def from_stagnation(count: int) -> Rule:
    """From the stagnation line to the transom. The cube removes Morabito's X^⅓ singularity."""
    t, weights, _ = gauss(count)
    v = t * t * (3 - 2 * t)
    return _rule(v**3, 18 * v * v * t * (1 - t) * weights)


@cache
def cubed(count: int) -> Rule:
    """As `from_stagnation`, but more even further aft, where a real hull has its kinks."""
    t, weights, _ = gauss(count)
    return _rule(t**3, 3 * t * t * weights)


@cache
def to_chine(count: int) -> Rule:
    """Crowded at both ends, and more so at 1, where a flat plate's load is nearly singular."""
    t, weights, _ = gauss(count)
    return _rule(t * t * (6 - 8 * t + 3 * t * t), 12 * t * (1 - t) ** 2 * weights)


@cache
def to_start(count: int) -> Rule:
    """Mildly crowded at 0."""
    t, weights, _ = gauss(count)
    return _rule(t * (1 + t) / 2, (t + 0.5) * weights)


def in_front(values: Array, axes: int) -> Array:
    """A list of values, shaped to stand in front of so many axes."""
    return values.reshape(-1, *[1] * axes)
