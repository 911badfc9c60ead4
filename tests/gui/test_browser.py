"""`sysmetab gui` as a user meets it, in headless Chromium."""

import http.client
import json
import shutil
import subprocess
import sys
from contextlib import ExitStack, closing
from urllib.parse import urlsplit

import pytest
from networks import experiment, feed, group, parameters, write

import sysmetab

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect

OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
NARROW = {"width": 1024, "height": 768}
PATIENCE = 90_000  # milliseconds


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("needs chromium on the PATH")
    expect.set_options(timeout=PATIENCE)
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium, args=OFFLINE)


class Gui:
    def __init__(self, page, server):
        self.page, self.server = page, server

    def settle(self):
        self.page.wait_for_selector("body:not([aria-busy])")

    def go(self, section):
        self.page.locator("nav a", has_text=section).click()
        self.settle()

    def field(self, label):
        return self.page.get_by_label(label, exact=True)

    def type(self, field, text):
        field.fill(str(text))
        field.press("Enter")
        self.settle()

    def press(self, button):
        self.page.get_by_role("button", name=button, exact=True).first.click()
        self.settle()

    def paste(self, field, text):
        field.evaluate(
            """(field, text) => {
                const clipboardData = new DataTransfer();
                clipboardData.setData("text/plain", text);
                field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
            }""",
            text,
        )
        self.settle()

    def numbers(self, selector):
        return [float(text) for text in self.page.locator(selector).all_text_contents()]


@pytest.fixture
def start(browser, tmp_path):
    """Runs the command and opens its address. No error may show, and no other host be asked."""
    faults = []
    with ExitStack() as stack:

        def run(*model):
            command = [sys.executable, "-m", "sysmetab", "gui", *model, "--no-browser"]
            server = subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True)
            stack.enter_context(server)
            stack.callback(server.terminate)
            address = server.stdout.readline().strip()
            page = stack.enter_context(browser.new_context(viewport=NARROW)).new_page()
            page.set_default_timeout(PATIENCE)
            page.on("console", lambda message: faults.append(message.text))
            page.on("pageerror", faults.append)
            page.on("dialog", faults.append)
            page.on("request", lambda sent: sent.url.startswith(address) or faults.append(sent))
            page.goto(address)
            return Gui(page, server)

        yield run
    assert faults == []


REACTIONS = """\
up: S (ab) -> A (ab)
keep: A (ab) -> F (ab)
swap: A (ab) -> F (ba)
out: F (ab) -> P (ab)
up = 1
"""
# If keep is 0.7, that share of the label stays at its carbon. Each row is a spectrum.
SPECTRA = """\
experiment\tspecies\tfragment\tM+0\tM+1\tM+2
first\tF\tC1\t0,302\t0,698\tn.d.
second\tF\tC1\t0,561\t0,439\tn.d.
second\tF\tC1-2\t0,002\t0,797\t0,201
"""


def test_from_an_empty_page_to_a_study_that_the_command_line_repeats(start, cli, tmp_path):
    gui = start()
    page, box = gui.page, gui.field("Reactions")
    box.fill(REACTIONS.replace("(ba)", "(bc)"))
    expect(page.locator("#faults")).to_contain_text("Line 3")
    expect(page.get_by_role("button", name="Use these reactions")).to_be_disabled()
    box.fill(REACTIONS)
    expect(page.locator("#understood")).to_contain_text("A (ab) → F (ba)")
    gui.press("Use these reactions")
    expect(box).to_have_value(REACTIONS.replace("up = 1\n", ""))

    gui.go("Label inputs")
    gui.type(gui.field("Name of the experiment"), "first")
    gui.type(gui.field("Isotopomer"), "1-13C")
    gui.type(gui.field("Name of a new experiment"), "second")
    gui.type(gui.field("Isotopomer").last, "2-13C")
    gui.type(gui.field("Fraction").last, "80%")
    gui.field("New isotopomer").last.fill("U-13C")
    gui.type(gui.field("Fraction of the new isotopomer").last, "0,2")
    page.get_by_text("Paste or load").click()
    page.fill("#pasted", SPECTRA)
    gui.press("Read the pasted rows")
    gui.type(gui.field("SD of all labelling values"), "0,003")
    expect(page.locator(".note.problem")).to_have_count(0)

    # A spectrum copied as a row, undone and redone as one step. Then the keys.
    measured = page.locator(".group").last.get_by_label("Measured", exact=True)
    measured.first.focus()
    gui.paste(measured.first, "0.3\t79.9%\t0,2")
    expect(measured.nth(1)).to_have_value("0.799")
    page.keyboard.press("Control+z")
    expect(measured.first).to_have_value("0.002")
    expect(measured.nth(1)).to_have_value("0.797")
    page.keyboard.press("Control+y")
    expect(measured.first).to_have_value("0.3")
    page.keyboard.press("ArrowDown")
    page.keyboard.type("5")
    expect(measured.nth(1)).to_have_value("5")
    page.keyboard.press("Escape")
    page.keyboard.press("ArrowUp")
    expect(measured.first).to_be_focused()
    expect(measured.nth(1)).to_have_value("0.799")
    page.locator(".group").last.get_by_label("Leave out").first.check()

    gui.press("Fit")
    expect(page.locator("#verdict")).to_contain_text("accepted")
    chi2 = float(page.inner_text("#chi2"))
    gui.field("Name of the file").fill("swap")
    gui.press("Save")
    for section in ("Fluxes", "Label inputs", "Reactions", "Analyses"):
        gui.go(section)
        assert page.locator("main").evaluate("main => main.scrollWidth <= main.clientWidth")
        heights = page.locator("main tr").evaluate_all("rows => rows.map(row => row.offsetHeight)")
        assert max(heights) < 70  # three lines

    # Least squares of keep = 0.698 and 0.2 + 0.8 (1 - keep) = 0.439, each measured twice.
    best = (0.698 + 0.8 * 0.561) / (1 + 0.8**2)
    again = json.loads(cli("fit", tmp_path / "swap.xml", "--json").out)
    assert again["parameters"]["keep.net"] == pytest.approx(best, abs=1e-6)
    assert again["chi2"] == pytest.approx(chi2, rel=1e-5) and again["measurements"] == 6
    assert 'value="0.3" sd="0.003" excluded="true"' in (tmp_path / "swap.xml").read_text()


