"""The import contracts compare siblings, so they miss a circle that runs through a package's own __init__.py."""

from graphlib import TopologicalSorter

import grimp


def test_no_files_import_each_other_in_a_circle():
    graph = grimp.build_graph("verif", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    order = list(TopologicalSorter(imports).static_order())  # raises CycleError, which names the files
    assert order.index("verif.trace.sheet") < order.index("verif.api")
