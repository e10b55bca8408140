"""The live view and the controls in a real JupyterLab, and the view in a saved file."""

import subprocess

import nbformat
import pytest
import test_browser
from playwright.sync_api import expect

lab, browser, page = test_browser.lab, test_browser.browser, test_browser.page

ODD = "</script><img src=x onerror=alert(1)> $x$ $y$"
# A path through 30 vertices in rows of 6. Vertex u is on side u % 2, and the edge from it is of January u + 1.
GRAPH = f"""
var vertices, edges [][]any
for u := range 30 {{
    name := fmt.Sprint("town ", u)
    if u == 14 {{ name = `{ODD}` }}
    vertices = append(vertices, []any{{u, name, u % 6, -(u / 6), []string{{"even", "odd"}}[u%2], 10 * u}})
    if u < 29 {{ edges = append(edges, []any{{u, u + 1, fmt.Sprintf("2024-01-%02d", u+1)}}) }}
}}
g := graph.FromTable(table.FromRows([]string{{"source", "target", "day"}}, edges), graph.TableOptions{{
    Vertices: table.FromRows([]string{{"id", "name", "x", "y", "side", "people"}}, vertices)}})
view := plots.Explore(g, plots.ExploreOptions{{X: "x", Y: "y", Label: "name", Color: "side", Title: `{ODD}`}})
view"""
CELLS = [
    GRAPH,
    'view.Selection().Ints("vertex")',
    'lab.Save("view.html", view)',
    f'plots.Slider(`{ODD}`, 1, 9, func(k float64) any {{ return fmt.Sprint("square ", k*k) }})',
    f'plots.Dropdown("d", []string{{"a", `{ODD}`}}, func(s string) any {{ return fmt.Sprint("length ", len(s)) }})',
]
# The color at a vertex, and where it is on the page.
VERTEX = """(root, name) => {
    const {camera, picture, stage} = root.app, canvas = stage.firstChild, box = stage.getBoundingClientRect();
    const [x, y] = camera.pixel(picture.points.xy, picture.points.names.indexOf(name));
    const color = [...canvas.getContext("2d").getImageData(x, y, 1, 1).data];
    return {x: box.left + x, y: box.top + y, color};
}"""


class View:
    """What a user does with a view."""

    def __init__(self, page):
        self.page, self.root = page, page.locator(".ew-explore")
        self.account, self.count = self.root.locator(".ew-account-part"), self.root.locator(".ew-count")
        expect(self.account).to_contain_text("vertices")

    def settle(self):
        self.root.scroll_into_view_if_needed()
        expect(self.root).to_have_attribute("aria-busy", "false")
        self.page.wait_for_timeout(400)  # the camera's flight

    def at(self, name):
        return self.root.evaluate(VERTEX, name)

    def press(self, name):
        self.root.get_by_role("button", name=name, exact=True).click()

    def lasso(self, first, last):
        """Draw a rectangle around two vertices."""
        self.settle()
        a, b = self.at(first), self.at(last)
        left, top, right, bottom = a["x"] - 15, a["y"] - 15, b["x"] + 15, b["y"] + 15
        self.page.mouse.move(left, top)
        self.page.keyboard.down("Shift")
        self.page.mouse.down()
        for corner in [(right, top), (right, bottom), (left, bottom)]:
            self.page.mouse.move(*corner)
        self.page.mouse.up()
        self.page.keyboard.up("Shift")

    def set_range(self, option, field, value):
        self.root.get_by_label("Filter", exact=True).select_option(label=option)
        self.root.get_by_label(field, exact=True).fill(value)
        self.root.get_by_label(field, exact=True).blur()


def explore(view):
    """Use every part of a view, and leave the vertices 8, 9, 10 and 14 selected and the filters off."""
    root = view.root
    expect(view.account).to_have_text("30 vertices, 29 edges.")
    view.settle()
    assert [view.at(name)["color"] for name in ("town 8", "town 9")] == [[0, 114, 178, 255], [230, 159, 0, 255]]
    view.page.mouse.move(view.at(ODD)["x"], view.at(ODD)["y"])
    expect(root.locator(".ew-tip")).to_contain_text([ODD + "vertex14"])

    root.get_by_label("Find a vertex").fill("ONERROR")
    expect(root.get_by_role("listbox")).to_have_text(ODD + "14")
    root.get_by_label("Find a vertex").press("Enter")
    expect(root.locator(".ew-title")).to_have_text(ODD)
    expect(root.locator(".ew-details")).to_contain_text("people140")
    expect(root.locator(".ew-neighbors button")).to_have_text(["town 13in", "town 15out"])
    view.press("Isolate")
    expect(view.account).to_contain_text("1 of 30 vertices, 0 of 29 edges.")
    for count in (3, 5):
        view.press("Expand")
        expect(view.account).to_contain_text(f"{count} of 30 vertices, {count - 1} of 29 edges.")
    view.press("Show all")
    expect(view.account).to_have_text("30 vertices, 29 edges.")

    view.set_range("day (edges)", "day to", "2024-01-10T00:00")
    expect(view.account).to_have_text("30 vertices, 10 of 29 edges.")
    view.set_range("people", "people from", "70")
    expect(view.account).to_have_text("23 of 30 vertices, 3 of 29 edges.")
    root.locator(".ew-legend").get_by_title("odd").click()
    expect(view.account).to_have_text("11 of 30 vertices, 0 of 29 edges.")
    expect(view.count).to_have_text("5 selected, 2 hidden")
    view.lasso("town 8", "town 22")
    expect(view.count).to_have_text("6 selected")

    root.get_by_label("Color", exact=True).select_option(label="people")
    root.get_by_label("Size", exact=True).select_option(label="people")
    expect(root.locator(".ew-legend header")).to_have_text("people")
    for _ in range(2):
        root.get_by_title("Remove this filter").first.click()
    expect(view.account).to_have_text("30 vertices, 29 edges.")
    view.lasso("town 8", "town 10")
    expect(view.count).to_have_text("3 selected")
    view.page.keyboard.down("Control")
    view.page.mouse.click(view.at(ODD)["x"], view.at(ODD)["y"])
    view.page.keyboard.up("Control")
    expect(view.count).to_have_text("4 selected")


