import pytest


def said(manual, *pages):
    return manual.across("inconsistent-style", *pages)


def fixed(manual, text):
    return [fix.sentence for _, finding in said(manual, text) for fix in finding.fixes]


def headings(*texts):
    return "# Hub\n\n" + "\n\n".join(f"## {text}" for text in texts)


def items(*texts):
    return "\n".join(f"- {text}" for text in texts)


PLAIN = "Mount the hub", "Connect the cable", "Test the link"
STOPPED = [f"{text}." for text in PLAIN]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        (headings(*PLAIN, "Installing the battery"), "Install the battery"),
        (headings("Mounting the hub", "Testing the link", "Installing packages", "Stop the hub"), "Stopping the hub"),
        (headings(*PLAIN, "Replace the Spare Battery in Linux"), "Replace the spare battery in Linux"),
        (headings("Power Supply", "Spare Parts", "Wall Mount", "Care of the battery"), "Care of the Battery"),
        (items(*STOPPED, "Close the lid"), "Close the lid."),
        (items(*PLAIN, "Close the lid."), "Close the lid"),
        (items(*PLAIN, "close the lid"), "Close the lid"),
        (items(*PLAIN, "Closing the lid"), "Close the lid"),
    ],
)
def test_a_sibling_that_departs(manual, text, wanted):
    assert fixed(manual, text) == [wanted]


@pytest.mark.parametrize(
    "text",
    [
        headings(*PLAIN, "Routing tables"),
        headings("Model structure", "Request headers", "Route groups", "Creating the route"),
        headings(*PLAIN, "Getting the best range"),
        headings(*PLAIN, "Open the Serial Monitor") + "\n\nThe log is in the Serial Monitor.",
        headings("Mount the hub", "Test the link", "Opening the lid", "Closing the lid"),
        headings(*PLAIN) + "\n\n### Installing the battery",
        items(*PLAIN, "Close the lid. It clicks."),
        items(*STOPPED, "Then run `hub start`"),
        items(*STOPPED, "Choose one of these:"),
        items(*PLAIN, "Add screws, nuts, etc."),
        items(*PLAIN, "Using the menu, stop the hub"),
        items(*PLAIN, "`hub` starts it"),
        items(*STOPPED, "Closing the lid stops the motor."),
    ],
)
def test_what_is_no_departure(manual, text):
    assert said(manual, text) == []


def test_the_forms_are_a_sibling_and_the_one_that_departs(manual):
    ((text, finding),) = said(manual, headings(*PLAIN, "Installing the battery"))
    assert (text, finding.forms) == ("Installing", ("Mount the hub", "Installing the battery"))
    assert finding.message == 'This is unlike 3 headings of its level, which start with a plain verb: "Mount the hub"'


def test_a_label_is_bold_here_and_quoted_there(manual):
    ((text, finding),) = said(manual, "Click **Save** now.\n\nThen click **Save**.", 'To finish, click "Save".')
    assert (text, finding.message) == ("Save", '"Save" is set in quotes here. The manual sets it in bold (twice).')
