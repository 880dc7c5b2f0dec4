"""The exercises' solutions, as on paper."""

from pipehydro import Working
from pipehydro.chapters import steps


def head_to_pressure(w: Working) -> None:
    w.given(H="head", z="elevation", rho="density")
    w.step("p", "rho*g*(H - z)", "kPa", "By equation 10.1:")


def ring_main(w: Working) -> None:
    w.given(L="length", D="bore", f="f", p_A="pressure", q="demand", Delta_z="rise", rho="density")
    words = "Both ways lose the same head, so $rQ^2 = 3r(q - Q)^2$, and the direct pipe takes"
    w.step("Q", "(sqrt(3)/(1 + sqrt(3)))*q", "L/s", words)
    steps.velocity(w)
    steps.darcy(w)
    w.step("p_B", "p_A - rho*g*(h_f + Delta_z)", "kPa", "The climb costs pressure too:")


def one_newton_step(w: Working) -> None:
    w.given(
        H_1="high: higher level",
        H_2="low: lower level",
        q="demand",
        Q="guess",
        h_1="first: loss in pipe 1",
        h_2="second: loss in pipe 2",
    )
    w.step("c_1", "Q/(2*h_1)", "m2/s", "Each conductance is one over the slope, $2h_L/Q$:")
    w.step("c_2", "Q/(2*h_2)", "m2/s")
    w.say("Each new flow is $Q/2 + c\\,(H_i - H)$, and the two add up to $q$.")
    w.step("b", "Q + c_1*H_1 + c_2*H_2 - q", "m3/s", "So $(c_1 + c_2)\\,H = b$, where")
    w.step("H", "b/(c_1 + c_2)", "m")


def second_main(w: Working) -> None:
    w.given(
        Delta_z="height: fall",
        L="length",
        D_1="bore: old bore",
        C_1="old_c: old main",
        C_2="new_c: new main",
        q="demand",
        q_fire="fire: fire flow",
        p="least: least pressure",
        rho="density",
    )
    w.step("h_f", "Delta_z - p/(rho*g)", "m", "Each main may lose")
    k = {"si": 10.67, "us": 4.727}[w.system]
    formula = f"C_1*D_1**2.63*(h_f/({k}*L))**0.54"
    words = "Solve Hazen-Williams for the flow. With 1/1.852 = 0.54, the old main carries"
    w.step("Q_1", formula, "L/s", words, holds_in=w.system)
    w.step("Q_2", "q + q_fire - Q_1", "L/s", "The new one takes the rest:")
    formula = f"(Q_2/C_2)**0.3803*({k}*L/h_f)**0.2053"
    w.step("D_2", formula, "mm", "Solve the same law for its bore:", holds_in=w.system)
    w.say("Lay the next size up.")


def well_and_tower(w: Working) -> None:
    w.given(
        H_W="well: well's level",
        H_T="tower: tower's level",
        H_0="shutoff: shutoff head",
        h_p="head: pump's head",
        Q_p="flow: at a flow",
        q="demand",
        L_1="first: pipe to J",
        L_2="second: pipe to the tower",
        D="bore",
        f="f",
    )
    w.step("b", "(H_0 - h_p)/Q_p**2", "s2/m5", "The pump's curve is $H_0 - bQ^2$, with")
    w.step("r_1", "8*f*L_1/(pi**2*g*D**5)", "s2/m5", "The pipes' resistances:")
    w.step("r_2", "r_1*(L_2/L_1)", "s2/m5")
    w.step("H_1", "H_W + H_0", "m", "Pump and pipe act as a resistance $b + r_1$, fed from a head")
    w.say("Guess that the pump gives $Q = Q_p$. Then $Q - q$ goes on to the tower.")
    for _ in w.rounds("Q", w.Q_p, "L/s"):
        w.step("H_J", "H_1 - (b + r_1)*Q**2", "m", "The head at J, coming from the pump:")
        w.step("H_J_prime", "H_T + r_2*(Q - q)*abs(Q - q)", "m", "and coming from the tower:")
        words = "These should agree. As $Q$ rises, their gap closes with a slope of"
        w.step("s", "2*(b + r_1)*Q + 2*r_2*abs(Q - q)", "s/m2", words)
        words = """Follow that tangent: add $(H_J - H_J')/s$, or ({H_J} − {H_J_prime})/({s}), to
            the guess. Go round again with"""
        w.take("Q", w.Q + (w.H_J - w.H_J_prime) / w.s, "L/s", words)


def valve_setting(w: Working) -> None:
    w.given(
        z_V="valve: valve's elevation",
        z="house: house's elevation",
        p="least: least pressure",
        h_L="peak: loss at the peak",
        rho="density",
    )
    w.step("H_set", "z + p/(rho*g) + h_L", "m", "The peak hour needs the most head at the valve:")
    w.step("p_set", "rho*g*(H_set - z_V)", "kPa", "As a pressure at the valve's own elevation:")


def valve_in_a_fire(w: Working) -> None:
    w.given(
        H_R="level",
        L="length",
        D="bore",
        f="f",
        z_V="valve: valve's elevation",
        p_set="setting",
        K="k",
        Q="flow",
        h_2="beyond: loss beyond the valve",
        z="hydrant: hydrant's elevation",
        rho="density",
    )
    w.step("H_set", "z_V + p_set/(rho*g)", "m", "The setting, as a head:")
    steps.velocity(w)
    words = "Wide open, the valve would pass on"
    w.step("H_open", "H_R - (f*(L/D) + K)*(V**2/(2*g))", "m", words)
    words = "That is under the setting, so the valve is open, and cannot hold it:"
    w.step("H", "min(H_set, H_open)", "m", words)
    w.step("p", "rho*g*(H - h_2 - z)", "kPa", "At the hydrant,")
