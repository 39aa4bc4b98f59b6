"""Small numbers, in digits and in words."""

NUMBER_WORDS = (
    "zero",
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
    "eleven",
    "twelve",
)


def value_of(number: str) -> int:
    return int(number) if number.isdigit() else NUMBER_WORDS.index(number.lower())


def number_like(value: int, model: str) -> str:
    """In digits if the model is, and otherwise as a word with the model's capital."""
    if model.isdigit() or value >= len(NUMBER_WORDS):
        return str(value)
    return NUMBER_WORDS[value].capitalize() if model[0].isupper() else NUMBER_WORDS[value]
