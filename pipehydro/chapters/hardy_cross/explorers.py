"""The iterations on the network's plan, and their number against the relaxation factor."""

import functools
from collections.abc import Callable, Iterator
from itertools import islice, product
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from pipehydro import Explorer, Slider, figures
from pipehydro.chapters import Array
from pipehydro.constants import FOOT
from pipehydro.hydraulics.network import Iteration
from pipehydro.pictures.parts import canvas, label
from pipehydro.pictures.style import BACKING, BLUE, GUIDE_LINE, LIMIT_LINE, ORANGE, PURPLE, RED

from .models import CFS, PIPES, PLACES, grid, two_loops
from .sketches import LOOP_CENTRES, SIDES, beside, draw_example

# In cfs, in the order of PIPES.
_GUESSES = {"as in the example": (10, 10, 5, 0, 0, 5), "a wild one": (-5, -5, 20, 0, -15, 20)}
_MODES = {"together": True, "loop by loop": False}
_NETWORKS = ("the example", "a grid of nine loops")
_FACTORS = np.arange(4, 19) / 10
_TOLERANCES = {f"{size} ft³/s": size * CFS for size in (0.1, 0.01, 0.001)}
_SHOWN, _TRACED, _MOST = 12, 40, 70
_EXAMPLE, _GRID = two_loops(), grid()


def _steps(network: str, guess: str, mode: str, factor: float = 1) -> Iterator[Iteration]:
    is_example = network == _NETWORKS[0]
    first = dict(zip(PIPES, np.array(_GUESSES[guess]) * CFS, strict=True)) if is_example else None
    model = _EXAMPLE if is_example else _GRID
    return model.hardy_cross_steps(guess=first, together=_MODES[mode], relaxation=factor)


def _iterations(figure: Figure) -> Callable[..., dict[str, Any]]:
    ax, history = figure.subplots(2, 1, height_ratios=(3, 2))
    canvas(ax, (-0.7, 2.7), (-0.24, 1.24))
    draw_example(ax, ("15", "10", "5"))
    label(ax, (-0.65, -0.1), "Flows in ft³/s", BLUE, ha="left")
    numbers = [beside(ax, PLACES, name, SIDES[name], "", BLUE) for name in PIPES]
    colors = (ORANGE, PURPLE)
    sums = [
        label(ax, (x + 0.1 * at, y), "", color, weight="bold", size=10, animated=True)
        for at, ((x, y), color) in enumerate(zip(LOOP_CENTRES, colors, strict=True))
    ]
    ends = np.array([[complex(*PLACES[node]) for node in name] for name in PIPES])
    heading = np.exp(1j * np.angle(ends[:, 1] - ends[:, 0]))
    pipes = [ax.plot(each.real, each.imag, color=BLUE, alpha=0.55)[0] for each in ends]
    darts = [ax.fill([0], [0], color=BLUE, lw=0, zorder=3)[0] for _ in PIPES]
    dart = np.array([0.08, -0.06 + 0.055j, -0.06 - 0.055j])
    history.set(xlim=(-0.3, _SHOWN + 0.3), yscale="log", ylim=(1e-3, 1e3))
    history.set_yticks((0.01, 1, 100), ("0.01", "1", "100"))
    history.set(xlabel="Iterations done", ylabel="Imbalance (ft)", xticks=range(0, _SHOWN + 1, 2))
    history.minorticks_off()
    traces = [
        history.plot([], [], marker=marker, color=color, ms=5, lw=1.5, label=f"loop {number}")[0]
        for number, marker, color in zip((1, 2), "os", colors, strict=True)
    ]
    to_come = [history.plot([], [], color=color, lw=1.3, ls=":")[0] for color in colors]
    history.legend(loc="upper right", ncols=2, borderpad=0)
    for artist in (*numbers, *pipes, *darts, *traces, *to_come):
        artist.set_animated(True)

    @functools.cache
    def run(guess: str, mode: str) -> tuple[Array, Array]:
        flows = [step.flow for step in islice(_steps(_NETWORKS[0], guess, mode), _SHOWN + 1)]
        # Taken together, the loops' imbalances are all those of the same flows.
        checks = [next(_EXAMPLE.hardy_cross_steps(guess=flow, together=True)) for flow in flows]
        imbalances = np.array([check.imbalance for check in checks])
        return np.array([flow.array for flow in flows]) / CFS, imbalances / FOOT

    for choice in product(_GUESSES, _MODES):  # Now, so that no press waits for a run.
        run(*choice)

    def update(done: float, guess: str, mode: str) -> dict[str, Any]:
        flows, imbalances = run(guess, mode)
        at = round(done)
        for link, flow in enumerate(flows[at]):
            numbers[link].set_text(f"{abs(flow):.2f}")
            pipes[link].set_linewidth(round(1.8 * abs(flow) ** 0.5, 1))
            corners = ends[link].mean() + np.sign(flow) * heading[link] * dart
            darts[link].set_xy(np.column_stack([corners.real, corners.imag]))
        for loop, imbalance in enumerate(imbalances.T):
            shown = figures(round(imbalance[at], 3), 3 if abs(imbalance[at]) >= 0.1 else 1)
            sums[loop].set_text(f"loop {loop + 1}\n{shown} ft")
            size = np.where(abs(imbalance) > 1e-3, abs(imbalance), np.nan)
            traces[loop].set_data(range(at + 1), size[: at + 1])
            to_come[loop].set_data(range(_SHOWN + 1), size)
        return {"Largest imbalance": (abs(imbalances[at]).max() * FOOT, "m")}

    return update


