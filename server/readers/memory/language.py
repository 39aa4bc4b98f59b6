"""Which language a translation memory is in."""

import re
from collections.abc import Iterable
from itertools import islice
from pathlib import PurePath

from translate.lang.data import languages

UNKNOWN = "und"
SAMPLE = 200  # Entries that settle the script.

_CODE = re.compile(r"([a-z]{2,3})((?:[-_][a-z0-9]{2,8})*)(?:\.[^@]*)?(?:@([a-z]{2,8})?.*)?")
# Gettext's modifiers, as in "sr@latin". Any other is a variant, as in "ca@valencia".
_MODIFIERS = {"latin": "latn", "cyrillic": "cyrl", "arabic": "arab", "euro": ""}
# One language under the codes that different tools give it.
_SAME = {"zh-CN": "zh", "zh-Hans": "zh", "zh-Hans-CN": "zh", "zh-Hant": "zh-TW", "zh-Hant-TW": "zh-TW", "jp": "ja"}
_SAME |= {"sr-Cyrl": "sr", "sr-Cyrl-RS": "sr-RS"}
_SAME |= {code: code[:2] for code in ("ja-JP", "ko-KR", "cs-CZ", "da-DK", "el-GR", "he-IL", "sv-SE", "uk-UA", "vi-VN")}
_BY_NAME = {entry[0].lower(): code for code, entry in languages.items()}
_SCRIPTS = {
    "ja": re.compile("[\u3040-\u30ff]"),
    "ko": re.compile("[\uac00-\ud7af]"),
    "zh": re.compile("[\u4e00-\u9fff]"),
}


def normal_code(code: str) -> str:
    """ "pt_br" gives "pt-BR", "de-DE" gives "de", and "sr@latin" gives "sr-Latn". Empty for what is no code."""
    code = code.strip().lower()
    match = _CODE.fullmatch(_BY_NAME.get(code, code).lower())
    if not match or match[1] == UNKNOWN:
        return ""
    parts, modifier = re.split("[-_]", match[2]), _MODIFIERS.get(match[3], match[3])
    parts.insert(0 if match[3] in _MODIFIERS else len(parts), modifier)
    parts = [part.upper() if len(part) == 2 else part.title() for part in parts if part]
    code = "-".join([match[1], *(part for part in parts if part.lower() != match[1])])
    return _SAME.get(code, code)


def without_region(code: str) -> str:
    """A translation for another region can serve, but not one in another script: "sr-Latn-RS" gives "sr-Latn"."""
    language, *parts = code.split("-")
    return "-".join([language, *(part for part in parts if len(part) > 3)])


def is_code(text: str) -> bool:
    return bool(_CODE.fullmatch(text.lower()))


def gettext_code(code: str) -> str:
    return code.replace("-", "_")


def xml_code(code: str) -> str:
    """XML allows neither "pt_BR" nor "sr@latin"."""
    return normal_code(code) if "@" in code or "." in code else code.replace("_", "-")


def is_english(code: str) -> bool:
    return code.partition("-")[0] in ("en", "eng")


def language_name(code: str) -> str:
    language, _, region = code.partition("-")
    if language not in languages:
        return code
    name: str = languages[language][0].partition(";")[0]
    return f"{name} ({region})" if region else name


def language_by_script(texts: Iterable[str]) -> str:
    sample = list(islice(texts, SAMPLE))
    return next(
        (code for code, sign in _SCRIPTS.items() if 3 * sum(map(bool, map(sign.search, sample))) > len(sample)), ""
    )


def language_by_path(path: PurePath) -> str:
    """As in de.po, guide.de.po, de/guide.po and de/LC_MESSAGES/part/guide.po. It is spelled as it is there."""
    folders = path.parts[:-1]
    locale = folders[folders.index("LC_MESSAGES") - 1] if "LC_MESSAGES" in folders else path.parent.name
    for part in (path.stem, *reversed(re.split(r"[._-]", path.stem)[1:]), locale):
        code = normal_code(part)
        if len(code.partition("-")[0]) == 2 and code[:2] in languages and not is_english(code):
            return part
    return ""
