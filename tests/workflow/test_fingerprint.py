import ast

from inventorlab.workflow.fingerprint import PACKAGE, _direct_dependencies, _files_of


def parsed(path):
    """What a module depends on, according to Python's own parser."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import | ast.ImportFrom):
            package = getattr(node, "module", None)
            yield from _files_of(package or "")
            for alias in node.names:
                yield from _files_of(f"{package}.{alias.name}" if package else alias.name)
        elif isinstance(node, ast.Constant) and isinstance(name := node.value, str):
            plausible = "." in name[1:] and len(name) < 80 and name.isprintable() and name[0] != "/"
            if plausible and (path.parent / name).is_file():
                yield path.parent / name


def test_the_quick_scan_misses_no_import_or_data_file():
    for path in PACKAGE.rglob("*.py"):
        assert set(_direct_dependencies(path)) == set(parsed(path)), path
