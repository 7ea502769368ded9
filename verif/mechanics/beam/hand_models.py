"""The published buckling models for one soft layer, for many strengths or thicknesses at once.

Equation numbers are those of Reiterer (2013). The loads carry no partial factor.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy import pi

from verif.mechanics.beam.ring import Array, Ring

BERGFELT_FACTOR = 9.0
WENZ_ROUND_PILE = 0.85
MEEK_EXPONENT = 2.1
WIMMER_EXPONENT = 1.75
WIMMER_ROTATION = 0.036


@dataclass(frozen=True)
class SoftLayer:
    """A pile in clay. `c_u` and `length` are one-dimensional and broadcast against each other."""

    ring: Ring
    diameter: float
    c_u: Array
    length: Array
    imperfection: float
    """Half-wave over bow."""
    curve: float
    """The imperfection factor of the buckling curve."""
    exponent: float
    """Of the M-N interaction in Vogt's model."""
    bedding_factor: float = 100.0
    flow_factor: float = 10.0
    surcharge: float = 5.0
    gradient: float = 2.0
    grout: float = 0.0
    """The axial force that the grout adds in Ofner and Wimmer's model."""

    @property
    def bedding(self) -> Array:
        return self.bedding_factor * self.c_u

    @property
    def flow_pressure(self) -> Array:
        return self.flow_factor * self.c_u * self.diameter

    @property
    def yield_deflection(self) -> float:
        return self.flow_factor * self.diameter / self.bedding_factor

    @property
    def half_wave(self) -> Array:
        return pi * (self.ring.EI / self.bedding) ** 0.25

    def fitted(self) -> "SoftLayer":
        """With at least the strength at which one half-wave fits the layer, as Eq. 128 asks of an endless model."""
        return replace(self, c_u=self.c_u * np.maximum(self.half_wave / self.length, 1) ** 4)


def _root(surplus: Callable[[Array], Array], high: Array) -> Array:
    """Where `surplus` turns negative between 0 and `high`; `high` if it never does."""
    low, step = np.zeros_like(high), high
    for _ in range(44):
        step = step / 2
        low = low + step * (surplus(low + step) > 0)
    return low + step / 2


def euler(layer: SoftLayer) -> Array:
    return pi**2 * layer.ring.EI / layer.length**2


def en1993(layer: SoftLayer) -> Array:
    slenderness = np.sqrt(layer.ring.N_pl / euler(layer))
    phi = 0.5 * (1 + layer.curve * (slenderness - 0.2) + slenderness**2)
    chi: Array = np.minimum(1 / (phi + np.sqrt(phi**2 - slenderness**2)), 1)
    return chi * layer.ring.N_pl


def engesser(layer: SoftLayer) -> Array:
    return 2 * np.sqrt(layer.bedding * layer.ring.EI)


def engesser_waves(layer: SoftLayer) -> Array:
    """The whole number of half-waves with the lowest load: the least n with n·(n + 1) ≥ (L / half-wave)²."""
    return np.maximum(np.ceil(np.sqrt(0.25 + (layer.length / layer.half_wave) ** 2) - 0.5), 1)


def engesser_finite(layer: SoftLayer) -> Array:
    wave = (engesser_waves(layer) * pi / layer.length) ** 2
    return wave * layer.ring.EI + layer.bedding / wave


def bergfelt(layer: SoftLayer) -> Array:
    return BERGFELT_FACTOR * np.sqrt(layer.c_u * layer.ring.EI)


def wenz(layer: SoftLayer) -> Array:
    support = WENZ_ROUND_PILE * (2 + 2 * pi) * layer.diameter * layer.c_u
    soil = 8 * support * layer.length * layer.imperfection / pi**3
    waves_squared = np.maximum(np.sqrt(soil / euler(layer)), 1)
    return euler(layer) * waves_squared + soil / waves_squared


