"""What Stata, R, pandas and SQL users type, against values computed without the language."""

import math
import random

import numpy as np
import polars as pl
import pytest

from inventorlab.econometrics.interface import regress
from inventorlab.econometrics.language.evaluation import Evaluator
from inventorlab.econometrics.language.keys import groups, single
from inventorlab.econometrics.language.terms import terms
from inventorlab.errors import InventorlabError

N = None
SMALL = pl.DataFrame(
    {
        "id": [1, 1, 1, 2, 2],
        "year": pl.Series([1990, 1991, 1993, 1991, 1990], dtype=pl.Int16),
        "x": [1.0, 4.0, math.nan, -2.0, 0.0],
        "n": pl.Series([1, 2, 3, 4, 0], dtype=pl.UInt32),
        "female": pl.Series([1, 0, 1, 0, 1], dtype=pl.Int8),
        "sex": ["female", "male", "female", "", None],
        "rate": pl.Series([0.1, 0.2, 0.1, 0.3, 0.1], dtype=pl.Float32),
        "log.wage": [1, 2, 3, 4, 5],
        "my var": [5, 4, 3, 2, 1],
        "end": [0, 0, 1, 1, 0],
        "day": pl.date_range(pl.date(1999, 12, 30), pl.date(2000, 1, 3), eager=True),
    }
)


def computed(text, frame=SMALL):
    keys = [single(name, "time") for name in ("id", "year")]
    evaluator = Evaluator(frame.lazy(), keys[:1], keys[1])
    value = evaluator.number(single(text, "value", frame.columns))
    return evaluator.frame.with_columns(result=value).collect()["result"].to_list()


