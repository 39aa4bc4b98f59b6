"""The tags of Jinja and Liquid, in a markup that has no braces of its own."""

import re

# Each stops at the next opener of its kind, so a row of unclosed ones takes linear time.
TAG = r"\{%(?:[^{%]|%(?!\})|\{(?!%))*+%\}"
COMMENT = r"\{\#(?:[^{\#]|\#(?!\})|\{(?!\#))*+\#\}"
EXPRESSION = r"\{\{[^{}]{0,300}+\}\}"

_CONTROL = re.compile(
    r"\{%[-+]?\s*+(end\w*|el(?:se|if|sif|seif)|if|unless|for|set|assign|raw|block|macro|call|filter|with|trans|include"
    r"|extends|import|from|autoescape|do)\b"
)


def control_word(tag: str) -> str:
    """The word of a tag that steers the template and shows nothing in its own place, or else empty."""
    match = _CONTROL.match(tag)
    return match[1] if match else ""


def is_branch(tag: str) -> bool:
    return control_word(tag).startswith("el")
