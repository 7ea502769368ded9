"""Whatever the program imports is declared, so that no installation rests on another package's needs."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions

from tests.support.projects import ROOT


def normal(name):
    return re.match(r"[\w-]+", name)[0].lower().replace("_", "-")


def test_every_import_is_declared():
    imported = set()
    for path in (ROOT / "verif").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.partition(".")[0])
    providers = packages_distributions()
    needed = {normal(providers[name][0]) for name in imported - sys.stdlib_module_names - {"verif"}}
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    assert "numpy" in needed
    assert needed - set(map(normal, declared)) == set()