@pytest.mark.parametrize(
    ("spellings", "expected"),
    [
        (
            "year >= 1991 & female == 1; year >= 1991 AND female = 1; (year >= 1991) & (female == 1);"
            "year>1990 && female; (year >= 1991)*(female == 1); year >= 1991 and not female ~= 1;"
            "!(year < 1991 | !female); ~((year < 1991) | ~female); !year < 1991 & female",
            [0, 0, 1, 0, 0],
        ),
        (
            "1990 < year <= 1992; inrange(year, 1991, 1992); year BETWEEN 1991 AND 1992;"
            "year.between(1991, 1992); year %in% 1991:1992; year %in% c(1991, 1992);"
            "inlist(year, 1991, 1992); year in (1991, 1992); year.isin([1991, 1992]);"
            "!year %in% c(1990, 1993); year NOT IN (1990, 1993); year == 1991 || year == 1992;"
            "~year.isin([1990, 1993]); year = ANY([1991]); (year = 1991) IS TRUE; year <=> 1991;"
            "year > 1990 = TRUE AND year <> 1993",
            [0, 1, 0, 1, 0],
        ),
        (
            "missing(x); mi(x, n); x == .; x >= .; is.na(x); x.isna(); x IS NULL; x == NA; !(x < .);"
            "!(x != .); ~x.notna(); np.isnan(x)",
            [0, 0, 1, 0, 0],
        ),
        (
            "x > 3; !(x <= 3); ifelse(x > 3, 1, 0); cond(x > 3, 1, 0); sqrt(x*x) > 3",
            [0, 1, N, 0, 0],
        ),
        (
            "CASE WHEN x > 3 THEN 1 ELSE 0 END; IF(x > 3, 1, 0); case when(x>3) then 1 else 0 end",
            [0, 1, 0, 0, 0],
        ),
        ("sqrt(x) > 1; x^0.5 > 1", [0, 1, N, N, 0]),
        (
            "sex == \"female\"; sex = 'female';"
            "sex LIKE 'f%'; sex ~ '^f'; sex.str.startswith('f');"
            "substr(sex, 1, 1) == \"f\"; upper(sex) != 'MALE'; SUBSTRING(sex FROM 1 FOR 1) = 'f'",
            [1, 0, 1, N, N],
        ),
        ('sex == ""; missing(sex)', [0, 0, 0, 1, 1]),
        ("x^2; x**2; I(x^2); pow(x, 2); x*x; np.square(x); -(-x^2)", [1, 16, N, 4, 0]),
        (
            "log(n + 1); ln(1 + n); log1p(n); np.log(n + 1); LN (n + 1); log(n + 1, 2) * log(2)",
            [math.log(v) for v in (2, 3, 4, 5, 1)],
        ),
        ("asinh(x); np.arcsinh(x)", [math.asinh(1), math.asinh(4), N, math.asinh(-2), 0]),
        (
            "n - 3; n - 3 * (year / year); -(3 - n); n::int - 3; CAST(n AS DOUBLE) - 3",
            [-2, -1, 0, 1, -3],
        ),
        (
            "year*year; year^2; sum(year*year) OVER (PARTITION BY n)",
            [y * y for y in (1990, 1991, 1993, 1991, 1990)],
        ),
        ("n / 2; 1/2*n", [0.5, 1, 1.5, 2, 0]),
        ("n %/% 2; n // 2; floor(n / 2); int(n / 2); (n / 2).astype(int)", [0, 1, 1, 2, 0]),
        ("(n - 3) %% 2; abs(mod(n - 3, 2)); -((n - 3) % 2) + 2 * (n == 4)", [0, 1, 0, 1, 1]),
        (
            "max(x, 0); GREATEST(x, 0); pmax(x, 0, na.rm = TRUE); coalesce(pmax(x, 0), 0)",
            [1, 4, 0, 0, 0],
        ),
        ("round(year, 5.0); round(year / 5) * 5", [1990, 1990, 1995, 1990, 1990]),
        ("rate == 0.1; 1.female", [1, 0, 1, 0, 1]),
        ("L.n; l1.n; lag(n); l(n, 1); n.shift(1); n - D.n; n - diff(n)", [N, 1, N, 0, N]),
        ("F2.n; lead(n, 2); lag(n, -2)", [N, 3, N, N, N]),
        ("S2.n; n - L2.n", [N, N, 1, N, N]),
        ("L.log.wage; L.`log.wage`", [N, 1, N, 5, N]),
        ('log.wage + end; 6 - `my var` + end; 6 - "my var" + end', [1, 2, 4, 5, 5]),
        (
            "day >= '2000-01-01'; year(day) == 2000; EXTRACT(year FROM day) = 2000; day > DATE '1999-12-31'",
            [0, 0, 1, 1, 1],
        ),
        (
            "count(*) OVER (PARTITION BY id); COUNT(DISTINCT year) over(partition by id)",
            [3, 3, 3, 2, 2],
        ),
        ("n - mean(n); n - AVG(n); scale(n) * sd(n)", [-1, 0, 1, 2, -2]),
        ("CASE id WHEN 1 THEN 5 END", [5, 5, 5, N, N]),
    ],
)
def test_every_dialect_means_what_its_users_mean(spellings, expected):
    for text in spellings.split(";"):
        assert computed(text.strip()) == pytest.approx(expected), text


def random_number(rng, depth):
    """An expression in a random dialect, its precedence, and a function of one row."""
    if depth == 0:
        leaf = rng.choice(["a", "b", "c", "u", "2", "0.5", "3"])
        return leaf, 9, lambda row: row[leaf] if leaf in row else float(leaf)
    kind = rng.choice(["+", "-", "*", "/", "^", "neg", "call", "condition"])
    if kind == "condition":
        return random_condition(rng, depth - 1)
    left, right = random_number(rng, depth - 1), random_number(rng, rng.randrange(depth))
    if kind == "neg":
        return f"- {bracket(left, 7)}", 7, strict(lambda a: -a, left)
    if kind == "^":
        return f"{bracket(left, 9)}{rng.choice(['^', '**'])}2", 8, strict(lambda a: a * a, left)
    if kind == "call":
        name, f = rng.choice(
            [("abs", abs), ("asinh", np.arcsinh), ("ln", np.log), ("sqrt", np.sqrt)]
        )
        return f"{name}({left[0]})", 9, strict(f, left)
    level = 5 if kind in "+-" else 6
    f = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide}[kind]
    return (
        f"{bracket(left, level)} {kind} {bracket(right, level + 1)}",
        level,
        strict(f, left, right),
    )


