import json
import os
import shutil
import subprocess

import pytest
from lxml import html

from tests.conftest import need

# Opens the page at a phone's width, does as a reader would, and leaves what it saw in its own body.
PROBE = """<!DOCTYPE html><meta charset="utf-8"><body>
<iframe src="page.html" style="width: 320px; height: 600px; border: 0"></iframe><pre id="seen"></pre>
<script>onload = () => {
  const inner = frames[0], page = inner.document;
  const all = (selector) => [...page.querySelectorAll(selector)].map((node) => node.textContent);
  page.querySelectorAll("details").forEach((group) => (group.open = true));
  const seen = {first: all(".lemma"), text: page.querySelector("main").innerText, title: all("h1")[0], found: {}};
  seen.overflow = page.documentElement.scrollWidth - page.documentElement.clientWidth;
  const cells = (row) => [...row.cells].map((cell) => cell.textContent);
  seen.table = [...(page.querySelector("#results table")?.rows ?? [])].map(cells);
  seen.sorted = ORDERS.map((choices) => {
    for (const [id, text] of Object.entries(choices)) {
      const select = page.getElementById(id);
      select.selectedIndex = [...select.options].findIndex((option) => option.text === text);
      select.dispatchEvent(new Event("change"));
    }
    return all(".lemma");
  });
  page.getElementById("more").click();
  seen.more = all(".lemma").length;
  for (const query of QUERIES) {
    page.getElementById("search").value = query;
    page.getElementById("search").dispatchEvent(new Event("input"));
    seen.found[query] = all(".lemma");
  }
  seen.ran = inner.ran ?? null;
  seen.foreign = page.querySelectorAll("img").length + inner.performance.getEntriesByType("resource").length;
  document.getElementById("seen").textContent = JSON.stringify(seen);
};</script>"""


@pytest.fixture
def browse(tmp_path):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    need(chromium, "chromium is not installed")

    def look(page, *queries, orders=()):
        (tmp_path / "page.html").write_text(page.html, encoding="utf-8")
        probe = tmp_path / "probe.html"
        script = PROBE.replace("ORDERS", json.dumps(orders))
        probe.write_text(script.replace("QUERIES", json.dumps(queries).replace("<", "\\u003c")), encoding="utf-8")
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]
        flags += ["--disable-background-networking", "--disable-component-update", "--allow-file-access-from-files"]
        flags += ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
        command = [chromium, *flags, f"--user-data-dir={tmp_path / 'profile'}", "--dump-dom", probe.as_uri()]
        dom = subprocess.run(command, capture_output=True, encoding="utf-8", check=True, timeout=120).stdout
        return json.loads(html.fromstring(dom).get_element_by_id("seen").text)

    return look
