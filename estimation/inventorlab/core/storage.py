"""Records on disk, as JSON or YAML."""

import json
import re
from pathlib import Path
from typing import Annotated, Any

import yaml
from pydantic import AfterValidator, BaseModel

from inventorlab.core.validation import R, validate
from inventorlab.errors import InputError
from inventorlab.reading.encodings import decode

FORMAT_VERSION = 1
_YAML: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class _AsTyped(_YAML):
    """YAML in which NO is Norway, and 2024_12_31, 010, 1:30 and dates stay as they were typed.

    A setting that wants a number or a switch still converts such text, `yes` and `no` included.
    """

    yaml_implicit_resolvers: dict[Any, Any] = {}


for _kind, _pattern in {
    "null": r"~|null|Null|NULL|",
    "bool": r"true|True|TRUE|false|False|FALSE",
    "int": r"[-+]?(0|[1-9][0-9]*)",
    "float": r"[-+]?((0|[1-9][0-9]*)(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?|[-+]?\.inf",
    "merge": r"<<",
}.items():
    _AsTyped.add_implicit_resolver(f"tag:yaml.org,2002:{_kind}", re.compile(f"({_pattern})$"), None)


def _known_version(version: int) -> int:
    if version != FORMAT_VERSION:
        raise ValueError(
            f"this release reads format {FORMAT_VERSION}, not {version}. Upgrade inventorlab."
        )
    return version


FormatVersion = Annotated[int, AfterValidator(_known_version)]


def read_text(path: Path) -> str:
    """A small text file, in whichever encoding an editor saved it."""
    try:
        raw = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot open {path}: {error.strerror}. Check the path.") from None
    text = decode(raw)
    if "\0" not in raw[:100].decode("latin-1"):  # the wide encodings name themselves
        _refuse_other_code_pages(raw, path)
    return text


def _refuse_other_code_pages(raw: bytes, path: Path) -> None:
    """Read as Windows-1252, Cyrillic and Asian text gives long runs of accents, or symbols."""
    for number, line in enumerate(raw.splitlines(), 1):
        content = re.split(rb"(?:^|\s)#", line)[0]
        if "\ufffd" not in content.decode(errors="replace"):
            continue
        for run in re.findall(r"[^\x00-\x7f“”‘’–—\xa0]{2,}", decode(content)):
            if len(run) > 3 or not run.isalpha():
                raise InputError(
                    f"{path}, line {number}: the text is neither UTF-8 nor Western European. "
                    "Save the file as UTF-8."
                )


def _as_meant(text: str) -> str:
    """Undo what pasting from a web page, or an editor that indents with tabs, does to the layout."""
    text = re.sub(r"(?m)^```.*$", "", text)
    text = re.sub(r"(?m)(^[ \xa0]+|(?<=[:,-])\xa0+)", lambda gap: " " * len(gap[0]), text)
    if not re.search(r"(?m)^\t* +[^\s#]", text):  # mixed with spaces, a tab's width is unknown
        text = re.sub(r"(?m)^\t+", lambda tabs: "    " * len(tabs[0]), text)
    return text


def _parse_json(text: str) -> Any:
    """As people write it by hand, with lines of comment and a comma before a closing bracket."""
    try:
        return json.loads(text, object_pairs_hook=_refuse_repeats)
    except json.JSONDecodeError:
        text = re.sub(r"(?m)^[ \t]*(//|#).*$", "", _as_meant(text))
        text = re.sub(r'("(?:[^"\\]|\\.)*")|,(?=\s*[]}])', lambda kept: kept[1] or "", text)
        if not text.strip():
            raise ValueError("it is empty") from None
        return json.loads(text, object_pairs_hook=_refuse_repeats)


def read_data(path: Path) -> Any:
    """The content of a JSON or YAML file, told apart by the suffix."""
    text = read_text(path)
    try:
        if path.suffix.lower() == ".json":
            return _parse_json(text)
        return parse_yaml(_as_meant(text))
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise InputError(
            f"{path}{line}: {error.problem}. Check the quotes and brackets, and indent with spaces."
        ) from None
    except (ValueError, yaml.YAMLError) as error:
        raise InputError(f"{path} cannot be parsed: {error}. Correct it there.") from None


def parse_yaml(text: str) -> Any:
    _refuse_traps(yaml.compose(text, _AsTyped), [*text.splitlines(), ""], set())
    return yaml.load(text, _AsTyped)


def read_mapping(path: Path) -> dict[str, Any]:
    """A settings file, which may be all comments."""
    content = read_data(path)
    if not isinstance(content, dict | None):
        raise InputError(f"{path} should hold lines of the form `name: value`.")
    return content or {}


def _refuse_traps(node: Any, text: list[str], visited: set[int], formulas: bool = False) -> None:
    """Refuse what YAML would drop without a word.

    That is the first of two sections with one name and, in a regression's formula, a leading `!`
    and all that follows ` #`.
    """
    if formulas and isinstance(node, yaml.ScalarNode) and not node.style:
        start, end = node.start_mark, node.end_mark
        cut = re.match(r" +#(#|[a-z]\w*\.\w)", text[end.line][end.column :])
        if cut or text[start.line].startswith("!", start.column):
            raise ValueError(f"the value on line {start.line + 1} needs quotes, for its ! or #")
    if not isinstance(node, yaml.CollectionNode) or id(node) in visited:
        return
    visited.add(id(node))
    lines: dict[str, int] = {}
    for child in node.value:
        name = ""
        if isinstance(node, yaml.MappingNode):
            key, child = child
            name, line = str(key.value), key.start_mark.line + 1
            if name in lines:
                raise ValueError(f"'{name}' appears twice, on lines {lines[name]} and {line}")
            lines[name] = line
        _refuse_traps(child, text, visited, formulas or name == "regressions")


def _refuse_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    seen: dict[str, Any] = {}
    for key, value in pairs:
        if key in seen:
            raise ValueError(f"'{key}' appears twice")
        seen[key] = value
    return seen


def load(kind: type[R], path: Path) -> R:
    return validate(kind, read_data(path), str(path), InputError)


def save(record: BaseModel, path: Path) -> None:
    path.write_text(record.model_dump_json(indent=1) + "\n", encoding="utf-8")