def random_condition(rng, depth):
    kind = rng.choice(["and", "or", "not", "chain"]) if depth else "chain"
    if kind == "chain":
        parts = [random_number(rng, rng.randrange(depth + 1)) for _ in range(rng.choice([2, 2, 3]))]
        tests = [
            strict(lambda a, b: float(a < b), *parts[i : i + 2]) for i in range(len(parts) - 1)
        ]
        return " < ".join(bracket(part, 5) for part in parts), 4, kleene(tests, 0)
    left, right = random_condition(rng, depth - 1), random_condition(rng, depth - 1)
    if kind == "not":
        text, level = rng.choice([(f"!({left[0]})", 7), (f"NOT {bracket(left, 3)}", 3)])
        return f"({text})" if level == 7 else text, level, strict(lambda a: 1 - a, left)
    sign, level = (rng.choice(["&", "AND"]), 2) if kind == "and" else (rng.choice(["|", "or"]), 1)
    text = f"{bracket(left, level)} {sign} {bracket(right, level + 1)}"
    return text, level, kleene([left[2], right[2]], float(kind == "or"))


def bracket(part, level):
    return part[0] if part[1] >= level else f"({part[0]})"


def strict(function, *parts):
    def value(row):
        inputs = [part[2](row) for part in parts]
        result = None if None in inputs else float(function(*map(np.float64, inputs)))
        return None if result is None or math.isnan(result) else result

    return value


def kleene(tests, decisive):
    def value(row):
        found = [test(row) for test in tests]
        return decisive if decisive in found else None if None in found else 1 - decisive

    return value


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_random_expressions_agree_with_an_evaluation_row_by_row():
    rng, draws = random.Random(1), np.random.default_rng(1)
    frame = pl.DataFrame(
        {
            "a": np.where(draws.random(25) < 0.2, np.nan, draws.normal(size=25)),
            "b": draws.integers(-120, 120, 25).astype(np.int8),
            "c": draws.integers(1900, 2020, 25).astype(np.int16),
            "u": draws.integers(1, 5, 25).astype(np.uint32),
        }
    )
    rows = frame.cast(pl.Float64).fill_nan(None).to_dicts()
    for _ in range(150):
        text, _, reference = random_number(rng, 3)
        found, expected = (
            np.array(v, float) for v in (computed(text, frame), [*map(reference, rows)])
        )
        assert found == pytest.approx(expected, rel=1e-9, nan_ok=True), text


@pytest.mark.parametrize(
    ("entries", "names"),
    [
        (["a b, c"], ["a", "b", "c"]),
        (["ln(a) b^2 (c > 1) !d"], ["ln(a)", "b^2", "(c > 1)", "!d"]),
        (["a > 1 & b c"], ["a > 1 & b", "c"]),
        (["c.a##c.a"], ["a", "a", "a#a"]),
        (["a + I(a^2) + C(b)"], ["a", "I(a^2)", "b"]),
        (["C(a)*b"], ["a", "b", "a#b"]),
        (["i.a##(c.b c.c)"], ["a", "b", "c", "a#b", "a#c"]),
        (["(a + b):c"], ["a#c", "b#c"]),
        (["L(0/2).a", "l(b, 1:2)", "F.(c d)"], ["a", "L.a", "L2.a", "L.b", "L2.b", "F.c", "F.d"]),
        (['c("a", "b")'], ["a", "b"]),
        (["iL.a cL2.b#c.c"], ["L.a", "cL2.b#c.c"]),
        (["age* b"], ["age", "age2", "b"]),
        (["CASE WHEN a THEN 1 END b"], ["CASE WHEN a THEN 1 END", "b"]),
    ],
)
def test_lists_of_regressors(entries, names):
    assert [term.name for term in terms(entries, ["age", "age2", "b"])] == names


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (
            "firm year; firm, year; firm + year; ~firm + year; i.firm i.year; C(firm) + factor(year)",
            ["firm", "year"],
        ),
        ("a^b; a#b; i.a#i.b; a:b; a##b; interaction(a, b); C(a)*C(b)", ["a^b"]),
        ("a + b^c^d + floor(e / 10)", ["a", "b^c^d", "floor(e / 10)"]),
        ("year * 100 + month", ["year * 100 + month"]),
    ],
)
def test_lists_of_effects(text, names):
    for spelling in text.split(";"):
        assert [name for name, _ in groups([spelling])] == names, spelling


