"""The worked examples of chapter 2, and the steps that its solutions share with them."""

from pipehydro import WorkedExample, Working
from pipehydro.chapters import steps
from pipehydro.constants import FOOT, INCH

# The constants that hide a unit, for metres and for feet.
HAZEN = {"si": "0.849", "us": "1.318"}
HAZEN_FLOW = {"si": "0.2784", "us": "0.4322"}
MANNING = {"si": "1", "us": "1.486"}


def radius(w: Working) -> None:
    """``R_h`` of a full round pipe."""
    w.step("R_h", "D/4", "m", "The hydraulic radius:")


def slope(w: Working) -> None:
    """``S``, from ``h_f`` and ``L``."""
    w.step("S", "h_f/L", "", "The friction slope:")


def hazen_loss(w: Working) -> None:
    """``h_f``, from ``Q``, ``D``, ``L`` and ``C``."""
    steps.velocity(w)
    radius(w)
    formula = f"(V/({HAZEN[w.system]}*C*R_h**0.63))**1.852"
    w.step("S", formula, "", "Hazen-Williams, solved for the slope:", holds_in=w.system)
    w.step("h_f", "S*L", "m", "The loss:")


def hazen_bore(w: Working) -> None:
    """``D``, from ``Q``, ``h_f``, ``L`` and ``C``."""
    slope(w)
    formula = f"(Q/({HAZEN_FLOW[w.system]}*C*S**0.54))**(1/2.63)"
    w.step("D", formula, "mm", "Hazen-Williams, solved for the bore:", holds_in=w.system)


def manning_velocity(w: Working) -> None:
    """``V``, from ``n``, ``R_h`` and ``S``."""
    formula = f"({MANNING[w.system]}/n)*R_h**(2/3)*S**(1/2)"
    w.step("V", formula, "m/s", "By Manning's formula:", holds_in=w.system)


def _flow(w: Working) -> None:
    w.step("Q", "V*(pi*D**2/4)", "L/s", "Multiply by the area:")


def _check_range(w: Working) -> None:
    w.check(
        0.5 <= w.V <= 3 and 1.9 * INCH <= w.D <= 6.01 * FOOT,
        "{V} is a usual velocity for a water main, and the bore is within the formula's range.",
        "{V} in a bore of {D} is unlike the mains to which the formula was fitted. See chapter 3.",
    )


def _new_main(w: Working) -> None:
    slope(w)
    radius(w)
    formula = f"{HAZEN[w.system]}*C*R_h**0.63*S**0.54"
    w.step("V", formula, "m/s", "By Hazen-Williams:", holds_in=w.system)
    _flow(w)
    w.result("The main carries {Q}.")
    _check_range(w)


def _in_feet(w: Working) -> None:
    hazen_loss(w)
    w.result("The pipe loses {h_f} in {L}.")
    _check_range(w)


def _old_main(w: Working) -> None:
    hazen_bore(w)
    steps.velocity(w)
    w.result("The least bore is {D}.")
    _check_range(w)


def _by_manning(w: Working) -> None:
    slope(w)
    radius(w)
    manning_velocity(w)
    _flow(w)
    w.result("The main carries {Q}.")
    w.check(
        0.5 <= w.V <= 3,
        "{V} is a usual velocity for a water main.",
        "{V} is an unusual velocity for a water main.",
    )


_FALL = {"L": ("length", "5000 m"), "h_f": ("fall", "30 m")}

WORKED = {
    "new-main": WorkedExample(
        givens={"D": ("bore", "300 mm"), **_FALL, "C": ("coefficient", "130")},
        wanted="The flow, $Q$.",
        work=_new_main,
    ),
    "in-feet": WorkedExample(
        givens={
            "Q": ("flow", "3 cfs"),
            "D": ("bore", "12 in"),
            "L": ("length", "1 mi"),
            "C": ("coefficient", "130"),
        },
        wanted="The head loss, $h_f$.",
        work=_in_feet,
    ),
    "fiftieth-year": WorkedExample(
        givens={"Q": ("flow", "80 L/s"), **_FALL, "C": ("coefficient", "84")},
        wanted="The least bore, $D$.",
        work=_old_main,
    ),
    "by-manning": WorkedExample(
        givens={"D": ("bore", "300 mm"), **_FALL, "n": ("coefficient", "0.013")},
        wanted="The flow, $Q$.",
        work=_by_manning,
    ),
}
