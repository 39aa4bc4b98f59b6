"""A block's attribute list, such as `[source,python]` or `[%header,cols="1,2a"]`."""

import re

_ENTRY = re.compile(r"""\s*+(?:([\w-]++)\s*+=\s*+)?(?:"([^"]*+)"|'([^']*+)'|([^,]*+))[^,]*+,?""")
_STYLE = re.compile(r"[^#.%]*")
_OPTION = re.compile(r"%([\w-]+)")


def parse_attributes(text: str) -> dict[str, str]:
    """The named attributes, the style under "style", and each option under "%" and its name."""
    attributes: dict[str, str] = {}
    if text.startswith("["):  # An anchor.
        return attributes
    for index, (key, *values) in enumerate(_ENTRY.findall(text)):
        value = "".join(values).strip()
        if key in ("options", "opts"):
            attributes |= {f"%{option.strip()}": "" for option in value.split(",")}
        elif key:
            attributes[key] = value
        elif index == 1 and attributes.get("style", "source") == "source":
            attributes["language"] = value
        elif index == 0:
            attributes |= {f"%{option}": "" for option in _OPTION.findall(value)}
            if (style := _STYLE.match(value)) and style[0]:
                attributes["style"] = style[0].lower()
    return attributes