@pytest.mark.parametrize(
    ("spec", "advice"),
    [
        (
            {"outcome": "n ~ x + female | id"},
            "`outcome: n` and `regressors: x, female` and `effects: id`",
        ),
        ({"outcome": "n x"}, "2 things"),
        ({"regressors": "x | id"}, "effects have their own key"),
        ({"regressors": "sex"}, "such as 'male'.* write `i.sex`"),
        ({"regressors": "female#rate"}, "Write c.rate"),
        ({"regressors": "poly(x, 2)"}, "`x, x\\^2`"),
        ({"regressors": "x1-x3"}, "a range or a difference"),
        ({"regressors": "x^2^3"}, "Add brackets"),
        ({"regressors": "df.x"}, "Write x alone"),
        ({"regressors": "df$x"}, "column alone"),
        ({"regressors": "lg(x)"}, "nearest valid one is 'log'"),
        ({"regressors": "__import__('os').system('true')"}, "unknown function"),
        ({"regressors": "ib1980.year"}, "never 1980 .* 1990, 1991"),
        ({"regressors": "L.x"}, "`unit: firm` and `time: year`"),
        ({"regressors": "L.x", "time": "year"}, "year is 1990 in 2 rows"),
        ({"regressors": "L.x", "unit": "id", "time": "day"}, r"year\(day\)"),
        ({"regressors": "x 1"}, "names no column"),
        ({"sample": "year == 1990 | 1991"}, r"x in \(1, 2\)"),
        ({"sample": "year == 1990:1991"}, "a <= x <= b"),
        ({"sample": "year == c(1990, 1991)"}, "use `in`"),
        ({"sample": "year > 1990, female"}, "Join conditions with &"),
        ({"sample": "~year > 1990"}, "Leave it out"),
        ({"sample": "year => 1990"}, ">= or <="),
        ({"sample": "year == '1990'"}, "numbers in none"),
        ({"sample": "day > 1999"}, "date with a number"),
        ({"effects": "id*year"}, r"`id\^year`"),
        ({"effects": "id#c.year"}, "under `controls`"),
        ({"effects": "id + year - 1"}, "a list or a sum"),
        ({"effects": "id/year"}, r"`id\^year`"),
        ({"sample": 'sex == "male" | "female"'}, "joins a value"),
        ({"regressors": "x if year > 1990"}, "as `sample`"),
        ({"model": "ols"}, "Leave it out"),
        ({"effects": "id[year]"}, "under `controls`"),
        ({"clusters": "id year female"}, "at most 2"),
        ({"weights": "[fw=n]"}, "frequency weights"),
        ({"absorb": "id"}, "Here it is `effects`"),
        ({"model": "poisson", "exposure": "log(n)"}, "logged twice"),
    ],
)
def test_what_has_no_single_meaning_is_refused_with_the_right_spelling(spec, advice):
    with pytest.raises(InventorlabError, match=advice):
        regress(SMALL, **{"outcome": "n", "regressors": "x"} | spec)


