"""What a reader refuses. Each limit is far above real manuals, and is stated in docs/formats.md."""

MAX_FILE_BYTES = 10_000_000  # Hand-written files stay under 1 MB; beyond this it is data or build output.
MAX_PICTURED_BYTES = 200_000_000  # Of a Word file or a notebook, which holds its own pictures.
MAX_UNPACKED_BYTES = 500_000_000  # Pictures hardly shrink, so no real Word file of that size grows past this.
MAX_PART_BYTES = 50_000_000  # Of a Word file's XML: a page takes 10 to 30 kB.
MAX_PACKAGE_PARTS = 20_000  # One for each picture, and a few more.
MAX_PARAGRAPHS = 200_000  # Of a Word file, with its cells.
MAX_DEPTH = 100  # Real documents nest about 20 deep, and recursive parsers must stay inside Python's stack.
MAX_SENTENCE_CHARS = 2_000  # About 300 words: a list or a dump, which no parse would describe.
MAX_ENTITY_CHARS = 100_000  # What the entities of one file may expand to.
MAX_PARAGRAPH_MARKS = 100_000  # Markup characters in one Markdown paragraph, each of which costs a token's memory.
MAX_RESCANS = 100  # How often over a file may be searched for the ends of markup.


class ReadError(Exception):
    """The file cannot be read. The message names the cause, and the caller adds the file."""


def max_bytes(format: str | None) -> int:
    return MAX_PICTURED_BYTES if format in ("word", "notebook") else MAX_FILE_BYTES


def too_large(format: str | None = None) -> ReadError:
    return ReadError(f"the file is larger than the limit of {max_bytes(format) // 1_000_000} MB")


def too_deep() -> ReadError:
    return ReadError(f"the markup is nested deeper than the limit of {MAX_DEPTH} levels")
