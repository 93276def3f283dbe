"""Plane cuts through triangles, and what can be seen of a cut from below."""

import numpy as np

from pressure._types import Array, Index


class Slicer:
    """Cuts triangles of (n, corner, axis) across their first axis."""

    def __init__(self, corners: Array) -> None:
        self.corners = corners
        self.aft, self.fore = corners[..., 0].min(1), corners[..., 0].max(1)
        self.start, self.end = float(self.aft.min()), float(self.fore.max())

    def crossed(self, x: float) -> Index:
        return np.flatnonzero((self.aft <= x) & (self.fore > x))

    def __call__(self, x: float) -> Array:
        """A segment of (end, other two axes) for each crossed triangle."""
        start = self.corners[self.crossed(x)]
        end = np.roll(start, -1, axis=1)
        crosses = (start[..., 0] <= x) != (end[..., 0] <= x)
        start, end = start[crosses], end[crosses]
        share = (x - start[:, :1]) / (end[:, :1] - start[:, :1])
        return (start + share * (end - start))[:, 1:].reshape(-1, 2, 2)

    def at_share(self, share: float) -> Array:
        # The nudge keeps a cut off the mesh's own stations, where bulkheads lie.
        return self(self.start + (share + 1e-4 * np.pi) * (self.end - self.start))


def runs(counts: Index) -> tuple[Index, Index]:
    """For runs of these lengths, each element's run and its place in that run."""
    owner = np.repeat(np.arange(counts.size), counts)
    return owner, np.arange(owner.size) - np.repeat(np.cumsum(counts) - counts, counts)


def lowest(segments: Array, y: Array) -> tuple[Array, Index]:
    """At each of the rising `y`, the least z of the segments, or infinity; and whose it is."""
    (y0, z0), (y1, z1) = segments[:, 0].T, segments[:, 1].T
    first, last = np.searchsorted(y, [np.minimum(y0, y1), np.maximum(y0, y1)])
    owner, place = runs(last - first)
    sample = first[owner] + place
    z = z0[owner] + (y[sample] - y0[owner]) * (z1 - z0)[owner] / (y1 - y0)[owner]
    least, whose = np.full(y.size, np.inf), np.full(y.size, -1)
    np.minimum.at(least, sample, z)
    seen = z == least[sample]
    whose[sample[seen]] = owner[seen]
    return least, whose


def underside(segments: Array, y: Array) -> Array:
    return lowest(segments, y)[0]


def across(segments: Array, count: int = 61) -> Array:
    """Even samples over a section's width."""
    y = segments[..., 0]
    return y.min() + np.ptp(y) * np.linspace(0.005, 0.995, count)
