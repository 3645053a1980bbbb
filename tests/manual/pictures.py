"""The manual's pictures, from the product as it is: `python -m manual.pictures`, in the folder tests."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

import wythe
from support import ROOT, run
from wythe.report.compose import translator
from wythe.report.figures.plans import utilisation_plan

IMAGES = ROOT / "docs/images"


def report(example, target, pages):
    """Needs pdftoppm."""
    with tempfile.TemporaryDirectory() as folder:
        run("check", ROOT / "docs/examples" / example, "--report", "r.pdf", cwd=folder)
        subprocess.run(["pdftoppm", "-r", "90", "-l", str(pages), "-png", "r.pdf", "page"], cwd=folder, check=True)
        sheets = [Image.open(path) for path in sorted(Path(folder).glob("page*.png"))]
        spread = Image.new("RGB", (sheets[0].width * pages, sheets[0].height))
        for place, sheet in enumerate(sheets):
            spread.paste(sheet, (place * sheet.width, 0))
        spread.quantize(128, Image.Quantize.FASTOCTREE).save(IMAGES / target, optimize=True)


def page(example, target, click=None):
    command = [sys.executable, "-m", "wythe", "serve", ROOT / "docs/examples" / example, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as driver:
        try:
            tab = driver.chromium.launch(executable_path=shutil.which("chromium")).new_page(
                viewport={"width": 1400, "height": 860}
            )
            tab.goto(server.stdout.readline().split()[3])
            if click:
                tab.wait_for_selector(".band-low[points]")
                tab.locator(click).press("Enter")
            tab.wait_for_selector("#results svg")
            tab.wait_for_timeout(1500)
            tab.screenshot(path=IMAGES / target)
        finally:
            server.terminate()


def plan(example, target):
    result = wythe.check(wythe.load(ROOT / "docs/examples" / example))
    figure = utilisation_plan(
        result.plan.storeys[-1], {each.id: each.worst for each in result.walls()}, translator(result, "en")
    )
    white = '</title><rect x="-500" y="-500" width="1500" height="1500" fill="#fff"/>'
    (IMAGES / target).write_text(figure.svg.replace("</title>", white), encoding="utf-8")


if __name__ == "__main__":
    report("wall.toml", "report.png", 2)
    report("plan.toml", "first-page.png", 1)
    page("plan.toml", "page.png", "#plan-wall-0")
    plan("flats.toml", "plan.svg")