@pytest.mark.parametrize(
    ("entry", "warning"),
    [
        ("x + female", "write `x, female`"),
        ("x*year", "c.x##c.year"),
        ("x - 1", "the constant stays"),
        ("x + female - id", "a sum"),
        ("(x + female)^2", "R's crossing"),
        ("ln(year)*x", "c.ln(year)##c.x"),
        ("(sex != 'Male') * x", "is never 'Male'"),
        ("(x > 0)*(n > 1)", None),
        ("x-female", "a difference"),
        ("mod(x, 3)", "towards zero"),
        ("LAG(year) OVER (ORDER BY n)", "across gaps in time"),
        ("(x + female)", None),
        ("I(x*year)", None),
        ("x*x", None),
    ],
)
def test_sqls_reading_stands_with_a_warning_where_others_differ(entry, warning, caplog):
    result = regress(SMALL.with_columns(sex=pl.lit("male")), outcome="n", regressors=entry)
    assert entry in result.coefficients
    assert (
        warning in caplog.text and warning in " ".join(result.notes) if warning else not caplog.text
    )


@pytest.mark.parametrize(
    "text",
    [
        "a IS NOT NULL AND NOT (b < 2 OR s = 'x')",
        "COALESCE(a, b, 0) + NULLIF(b, 2)",
        "CASE WHEN a > 0 THEN CASE WHEN b > 1 THEN 1 ELSE 2 END WHEN s IN ('x', 'y') THEN -a END",
        "b NOT BETWEEN 1 + 1 AND 3 AND a <> 0",
        "s NOT LIKE 'x%' AND s ILIKE '%Y%'",
        "LENGTH(s || 'z') + STRPOS(s, 'y')",
        "s || s = 'xx'",
        "a IS DISTINCT FROM b",
        "(a > 0) XOR (b > 1)",
        "b // 2 + b % -3 + MOD(-b, 3) + DIV(b, 2)",
        "ROUND(a, 2) + CEIL(a) * SIGN(a) + POWER(b, 2) + LOG(b, 2) + LOG2(b) + PI()",
        "TRY_CAST(s AS INTEGER) IS NULL",
        "CAST(a AS INT) + b::float8 + CAST(b AS DECIMAL(5, 2))",
        "-a - -b * 1e-3 + .5",
        "a - AVG(a) OVER (PARTITION BY s)",
        "SUM(b) OVER (PARTITION BY s ORDER BY b ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)",
        "ROW_NUMBER() OVER (ORDER BY b DESC)",
        "LAG(a, 2) OVER (ORDER BY b)",
        "SUM(CASE WHEN a > 0 THEN 1 ELSE 0 END) OVER (PARTITION BY s)",
        "b > QUANTILE_CONT(b, 0.5) OR a = MAX(a)",
        "a - SUM(a) FILTER (WHERE b > 2)",
        "DATE_PART('year', d) + EXTRACT(MONTH FROM d)",
        "d + INTERVAL '1 day' > DATE '2000-01-03'",
        "d BETWEEN DATE '2000-01-02' AND DATE '2000-01-03'",
        "LEFT(s, 1) = 'x' OR TRIM(BOTH 'x' FROM s) = 'y'",
        "IFNULL(a > 0, FALSE) = true",
        "LEAST(a, b, 1.5)",
        "b & 1",
        "b & 2 = 2",
    ],
)
def test_sql_keeps_its_value(text):
    frame = pl.DataFrame(
        {
            "a": [1.234, None, -2.5, 4.0, 0.5],
            "b": [1, 2, 3, 4, 5],
            "s": ["x", "xy", "x", "y", None],
            "d": pl.date_range(pl.date(2000, 1, 1), pl.date(2000, 1, 5), eager=True),
        }
    )
    expected = frame.with_columns(sql=pl.sql_expr(text).cast(pl.Float64))["sql"].to_list()
    assert computed(text, frame) == pytest.approx(expected)
