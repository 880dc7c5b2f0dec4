"""Networks, beside the EPANET engine on the same models."""

import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import epanet
import numpy as np
from epanet_plus import EpanetConstants as EN
from measuring import Row, best_time
from scipy.sparse import coo_array
from scipy.sparse.csgraph import minimum_spanning_tree

import pipehydro as ph
from pipehydro.base.errors import quietly
from pipehydro.files.epanet.engine import opened

MODELS = Path(__file__).resolve().parents[3] / "shared" / "networks"
WHOLE = [MODELS / "Net6.inp", MODELS / "valved" / "ky10.inp"]
SOLVE = (
    "`Network.solve()`, against `openH`, `initH`, `runH` and `closeH` on a loaded model at "
    "EPANET's default accuracy of 0.001; ours is 10⁻⁸. Each side starts from no answer, and "
    "orders its matrix anew. A grid keeps 1.2 pipes a junction. A real layout has its tanks as "
    "reservoirs, and short pipes for its pumps and valves."
)


def measure() -> list[Row]:
    with quietly():
        rows = [_solve(f"the layout of {name}", real_layout(name)) for name in _real_models()]
        rows += [_solve("a thinned grid", grid(side)) for side in (32, 100, 317)]
        rows += [row for path in WHOLE if path.is_file() for row in _whole(path)]
        rows += [*_scaling(), *_memory(), _influence(), *_through_time()]
        rows.append(_scenarios(ph.HazenWilliams(c=120), (90, 140), per_unit=1))
        rows.append(_scenarios(ph.Colebrook(roughness=2e-4), (5e-5, 1e-3), per_unit=1e3))
    return rows


