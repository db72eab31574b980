"""What settings and parameters mean: the strings that stand under their fields."""

import ast
import inspect
import sys
from functools import cache
from itertools import pairwise

from pydantic import BaseModel


def descriptions(record: type[BaseModel]) -> dict[str, str]:
    """By field. A subclass that only changes a default keeps the field's description.

    Pydantic can read these too, but does so at import, which every job would wait for.
    """
    found = dict.fromkeys(record.model_fields, "")
    for kind in reversed(record.__mro__):
        if issubclass(kind, BaseModel) and kind is not BaseModel:
            found |= _in_module(kind.__module__).get(kind.__name__, {})
    return {name: field.description or found[name] for name, field in record.model_fields.items()}


@cache
def _in_module(name: str) -> dict[str, dict[str, str]]:
    tree = ast.parse(inspect.getsource(sys.modules[name]))
    return {node.name: _in_class(node) for node in tree.body if isinstance(node, ast.ClassDef)}


def _in_class(node: ast.ClassDef) -> dict[str, str]:
    found = {}
    for pair in pairwise(node.body):
        match pair:
            case ast.AnnAssign(ast.Name(name)), ast.Expr(ast.Constant(str(text))):
                found[name] = inspect.cleandoc(text)
    return found
