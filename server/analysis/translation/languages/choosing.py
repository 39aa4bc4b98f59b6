"""Which module supplies a target language."""

from .language import Language, primary


def language_for(code: str) -> Language:
    # Imported on demand: the first two need their extras.
    if primary(code) == "ja":
        from .japanese import Japanese

        return Japanese()
    if primary(code) == "zh":
        from .chinese import Chinese

        return Chinese()
    from .spaced import Spaced

    return Spaced(primary(code))