def meek_chains(layer: SoftLayer) -> tuple[Array, Array]:
    """Per case and for n = 2, 3, … half-waves: the load of the hinge chain, and whether Eq. 94 admits it."""
    ring = layer.ring
    c_u, length, k, q_max = (
        values[:, None] for values in np.broadcast_arrays(layer.c_u, layer.length, layer.bedding, layer.flow_pressure)
    )
    # A half-wave shorter than the bar is thick is no beam.
    waves = np.arange(2, max(math.floor(length.max() / ring.outer), 2) + 1)
    l = length / waves
    settlement, drift = layer.surcharge / (100 * c_u), 8 * layer.gradient / (200 * c_u)
    square, bow = l * l, l / layer.imperfection

    def state(N: Array) -> tuple[Array, Array, Array, Array]:
        M = ring.M_pl * (1 - (N / ring.N_pl) ** MEEK_EXPONENT)
        squeeze = np.maximum(settlement - N / (ring.modulus * ring.area), 0)
        f = np.maximum(l * np.sqrt(squeeze / 2), M * square / (10 * ring.EI))
        q = np.minimum(k * f, q_max)
        return M, f, q, drift * N / q

    def surplus(N: Array) -> Array:
        M, f, q, alpha = state(N)
        left: Array = np.minimum((1 - alpha * alpha) / 8, 0.1) * q * square + M - N * (f + bow)
        return left

    loads = _root(surplus, np.full_like(l, ring.N_pl))
    M, _, q, alpha = state(loads)
    admitted = (l <= 2.828 / (0.414 + alpha) * np.sqrt(M / q)) & ((l >= ring.outer) | (waves == 2))
    return loads, admitted


def meek(layer: SoftLayer) -> Array:
    """Infinite where no chain is admissible."""
    loads, admitted = meek_chains(layer)
    least: Array = np.where(admitted, loads, np.inf).min(axis=1)
    return least


def wimmer_ettinger(layer: SoftLayer) -> Array:
    ring, l = layer.ring, layer.half_wave
    lever, relief = l / layer.imperfection + WIMMER_ROTATION * l / 4, 7 / 96 * layer.flow_pressure * l**2
    return _root(
        lambda N: ring.M_pl * (1 - (N / ring.N_pl) ** WIMMER_EXPONENT) + relief - N * lever, np.full_like(l, ring.N_pl)
    )


def ofner_wimmer(layer: SoftLayer) -> Array:
    ring, ideal = layer.ring, engesser(layer)
    bare, squash = ideal / 2, ring.N_pl + layer.grout
    bow = layer.curve * np.maximum(np.sqrt(ring.N_pl / bare) - 0.2, 0) * ring.M_el / ring.N_pl
    half = (squash + ideal + bare * bow * squash / ring.M_el) / 2
    by_section = half - np.sqrt(np.maximum(half**2 - squash * ideal, 0))
    return np.minimum(by_section, ideal * layer.yield_deflection / (layer.yield_deflection + bow))


def vogt_half_wave(layer: SoftLayer) -> Array:
    """The half-wave that makes Eq. 145 least. The iteration gains more than a digit with each turn."""
    elastic, reach = layer.half_wave, 2 * layer.yield_deflection * layer.imperfection
    l = elastic
    for _ in range(16):
        l = elastic * ((reach + 3 * l) / (reach + l)) ** 0.25
    return l


def vogt(layer: SoftLayer) -> Array:
    ring, l, w = layer.ring, vogt_half_wave(layer), layer.yield_deflection
    bare, bow = pi**2 * ring.EI / l**2, l / layer.imperfection
    ideal = bare + layer.bedding * l**2 / pi**2
    # Eq. 150 without its denominators. Below the load of Eq. 145 it has a root only if the section yields first.
    return _root(
        lambda N: ring.M_pl * (1 - (N / ring.N_pl) ** layer.exponent) * (ideal - N) - N * bow * bare,
        np.minimum(ideal * w / (w + bow), ring.N_pl),
    )


MODELS: dict[str, Callable[[SoftLayer], Array]] = {
    "euler": euler,
    "en1993": en1993,
    "engesser": engesser,
    "engesser_endlich": engesser_finite,
    "bergfelt": bergfelt,
    "wenz": wenz,
    "meek": meek,
    "wimmer_ettinger": wimmer_ettinger,
    "ofner_wimmer": ofner_wimmer,
    "vogt": vogt,
}


def load(model: str, layer: SoftLayer) -> Array:
    """One load per case, also from a model that ignores the length or the strength."""
    return np.broadcast_to(MODELS[model](layer), np.broadcast_shapes(layer.c_u.shape, layer.length.shape))
