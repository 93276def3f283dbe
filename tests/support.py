"""Shared constants, and the model's equations written out again the slow and literal way."""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.integrate import quad

ROOT = Path(__file__).parent.parent
DATA = Path(__file__).parent / "data"
G, RHO, NU = 9.80665, 1026.021, 1.1892e-6
FT, LB, KN = 0.3048, 4.4482216152605, 1852 / 3600
LONG = {"weight": 120_000, "beam": 2.6, "deadrise_deg": 18, "lcg": 7.0}
LONG_FLAGS = "--weight 120000 --beam 2.6 --deadrise 18 --lcg 7"


def ittc57(reynolds):
    return 0.075 / (np.log10(reynolds) - 2) ** 2


def reference(name):
    return pd.read_csv(DATA / name)


def slow_lift(trim_deg, deadrise_deg, lam, cv):
    """Dynamic and static C_L and cp, by adaptive quadrature across and 400 log panels along."""
    tau, beta = np.radians([trim_deg, deadrise_deg])
    cot, cot_w = 2 * np.tan(beta) / (np.pi * np.tan(tau)), np.tan(beta) / np.tan(tau)
    w = 1.0
    if lam < cot / 4:
        w, lam = np.sqrt(4 * lam / cot), cot / 4
    half = np.concatenate([[0], np.geomspace(1e-9, 0.5, 200)])
    edges = np.concatenate([half, 1 - half[-2::-1]])
    nodes, weights = np.polynomial.legendre.leggauss(4)
    u = (edges[:-1, None] + np.diff(edges)[:, None] * (nodes + 1) / 2).ravel()
    du = (np.diff(edges)[:, None] * weights / 2).ravel()

    def strip(y, which):
        length = lam + (0.25 - y) * cot
        x, e = length * u, (0.5 - y) / (0.51 - y)
        p_y = (1.02 - 0.05 * (deadrise_deg + 5) * y**1.4) * e
        p_max = (1.02 - 0.25 * y**1.4) * e / (1 + cot**2)
        c = 0.006 * p_y * trim_deg**1.3
        k = (c / p_max) ** 1.5 / (1.5 * np.sqrt(3))
        p_t = (length - x) ** 1.4 / ((length - x) ** 1.4 + 0.05)
        dynamic = p_t * c * x ** (1 / 3) / (x + k)
        static = p_t * p_y * 2 * np.sin(tau) * (x + y * (cot - cot_w)) / (cv**2 / w)
        return 2 * length * du @ [dynamic, static, (dynamic + static) * (length - x)][which]

    d, s, m = (quad(strip, 0, 0.5, (i,), points=[0.45, 0.49], epsrel=1e-7)[0] for i in range(3))
    return d * np.cos(tau) * w * w, s * np.cos(tau) * w * w, w * m / (d + s)


def earth_forces(mesh, key, trim_deg):
    """Lift and drag of the pressure on every face, whichever way it looks."""
    corners, tau = mesh.points[mesh.triangles], np.radians(trim_deg)
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
    forward, _, up = -mesh.point_data[key][mesh.triangles].mean(1) @ normals
    return up * np.cos(tau) + forward * np.sin(tau), up * np.sin(tau) - forward * np.cos(tau)


def integrate_mesh(points, triangles, pressure):
    """Upward force and its centre, from pressures at the corners and outward normals."""
    corners = points[triangles]
    area = -np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])[:, 2] / 2
    force = area * pressure[triangles].mean(1)
    return force.sum(), force @ corners[..., 0].mean(1) / force.sum()
