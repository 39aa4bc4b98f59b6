"""Which form of a PO message goes with which number."""

import gettext
import re
from typing import NamedTuple, Self

from translate.lang.data import languages

from .language import normal_code

MANY = 100  # A number that takes the general plural in every language. Two and five take others in some.
MOST_FORMS = 6

_RULE = re.compile(r"nplurals\s*=\s*(\d)\s*;\s*plural\s*=([^;]+)")


class Plurals(NamedTuple):
    rule: str  # As a header gives it.
    forms: int
    one: int  # The form for a single thing. In Arabic it is not the first.
    many: int

    @classmethod
    def stated(cls, rule: str) -> Self | None:
        if not (found := _RULE.search(rule)) or not 0 < (count := int(found[1])) <= MOST_FORMS:
            return None
        try:
            form = gettext.c2py(found[2])  # It takes nothing but arithmetic on n.
            one, many = form(1), form(MANY)
        except (ValueError, ArithmeticError):
            return None
        return cls(rule, count, one, many) if {one, many} <= set(range(count)) else None

    @classmethod
    def usual(cls, language: str) -> Self:
        code = normal_code(language)
        names = (code.replace("-", "_"), code.partition("-")[0], "zh_CN" if code.startswith("zh") else "en")
        _, count, rule = next(languages[name] for name in names if name in languages)
        return cls.stated(f"nplurals={count}; plural={rule};") or cls("nplurals=2; plural=(n != 1);", 2, 0, 1)
