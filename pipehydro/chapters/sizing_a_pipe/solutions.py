"""The exercises' solutions, step by step."""

from pipehydro import Working

from .worked import bore_for_flow, flow_for_loss

_PIPE = {"L": "length", "k_s": "roughness", "rho": "density", "nu": "viscosity"}


def one_size_down(w: Working) -> None:
    w.given(D_1="large: larger bore", D_2="small: smaller bore", h_f_1="loss")
    w.step("h_f_2", "h_f_1*(D_1/D_2)**5", "m", "By equation 4.1, the loss goes as $1/D^5$:")


def which_way(w: Working) -> None:
    w.given(Delta_p="pressure: rise in pressure", Delta_z="fall", D="bore", **_PIPE)
    words = "The head at B is above that at A, so the water runs uphill from B to A, and loses"
    w.step("h_f", "Delta_p/(rho*g) - Delta_z", "m", words)
    flow_for_loss(w, "m3/s")
    w.step("Q_AB", "-Q", "m3/s", "Counted from A to B, that is")


def service_pipe(w: Working) -> None:
    w.given(
        Q="flow",
        p_1="main: main's pressure",
        p_2="needed: pressure needed",
        Delta_z="rise",
        **_PIPE,
    )
    words = "Part of the fall in pressure lifts the water. Friction may take the rest:"
    w.step("h_f", "(p_1 - p_2)/(rho*g) - Delta_z", "m", words)
    bore_for_flow(w)
    w.say("The least bore is {D}. Buy the next stock bore above it.")


def old_age(w: Working) -> None:
    w.given(
        Q="flow",
        h_f="head",
        L="length",
        k_s="old: roughness when old",
        k_new="new: when new",
        nu="viscosity",
    )
    w.say("First find the bore that the old wall needs.")
    bore_for_flow(w)
    size = min(each for each in (w.small, w.medium, w.large) if each >= w.D)
    w.take("needed", w.D, "mm", figures=3)
    w.take("D", size, "mm", "It needs {needed}, so buy", figures=3)
    flow_for_loss(w, "L/s", wall="k_new")
    w.say("That is far above the design flow, so the outlet needs a valve.")
