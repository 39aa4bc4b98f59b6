"""A manual's settings, from `concordant.toml` or `[tool.concordant]` in `pyproject.toml`."""

import difflib
import os
import re
import tomllib
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path

from ...analysis.english.dialects import Dialect
from ...analysis.findings import Severity
from ...analysis.glossary import Entry
from ...analysis.rules.registry import RULES
from ...readers import FORMATS
from .inputs import InputError, read_text
from .patterns import MAX_PATTERN

CONFIG_NAMES = ("concordant.toml", "pyproject.toml")  # The first wins within a folder.
VERSION = 1
MAX_BYTES = 2 << 20  # Room for thousands of terms; more belong in a glossary file.
KEYS = (
    "version",
    "include",
    "exclude",
    "formats",
    "blocks",
    "rules",
    "strict",
    "max-words",
    "dialect",
    "glossary",
    "terms",
    "memories",
)
TERM_KEYS = ("preferred", "banned", "synonyms", "translations", "note")
MEMORY_KEYS = ("path", "language")
LEVELS = (*(severity.value for severity in Severity), "off")
LANGUAGE = re.compile(r"[A-Za-z]{2,3}([-_][A-Za-z0-9]{2,8})*(@[A-Za-z]{2,8})?")

# What people type from other tools' habits, where spelling alone would not find the valid word.
_HABITS = {
    "error": "warning",
    "suggestion": "information",
    "info": "information",
    "false": "off",
    "ignore": "exclude",
    "files": "include",
    "md": "markdown",
    "adoc": "asciidoc",
    "restructuredtext": "rst",
    "term": "preferred",
    **dict.fromkeys(("us", "en-us", "en_us"), "american"),
    **dict.fromkeys(("uk", "gb", "en-gb", "en_gb"), "british"),
}
_OUR_TABLE = re.compile(r"""^[ \t\[]*["']?tool["']? *\. *["']?concordant\b""", re.MULTILINE)
# tomllib takes quadratic time and memory in the parts of one key. Ours have at most five.
_DEEP_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.){0,99}+"|'[^'\n]{0,99}+')[ \t]*+){50}""")


class ConfigError(InputError):
    """The message names the file, the key and what would be valid."""


@dataclass(frozen=True, slots=True)
class Memory:
    pattern: str  # A path or a glob, from the manual's root.
    language: str | None = None  # The target language, where the file does not say.


@dataclass(frozen=True, slots=True)
class Config:
    root: Path  # Absolute, with links resolved.
    source: Path | None = None  # The file that the settings came from.
    include: tuple[str, ...] = ()  # Patterns as in .gitignore. Empty: every file of a known format.
    exclude: tuple[str, ...] = ()
    formats: tuple[tuple[str, str], ...] = ()  # Pattern, format. The last match wins.
    blocks: tuple[tuple[str, str], ...] = ()  # The name of a kind of block, and "prose" or "code".
    rules: tuple[tuple[str, Severity | None], ...] = ()  # None: off.
    strict: bool = False
    max_words: int | None = None  # None leaves it to the rule.
    dialect: Dialect | None = None  # None leaves it to the manual's words.
    glossary: tuple[Path, ...] = ()
    terms: tuple[Entry, ...] = ()
    memories: tuple[Memory, ...] = ()

    def severity(self, rule: str, raised: Severity) -> Severity | None:
        """The severity that a finding is shown with, or None if its rule is off.

        A hint stays a hint: raising a rule must not bring its strict-only guesses into the default level.
        """
        chosen = dict(self.rules).get(rule, raised)
        return raised if chosen is not None and raised is Severity.HINT else chosen


