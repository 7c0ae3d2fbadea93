"""Pins and the lugs that hold them, by nominal stress. `force` is what the pin or the one lug carries."""

from .stress import round_area
from .validity import valid_if


def shear_stress(force: float, diameter: float, planes: int = 1) -> float:
    """τ = F/(n π d²/4), the mean over n shear planes."""
    valid_if(diameter > 0 and planes >= 1, "a pin with a shear plane")
    return force / (planes * round_area(diameter))


def bearing_pressure(force: float, diameter: float, length: float) -> float:
    """p = F/(d l), on the projected area of a lug or a sleeve."""
    valid_if(diameter > 0 and length > 0, "a pin that bears on some length")
    return force / (diameter * length)


def clevis_moment(force: float, eye: float, lug: float, gap: float = 0.0) -> float:
    """M = F (b + 4 c + 2 a)/8, in a pin that is loose in an eye b wide, between lugs a thick, with gaps c.

    The pressure is taken as even in each.
    """
    valid_if(eye > 0 and lug > 0 and gap >= 0, "an eye between two lugs")
    return force * (eye + 4 * gap + 2 * lug) / 8


def tear_out_stress(force: float, thickness: float, margin: float) -> float:
    """σ = F/(t e), with e the metal beyond the hole.

    One section takes the whole force. That is twice the mean shear on the two planes along which a lug tears.
    """
    valid_if(thickness > 0 and margin > 0, "a lug with metal beyond its hole")
    return force / (thickness * margin)
