"""Take the engine through time, and to as exact an answer as it can give."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...base.errors import ConvergenceError, warn
from ...base.progress import Progress
from ...base.units import Array
from ...hydraulics.network.simulation import check_size, clock
from .checks import Answer, Checker
from .model import CLOSED, SINGULAR, UNBALANCED, Model

# The usual accuracy of 0.001 leaves small flows wrong in their second figure.
_ACCURACIES, _MORE_TRIALS = (1e-8, 1e-7, 1e-5), 60
# A valve's flow lags a trial behind, so a loose accuracy can leave a true state out of balance.
_RETRIES = 5


class Moment(NamedTuple):
    """One step of a run: its time in s, the engine's warning code, and its answer."""

    time: int
    code: int
    answer: Answer

    @property
    def converged(self) -> bool:
        """Whether the engine says that it has an answer."""
        return self.code not in (UNBALANCED, SINGULAR)


class Run:
    """A model's way through time, under its own controls and options.

    Attributes
    ----------
    sealed
        The pipes that were shut here, because no water can ever reach them.
    """

    def __init__(self, model: Model) -> None:
        self.model, self._checker = model, Checker(model)
        always = (model.links("INITSTATUS") == 0) & (model.links("LINKPATTERN") == 0)
        for at in np.flatnonzero(always).tolist():
            always[at] = not model.link(at, "LINK_INCONTROL")
        self.sealed = self._dead_pipes(always) & (model.links("INITSTATUS") != 0)
        self._set("INITSTATUS", self.sealed, 0)

    def moments(self, until: int) -> Iterator[Moment]:
        """Solve each step from time zero to this one."""
        model, time = self.model, 0
        step = model.ask("gettimeparam", "HYDSTEP")
        check_size(until // step + 1, 0, 0)
        model.tell("settimeparam", "DURATION", until)
        model.start()
        with Progress(until, " s") as bar:
            while True:
                yield (moment := self._solve(time))
                if time >= until:
                    return
                # Left alone, the engine would step past the end.
                model.tell("settimeparam", "HYDSTEP", min(step, until - time))
                taken = 0 if moment.code == SINGULAR else model.call("nextH")
                model.tell("settimeparam", "HYDSTEP", step)
                if not taken:
                    raise self.failure(moment)
                time += taken
                bar.update(taken)

    def reach(self, time: int) -> Moment:
        """Run to a time, with a warning if an earlier step went wrong."""
        doubt = ""
        for moment in self.moments(time):
            fault = moment.answer.fault if moment.converged else "EPANET did not converge"
            if fault and moment.time < time and not doubt:
                doubt = f"at {clock(moment.time)}, {fault}"
        if doubt:
            warn(
                f"the tanks' levels in {self.model.path} at {clock(time)} are in doubt, since "
                f"on the way there, {doubt}"
            )
        return moment

    def settle(self, time: int) -> Answer:
        """The answer at a time. The model must converge under its own options."""
        model, best = self.model, self.reach(time)
        if not best.converged:
            raise self.failure(best)
        model.tell("setoption", "TRIALS", model.ask("getoption", "TRIALS") + _MORE_TRIALS)
        for accuracy in _ACCURACIES:
            model.tell("setoption", "ACCURACY", accuracy)
            if not time:
                model.start()
            if (finer := self._solve(time)).converged and not finer.answer.fault:
                return finer.answer
        if best.answer.fault:
            raise self.failure(best)
        return best.answer

    def failure(self, moment: Moment) -> Exception:
        """The error for a step that the engine could not solve, or solved falsely."""
        model, fault = self.model, moment.answer.fault
        where = f"{model.path} at {clock(moment.time)}" if moment.time else model.path
        if moment.converged or (moment.code == SINGULAR and "is cut off" in fault):
            return ValueError(f"EPANET finds no true answer for {where}: {fault}")
        if moment.code == SINGULAR:
            return ValueError(model.rejection(SINGULAR))
        return ConvergenceError(
            f"EPANET did not converge on {where}: System unbalanced after "
            f"{model.ask('getoption', 'TRIALS'):g} trials. Raise TRIALS under [OPTIONS], or look "
            "for valves and controls that work against each other"
        )

    def _solve(self, time: int) -> Moment:
        model, dead = self.model, np.zeros_like(self.sealed)
        if (code := model.solve()) == SINGULAR:
            shut = model.links("PUMP_STATE") <= CLOSED
            dead = self._dead_pipes(shut) & ~shut
            self._set("STATUS", dead, 0)
            code = model.solve()
        moment = Moment(time, code, self._checker.answer(self.sealed | dead))
        for _ in range(_RETRIES):
            if moment.converged and moment.answer.fault:
                moment = Moment(time, model.solve(), self._checker.answer(self.sealed | dead))
        self._set("STATUS", dead, 1)
        return moment

    def _dead_pipes(self, shut: Array) -> Array:
        """The pipes behind these shut links. Left open, they can make the equations singular."""
        model, dead = self.model, self._checker.cut_off(~shut)
        if dead.any() and (model.nodes("BASEDEMAND") < 0)[dead].any():
            return np.zeros_like(shut)  # an inflow may leave by an emitter
        return dead[model.ends[0]] & (model.link_kinds == "pipe")

    def _set(self, constant: str, links: Array, value: int) -> None:
        for at in np.flatnonzero(links).tolist():
            self.model.call("setlinkvalue", at + 1, self.model.code(constant), value)
