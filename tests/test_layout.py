"""What import-linter cannot see: a folder's size, its docstring, and a circle through its `__init__.py`."""

import ast
from pathlib import Path

import grimp
import networkx

PACKAGES = sorted(path.parent for path in (Path(__file__).parents[1] / "server").rglob("__init__.py"))
MOST_MODULES = 20


def test_no_folder_is_crowded():
    sizes = {str(folder): len([*folder.glob("*.py")]) - 1 for folder in PACKAGES}
    assert sizes and {folder: size for folder, size in sizes.items() if size > MOST_MODULES} == {}


def test_no_class_of_the_live_manual_is_large():
    paths = (Path(__file__).parents[1] / "server" / "manual").rglob("*.py")
    nodes = (node for path in paths for node in ast.walk(ast.parse(path.read_text("utf-8"))))
    sizes = {
        node.name: (node.end_lineno - node.lineno + 1, sum(isinstance(each, ast.FunctionDef) for each in node.body))
        for node in nodes
        if isinstance(node, ast.ClassDef)
    }
    assert sizes and {name: size for name, size in sizes.items() if size[0] > 200 or size[1] > 20} == {}


def test_each_package_says_what_belongs_there():
    trees = {str(folder): ast.parse((folder / "__init__.py").read_text("utf-8")) for folder in PACKAGES}
    assert [folder for folder, tree in trees.items() if not ast.get_docstring(tree)] == []


def test_no_module_imports_itself_through_others():
    graph = grimp.build_graph("concordant", cache_dir=None)
    imports = networkx.DiGraph({module: graph.find_modules_directly_imported_by(module) for module in graph.modules})
    assert len(imports) > MOST_MODULES
    assert [group for group in networkx.strongly_connected_components(imports) if len(group) > 1] == []