@pytest.mark.slow
def test_from_bare_notes_to_a_saved_fit(start, bare, labelling_of_f, tmp_path):
    gui = start(bare)
    page = gui.page
    expect(page.get_by_role("button", name="Fit")).to_be_disabled()
    gui.type(gui.field("v6.net"), 1)
    gui.field("v6.net is fixed").check()
    gui.type(gui.field("v1.net"), 0.2)
    gui.type(gui.field("v2.net"), 0.5)
    expect(gui.field("v3.net")).to_have_attribute("placeholder", "0.3")
    expect(gui.field("v3.net")).to_be_focused()

    gui.go("Label inputs")
    gui.type(gui.field("Fraction").first, 0.05)
    expect(page.locator(".note.problem")).to_contain_text("add up to 0.716667, not 1")
    gui.paste(gui.field("Fraction").nth(1), "0.85\r\n0.10\r\n")
    assert gui.numbers(".simulated") == pytest.approx(labelling_of_f(0.2, 0.5), abs=1e-5)

    measured = "\n".join(f"{value:.6f}\t0.001" for value in labelling_of_f(0.45, 0.25))
    gui.paste(gui.field("Measured").nth(1), measured)
    expect(page.locator("#replies")).to_contain_text("do not fit")
    gui.paste(gui.field("Measured").first, measured)
    gui.type(gui.field("Standard deviation").first, "abc")
    expect(page.locator("[aria-invalid]")).to_have_value("abc")
    expect(page.locator(".note.problem")).to_contain_text("'abc' is not")
    gui.press("Undo")
    expect(page.locator("[aria-invalid]")).to_have_count(0)
    expect(page.locator("figure svg")).to_be_visible()

    gui.press("Fit")
    expect(page.locator("#verdict")).to_contain_text("accepted by the chi-square test")
    gui.press("Save")
    gui.go("Fluxes")
    page.reload()
    assert float(gui.field("v1.net").input_value()) == pytest.approx(0.45, abs=1e-4)
    lower, upper = page.locator("td.interval").nth(1).inner_text().split(" to ")
    assert 0.23 < float(lower) < 0.25 < float(upper) < 0.27
    expect(page.locator("#file")).to_have_text("branching.xml")
    with page.expect_popup() as report:
        page.get_by_text("Open the report").click()
    expect(report.value.locator("body")).to_contain_text("accepted")

    saved = sysmetab.load(bare).simulate()
    assert saved.chi2 < 1e-4
    assert saved.parameters["v2.net"] == pytest.approx(0.25, abs=1e-4)
    assert (tmp_path / "build" / "branching" / "result.json").exists()

    gui.go("Cumomers")
    expect(page.locator("#weight-2 section", has_text="F")).to_contain_text("0.15062")
    gui.go("Pipeline stages")
    page.get_by_text("model.py").click()
    expect(page.frame_locator("iframe[title='model.py']").locator("body")).to_contain_text("splu")


