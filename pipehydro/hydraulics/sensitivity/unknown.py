"""Any input as the unknown: the value of it that gives a wanted answer."""

import reprlib
from collections.abc import Callable
from typing import Any

import numpy as np

from ...base.errors import warn
from ...base.progress import Progress
from ...base.units import Value, is_quantity
from .calls import Call, heard
from .crossings import Search
from .inputs import defaults, is_number, numbers
from .measure import Measure
from .model import Model


def solve_for(
    function: Callable[..., Any], wanted: Value, /, *, all_answers: bool = False, **inputs: Any
) -> Value:
    r"""Find the input at which a function gives the answer that you want.

    .. math:: y(x) = y_\text{wanted}, \qquad x_\text{low} \le x \le x_\text{high}

    Parameters
    ----------
    function
        It takes its inputs by name, and returns one number or quantity.
    wanted
        The answer wanted: a quantity, or a plain number in SI. It must be of the kind that the
        function returns: for a pressure, return ``pressure_drop`` and not ``head_loss``.
    all_answers
        Return every answer in the range, smallest first. Otherwise a second answer is an error
        that names both.
    **inputs
        The unknown, as its range ``(low, high)``, and any other inputs, which are held. The
        function is given quantities if the range is in quantities.

    Returns
    -------
    float or quantity
        The unknown, in the unit of its range; a list of them if ``all_answers`` is true.

    Raises
    ------
    ValueError
        If nothing in the range gives the answer. The message says what the function did give.

    Notes
    -----
    It looks at about 130 places over the whole range, follows each hump to its tip, and halves
    each change of sign down to round-off. A jump across the wanted value is no answer. A spike
    narrower than a sixty-fourth of the range can be missed. Where the function raises
    ``ValueError``, as for a pump too slow to lift, that part of the range is passed over. Its
    warnings are given for the answer alone.

    Examples
    --------
    >>> from pipehydro import FixedFriction, Pipe
    >>> def loss(length):
    ...     return Pipe(length, 0.2, FixedFriction(f=0.02)).head_loss(0.05)
    >>> round(solve_for(loss, 12.0, length=(1, 1e5)))
    929
    """
    defaults(function, inputs, options=("all_answers",))
    if not is_number(wanted) or not np.isfinite(wanted.m if is_quantity(wanted) else wanted):
        raise ValueError(
            f"wanted must be one finite number or quantity, got {reprlib.repr(wanted)}: call "
            "solve_for once for each value"
        )
    name = _unknown(inputs)
    unknown, ends = numbers(name, inputs.pop(name))
    unknown, (low, high) = Measure(name, unknown.unit), sorted(ends.tolist())
    if low == high:
        raise ValueError(f"{name} must be a range (low, high), got {unknown.text(low)} twice")
    answer = Measure(
        "the function's answer, like wanted,", wanted.units if is_quantity(wanted) else None
    )
    model = Model(Call(function, [unknown], inputs), answer, np.empty((1, 0)), own_unit=False)
    with heard(), Progress(None, " cases") as bar:

        def value(x: float) -> float:
            bar.update()
            return model.single([x])

        search = Search(value, float(answer.undress(wanted))).run(low, high)
    if is_quantity(wanted) and not model.has_units:
        _doubt_kind(function, wanted)
    _refuse_doubt(search, model, all_answers)
    found = [unknown.dress(float(x)) for x in search.roots]
    for each in found:  # once more aloud, for its warnings
        function(**inputs, **{name: each})
    return found if all_answers else found[0]


def _unknown(inputs: dict[str, Any]) -> str:
    pairs = [name for name, value in inputs.items() if _is_pair(value)]
    # A list of two may be data, such as two fittings, where a tuple stands beside it.
    pairs = [name for name in pairs if not isinstance(inputs[name], list)] or pairs
    if not pairs:
        raise ValueError(
            "give the unknown by name, with the range to search, such as length=(1, 1e5); got "
            f"{reprlib.repr(inputs) if inputs else 'no input'}"
        )
    if len(pairs) > 1:
        raise ValueError(
            f"one equation finds one unknown, got ranges for {' and '.join(pairs)}: give the "
            "others one value each"
        )
    return pairs[0]


def _is_pair(value: Any) -> bool:
    if isinstance(value, tuple | list):
        return len(value) == 2 and all(map(is_number, value))
    return getattr(value, "shape", None) == (2,)


def _doubt_kind(function: Callable[..., Any], wanted: Any) -> None:
    """A plain answer does not say if it is a head or a pressure; the names that it uses may."""
    used = " ".join(getattr(getattr(function, "__code__", None), "co_names", ()))
    has_head, has_pressure = "head" in used, "pressure" in used
    if wanted.check("[pressure]") and has_head and not has_pressure:
        warn(
            "wanted is a pressure, so the function's plain number is taken to be in Pa. If it is "
            "a head, return pressure_drop or fluid.pressure(head); if not, give wanted in plain Pa"
        )
    elif wanted.check("[length]") and "pressure_drop" in used and not has_head:
        warn(
            "wanted is a length, so the function's plain number is taken to be in m. If it is a "
            "pressure, return head_loss or fluid.head(pressure); if not, give wanted in plain m"
        )


def _refuse_doubt(search: Search, model: Model, all_answers: bool) -> None:
    unknown, answer = model.inputs[0], model.answer
    name, wanted = unknown.name, answer.text(search.wanted)
    span = f"{name} from {unknown.text(min(search.seen))} to {unknown.text(max(search.seen))}"
    values = {x: y for x, y in search.seen.items() if not np.isnan(y)}
    if not values:
        reason = model.first_error or "it has no finite answer"
        raise ValueError(f"the function failed for every {span}: {reason}") from model.first_error
    if search.flats:
        start, end = map(unknown.text, search.flats[0])
        raise ValueError(
            f"the function gives {wanted} for every {name} tried from {start} to {end}, so there "
            f"is no one answer: check that it uses {name} there"
        )
    if len(search.roots) > 1 and not all_answers:
        listed = [unknown.text(x) for x in search.roots[:8]] + ["more"] * (len(search.roots) > 8)
        raise ValueError(
            f"{len(search.roots)} values of {name} give {wanted}: {', '.join(listed[:-1])} and "
            f"{listed[-1]}. Narrow the range to the one that you mean, or give all_answers=True"
        )
    if search.roots:
        return
    least, most = (answer.text(pick(values.values())) for pick in (min, max))
    said = f"no {span} gives {wanted}: the function runs from {least} to {most} there"
    if search.jumps:
        raise ValueError(
            f"{said}, but jumps past that value at {name} = {unknown.text(search.jumps[0])}. "
            "Take the side of the jump that is safe"
        )
    if len(values) < len(search.seen):
        said += f", and fails for some values ({model.first_error or 'no finite answer'})"
    if answer.unit is not None and not model.has_units:
        said += ", with its plain numbers taken as SI"
    raise ValueError(f"{said}. Widen the range, or check the units")
