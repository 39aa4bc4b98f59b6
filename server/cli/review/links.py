"""`concordant review --links`: confirm or correct the word links that are least sure."""

from collections.abc import Iterator

from ...analysis.decisions.decision import Link
from ...analysis.decisions.signature import Signature
from ...analysis.english.messages import quoted
from ...analysis.text import Span
from ...analysis.translation.aligning.alignment import Aligned
from ...analysis.translation.aligning.candidates import Origin
from ...analysis.translation.aligning.words import WordLink
from ...manual.decisions.file import DecisionsFile
from ...manual.manual import Manual
from ...manual.translation.request import align_manual
from ...readers.memory.language import language_name
from ...reports.plain import counted
from .. import console
from ..manuals import tell
from ..prompt import Prompt

_OPTIONS = {"1": "Yes", "2": "No", "3": "No, other words translate it"}
_DOUBT = {"WS": 0, "WX": 1, "WZ": 2, "WA": 3}  # Roughly the order of their measured precision.


def review_links(manual: Manual, prompt: Prompt) -> None:
    """Each answer is saved at once. Raises Quit."""
    with console.failing(), console.progress() as progress:
        alignment = align_manual(manual.config, manual.config.memories, progress)
    tell(alignment.problems)
    wanted = prompt.line("Which English word or term? Press Enter for the links that are least sure:").casefold()
    questions = sorted(_questions(alignment.pairs, wanted), key=lambda question: _DOUBT[question[2].kind])
    prompt.say(f"{counted(len(questions), 'link')} to review.")
    for number, (code, pair, word) in enumerate(questions, 1):
        source, target = pair.source.span(word.source), pair.target.span(word.target)
        prompt.say(f"\n{number} of {len(questions):,}: {language_name(code)}", "dim")
        prompt.sentence(pair.source.text, [source])
        prompt.sentence(pair.target.text, [target])
        prompt.say(
            f"Is {quoted(pair.source.surface(word.source))} translated by {quoted(pair.target.surface(word.target))}?"
        )
        answer = prompt.choose(_OPTIONS)
        verdicts = {target: answer == "1"} if answer in _OPTIONS else {}
        if answer == "3" and (other := _other_words(pair, prompt)):
            verdicts[other] = True
        english = Signature(pair.source.text, (source,))
        links = [Link(code, right, english, Signature(pair.target.text, (span,))) for span, right in verdicts.items()]
        if links:
            with console.failing():
                DecisionsFile(manual.root).record(*links)


def _questions(languages: dict[str, list[Aligned]], wanted: str) -> Iterator[tuple[str, Aligned, WordLink]]:
    for code, pairs in languages.items():
        for pair in pairs:
            for word in pair.words:
                words = pair.source.surface(word.source).casefold(), pair.source.citation(word.source).casefold()
                in_term = words[0] in wanted.split() and wanted in pair.source.text.casefold()
                if word.origin is not Origin.DECISION and (in_term or wanted in words if wanted else word.kind != "WA"):
                    yield code, pair, word


def _other_words(pair: Aligned, prompt: Prompt) -> Span | None:
    """By number, since a reviewer's keyboard may not write the language."""
    nodes = pair.target.nodes
    prompt.say("  " + "  ".join(f"{n}:{pair.target.text[slice(*node.span)]}" for n, node in enumerate(nodes, 1)))
    while typed := prompt.line("Its number, or a range such as 2-3 (Enter for none):"):
        numbers = [int(part) if part.strip().isdecimal() and len(part) < 9 else 0 for part in typed.split("-")]
        if len(numbers) <= 2 and 1 <= numbers[0] <= numbers[-1] <= len(nodes):
            return Span(nodes[numbers[0] - 1].span.start, nodes[numbers[-1] - 1].span.end)
    return None
