import json
import re
import tomllib
from importlib.resources import files
from pathlib import Path

import jsonschema
import pytest

from concordant import readers
from concordant.analysis.findings import Severity
from concordant.analysis.glossary import Entry
from concordant.analysis.rules.registry import RULES
from concordant.manual.settings import config
from concordant.manual.settings.config import Config, ConfigError, Memory, load_config

SCHEMA = json.loads(files("concordant").joinpath("concordant.schema.json").read_text("utf-8"))
FULL = """\
version = 1
include = ["docs/**"]
exclude = "drafts"
strict = true
glossary = "terms.csv"
memories = ["po/*.po", { path = "old.tmx", language = "ja" }]

[formats]
"*.txt" = "rst"

[rules]
ambiguous-compound = "off"
inconsistent-term = "information"

[[terms]]
preferred = "café"
banned = ["coffee shop"]
synonyms = "bistro"
translations = { de = "Café" }
"""


def test_every_key(write):
    source = write("concordant.toml", FULL)
    assert load_config(source.parent) == Config(
        root=source.parent,
        source=source,
        include=("docs/**",),
        exclude=("drafts",),
        formats=(("*.txt", "rst"),),
        rules=(("ambiguous-compound", None), ("inconsistent-term", Severity.INFORMATION)),
        strict=True,
        glossary=(source.parent / "terms.csv",),
        terms=(Entry("café", ("coffee shop",), ("bistro",), (("de", "Café"),)),),
        memories=(Memory("po/*.po"), Memory("old.tmx", "ja")),
    )
    jsonschema.validate(tomllib.loads(FULL), SCHEMA)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_however_it_is_saved(write, encoding, line_end):
    expected = load_config(write("concordant.toml", FULL).parent)
    assert load_config(write("concordant.toml", FULL.replace("\n", line_end).encode(encoding)).parent) == expected


def test_pyproject_counts_only_with_our_table(write):
    root = write("pyproject.toml", "[project]\ndependencies = ['concordant']\n[broken").parent
    assert load_config(root) == Config(root)
    write("pyproject.toml", "[tool.concordant]\nstrict = true")
    assert load_config(root).strict
    write("pyproject.toml", "[tool.concordant]\nstrict = yes")
    with pytest.raises(ConfigError, match="line 2"):
        load_config(root)
    write("concordant.toml")
    assert not load_config(root).strict


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("exlude = []", 'unknown key "exlude". Did you mean "exclude"?'),
        ("[rules]\ninconsistent-terms = 'off'", '"rules.inconsistent-terms". Did you mean "inconsistent-term"?'),
        ("[rules]\ninconsistent-term = 'warn'", '"rules.inconsistent-term" cannot be "warn". Did you mean "warning"?'),
        ("[rules]\ninconsistent-term = false", 'Did you mean "off"?'),
        ("[rules]\nstrict = true", "Move it above the first [table] header"),
        ("[formats]\n'*.x' = 'md'", 'Did you mean "markdown"?'),
        ("strict = 'yes'", '"strict" must be true or false'),
        ("include = [1]", '"include" needs text'),
        ("[[terms]]\nsynonyms = ['a']", '"terms[1].preferred" needs text'),
        ("memories = [{path = 'a', language = 'Japanese'}]", '"memories[1].language" needs a language code'),
        ("version = 2\nnew-key = 1", "Upgrade"),
    ],
)
def test_a_mistake_names_the_key_and_the_cure(write, text, message):
    with pytest.raises(ConfigError, match=re.escape(message)):
        load_config(write("concordant.toml", text).parent)
    assert not jsonschema.Draft7Validator(SCHEMA).is_valid(tomllib.loads(text))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("include = ['../other']", "outside the manual"),
        ("include = ['*.{md,mdx}']", "braces do not list choices"),
        (f"exclude = ['{'*a' * 600}']", "longer than the limit"),
        ("a." * 5000 + "a = 1", "nested too deeply"),
        ('glossary = "C:\\Users\\terms.csv"', "forward slashes"),
        ("include = " + "[" * 5000, "nested too deeply"),
        ("#" * (config.MAX_BYTES + 1), "larger than the limit"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(write, text, message):
    with pytest.raises(ConfigError, match=message):
        load_config(write("concordant.toml", text).parent)


def test_raising_a_rule_leaves_its_hints_to_the_strict_level():
    settings = Config(Path(), rules=(("inconsistent-pos", Severity.WARNING), ("inconsistent-term", None)))
    assert settings.severity("inconsistent-pos", Severity.INFORMATION) is Severity.WARNING
    assert settings.severity("inconsistent-pos", Severity.HINT) is Severity.HINT
    assert settings.severity("inconsistent-term", Severity.HINT) is None
    assert settings.severity("completed-parse", Severity.WARNING) is Severity.WARNING


def test_the_schema_keeps_up_with_the_code():
    jsonschema.Draft7Validator.check_schema(SCHEMA)
    keys = SCHEMA["properties"]
    assert set(keys) == set(config.KEYS)
    assert set(keys["rules"]["properties"]) == set(RULES)
    assert set(keys["formats"]["additionalProperties"]["enum"]) == set(readers.FORMATS)
    assert set(SCHEMA["definitions"]["level"]["enum"]) == set(config.LEVELS)