@pytest.mark.slow
def test_tables_new_rows_and_a_cancelled_fit(start, branching, tmp_path):
    gui = start(branching)
    page = gui.page
    gui.go("Flux observations")
    gui.field("New row: what is measured").fill("v1 + v2")
    gui.field("New row: measured").fill("0.8")
    gui.type(gui.field("New row: standard deviation"), 0.05)
    assert gui.numbers(".residual") == [-2.0]
    expect(gui.field("New row: measured")).to_have_value("")

    gui.go("Label inputs")
    page.get_by_text("Paste or load").click()
    page.fill("#pasted", "species\tmass\tvalue\tsd\nQ\t0\t0.45\t0.01\n")
    gui.press("Read the pasted rows")
    expect(page.locator("#replies .problem")).to_contain_text("pasted table:2")
    page.fill("#pasted", "species\tmass\tvalue\tsd\nD\t0\t0.45\t0.01\n")
    gui.press("Read the pasted rows")
    table = tmp_path / "more.csv"
    table.write_text("species;mass;value;sd\r\nA;2;0,1;0,01\r\n", encoding="utf-16")
    page.set_input_files("#load", table)
    expect(page.locator(".group")).to_have_count(3)
    assert gui.numbers(".simulated")[3:] == [0.45, 0.1]

    gui.go("Method")
    gui.field("Engine").select_option("splu")
    gui.type(gui.field("Starts"), 20_000)
    gui.press("Fit")
    expect(page.locator("#trace output")).not_to_have_text("…")
    expect(page.locator("#trace")).to_contain_text("of 20000 done")
    expect(gui.field("Starts")).to_be_disabled()
    gui.press("Cancel")
    gui.go("Fluxes")
    expect(page.locator("#verdict")).to_contain_text("interrupted")
    assert float(page.inner_text("#chi2")) < 10

    if sys.platform != "win32":  # where a process is ended without notice
        page.close()  # or a last request of its own might find the server gone
        gui.server.terminate()
        assert gui.server.wait() == 0
        unsaved = tmp_path / "build" / "branching" / "branching.unsaved.xml"
        assert len(sysmetab.load(unsaved).simulate().data) == 6


def test_names_stay_text_and_strangers_are_refused(start, tmp_path):
    script, formula = "<script>alert(1)</script>", "=1+1"
    aliases = (
        '<alias species="A" name="&lt;script>alert(1)&lt;/script>"/>'
        '<alias species="B" name="=1+1"/><alias reaction="v2" name="&quot;>&lt;img src=x>"/>'
    )
    data = group(script, [f"'{script}'#1"], (1,), 0.3) + group(formula, ["'=1+1'#1"], (1,), 0.1)
    study = aliases + parameters({"v1.net": 1}, ["v1.net"]) + experiment(feed("S", {"1": 1}), data)
    gui = start(write(tmp_path, "v1: S -> A | a > a\nv2: A -> B | a > a\nv3: B -> P", study))
    page = gui.page
    gui.type(gui.field(f"{script}.pool"), 2)
    expect(page.locator("#flux-table")).to_contain_text('"><img src=x>')
    for section in ("Label inputs", "Cumomers", "Fluxes"):
        gui.go(section)
        expect(page.locator("main")).to_contain_text(script)
        expect(page.locator("main")).to_contain_text(formula)
        assert page.locator("body script, body img").count() == 0
    expect(gui.field(f"{script}.pool")).to_have_value("2")

    address = urlsplit(page.url)

    def status(path, **headers):
        with closing(http.client.HTTPConnection(address.hostname, address.port)) as connection:
            connection.request("GET", path, headers=headers)
            return connection.getresponse().status

    assert address.hostname == "127.0.0.1"
    assert status(address.path) == 200
    assert status("/") == 403
    assert status(address.path, Origin="http://elsewhere.invalid") == 403
    assert status(address.path, Host=f"elsewhere.invalid:{address.port}") == 403


@pytest.mark.slow
def test_a_dragged_species_stays_there_in_the_saved_study_and_the_report(
    start, branching, tmp_path
):
    gui = start(branching)
    page = gui.page

    def places(within):
        species = within.locator("figure:not([hidden]) .species").all()
        return {s.get_attribute("data-species"): s.get_attribute("transform") for s in species}

    gui.go("Flux map")
    gui.press("Fit")
    expect(page.locator("#verdict")).to_contain_text("accepted")
    before, box = places(page), page.locator("[data-species=G]").bounding_box()
    page.mouse.move(box["x"] + 5, box["y"] + 5)
    page.mouse.down()
    page.mouse.move(box["x"] + 155, box["y"] + 5, steps=3)
    page.mouse.up()
    expect(page.get_by_role("button", name="Lay out anew")).to_be_visible()
    after = places(page)
    x, moved_x = (float(each["G"].split("(")[1].split(",")[0]) for each in (before, after))
    assert moved_x - x == pytest.approx(150, abs=3) and after | {"G": before["G"]} == before
    with page.context.expect_page() as opened:
        page.get_by_text("Open the report").click()
    opened.value.wait_for_load_state()
    assert places(opened.value) == after
    page.get_by_text("Choose the reactions").click()
    page.locator("[data-do=show][data-target=v3]").uncheck()
    expect(page.locator(".label", has_text="v3")).to_have_count(0)
    gui.press("Save")
    sysmetab.load(branching).fit().save(tmp_path / "again")
    drawn = (tmp_path / "again" / "map.svg").read_text()
    assert all(f'"{name}" transform="{place}"' in drawn for name, place in after.items())
    assert "v3" not in drawn and "v1" in drawn
    gui.press("Lay out anew")
    assert places(page)["G"] != after["G"]
