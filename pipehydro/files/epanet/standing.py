"""How a model stands at one moment: its tanks' levels, and its links' statuses and settings."""

from typing import Any, NamedTuple

import numpy as np

from ...base.units import Array
from .checks import idle_pumps
from .model import CLOSED, OPEN, SINGULAR, Model
from .running import Run

_DAY = 86_400
# In the order of the engine's codes.
_WHEN = ("below", "above", "time", "clock")


class Control(NamedTuple):
    """A simple control, in the file's units. ``action`` is "open", "closed" or a setting."""

    link: int
    action: str | float
    when: str
    node: int
    value: float


class Standing(NamedTuple):
    """In the file's units. ``stuck`` marks the constant-power pumps that the engine leaves shut."""

    level: Array
    closed: Array
    held_open: Array
    setting: Array
    stuck: Array


def controls(model: Model) -> list[Control]:
    """The simple controls that are enabled, in the order in which they act."""
    found = []
    for index, word in enumerate(model.source.actions, 1):
        if model.call("getcontrolenabled", index):
            when, link, setting, node, value = model.call("getcontrol", index)
            action: Any = {"O": "open", "C": "closed"}.get(word[0].upper(), setting)
            if model.is_pipe[link - 1] or model.link_kinds[link - 1] == "pump":
                action = {0: "closed", 1: "open"}.get(action, action)
                action = "open" if model.is_pipe[link - 1] and action != "closed" else action
            found.append(Control(link - 1, action, _WHEN[when], node - 1, value))
    return found


def standing(model: Model, time: int, acting: list[Control]) -> Standing:
    """The engine runs only if it must: on a large model, that is most of the work."""
    start = _at_start(model, acting)
    by_pressure = [c.link for c in acting if c.node >= 0 and model.node_kinds[c.node] == "junction"]
    # What pipehydro wrote comes back as it was, whichever pumps the engine would leave idle.
    if not (time or by_pressure or (model.can_stick.any() and not model.source.method)):
        return start
    run = Run(model)
    # The statuses at time zero do not wait on convergence.
    if (moment := run.reach(time)).code == SINGULAR and time:
        raise run.failure(moment)
    state, setting = model.links("PUMP_STATE"), model.links("SETTING")
    is_pump, is_curve = model.link_kinds == "pump", model.link_kinds == "GPV"
    # The engine gives a setting of zero for a valve whose status is fixed.
    is_fixed = ~model.is_pipe & ~is_pump & (setting == 0)
    shut = np.where(
        model.is_pipe | is_pump | is_curve, state == CLOSED, is_fixed & (state == CLOSED)
    )
    # Only a control, a rule or a pattern changes what a link was told to be.
    told = (model.links("LINK_INCONTROL") + model.links("LINKPATTERN") > 0) & ~run.sealed
    # The engine counts whole seconds, and so may take a tank a little past its limit.
    level = model.nodes("HEAD") - model.nodes("ELEVATION")
    return Standing(
        level=level.clip(model.nodes("MINLEVEL"), model.nodes("MAXLEVEL")),
        closed=np.where(told, shut & (model.link_kinds != "check valve"), start.closed),
        held_open=np.where(told, is_fixed & (state == OPEN), start.held_open),
        setting=np.where(told & (setting != 0), setting, start.setting),
        stuck=idle_pumps(model),
    )


def _at_start(model: Model, acting: list[Control]) -> Standing:
    status, setting = model.links("INITSTATUS"), model.links("INITSETTING")
    level, is_pump = model.nodes("TANKLEVEL"), model.link_kinds == "pump"
    is_valve = ~model.is_pipe & ~is_pump & (model.link_kinds != "GPV")
    closed, held_open = (status == 0) | (is_pump & (setting == 0)), is_valve & (status == 1)

    patterns = model.links("LINKPATTERN").astype(int)
    actions: list[tuple[int, str | float]] = []
    for at in np.flatnonzero(patterns).tolist():
        speeds = model.pattern(patterns[at])
        actions.append((at, float(speeds[model.period(0) % speeds.size]) or "closed"))
    clock = model.ask("gettimeparam", "STARTTIME") % _DAY
    for link, action, when, node, value in acting:
        if node < 0:
            acts = value == (0 if when == "time" else clock)
        else:
            rise = round(level[node] - value, 9) * (1 if when == "above" else -1)
            acts = model.node_kinds[node] != "junction" and rise >= 0
        actions += [(link, action)] * bool(acts)
    for link, action in actions:
        closed[link], held_open[link] = action == "closed", action == "open" and is_valve[link]
        if not isinstance(action, str):
            setting[link] = action
        elif action == "open" and is_pump[link]:
            setting[link] = 1
    return Standing(level, closed, held_open, setting, np.zeros_like(closed))
