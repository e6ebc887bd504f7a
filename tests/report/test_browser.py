"""report.html in real headless Chromium, judged by the pixels that it draws."""

import base64
import io

import numpy as np
import pytest
from PIL import Image, ImageColor

import kincir
from kincir.report.palette import BANDS

pytestmark = pytest.mark.slow
CANVAS = "document.querySelector('canvas')"
NEXT_FRAME = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"


def drawn(browser, scene):
    """The 3D view's pixels that are not the white ground."""
    browser.wait_for(f"{CANVAS}.dataset.drawn == '{scene}'")
    browser.call("Runtime.evaluate", expression=NEXT_FRAME, awaitPromise=True)
    png = base64.b64decode(browser.value(f"{CANVAS}.toDataURL()").partition(",")[2])
    pixels = np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), float).reshape(-1, 3)
    return pixels[pixels.min(axis=1) < 250]


def shares_of_bands(pixels):
    """By hue, which shading leaves alone."""
    bands = np.array([ImageColor.getrgb(band) for band in BANDS], float)
    nearest = (pixels @ (bands / np.linalg.norm(bands, axis=1, keepdims=True)).T).argmax(axis=1)
    return np.bincount(nearest, minlength=len(BANDS)) / len(pixels)


def choose(browser, name, value):
    browser.value(f"""{{
        const control = document.querySelector('[name={name}]');
        control.value = '{value}';
        for (const kind of ['input', 'change']) control.dispatchEvent(new Event(kind, {{bubbles: true}}));
    }}""")  # noqa: E501


def test_the_report_needs_no_network_and_its_3d_view_turns_and_switches(stored, browser):
    browser.open(stored.folder / "report.html", 700, 500)
    bar = drawn(browser, "0")
    assert len(bar) > 3000 and (bar[:, 0] > 3 * bar[:, 2]).mean() > 0.8  # the part is red

    browser.value(f"{CANVAS}.scrollIntoView({{block: 'center'}})")
    for kind, x in (("mousePressed", 300), ("mouseMoved", 160), ("mouseReleased", 160)):
        mouse = {"type": kind, "x": x, "y": 280, "button": "left", "buttons": 1}
        browser.call("Input.dispatchMouseEvent", **mouse)
    assert len(drawn(browser, "0")) < 0.8 * len(bar)  # now it is seen nearly end on
    choose(browser, "cut", 1)
    assert len(drawn(browser, "0")) == 0
    choose(browser, "cut", 0)

    browser.value("document.querySelector('a[data-scene=\"1\"]').click()")
    assert shares_of_bands(drawn(browser, "1 stress"))[int(12 * 100 / 164.5)] > 0.9
    legend = browser.value("document.querySelector('.legend:not([hidden])').innerText")
    assert "Judged 100 MPa; allowable 164.5 MPa." in legend
    choose(browser, "field", "deformation")
    assert shares_of_bands(drawn(browser, "1 deformation"))[1:].min() > 0.02  # it grows evenly

    assert browser.value("document.querySelector('h1').innerText") == stored.name
    assert browser.value("document.querySelector('select').options[2].text").endswith(stored.name)
    assert browser.value("[...document.images].every(image => image.naturalWidth > 0)")
    assert browser.complaints() == []
    requests = [e["params"] for e in browser.events if e["method"] == "Network.requestWillBeSent"]
    fetched = {entry["request"]["url"] for entry in requests}
    assert {url for url in fetched if not url.startswith("data:")} == {
        (stored.folder / "report.html").as_uri()
    }


def test_at_phone_width_nothing_scrolls_sideways(stored, browser):
    browser.open(stored.folder / "report.html", 360, 640)
    assert len(drawn(browser, "0")) > 1000
    browser.value("document.querySelector('a[data-scene=\"2\"]').click()")
    drawn(browser, "2 stress")
    assert browser.value("[innerWidth, document.documentElement.scrollWidth]") == [360, 360]
    assert browser.complaints() == []


def test_a_notebook_plot_draws_the_field_that_was_asked_for(stored, browser, tmp_path):
    kincir.load(stored.folder).studies[0].plot("mode-1").save(tmp_path / "plot.html")
    browser.open(tmp_path / "plot.html", 500, 500)
    assert (shares_of_bands(drawn(browser, "1 mode-1")) > 0.01).sum() >= 8
    assert browser.complaints() == []
