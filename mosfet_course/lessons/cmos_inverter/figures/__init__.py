"""Figures for lesson 17: the CMOS inverter."""

from ._circuits import circuit, loops
from ._cost import delay, least_energy
from ._transfer import noise_margins, switching

__all__ = ["circuit", "delay", "least_energy", "loops", "noise_margins", "switching"]

EXPLORERS = (switching, noise_margins, delay, least_energy)

STOPS = {
    noise_margins: {"ratio": (), "lambda_": ()},
    delay: {"ratio": (1,), "v_dd": (1.65,), "c_load": (250,)},
    least_energy: {"v_dd": (0.22, 0.32), "activity": ()},
}