def grid(side, friction=None, pipes=1.2):
    """A square grid, thinned at random to a tree and a few loops, with a main every tenth line."""
    random, size = np.random.default_rng(side), side * side
    number = np.arange(size).reshape(side, side)
    start = np.concatenate([number[:, :-1].ravel(), number[:-1].ravel()])
    end = np.concatenate([number[:, 1:].ravel(), number[1:].ravel()])
    is_main = np.where(end - start == 1, start // side, start % side) % 10 == 0
    weight = random.uniform(1, 2, start.size) - is_main
    tree = minimum_spanning_tree(coo_array((weight, (start, end)), shape=(size, size)))
    kept = np.argsort(weight - 2 * np.isin(weight, tree.data))[: round(pipes * size)]

    network = ph.Network()
    for node, (elevation, demand) in enumerate(random.uniform(0, [20, 4e-4], (size, 2)).tolist()):
        network.add_junction(f"J{node}", elevation, demand)
    friction = friction or ph.HazenWilliams(c=120)
    lengths = random.uniform(50, 300, kept.size)
    bores = np.where(is_main[kept], 0.4, random.choice([0.1, 0.15, 0.2], kept.size))
    links = zip(*(each.tolist() for each in (start[kept], end[kept], lengths, bores)), strict=True)
    for link, (first, second, length, bore) in enumerate(links):
        network.add_pipe(f"P{link}", f"J{first}", f"J{second}", ph.Pipe(length, bore, friction))
    for node in number[::50, ::50].ravel():
        network.add_reservoir(f"R{node}", head=float(random.uniform(95, 100)))
        network.add_pipe(f"S{node}", f"R{node}", f"J{node}", ph.Pipe(100, 0.6, friction))
    return network


def real_layout(name):
    network = ph.Network()
    with opened(MODELS / f"{name}.inp", None) as model:
        model.start()
        model.solve()
        units, names = model.units, model.node_names
        head, elevation = (model.nodes(each) * units.length for each in ("HEAD", "ELEVATION"))
        demand = model.nodes("FULLDEMAND") * units.flow
        for at, kind in enumerate(model.node_kinds):
            if kind == "junction":
                network.add_junction(names[at], elevation[at], demand[at])
            else:
                network.add_reservoir(names[at], head[at])
        length, c = model.links("LENGTH") * units.length, model.links("ROUGHNESS")
        bore = model.links("DIAMETER") * units.diameter
        for at, (start, end) in enumerate(model.ends.T):
            sizes = (length[at], bore[at], c[at]) if length[at] else (10, 0.3, 120)
            pipe = ph.Pipe(*sizes[:2], ph.HazenWilliams(sizes[2]))
            network.add_pipe(model.link_names[at], names[start], names[end], pipe)
    return network


def _real_models():
    return ["ky4", "Net6"] if MODELS.is_dir() else []


@contextmanager
def _in_epanet(network):
    """The engine, loaded with a network or with a model's own file."""
    with tempfile.TemporaryDirectory() as folder:
        model = network if isinstance(network, Path) else Path(folder, "model.inp")
        if model is not network:
            ph.write_network(network, model)
        project = epanet.EN_createproject()[1]
        assert epanet.EN_open(project, str(model), str(Path(folder, "model.rpt")), "") == (0,)
        epanet.EN_setoption(project, EN.EN_ACCURACY, 0.001)
        epanet.EN_setstatusreport(project, 0)
        epanet.EN_setreport(project, "MESSAGES NO")
        yield project
        epanet.EN_close(project)
        epanet.EN_deleteproject(project)


def _run_once(project):
    epanet.EN_openH(project)
    epanet.EN_initH(project, EN.EN_INITFLOW)
    epanet.EN_runH(project)
    epanet.EN_closeH(project)


def _solve(what, network):
    solution = network.solve()
    junctions = solution.layout.is_junction.sum()
    repeats = max(2, 40_000 // junctions)
    with _in_epanet(network) as project:
        peer = best_time(lambda: _run_once(project), repeats)
        heads = epanet.EN_getnodevalues(project, EN.EN_HEAD)[1]
        np.testing.assert_allclose(np.sort(heads), np.sort(solution.head.array), atol=0.2)
    ours = best_time(network.solve, repeats)
    return Row(f"One solve of {what}, {junctions:,} junctions", "EPANET", ours, peer, 3, SOLVE)


def _whole(path):
    network = ph.read_network(path)
    solution = network.solve()
    with _in_epanet(path) as project:
        peer = best_time(lambda: _run_once(project), 30)
        heads = 0.3048 * np.array(epanet.EN_getnodevalues(project, EN.EN_HEAD)[1])
    served = solution.demand.array > 0
    np.testing.assert_allclose(heads[served], solution.head.array[served], atol=0.2)
    work = f"One solve of {path.stem}, whole, {solution.layout.is_junction.sum():,} junctions"
    method = "As above, with the model's own pumps, valves and tanks."
    ours, first = best_time(network.solve, 30), best_time(lambda: network.copy().solve(), 30)
    anew = (
        "A network that is new or changed first works out its arrays, its links' limits and first "
        "statuses, and the pattern of its matrix, and keeps them. The other rows of one solve "
        "leave that out, as they leave out EPANET's reading of the file."
    )
    return [
        Row(work, "EPANET", ours, peer, 3, method),
        Row(
            f"The first solve of {path.stem} after a change",
            "a later one",
            first,
            ours,
            np.inf,
            anew,
        ),
    ]


def _influence():
    network, node = grid(32), "J1023"
    slopes = network.influence(pressure=node).diameter
    with _in_epanet(network) as project:
        index = epanet.EN_getnodeindex(project, node)[1]

        def head():
            epanet.EN_initH(project, EN.EN_NOSAVE)
            epanet.EN_runH(project)
            return epanet.EN_getnodevalue(project, index, EN.EN_HEAD)[1]

        def one_at_a_time():
            epanet.EN_openH(project)
            first, found = head(), []
            for link in range(1, len(slopes) + 1):
                bore = epanet.EN_getlinkvalue(project, link, EN.EN_DIAMETER)[1]
                epanet.EN_setlinkvalue(project, link, EN.EN_DIAMETER, 1.01 * bore)
                found.append((head() - first) / (1e-5 * bore))
                epanet.EN_setlinkvalue(project, link, EN.EN_DIAMETER, bore)
            epanet.EN_closeH(project)
            return network.fluid.pressure(np.array(found))

        epanet.EN_setoption(project, EN.EN_ACCURACY, 1e-5)
        np.testing.assert_allclose(one_at_a_time(), slopes.array, atol=0.04 * slopes.array.max())
        peer = best_time(one_at_a_time, 3)
    method = (
        "`Network.influence`, with its solve, on a thinned grid. EPANET widens each pipe in turn "
        "by 1 %, on hydraulics that stay open and from the last flows, at an accuracy of 10⁻⁵."
    )
    ours = best_time(lambda: network.influence(pressure=node).diameter, 30)
    work = f"One pressure's slopes to {len(slopes):,} pipes"
    return Row(work, "EPANET, a pipe at a time", ours, peer, 1 / 100, method)


def with_tanks(side=32):
    """A thinned grid, with a day's pattern at every junction and three tanks."""
    network, random = grid(side), np.random.default_rng(0)
    pattern = 1 - 0.6 * np.cos(np.arange(24) * np.pi / 12)
    heads = network.solve().head
    for name in list(network.nodes)[: side * side]:
        network = network.with_node(name, pattern=pattern)
    for node in random.choice(side * side, 3, replace=False):
        network.add_tank(f"T{node}", heads[f"J{node}"] - 8, 15, 8, 16)
        network.add_pipe(
            f"T{node}", f"T{node}", f"J{node}", ph.Pipe(100, 0.2, ph.HazenWilliams(120))
        )
    return network


def _through_time(day=86_400):
    network = with_tanks()
    with _in_epanet(network) as project:
        epanet.EN_settimeparam(project, EN.EN_DURATION, day)
        epanet.EN_settimeparam(project, EN.EN_HYDSTEP, 3600)

        def run():
            epanet.EN_openH(project)
            epanet.EN_initH(project, EN.EN_INITFLOW)
            rows, step = [], 1
            while step:
                epanet.EN_runH(project)
                heads = epanet.EN_getnodevalues(project, EN.EN_HEAD)[1]
                rows.append((heads, epanet.EN_getlinkvalues(project, EN.EN_FLOW)[1]))
                step = epanet.EN_nextH(project)[1]
            epanet.EN_closeH(project)
            return rows

        levels = network.simulate(day).head.array[-1, -3:]
        np.testing.assert_allclose(run()[-1][0][-3:], levels, atol=0.3)
        peer = best_time(run, 10)
    ours, week = (best_time(lambda days=days: network.simulate(days * day), 5) for days in (1, 7))
    method = (
        "A thinned grid with three tanks and an hourly pattern. Each side keeps every head and "
        "flow. EPANET takes hourly steps with no control of their error; ours are under control."
    )
    work = f"{np.sum([node.kind == 'junction' for node in network.nodes.values()]):,} junctions"
    return [
        Row(f"A day of {work}", "EPANET", ours, peer, 5, method),
        Row(f"A week of {work}", "a day", week, ours, 10, method),
    ]


def _scaling():
    times = {}
    for side, repeats in ((32, 5), (100, 3), (317, 1)):
        times[side**2] = best_time(lambda side=side: grid(side).solve(), repeats)
    method = "Making each `Pipe`, adding every element of a thinned grid, and solving it."
    sizes = list(times)
    return [
        Row(
            f"Build and solve, {large:,} junctions",
            f"{small:,} junctions",
            times[large],
            times[small],
            20,
            method,
        )
        for small, large in zip(sizes, sizes[1:], strict=False)
    ]


def _memory():
    if sys.platform != "linux":
        return []
    # Linux's ru_maxrss carries over the parent's peak, so the child reads its own.
    program = (
        "import bench_networks, re; bench_networks.grid(317).solve();"
        r"print(re.search(r'VmHWM:\s*(\d+)', open('/proc/self/status').read())[1])"
    )
    command = [sys.executable, "-W", "ignore", "-c", program]
    peak = int(subprocess.check_output(command, cwd=Path(__file__).parent)) * 1024 / 1e6
    method = "The peak resident memory of a fresh Python that builds the grid and solves it."
    return [Row("Memory, 100,489 junctions", "the limit", peak, 1000, 1, method, "MB")]


def _scenarios(friction, roughness, per_unit, count=10_000):
    network, random = grid(6, friction, pipes=49 / 36), np.random.default_rng(0)
    junctions, pipes = [f"J{node}" for node in range(36)], list(network.links)
    demands = random.uniform(0, 4e-3, (count, 36))
    walls = random.uniform(*roughness, (count, len(pipes)))
    levels = random.uniform(95, 100, count)

    def ours():
        return network.solve_scenarios(
            demand=dict(zip(junctions, demands.T, strict=True)),
            roughness=dict(zip(pipes, walls.T, strict=True)),
            head={"R0": levels},
        )

    with _in_epanet(network) as project:
        arguments = project, 1e3 * demands, per_unit * walls, levels
        np.testing.assert_allclose(ours().head.array, _loop(*arguments)[0], rtol=0.02)
        peer = best_time(lambda: _loop(*arguments), 3)
    work = f"{count:,} scenarios of {len(pipes)} pipes, `{type(friction).__name__}`"
    method = (
        "Each scenario has its own demand at every junction, roughness in every pipe and level in "
        "the reservoir, and returns every head and flow. EPANET's C functions are called with no "
        "wrapper, on hydraulics that stay open, and each run starts from the last one's flows."
    )
    return Row(work, "EPANET's toolkit in a loop", best_time(ours, 3), peer, 1, method)


def _loop(project, demands, walls, levels):
    set_node, set_link = epanet.EN_setnodevalue, epanet.EN_setlinkvalue
    demand, roughness = EN.EN_BASEDEMAND, EN.EN_ROUGHNESS
    heads, flows = [], []
    epanet.EN_openH(project)
    for at_nodes, in_pipes, level in zip(demands.tolist(), walls.tolist(), levels, strict=True):
        for index, value in enumerate(at_nodes, 1):
            set_node(project, index, demand, value)
        for index, value in enumerate(in_pipes, 1):
            set_link(project, index, roughness, value)
        set_node(project, len(at_nodes) + 1, EN.EN_ELEVATION, level)
        epanet.EN_initH(project, EN.EN_NOSAVE)
        epanet.EN_runH(project)
        heads.append(epanet.EN_getnodevalues(project, EN.EN_HEAD)[1])
        flows.append(epanet.EN_getlinkvalues(project, EN.EN_FLOW)[1])
    epanet.EN_closeH(project)
    return np.array(heads), np.array(flows)
