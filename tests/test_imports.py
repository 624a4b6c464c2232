import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter

import panacea_lmf
from tests.conftest import ROOT, SAMPLES

# Each may import only from the rows below its own.
LAYERS = [
    {"__main__", "__init__"},
    {"cli"},
    {"publishing"},
    {"conversion", "scoring", "wsd"},
    {"editing", "merging", "reporting"},
    {"lookup"},
    {"typed"},
    {"validation"},
    {"formats"},
    {"metadata"},
    {"lexicon"},
    {"lmf"},
    {"files"},
    {"arguments", "display", "log"},
    {"errors", "version", "wording"},
]
DEPTH = {name: depth for depth, names in enumerate(LAYERS) for name in names}


def imports_of(path):
    return [node for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(node, ast.ImportFrom)]


def test_imports_point_one_way():
    for path in (ROOT / "panacea_lmf").rglob("*.py"):
        own = path.relative_to(ROOT / "panacea_lmf").parts[0].removesuffix(".py")
        for node in imports_of(path):
            if node.module.startswith("panacea_lmf."):
                other = node.module.split(".")[1]
                assert other == own or DEPTH[other] > DEPTH[own], f"{path} imports {node.module}"


def test_type_checkers_see_the_public_names():
    imports = [node for node in imports_of(ROOT / "panacea_lmf" / "__init__.py") if node.module.startswith("panacea")]
    assert sorted(alias.asname for node in imports for alias in node.names if alias.asname) == panacea_lmf.__all__


def test_validating_loads_no_heavy_library():
    program = "import sys; from panacea_lmf.cli.main import run; run(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", program, "validate", SAMPLES / "subcat-it.xml"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert "panacea_lmf.validation.validator" in loaded
    assert not {"xmlschema", "jinja2", "lxml", "rich", "pycountry", "panacea_lmf.wsd"} & set(loaded)
    assert not {"panacea_lmf.formats.tables.importing", "panacea_lmf.cli.score"} & set(loaded)


def test_only_the_syntax_layer_knows_of_shapes():
    for path in (ROOT / "panacea_lmf").rglob("*.py"):
        if path.relative_to(ROOT / "panacea_lmf").parts[0] != "lmf":
            assert "panacea_lmf.lmf.speed.shapes" not in [node.module for node in imports_of(path)], path
            assert ".look" not in re.findall(r"\.\w+", path.read_text(encoding="utf-8")), path


def test_no_import_circle():
    """Imports inside functions and for type checkers count too."""
    graph = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): imports_of(path)
        for path in (ROOT / "panacea_lmf").rglob("*.py")
    }
    modules = {
        own: {inner if (inner := f"{n.module}.{a.name}") in graph else n.module for n in nodes for a in n.names}
        for own, nodes in graph.items()
    }
    assert set(TopologicalSorter(modules).static_order()) >= set(graph)
