"""Computing what a specification means on a lazy frame."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import polars as pl

from inventorlab.core.validation import require_known
from inventorlab.econometrics.language.syntax import Node, refusal
from inventorlab.econometrics.language.vocabulary import OPTIONS
from inventorlab.errors import InputError, SettingError

_Operation = Callable[[pl.Expr, pl.Expr], pl.Expr]
_ARITHMETIC: dict[str, _Operation] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
}
_COMPARISONS: dict[str, _Operation] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
EXAMPLE = "\0"
_DIVISIONS = ("%", "//", "%%", "%/%")


@dataclass(frozen=True)
class Check:
    """A fault that only the data can show."""

    found: pl.Expr
    """True in the rows that have it, or there a text to put for `EXAMPLE` in the message."""
    message: str
    fatal: bool = True
    wanted: bool = False
    """The fault is rather that no row has it."""


@dataclass
class Evaluator:
    """Adds working columns to `frame` as it goes, so use the frame only after the expressions."""

    frame: pl.LazyFrame
    unit: Sequence[Node] = ()
    time: Node | None = None
    checks: list[Check] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.schema = self.frame.collect_schema()
        self._known: dict[Node, pl.Expr] = {}
        self._keys: list[str] = []
        self._added = 0

    def value(self, node: Node) -> pl.Expr:
        """In its own type, with NaN and empty text as missing."""
        if node.kind == "literal":
            return pl.lit(node.value)
        if node not in self._known:
            try:
                found = self._compute(node)
                nan_possible = self.dtype(found).is_float()
            except pl.exceptions.PolarsError as error:
                raise refusal(node, f"cannot be computed: {first_line(error)}.") from None
            self._known[node] = found.fill_nan(None) if nan_possible else found
        return self._known[node]

    def number(self, node: Node) -> pl.Expr:
        value = self.value(node)
        if self._is_text(value):
            if node.kind == "literal":
                raise refusal(node, "is a word where a number belongs. Remove the quotes.")
            parsed = value.cast(pl.String).cast(pl.Float64, strict=False)
            fault = (
                f"'{node.text}' holds text, such as '{EXAMPLE}'. For a dummy of each value write "
                f"`i.{node.text}`, or put categories under `effects`; `real({node.text})` reads "
                "what numbers there are."
            )
            self.checks.append(Check(pl.when(parsed.is_null()).then(value.cast(pl.String)), fault))
            return parsed.fill_nan(None)
        return value.cast(pl.Float64)

    def condition(self, node: Node) -> pl.Expr:
        value = self.value(node)
        if self.dtype(value) in (pl.Boolean, pl.Null):
            return value.cast(pl.Boolean)
        if not self.dtype(value).is_numeric():
            raise refusal(node, f"must be a condition, such as {node.text} == 'a'.")
        fault = (
            f"'{node.text}' must be a condition, such as {node.text} != 0, since it has values "
            "other than 0 and 1. Regressors are separated by commas, and effects have their own key."
        )
        self.checks.append(Check((value != 0) & (value != 1), fault))
        return value != 0

    def dtype(self, value: pl.Expr) -> pl.DataType:
        return self.frame.select(value).collect_schema().dtypes()[0]

    def _is_text(self, value: pl.Expr) -> bool:
        return self.dtype(value) in (pl.String, pl.Categorical, pl.Enum)

    def _add(self, value: pl.Expr) -> str:
        self._added += 1
        name = f" working {self._added}"
        self.frame = self.frame.with_columns(value.alias(name))
        return name

    def _compute(self, node: Node) -> pl.Expr:
        kind, parts = node.kind, node.parts
        if kind in ("column", "quoted"):
            return self._column(node.value)
        if kind in _ARITHMETIC:
            return self._arithmetic(node)
        if kind in _COMPARISONS:
            return _COMPARISONS[kind](*self._comparable(parts[0], parts[1], kind in ("==", "!=")))
        if kind in _DIVISIONS:
            return self._division(node)
        if kind in ("and", "or"):
            join = pl.all_horizontal if kind == "and" else pl.any_horizontal
            return join([self.condition(part) for part in parts] or [pl.lit(kind == "and")])
        if kind == "xor":
            return self.condition(parts[0]) != self.condition(parts[1])
        if kind == "not":
            return self.condition(parts[0]).not_()
        if kind == "math":
            return getattr(self.number(parts[0]), node.value)()
        if kind == "case":
            return self._case(parts)
        if kind == "sql":
            return self._sql(node)
        if kind == "concat":
            return self._concat(node)

        value = self.value(parts[0])
        if kind == "shift":
            return self._shift(value, node)
        if kind == "missing":
            infinite = value.is_infinite() if self.dtype(value).is_float() else pl.lit(False)
            return value.is_null() | infinite
        if kind == "parsed":
            value = value.cast(pl.String).str.strip_chars() if self._is_text(value) else value
            return value.cast(pl.Float64, strict=False)
        if kind == "widened":
            small = self.dtype(value).is_numeric() or self.dtype(value) == pl.Boolean
            return value.cast(pl.Float64) if small else value
        self.doubts.append(node.value)
        return value

    def _column(self, name: str) -> pl.Expr:
        if name not in self.schema:
            if name in OPTIONS:
                raise SettingError(f"Unknown column '{name}'. {OPTIONS[name]}")
            table, _, rest = name.partition(".")
            if rest in self.schema:
                raise SettingError(
                    f"Unknown column '{name}': '{table}.' is no operator. Write {rest} alone, "
                    "or after i., c., ib2., L., F. or D."
                )
            require_known("column", [name], self.schema)
        kind, column = self.schema[name], pl.col(name)
        if kind.is_nested() or kind == pl.Object:
            raise InputError(f"'{name}' holds lists or objects. Give it one plain value a row.")
        if kind in (pl.String, pl.Categorical):
            return pl.when(column.cast(pl.String) != "").then(column.cast(pl.String))
        return column.cast(pl.Float64) if kind == pl.Decimal else column

    def _arithmetic(self, node: Node) -> pl.Expr:
        kinds = [self.dtype(self.value(part)) for part in node.parts]
        if node.kind in "+-" and pl.Duration in kinds:
            return _ARITHMETIC[node.kind](*map(self.value, node.parts))
        return _ARITHMETIC[node.kind](*map(self.number, node.parts))

    def _division(self, node: Node) -> pl.Expr:
        """R's %% and %/% round down. SQL's % and // round towards zero."""
        a, b = map(self.value, node.parts)
        if self.dtype(a).is_integer() and self.dtype(b).is_integer():
            a, b = a.cast(pl.Int128), b.cast(pl.Int128)  # long ids keep their last digits
        else:
            a, b = map(self.number, node.parts)
        result = a % b if node.kind in ("%", "%%") else a // b
        if node.kind in ("%%", "%/%"):
            return result
        differs = (a % b != 0) & ((a < 0) != (b < 0))
        doubt = (
            f"'{node.text}' rounds negative numbers towards zero, as SQL does. "
            "To round down, as Stata, R and Python do, use %% for remainders and %/% for quotients."
        )
        self.checks.append(Check(differs, doubt, fatal=False))
        return (
            pl.when(differs).then(result - b if node.kind == "%" else result + 1).otherwise(result)
        )

    def _word(self, node: Node, beside: Node | None = None) -> Node:
        """Double quotes hold a word in Stata and R, and a column's name in SQL."""
        if node.kind != "quoted":
            return node
        word = Node("literal", (), node.value, node.text)
        if node.value not in self.schema:
            return node if beside and beside.kind == "literal" else word
        if not beside or beside.kind in ("literal", "quoted"):
            return node
        if not self._is_text(self.value(beside)):
            return node
        if not self._is_text(self.value(node)):
            return word
        if node.value.isidentifier():
            raise refusal(node, f"is also a column. Write '{node.value}' for the word.")
        return node

    def _comparable(self, first: Node, second: Node, equality: bool) -> list[pl.Expr]:
        nodes = [self._word(first, second), self._word(second, first)]
        values = [self.value(node) for node in nodes]
        kinds = [self.dtype(value) for value in values]
        texts = [self._is_text(value) for value in values]
        if all(texts) and equality and [node.kind == "literal" for node in nodes] == [False, True]:
            doubt = f"'{first.text}' is never {second.text}. Check its spelling and capitals."
            occurs = values[0].cast(pl.String) == values[1]
            self.checks.append(Check(occurs, doubt, fatal=False, wanted=True))
        if all(texts) or pl.Null in kinds:
            return [v.cast(pl.String) if text else v for v, text in zip(values, texts, strict=True)]
        if any(texts):
            word = texts.index(True)
            if kinds[1 - word].is_temporal() and nodes[word].kind == "literal":
                values[word] = values[word].str.to_datetime().cast(kinds[1 - word])
                return values
            raise SettingError(
                f"'{nodes[word].text}' is text and '{nodes[1 - word].text}' is not, so they cannot "
                "be compared. Put words in quotes, and numbers in none."
            )
        if kinds[0].is_temporal() != kinds[1].is_temporal():
            raise SettingError(
                f"'{first.text}' and '{second.text}' compare a date with a number. "
                "Write the date as '1990-01-31', or take year(...) of it."
            )
        if all(kind.is_integer() for kind in kinds):
            return [value.cast(pl.Int128) for value in values]
        if kinds[0].is_temporal():
            return values
        # A number typed beside a single-precision column means that column's nearest value.
        single = pl.Float32 in kinds and any(node.kind == "literal" for node in nodes)
        return [value.cast(pl.Float32 if single else pl.Float64) for value in values]

    def _case(self, parts: Sequence[Node]) -> pl.Expr:
        def branch(node: Node) -> pl.Expr:
            value = self.value(self._word(node))
            return value.cast(pl.Int64) if self.dtype(value).is_integer() else value

        result = branch(parts[-1])
        for position in range(len(parts) - 3, -1, -2):
            chosen = pl.when(self.condition(parts[position])).then(branch(parts[position + 1]))
            result = chosen.otherwise(result)
        return result

    def _concat(self, node: Node) -> pl.Expr:
        values = [self.value(self._word(part)) for part in node.parts]
        if any(self.dtype(value) == pl.Boolean for value in values):
            return self.condition(node.parts[0]) | self.condition(node.parts[1])
        if not any(map(self._is_text, values)):
            doubt = f"'{node.text}' joins digits as text, as in SQL. For either of two, write |."
            self.doubts.append(doubt)
        return pl.concat_str(values)

    def _sql(self, node: Node) -> pl.Expr:
        """One of polars' SQL functions, on arguments that are computed here."""
        text = node.value[0]
        for part, following in zip(map(self._word, node.parts), node.value[1:], strict=True):
            if part.kind != "literal":
                value = self.value(part)
                text += f'"{self._add(value.cast(pl.String) if self._is_text(value) else value)}"'
            elif isinstance(part.value, str):
                text += "'" + part.value.replace("'", "''") + "'"
            else:
                text += "NULL" if part.value is None else str(part.value)
            text += following
        expression = pl.sql_expr(text)
        named = [name for name in expression.meta.root_names() if not name.startswith(" working")]
        self.frame = self.frame.with_columns(
            self.value(Node("column", (), name, name)).alias(name) for name in set(named)
        )
        return pl.col(self._add(expression))

    def _shift(self, value: pl.Expr, node: Node) -> pl.Expr:
        """The same unit's value so many periods earlier, and missing if it has no such row."""
        *units, time = keys = self._panel_keys(node)
        source = self._add(value)
        earlier = self.frame.select(
            *units, pl.col(time) + node.value, pl.col(source).alias(f"{source} shifted")
        )
        self.frame = self.frame.join(earlier, on=keys, how="left", maintain_order="left")
        return pl.col(f"{source} shifted")

    def _panel_keys(self, node: Node) -> list[str]:
        if self._keys:
            return self._keys
        if self.time is None:
            raise refusal(
                node, "goes by time. Name the columns, as in `unit: firm` and `time: year`."
            )
        if self.dtype(self.value(self.time)).is_temporal():
            name = self.time.text
            raise SettingError(
                f"`time: {name}` holds dates, whose period is not known. Count periods, as in "
                f"`time: year({name})` or `time: 12 * year({name}) + month({name})`."
            )
        time = self.number(self.time)
        keys = [self._add(self.value(unit)) for unit in self.unit]
        keys.append(self._add(time.cast(pl.Int64, strict=False)))
        repeats, fractions = pl.collect_all(
            [
                self.frame.select(keys).drop_nulls().group_by(keys).len().filter(pl.col("len") > 1),
                self.frame.select((time % 1 != 0).any()),
            ]
        )
        if fractions.item():
            raise InputError(f"`time: {self.time.text}` has fractions. Count whole periods.")
        if repeats.height:
            names = [part.text for part in (*self.unit, self.time)]
            *example, count = repeats.sort(keys).row(0)
            place = " and ".join(f"{n} is {v}" for n, v in zip(names, example, strict=True))
            raise InputError(
                f"'{node.text}' needs one row for each `unit` and `time`, but {place} in {count} "
                "rows. Name the columns that tell them apart as `unit`."
            )
        self._keys = keys
        return keys


def first_line(error: Exception) -> str:
    return str(error).partition("\n")[0].rstrip(".")
