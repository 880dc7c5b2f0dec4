"""The three renderers, against matplotlib's own drawing and a general PNG decoder."""

import base64
import io
import json
import re
import runpy
import sys
import zlib
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image
from scipy.ndimage import uniform_filter

import pipehydro as ph
from pipehydro.front.explorer.live import LiveView
from pipehydro.front.explorer.raster import Raster
from pipehydro.front.explorer.scene import Scene
from pipehydro.front.explorer.static import page_html
from pipehydro.front.view import WIDGET


def tank(figure):
    ax = figure.subplots(subplot_kw={"xlim": (0, 4), "ylim": (0, 4)})
    (water,) = ax.fill([0], [0], alpha=0.5, zorder=1, animated=True)
    ax.plot([0, 4], [1, 1], "k", lw=6, zorder=2)  # Still, and between two that move.
    (dot,) = ax.plot([], [], "o", zorder=3, animated=True)

    def update(level, liquid):
        if liquid == "lava":
            raise ValueError("too <hot>")
        water.set_xy([(1, 0), (1, level), (3, level), (3, 0)])
        dot.set_data([2], [level])
        return {"Level": (level, "m"), "Liquid": liquid}

    return update


def explorer(liquids=("water", "oil"), title="A tank"):
    sliders = {
        "level": ph.Slider("Level", "m", values=[1, 2, 3]),
        "liquid": ph.Slider("Liquid", values=liquids, default=liquids[0]),
    }
    return ph.Explorer(title=title, alt="Water in a tank", draw=tank, sliders=sliders, size=(3, 2))


def decoded(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGBA")).astype(int)


def test_live_pictures_are_what_matplotlib_draws_whole():
    quick, whole = Scene(explorer(), dpi=75), Scene(explorer(), dpi=75)
    raster = Raster(quick)
    for level in 3, 1, 1, 2:
        for scene in quick, whole:
            scene.move({"level": level, "liquid": "oil"})
        whole.canvas.draw()
        picture = decoded(png := raster.png())
        assert np.array_equal(picture, raster.pixels())
        assert len(zlib.decompress(png[41:-16])) == 150 * (1 + 4 * 225)  # Checks the checksum.
        # Layers are mixed in whole numbers, so an edge's shade may be rounded differently.
        assert abs(picture - np.asarray(whole.canvas.buffer_rgba())).max() <= 3


@pytest.mark.parametrize("style", [{}, {"weight": "bold", "rotation": 30, "color": "red"}])
@pytest.mark.parametrize("form", ["−10.{}7", r"\$a {}\$ 2"])
def test_a_moving_label_looks_as_matplotlib_writes_it(style, form):
    right, wrong = form.format(4), form.format(1)

    def draw(figure):
        label = figure.text(0.5, 0.5, "", ha="center", size=16, animated=True, **style)
        return lambda number: label.set_text(number)

    numbers = ph.Slider("Number", values=[right, wrong], default=right)
    made = ph.Explorer(title="A number", draw=draw, sliders={"number": numbers}, size=(2, 1))
    quick, whole = Raster(Scene(made, dpi=150)).pixels(), Scene(made, dpi=150)

    def worst_patch(number):
        whole.move({"number": number})
        whole.canvas.draw()
        difference = np.asarray(whole.canvas.buffer_rgba()) - quick.astype(float)
        return abs(uniform_filter(difference, (8, 8, 1))).max()

    # Of 255. Outlines are not fitted to the pixels, which shows far less than one wrong digit.
    assert worst_patch(right) < 64 < worst_patch(wrong)


def test_a_live_slider_changes_its_own_view_only():
    one, other = LiveView(explorer()), LiveView(explorer())
    start = other.picture.value
    one.ask(level=2)
    assert "<b>3.00 m</b>" in one.readouts.value
    assert one.picture.value != start
    assert other.picture.value == start


def test_a_typed_value_is_drawn_and_a_refused_one_changes_nothing():
    view = LiveView(explorer())
    view.ask(level="250 cm")
    assert "<b>2.50 m</b>" in view.readouts.value
    picture = view.picture.value
    view.ask(level="<b>9")
    assert "Level must be a number from 1 m to 3 m, got &#x27;&lt;b&gt;9" in view.readouts.value
    assert "<b>2.50 m</b>" in view.readouts.value
    assert view.picture.value == picture


@pytest.mark.filterwarnings("ignore:.*found in sys.modules")
def test_pictures_are_the_same_where_there_is_no_isal(monkeypatch):
    with_isal = decoded(Raster(Scene(explorer(), dpi=50)).png())
    monkeypatch.setitem(sys.modules, "isal", None)
    plain = runpy.run_module("pipehydro.front.explorer.raster", alter_sys=False)
    assert plain["zlib"].__name__ == "zlib"
    assert np.array_equal(decoded(plain["Raster"](Scene(explorer(), dpi=50)).png()), with_isal)


def test_a_live_error_is_shown_and_passes():
    view = LiveView(explorer(("water", "lava")))
    view.ask(liquid=1)
    assert "ValueError: too &lt;hot&gt;" in view.readouts.value
    view.ask(liquid=0)
    assert "ph-error" not in view.readouts.value


def test_a_static_error_stops_the_build():
    with pytest.raises(ValueError, match="too <hot>"):
        page_html(explorer(("water", "lava")))


def test_a_static_page_holds_each_state_and_each_shape_once():
    html = page_html(explorer())
    data = json.loads(re.search(r'application/json">(.*?)</script>', html)[1])
    readouts = [[data["strings"][i][:6] for i in state[2:]] for state in data["states"]]
    assert readouts == [
        ["Level", f"{level}.00 m", "Liquid", liquid]
        for level in (1, 2, 3)
        for liquid in ("water", "oil")
    ]
    assert len({state[0] for state in data["states"]}) == 3


def test_a_sliders_value_folds_only_between_its_two_units():
    label = "2\xa0m\xa0· 6.56\xa0ft"
    assert f">{label}<" in page_html(explorer())


def test_a_readers_words_stay_words():
    words = "</script><em>x"
    made = replace(explorer((words, "oil"), title=words), notice=words, alt=words)
    view = LiveView(made)
    assert page_html(made).count("</script>") == 2
    assert "<em>" not in re.sub(r"<script.*?</script>", "", page_html(made), flags=re.DOTALL)
    assert "<em>" not in view.heading.value + view.readouts.value
    assert "<em>" not in view.controls.outputs[0]["data"]["text/html"]


@pytest.mark.parametrize(
    ("view", "kinds"),
    [("", {WIDGET, "image/png"}), ("static", {"text/html"})],
)
def test_each_view_has_its_kind_of_output(view, kinds, monkeypatch):
    monkeypatch.setenv("PIPEHYDRO_VIEW", view)
    data, metadata = explorer()._repr_mimebundle_()
    assert set(data) == kinds | {"text/plain"}
    assert data["text/plain"] == "<Explorer: A tank>"
    if "image/png" in kinds:
        height, width, _ = decoded(base64.b64decode(data["image/png"])).shape
        assert width / height == 3 / 2
        assert metadata["image/png"]["alt"] == "Water in a tank"