def config_file(folder: Path) -> Path | None:
    """The file that makes this folder a manual's root, if there is one."""
    own, shared = (folder / name for name in CONFIG_NAMES)
    if os.path.lexists(own):  # A link that leads nowhere is an error, and not a manual without settings.
        return own
    if not os.path.isfile(shared):
        return None
    try:
        text = read_text(shared, MAX_BYTES)
    except InputError:
        return None
    if "concordant" not in text:
        return None
    try:
        tool = _toml(text).get("tool")
    except ValueError:
        # A broken file is ours to report only if it has our table.
        return shared if _OUR_TABLE.search(text) else None
    return shared if isinstance(tool, dict) and "concordant" in tool else None


def load_config(root: Path) -> Config:
    """The settings of the manual in this folder, or the defaults if it has none. Raises ConfigError."""
    root = Path(os.path.realpath(root))
    source = config_file(root)
    if source is None:
        return Config(root)
    try:
        return parse_config(read_text(source, MAX_BYTES), source)
    except InputError as error:
        raise ConfigError(source, error.cause) from None


def parse_config(text: str, source: Path) -> Config:
    try:
        settings = _toml(text)
        if source.name == CONFIG_NAMES[1]:
            settings = _table(_table(settings.get("tool"), "tool").get("concordant"), "tool.concordant")
        return _config(settings, source)
    except ValueError as error:
        raise ConfigError(source, str(error)) from None


def nearest(word: str, valid: Collection[str]) -> str:
    """Advice on a word that is not among the valid ones."""
    word = word[:100].lower()
    close = [_HABITS[word]] if _HABITS.get(word) in valid else difflib.get_close_matches(word, valid, 1, 0.5)
    listed = f"Choose from: {', '.join(valid)}."
    return f'Did you mean "{close[0]}"? {listed}' if close else listed


def _toml(text: str) -> dict[str, object]:
    try:
        if not _DEEP_KEY.search(text):
            return tomllib.loads(text)
    except RecursionError:
        pass
    except ValueError as error:
        advice = ". Write paths with forward slashes" if "\\" in str(error) or "hex" in str(error) else ""
        raise ValueError(f"is not valid TOML: {error}{advice}") from None
    raise ValueError("is nested too deeply")


def _config(settings: Mapping[str, object], source: Path) -> Config:
    # The version comes first: a newer file is expected to have keys that are unknown here.
    version = settings.get("version", VERSION)
    if type(version) is not int or version < 1:
        raise ValueError(f'"version" must be the number {VERSION}')
    if version > VERSION:
        raise ValueError(f'"version" is newer than {VERSION}, the latest that this Concordant reads. Upgrade it.')
    _table(settings, "", KEYS)
    strict = settings.get("strict", False)
    if not isinstance(strict, bool):
        raise ValueError('"strict" must be true or false, without quotes')
    max_words = settings.get("max-words")
    if max_words is not None and (type(max_words) is not int or max_words < 1):
        raise ValueError('"max-words" must be a whole number above 0, such as 25, without quotes')
    formats = _table(settings.get("formats", {}), "formats")
    rules = _table(settings.get("rules", {}), "rules", RULES)
    levels = {rule: _choice(level, f"rules.{rule}", LEVELS) for rule, level in rules.items()}
    return Config(
        root=source.parent,
        source=source,
        include=_patterns(settings.get("include", []), "include"),
        exclude=_patterns(settings.get("exclude", []), "exclude"),
        formats=tuple(
            (_patterns(pattern, "formats")[0], _choice(name, f"formats.{pattern}", FORMATS))
            for pattern, name in formats.items()
        ),
        blocks=tuple(
            (name.lower(), _choice(content, f"blocks.{name}", ("prose", "code")))
            for name, content in _table(settings.get("blocks", {}), "blocks").items()
        ),
        rules=tuple((rule, None if level == "off" else Severity(level)) for rule, level in levels.items()),
        strict=strict,
        max_words=max_words,
        dialect=Dialect(_choice(settings["dialect"], "dialect", [*Dialect])) if "dialect" in settings else None,
        glossary=tuple(
            Path(os.path.normpath(source.parent / _slashes(name)))
            for name in _strings(settings.get("glossary", []), "glossary")
        ),
        terms=tuple(_term(term, f"terms[{n}]") for n, term in enumerate(_list(settings.get("terms", [])), 1)),
        memories=tuple(
            _memory(memory, f"memories[{n}]") for n, memory in enumerate(_list(settings.get("memories", [])), 1)
        ),
    )


