"""Arrays where they are safe, single calls where they are not, and cases that fail."""

import math

import numpy as np
import pytest
from pytest import approx

import pipehydro as ph
from pipehydro.hydraulics.sensitivity import model, sweep, tornado, uncertainty

X = np.linspace(1, 9, 500)


@pytest.fixture(autouse=True)
def only_the_checks_that_are_always_made(monkeypatch):
    monkeypatch.setattr(model, "_SPARE_TIME", 0)


def test_arrays_do_the_work_in_bounded_batches():
    sizes = []

    def flow(diameter):
        sizes.append(np.size(diameter))
        return ph.Pipe(1000, diameter, ph.Colebrook(1e-4)).flow(10)

    assert uncertainty(flow, diameter=(0.1, 0.3), samples=50_000).values.size == 50_000
    assert len(sizes) < 40
    assert max(sizes) < 20_000


@pytest.mark.parametrize(
    "function",
    [
        lambda x: math.log(x),
        lambda x: x if x > 5 else -x,
        lambda x: max(x, 5),
        lambda x: np.sum([x, 2 * x]),
        lambda x: np.mean(x),
        lambda x: 7,
    ],
)
def test_a_function_that_refuses_arrays_is_looped(function):
    assert sweep(function, x=X).values == approx([function(x) for x in X])


@pytest.mark.parametrize(
    "function",
    [
        lambda x: x / np.max(x),
        lambda x: x + np.sum([x, 2 * x]),
        lambda x: np.cumsum(x),
        lambda x: np.sort(-x, axis=None),
        lambda x: x if np.all(x > 1.001) else 2 * x,
        lambda x: 2 * x if np.all((x > 4) & (x < 5)) else x,
        lambda x: np.minimum(x, np.percentile(x, 99.9)),
        lambda x: 1e6 + 1e-2 * x / np.max(x),
        lambda x: x * np.nan if np.any(x > 8.99) and np.ndim(x) else x,
    ],
)
def test_a_function_that_only_seems_to_take_arrays_gets_the_right_answer(function):
    with pytest.warns(ph.PipeHydroWarning, match="answers differently"):
        found = sweep(function, x=X).values
    assert found.tolist() == [np.ravel(function(x))[0] for x in X]


def test_a_function_may_change_its_arguments():
    def double(x):
        x *= 2
        return x

    found = sweep(double, x=X)
    assert found.values == approx(2 * X)
    assert found.cases["x"].to_numpy() == approx(X)


def loss(diameter):
    return ph.Pipe(1, diameter, ph.FixedFriction(f=0.02)).area ** 0.5 * 2 / math.sqrt(math.pi)


def unsettled(x):
    if np.any(x < 0):
        raise ph.ConvergenceError("it did not settle")
    return x


@pytest.mark.parametrize(
    ("function", "reason"),
    [
        (lambda x: loss(x), "diameter must be positive"),
        (unsettled, "did not settle"),
        (lambda x: np.sqrt(x) ** 2, "no finite answer"),
        (lambda x: (x**0.5) ** 2 if x > 0 else x**0.5, "no finite answer"),
        (lambda x: np.where(x > 0, x, np.inf), "no finite answer"),
        (lambda x: np.ma.masked_less(x, 0), "no finite answer"),
        (lambda x: x if x > 0 else None, "returned None"),
        (lambda x: x / (1 if x > 0 else 0), "division by zero"),
    ],
)
def test_failed_samples_are_reported_and_never_averaged_in(function, reason):
    with pytest.warns(ph.PipeHydroWarning, match=f"20 of 400 cases failed.*{reason}"):
        found = uncertainty(function, x=(-1, 19), samples=400)
    assert found.mean == approx(9.5, abs=0.01)
    assert found.values.size == 380
    assert (found.failures["x"] < 0).sum() == len(found.failures) == 20
    assert "20 failed" in repr(found)
    with pytest.warns(ph.PipeHydroWarning, match="between 0.25 and 0.3$"):
        assert found.chance(below=5) == approx(5 / 19)


def test_an_input_that_fails_heads_the_tornado():
    with pytest.warns(ph.PipeHydroWarning, match="1 of 5"):
        found = tornado(lambda a, b: a + math.sqrt(b), a=(0, 100), b=(-1, 3))
    assert list(found.table().index) == ["b", "a"]
    assert "failed" in repr(found)


def test_a_mistake_in_the_function_is_not_a_failed_case():
    with pytest.raises(KeyError):
        uncertainty(lambda x: {}["flow"], x=(0, 1))


@pytest.mark.parametrize("arrays", [True, False])
def test_the_functions_own_warning_comes_once(arrays):
    def stress(thickness):
        return ph.walls.hoop_stress(1e6, 1, thickness)

    with pytest.warns(ph.PipeHydroWarning, match="not thin") as caught:
        uncertainty(stress, thickness=(0.05, 0.2), samples=100, arrays=arrays)
    assert [each.filename for each in caught] == [__file__]


def test_a_loop_shows_its_progress(monkeypatch, capsys):
    monkeypatch.setattr("pipehydro.base.progress._DELAY", 0)
    sweep(lambda x: math.sin(x), x=X)
    assert "/500" in capsys.readouterr().err


def test_a_networks_suction_is_reported_once_and_by_name():
    town = ph.chapter("networks").model("town")

    def lowest(growth):
        return town.solve_scenarios(demand_factor=growth).lowest_pressure

    with pytest.warns(ph.PipeHydroWarning, match=r"negative at .*'School'") as caught:
        uncertainty(lowest, growth=(3, 5), samples=100)
    assert len(caught) == 1
