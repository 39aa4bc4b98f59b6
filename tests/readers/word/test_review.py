"""What holds for every reviewed copy: rejecting gives the original, and accepting gives the fix."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from concordant.analysis.text import Edit, Span, edited
from concordant.readers import decode, read
from concordant.readers.word.review import Remark, reviewed

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


@pytest.fixture(scope="module")
def sample(word):
    changed = '<w:b/><w:rPrChange w:id="7" w:author="Ada"><w:rPr/></w:rPrChange>'
    link = f'<w:hyperlink w:anchor="a">{word.r("the long list", "<w:u/>")}</w:hyperlink>'
    body = word.file(
        word.p(
            "The ro", word.r("bot takes the", "<w:i/>"), " tape ", word.deleted("up "), word.inserted("out of it"), "."
        ),
        word.p("Run ", word.r("load", style="InlineCode"), " and ", word.r("then wait", changed), " for ", link),
        word.p("Read ", word.field("REF a", "step two"), word.r("<w:t> and go</w:t><w:tab/><w:t>on to it.</w:t>")),
        word.p("Mind the step.", word.box(word.p("The box is very hot."))),
    )
    return word.packed(word.parts(body) | {"word/styles.xml": f'<styles xmlns="{W[1:-1]}"/>'})


def body_of(word, data):
    return etree.fromstring(word.parts(data)["word/document.xml"])


def characters(body, without):
    """Each with its formatting and the changes that it is part of, once Concordant's of one kind are gone."""
    found = []
    for text in body.iter(f"{W}t", f"{W}delText", f"{W}instrText", f"{W}tab", f"{W}fldChar"):
        around = [(each.tag, each.get(f"{W}author")) for each in text.iterancestors()]
        if (W + without, "Concordant") not in around:
            look = [each.tag for each in text.getparent().iterfind(f"{W}rPr/*")]
            found += [(each, look, [pair for pair in around if pair[1] != "Concordant"]) for each in text.text or "\t"]
    return found


def review(data, *changes):
    """Each change is the old words and the new."""
    source = decode(data, "word").text
    spans = [Span(source.index(old), source.index(old) + len(old)) for old, _ in changes]
    return reviewed(
        data,
        [Remark(span, [[("Why", True)]], [Edit(span, new)]) for span, (_, new) in zip(spans, changes, strict=True)],
    )


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(
    st.lists(
        st.tuples(st.integers(0, 99), st.integers(0, 4), st.sampled_from(["", " ", "-", "s", ",", " new", "a b"])),
        min_size=1,
        max_size=3,
    )
)
def test_any_edits_are_tracked_and_lose_nothing(word, sample, changes):
    source = decode(sample, "word").text
    sentences = read(source, "word").sentences
    places = [(each, edge.start()) for each in sentences for edge in re.finditer(r"\b", each.prose.text)]
    remarks, wanted = [], {each: each.prose for each in sentences}
    for place, width, text in changes:
        sentence, start = places[place % len(places)]
        edit = Edit(Span(start, min(start + 3 * width, len(sentence.prose.text))), text)
        if wanted[sentence] is sentence.prose and (edits := sentence.source_edits([edit], source)):
            remarks.append(Remark(sentence.source_span(edit.span), [[("Why", False)]], edits))
            wanted[sentence] = edited(sentence.prose, [edit])
    copy, tracked = reviewed(sample, remarks)
    body = body_of(word, copy)
    assert tracked == len(remarks) == len(body.findall(f".//{W}commentReference"))
    assert characters(body, without="ins") == characters(body_of(word, sample), without="ins")
    accepted = decode(copy, "word").text.split("\n")[:-1]
    assert "".join("".join(accepted).split()) == "".join("".join(each.text for each in wanted.values()).split())
    assert not body.findall(f".//{W}ins//{W}ins") and not body.findall(f".//{W}del//{W}t")
    keys = [each.get(f"{W}id") for each in body.iter(f"{W}ins", f"{W}del", f"{W}rPrChange")]
    assert len(keys) == len(set(keys))


def accepted_runs(word, copy):
    runs = (run for run in body_of(word, copy).iter(f"{W}r") if run.find(f"{W}t") is not None)
    return [(run.findtext(f"{W}t"), "".join(each.tag[len(W) :] for each in run.iterfind(f"{W}rPr/*"))) for run in runs]


def test_a_fix_keeps_the_formatting(word):
    data = word.file(word.p("Open ", word.r("teh tool", "<w:i/>"), word.r(" bar", "<w:b/>"), " now."))
    copy, _ = review(data, ("teh", "the"), ("tool bar", "toolbar"))
    assert accepted_runs(word, copy) == [
        ("Open ", ""),
        ("the", "i"),
        (" ", "i"),
        ("tool", "i"),
        ("bar", "b"),
        (" now.", ""),
    ]


def test_a_mark_after_a_field_or_code_is_no_part_of_it(word, shown):
    for name in (word.field("REF a", "step two"), word.r("step two", style="InlineCode")):
        copy, _ = review(word.file(word.p("Go on to ", name)), ("step two", "step two."))
        assert word.sentences(copy)[0].prose == ("Go on to step two.", ((9, 17),))


def test_a_text_box_is_changed_in_both_copies_and_its_comment_stands_outside(word, sample):
    body = body_of(word, review(sample, ("very hot", "too hot"))[0])
    assert [box.findtext(f".//{W}ins//{W}t") for box in body.iter(f"{W}txbxContent")] == ["too", "too"]
    assert not body.findall(f".//{W}txbxContent//{W}commentReference") and body.findall(f".//{W}commentReference")


def test_fixes_that_cannot_be_tracked_are_comments(word):
    data = word.file(word.p("Open teh lid ", word.picture("A tool bar"), " now."))
    copy, tracked = review(data, ("teh lid", "the lid"), ("lid", "cover"), ("tool bar", "toolbar"))
    assert (tracked, len(body_of(word, copy).findall(f".//{W}commentReference"))) == (1, 3)
    assert [each.prose.text for each in word.sentences(copy)] == ["Open the lid [image] now.", "A tool bar"]


def test_the_other_parts_are_kept_byte_for_byte(word):
    parts = word.parts(word.file(word.p("Open teh lid.")))
    parts["docProps/a picture.jpeg"] = parts.pop("docProps/thumbnail.jpeg")
    parts["_rels/.rels"] = parts["_rels/.rels"].replace(b"thumbnail", b"A%20picture")
    copy = word.parts(review(word.packed(parts), ("teh", "the"))[0])
    for name in ("docProps/a picture.jpeg", "word/settings.xml", "word/theme/theme1.xml"):
        assert copy[name] == parts[name]