@functools.cache
def _corrections(network: str, mode: str, factor: float) -> Array:
    """The largest ΔQ of each iteration, until it is small enough or plainly running away."""
    steps, sizes = _steps(network, "as in the example", mode, factor), [CFS]
    while min(_TOLERANCES.values()) <= sizes[-1] < 1e3 * CFS and len(sizes) <= _MOST:
        sizes.append(abs(next(steps).correction).max())
    return np.array(sizes[1:])


def _relaxation(figure: Figure) -> Callable[..., dict[str, Any]]:
    ax, counts = figure.subplots(1, 2)
    ax.set(xlim=(0, _TRACED), yscale="log", ylim=(1e-4, 100), title="One run")
    ax.set(xlabel="Iteration", ylabel="Largest correction (ft³/s)")
    ax.minorticks_off()
    (level,) = ax.plot([], [], **LIMIT_LINE, animated=True)
    words = label(ax, (_TRACED, 1), "small enough", RED, ha="right", va="top", animated=True)
    counts.set(xlim=(0.3, 1.9), xticks=(0.6, 1, 1.4, 1.8), yscale="log", ylim=(2, _MOST))
    counts.set_yticks((2, 5, 10, 20, 50), ("2", "5", "10", "20", "50"))
    counts.minorticks_off()
    counts.set(xlabel="Relaxation factor", ylabel="Iterations needed", title="Every run")
    counts.axvline(0.6, **GUIDE_LINE)
    (trace,) = ax.plot([], [], color=ORANGE, animated=True)
    (curve,) = counts.plot([], [], ".-", color=BLUE, animated=True)
    (dot,) = counts.plot([], [], "o", color=ORANGE, ms=10, animated=True, clip_on=False)
    verdict = label(ax, (_TRACED / 2, 25), "", RED, bbox=BACKING, animated=True)

    for choice in product(_NETWORKS, _MODES, _FACTORS):  # Now, so that no press waits for a run.
        _corrections(*choice)

    def update(factor: float, tolerance: str, mode: str, network: str) -> dict[str, Any]:
        enough = _TOLERANCES[tolerance]

        def needed(each: float) -> float:
            small = _corrections(network, mode, each) < enough
            return small.argmax() + 1 if small.any() else np.nan

        sizes, count = _corrections(network, mode, factor), needed(factor)
        shown = sizes[:_TRACED]
        trace.set_data(np.arange(shown.size) + 1, np.clip(shown / CFS, 1.1e-4, 95))
        level.set_data([0, _TRACED], [enough / CFS] * 2)
        words.set_position((_TRACED, 0.8 * enough / CFS))
        curve.set_data(_FACTORS, [needed(each) for each in _FACTORS])
        dot.set_data([factor], [np.nan_to_num(count, nan=_MOST)])
        runs_away = np.isnan(count) and sizes[-1] > sizes[0] / 10
        verdict.set_text("It overshoots,\nand never settles" * bool(runs_away))
        failed = "never settles" if runs_away else f"more than {_MOST}"
        return {"Iterations": failed if np.isnan(count) else int(count)}

    return update


EXPLORERS = {
    "iterations": Explorer(
        title="Watch the loops balance",
        question="Each correction aims to balance its loop. Why is one iteration not enough?",
        notice="""From the example's guess, with the corrections made together, the first iteration
            makes both loops *worse*. We guessed that BD was still, so its slope was zero, and both
            loops sent water through it as though it had no resistance. It is in fact the thinnest
            pipe of all. After that the imbalances roughly halve each time. Loop by loop, the
            second loop feels the flow that the first has put in BD, so both improve at once, and
            they fall about twice as fast. The wild guess ends at the same flows.""",
        alt="The two-loop network with each pipe's flow and each loop's imbalance. Below it, the "
        "imbalances fall along a straight line on a logarithmic scale.",
        draw=_iterations,
        size=(7.2, 5),
        sliders={
            "done": Slider("Iterations done", values=range(_SHOWN + 1), default=0),
            "guess": Slider("First guess", values=list(_GUESSES), default="as in the example"),
            "mode": Slider("Corrections", values=list(_MODES), default="together"),
        },
    ),
    "relaxation": Explorer(
        title="Does 0.6 of the correction help?",
        question="A factor of 0.6 gives a rough answer sooner. And an exact one?",
        notice="""For a rough answer to the example, to 0.1 ft³/s, a factor of 0.6 needs 4
            iterations and the full correction needs 7: holding back avoids the first overshoot in
            BD. But it slows every later step, and to reach 0.001 ft³/s it needs 17 against 14. On
            the grid it loses even for the rough answer, with 12 against 8, and corrections made
            together never settle at 1.3. Loop by loop, an exact answer comes soonest if you
            *exaggerate* them a little, by 1.1 or 1.2.""",
        alt="The largest correction against the iteration, and beside it the iterations needed "
        "against the relaxation factor: a valley whose floor moves with the accuracy wanted.",
        draw=_relaxation,
        size=(7.2, 3.7),
        sliders={
            "factor": Slider("Relaxation factor", values=_FACTORS, default=0.6),
            "tolerance": Slider("Stop below", values=list(_TOLERANCES), default="0.1 ft³/s"),
            "mode": Slider("Corrections", values=list(_MODES), default="together"),
            "network": Slider("Network", values=_NETWORKS, default=_NETWORKS[0]),
        },
    ),
}
