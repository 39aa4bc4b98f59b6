import pytest

USE = "Lift the PCBA out of its tray."


def said(manual, *pages):
    return manual.across("unexplained-abbreviation", *pages)


def test_it_is_told_once_at_the_first_use_in_a_sentence(manual):
    ((text, finding),) = said(manual, f"# The PCBA\n\nClean both PCBAs with a brush.\n\n{USE}", USE)
    assert (text, finding.forms) == ("PCBAs", ("PCBA",))
    assert finding.message == '"PCBA" is never explained. The manual uses it 4 times.'


@pytest.mark.parametrize(
    "explanation",
    [
        "Find the printed circuit board assembly (PCBA).",
        "Find the PCBA (printed circuit board assembly).",
        "Find the printed circuit board assembly, or PCBA, inside.",
        "PCBA stands for printed circuit board assembly.",
        "The PCBA is the board with all its parts.",
        "- **PCBA**: printed circuit board assembly",
        "| Term | Meaning |\n|---|---|\n| PCBA | Printed Circuit Board Assembly |",
        "| Term | Meaning |\n|---|---|\n| PCBA | printed circuit board assembly |",
    ],
)
def test_an_explanation_anywhere_is_enough(manual, explanation):
    assert said(manual, USE, explanation) == []


@pytest.mark.parametrize(
    "text",
    [
        "Plug the USB cable into the hub.",
        "You must NEVER open the lid.",
        "Set the `PCBA` flag to stop it.",
        "Read part XIV of the guide.",
        "Enter the date as YYYY in the box.",
        "It works with the HTC Vive headset.",
        "It draws at most 5 VDC from the hub.",
        "The bus is an inter-integrated circuit (I2C) link.",
        "# Changelog\n\nWe moved the PCBA to the left.",
    ],
)
def test_what_needs_no_explanation(manual, text):
    assert said(manual, text) == []


def test_words_with_its_initials_are_offered(manual):
    ((_, finding),) = said(manual, USE, "We sell the Printed Circuit Board Assembly too.")
    assert [(fix.sentence, fix.safe) for fix in finding.fixes] == [
        ("Lift the Printed Circuit Board Assembly (PCBA) out of its tray.", False)
    ]


def test_two_expansions(manual):
    pages = (
        "It uses real-time kinematic (RTK) data.",
        "RTK (Real Time Kinematics) is exact.",
        "It has RTK (real-time kinetic).",
    )
    ((text, finding),) = said(manual, *pages)
    assert (text, finding.forms) == ("real-time kinetic", ("Real Time Kinematics", "real-time kinetic"))


def test_swapped_letters(manual):
    uses = [
        f"The Border Gateway Protocol (BGP) {verb} routes." for verb in ("finds", "sends", "drops", "ranks", "keeps")
    ]
    ((_, finding),) = said(manual, "\n\n".join([*uses, "Start the BPG service now."]))
    assert finding.fixes[0].sentence == "Start the BGP service now."


def thrice(short):
    return "\n\n".join(f"You can {verb} the {short} node here." for verb in ("start", "stop", "watch"))


@pytest.mark.parametrize("short", ["SLAM", "TF"])
def test_a_word_or_two_letters_count_once_they_are_a_habit(manual, short):
    assert said(manual, f"You can move the {short} node here.") == []
    assert [text for text, _ in said(manual, thrice(short))] == [short]


@pytest.mark.parametrize(
    "pages",
    [
        (thrice("SLAM"), "Do not slam the lid."),
        (thrice("ERROR"),),
        (thrice("PC"),),
        (thrice("MOSI"),),
        (thrice("QRZ"), "Get the driver from the QRZ website."),
    ],
)
def test_words_pins_and_makers(manual, pages):
    assert said(manual, *pages) == []


def test_an_aside_is_no_explanation(manual):
    assert [text for text, _ in said(manual, "Send it to the DTR (not to the receiver).")] == ["DTR"]


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("The hub finds each UPnP server by itself.", ["UPnP"]),
        ("Use a soft tool, f.e. a brush, to clean it.", ["f.e."]),
        ("Use a soft tool, e.g. a brush, at 9 a.m. each day.", []),
        ("The camera uses the SIFT algorithm to find it.", ["SIFT"]),
    ],
)
def test_other_shapes(manual, text, told):
    assert [text for text, _ in said(manual, text)] == told
