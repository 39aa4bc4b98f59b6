"""A parse as bytes, for caches and worker processes."""

from sys import intern

from msgspec import json

from .parse import UNFORCED, Arc, Break, Forced, Parse, Token


def dumps(parse: Parse) -> bytes:
    """Token fields go by column, and the rare ones by index, which is smaller and quicker to load."""
    tokens = parse.tokens
    columns = list(zip(*tokens, strict=True))[:8]
    doubts = [
        (i, t.pos_candidates, t.arc_candidates) for i, t in enumerate(tokens) if t.pos_candidates or t.arc_candidates
    ]
    return json.encode([columns, doubts, parse.breaks, parse.forced.pos, parse.forced.arcs])


def loads(data: bytes) -> Parse:
    try:
        columns, doubts, breaks, forced_pos, forced_arcs = json.decode(data)
        if not columns:
            return Parse(())
        for textual in (0, 2, 3, 4, 6):
            columns[textual] = map(intern, columns[textual])
        count = len(columns[1])
        pos: list[tuple[tuple[str, float], ...]] = [()] * count
        arcs: list[tuple[Arc, ...]] = [()] * count
        for index, pos_candidates, arc_candidates in doubts:
            pos[index] = tuple([(intern(name), value) for name, value in pos_candidates])
            arcs[index] = tuple(
                [Arc(modifiee, intern(relation), value) for modifiee, relation, value in arc_candidates]
            )
        forced = Forced(tuple(map(tuple, forced_pos)), tuple(map(tuple, forced_arcs)))
        return Parse(
            tuple(map(Token._make, zip(*columns, pos, arcs, strict=True))),
            tuple(
                [Break(index, intern(kind), value, tuple(map(tuple, words))) for index, kind, value, words in breaks]
            ),
            UNFORCED if forced == UNFORCED else forced,
        )
    except (TypeError, IndexError, KeyError) as error:
        raise ValueError(f"not a stored parse: {error}") from error