def _term(value: object, key: str) -> Entry:
    term = _table({"preferred": value} if isinstance(value, str) else value, key, TERM_KEYS)
    translations = _table(term.get("translations", {}), f"{key}.translations")
    is_plain_ban = "preferred" not in term and term.get("banned") and not term.keys() & {"synonyms", "translations"}
    return Entry(
        "" if is_plain_ban else _string(term.get("preferred"), f"{key}.preferred"),
        _strings(term.get("banned", []), f"{key}.banned"),
        _strings(term.get("synonyms", []), f"{key}.synonyms"),
        tuple(
            (_language(language, f"{key}.translations"), text)
            for language, texts in translations.items()
            for text in _strings(texts, f"{key}.translations.{language}")
        ),
        _string(term["note"], f"{key}.note") if "note" in term else "",
    )


def _memory(value: object, key: str) -> Memory:
    memory = _table({"path": value} if isinstance(value, str) else value, key, MEMORY_KEYS)
    language = _language(memory["language"], f"{key}.language") if "language" in memory else None
    return Memory(_slashes(_string(memory.get("path"), f"{key}.path")), language)


def _language(value: object, key: str) -> str:
    code = _string(value, key)
    if not LANGUAGE.fullmatch(code):
        raise ValueError(f'"{key}" needs a language code such as "ja" or "pt-BR", not "{code}"')
    return code


def _patterns(value: object, key: str) -> tuple[str, ...]:
    patterns = tuple(re.sub(r"^(!?)\./", r"\1/", _slashes(pattern)) for pattern in _strings(value, key))
    patterns = tuple("**" if pattern in (".", "/") else pattern for pattern in patterns)
    for pattern in patterns:
        if ".." in pattern.split("/"):
            raise ValueError(f'"{key}" has "{pattern}", which is outside the manual. Move this file up instead.')
        if len(pattern) > MAX_PATTERN:
            raise ValueError(f'"{key}" has a pattern longer than the limit of {MAX_PATTERN} characters')
        if re.search(r"\{.*,.*\}", pattern):
            raise ValueError(f'"{key}" has "{pattern}", but braces do not list choices. Give a pattern for each.')
    return patterns


def _slashes(path: str) -> str:
    """Takes Windows separators too, so that one file serves the whole team."""
    return path.replace("\\", "/")


def _table(value: object, key: str, keys: Collection[str] | None = None) -> dict[str, object]:
    if not isinstance(value, dict):
        raise ValueError(f'"{key}" must be a table')
    for name in value:
        if keys is not None and name not in keys:
            # In TOML, a top-level key that is typed below a [table] header lands in that table.
            advice = "Move it above the first [table] header." if name in KEYS else nearest(name, keys)
            raise ValueError(f'unknown key "{key}{"." if key else ""}{name}". {advice}')
    return value


def _choice(value: object, key: str, valid: Collection[str]) -> str:
    if isinstance(value, str) and value.strip().lower() in valid:
        return value.strip().lower()
    shown = str(value).lower() if isinstance(value, bool) else str(value)[:100]
    raise ValueError(f'"{key}" cannot be "{shown}". {nearest(shown, valid)}')


def _list(value: object) -> list[object]:
    return value if isinstance(value, list) else [value]


def _strings(value: object, key: str) -> tuple[str, ...]:
    return tuple(_string(item, key) for item in _list(value))


def _string(value: object, key: str) -> str:
    if not isinstance(value, str) or not value.strip() or "\0" in value:
        raise ValueError(f'"{key}" needs text in quotes')
    return " ".join(value.split())