def run(page, index):
    page.evaluate("i => { jupyterapp.shell.currentWidget.content.activeCellIndex = i }", index)
    page.evaluate("jupyterapp.commands.execute('notebook:run-cell').then(() => null)")
    page.evaluate("i => jupyterapp.shell.currentWidget.content.scrollToItem(i, 'end')", index)
    return page.locator(f'.jp-Cell[data-windowed-list-index="{index}"] .jp-Cell-outputArea')


def test_exploring_in_the_lab_and_in_a_saved_page(lab, page):
    lab.write("explore.ipynb", CELLS)
    lab.open(page, "explore.ipynb")
    still = run(page, 0).locator("img")
    view = View(page)
    expect(still).to_be_hidden()
    run(page, 2)
    page.evaluate("jupyterapp.shell.currentWidget.content.scrollToItem(0, 'end')")
    explore(view)
    expect(run(page, 1)).to_contain_text("[8 9 10 14]")

    dropdown = run(page, 4)
    dropdown.locator("select").select_option(label=ODD)
    expect(dropdown.locator("pre:visible")).to_have_text(f"length {len(ODD)}")
    slider = run(page, 3)
    expect(slider.locator("label:visible")).to_contain_text(ODD)
    slider.get_by_role("slider").fill("3")
    expect(slider.locator("pre:visible")).to_have_text("square 9")
    slider.get_by_role("slider").press("ArrowRight")
    expect(slider.locator("pre:visible")).to_have_text("square 16")

    page.evaluate("jupyterapp.commands.execute('docmanager:save').then(() => null)")
    lab.open(page, "explore.ipynb")
    view = View(page)
    expect(view.count).to_have_text("4 selected")
    expect(view.root.locator(".ew-legend header")).to_have_text("people")
    page.evaluate("jupyterapp.shell.currentWidget.content.scrollToItem(3, 'end')")
    slider.get_by_role("slider").fill("5")
    expect(slider.locator("pre:visible")).to_have_text("square 25")

    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    expect(slider.locator("input")).to_be_hidden()
    page.evaluate("jupyterapp.shell.currentWidget.content.scrollToItem(0, 'end')")
    expect(still).to_be_visible()
    expect(view.root).to_be_hidden()
    assert "WebGL" not in str(nbformat.read(lab.folder / "explore.ipynb", as_version=4)), "the script is saved"

    page.goto((lab.folder / "view.html").as_uri())
    assert page.title() == ODD
    explore(View(page))

    # JupyterLab logs an error for a widget whose kernel is gone, which would fail the first page.
    reopened = page.context.new_page()
    lab.open(reopened, "explore.ipynb")
    missing = reopened.get_by_text("model not found").first
    expect(missing).to_be_attached()
    expect(missing).to_be_hidden()
    expect(reopened.locator(".jp-OutputArea img").first).to_be_visible()


def test_a_large_graph_is_density_until_zoomed(lab, page):
    code = """g := graph.Grid(200, 200)
xs, ys := make([]int, 40000), make([]int, 40000)
for u := range xs { xs[u], ys[u] = u%200, u/200 }
plots.Explore(g, plots.ExploreOptions{X: xs, Y: ys})"""
    lab.write("large.ipynb", [code])
    lab.open(page, "large.ipynb")
    run(page, 0)
    view = View(page)
    expect(view.account).to_contain_text("40,000 vertices, 79,600 edges. 1,500 of the largest are dots")
    view.root.locator(".ew-stage").press("x")  # JupyterLab's key to cut the cell
    view.root.get_by_role("button", name="Fit", exact=True).press("x")
    view.root.get_by_label("Find a vertex").fill("20100")
    view.root.get_by_label("Find a vertex").press("Enter")
    expect(view.root.locator(".ew-details")).to_contain_text("4 neighbors")
    expect(view.account).to_contain_text("in view and their")
    expect(view.account).not_to_contain_text("density")
    view.settle()
    middle = view.root.locator(".ew-stage").bounding_box()
    assert view.at("20100")["x"] == pytest.approx(middle["x"] + middle["width"] / 2, abs=1)
    view.press("Clear")
    view.press("Select shown")
    expect(view.count).to_have_text("40,000 selected")
    view.root.get_by_label("Find a vertex").fill("7")
    view.root.get_by_label("Find a vertex").press("Enter")
    expect(view.root.locator(".ew-details .ew-pair")).to_contain_text(["row0", "column7", "degree3"])


def test_a_mesh_shows_its_lines(edgewise, page, tmp_path):
    code = 'lab.Save("mesh.html", plots.Explore(graph.Grid(110, 110), plots.ExploreOptions{X: "column", Y: "row"}))'
    subprocess.run([edgewise, "exec", "-e", code], cwd=tmp_path, check=True)
    page.goto((tmp_path / "mesh.html").as_uri())
    view = View(page)
    view.settle()
    edge = view.at("5001")["x"] - view.at("5000")["x"]
    assert 2 * view.root.evaluate("root => root.app.picture.radii[1]") < edge / 2
