import pytest

EIGHT, SIX = "The hub supports up to 8 sensors.", "The hub supports up to 6 sensors."
FOUR_ITEMS = "\n\n- Fast mode\n- Slow mode\n- Quiet mode\n- Safe mode"


def said(manual, *pages):
    return manual.across("conflicting-statement", *pages)


@pytest.mark.parametrize(
    ("one", "other", "values"),
    [
        (EIGHT, SIX, ["8", "6"]),
        (EIGHT, "You can connect up to six sensors.", ["8", "six"]),
        ("The default world is depot.", "The world defaults to `warehouse`.", ["depot", "warehouse"]),
        ("- `world`: default: depot", "- `world` (default: warehouse)", ["depot", "warehouse"]),
        ("The default timeout is 30 seconds.", "By default, the timeout is 60 s.", ["30 seconds", "60 s"]),
        ("`world`: the map to load (default: depot)", "The default world is warehouse.", ["depot", "warehouse"]),
        ("The battery lasts 10 hours.", "The battery lasts 12 hours.", ["10", "12"]),
        ("Remote access is enabled by default.", "Remote access is disabled by default.", ["enabled", "disabled"]),
        ("The hub must be connected to Wi-Fi.", "The hub must not be connected to Wi-Fi.", ["must", "must not"]),
        ("There are 2 control levels.", "There are four control levels in the hub.", ["2", "four"]),
    ],
)
def test_two_values(manual, one, other, values):
    found = said(manual, f"# Installing the hub\n\n{one}", f"# Hub reference\n\n{other}")
    assert [text for text, _ in found] == values
    assert found[0][1].forms == found[1][1].forms
    assert not any(fix.safe for _, finding in found for fix in finding.fixes)


@pytest.mark.parametrize(
    "pages",
    [
        (f"# Hub 100\n\n{EIGHT}", f"# Hub 200\n\n{SIX}"),
        (f"# Hub\n\n{EIGHT}", f"# Hub Lite\n\n{SIX}"),
        (f"# Red hub\n\n{EIGHT}", f"# Blue hub\n\n{SIX}"),
        (f"# Model A\n\n{EIGHT}", f"# Model B\n\n{SIX}"),
        (f"# Falcon\n\n## Limits\n\n{EIGHT}", f"# Heron\n\n## Limits\n\n{SIX}"),
        (f"# Hubs\n\n## Falcon\n\n{EIGHT}\n\n## Heron\n\n{SIX}",),
        (f'=== "Falcon"\n\n    {EIGHT}', f'=== "Heron"\n\n    {SIX}'),
        (EIGHT, "The relay supports up to 6 sensors."),
        (f"- {EIGHT}\n- {SIX}",),
        (EIGHT, SIX, "The hub supports up to 4 sensors."),
        (EIGHT, "The hub supports up to eight sensors."),
        (EIGHT, "For example, the hub supports up to 6 sensors."),
        ("Port 2 is the console port.", "Port 3 is the console port."),
        ("The default is 5 for each wireless sensor.", "The default is 7 for each wireless sensor."),
        ("The default timeout is 60 s.", "The default timeout is 1 min."),
    ],
)
def test_no_conflict(manual, pages):
    assert said(manual, *pages) == []


def test_two_paragraphs_of_one_page(manual):
    assert [text for text, _ in said(manual, f"# Hub\n\n{EIGHT}\n\n{SIX}")] == ["8", "6"]


def test_only_the_minority_is_flagged(manual):
    ((text, finding),) = said(manual, EIGHT, "You can connect up to 8 sensors.", SIX)
    assert (text, finding.fixes[0].sentence) == ("6", EIGHT)


def test_a_list_is_longer_than_announced(manual):
    ((_, finding),) = said(manual, "There are three modes:" + FOUR_ITEMS)
    assert (finding.forms, finding.fixes[0].sentence) == (("four modes", "three modes"), "There are four modes:")


@pytest.mark.parametrize(
    "text",
    [
        "There are four modes:" + FOUR_ITEMS,
        "There are three modes:\n\n- Fast mode\n  - With a fan\n- Slow mode\n- Quiet mode",
        "There are three modes:\n\n- Fast and slow mode\n- Quiet mode",
        "There are three modes:\n\n- Fast mode\n- `slow`\n- Quiet mode",
        "There are three modes:\n\n- `fast` for tests\n- Quiet mode\n- `slow`",
        "The hub has two ports, each with these modes:" + FOUR_ITEMS,
        "Use these settings to split it into three parts:" + FOUR_ITEMS,
        "There are \u017fix modes:" + FOUR_ITEMS,
        "The hub starts in three seconds:" + FOUR_ITEMS,
    ],
)
def test_a_list_that_is_not_miscounted(manual, text):
    assert said(manual, text) == []


@pytest.mark.parametrize(
    "item",
    [
        "- world:\n  - default: {}",
        "- `world`\n  - type: string\n  - Default: `{}`",
        "- **world**: The world to load.\n  - options: any name\n  - default: {}",
        "- `--world`: The world to load. Defaults to {}.",
        "1. `world`\n\n   The default is {}.",
    ],
)
def test_defaults_under_a_settings_item(manual, item):
    pages = (
        f"# {title}\n\n- model:\n  - default: lite\n\nMore:\n\n{item.format(value)}"
        for title, value in (("Simulation", "depot"), ("Launch options", "warehouse"))
    )
    assert [text for text, _ in said(manual, *pages)] == ["depot", "warehouse"]


@pytest.mark.parametrize(
    "items", [("world:", "map:"), ("Options:", "Options:"), ("world: the map to load", "world: the name of the log")]
)
def test_defaults_of_other_settings(manual, items):
    assert said(manual, f"- {items[0]}\n  - default: depot", f"- {items[1]}\n  - default: warehouse") == []


OVERVIEW = "# Overview\n\nThere are two filters in the hub:\n\n- Median filter\n- Notch filter"
FILTERS = "## Median filter\n\n## Adaptive notch filter\n\n## Tuning a filter"


def test_a_page_describes_more_than_the_overview_counts(manual):
    ((text, finding),) = said(manual, OVERVIEW, f"# Filters\n\n{FILTERS}\n\n## Comb filter")
    assert text == "There are two filters"
    assert finding.message.endswith('2.md describes three. Should the list have "Comb filter" too?')


@pytest.mark.parametrize(
    "page",
    [
        f"# Filters\n\n{FILTERS}",
        f"# Hub Pro\n\n{FILTERS}\n\n## Comb filter",
        "# Filters\n\n## Median filter\n\n## Air filter\n\n## Oil filter",
    ],
)
def test_a_page_that_agrees_or_describes_other_things(manual, page):
    assert said(manual, OVERVIEW, page) == []
