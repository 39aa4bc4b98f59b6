import pytest


@pytest.mark.parametrize(
    "expected",
    [
        ["Use a spare, e.g. Linux on a disk.", "Then restart."],
        ["See Fig. 3 and No. 5 for the parts."],
        ["The answer is no.", "The pump stays off."],
        ["Keep disks, tapes, etc. in the box."],
        ["Keep disks, tapes, etc.", "The box is dry."],
        ["It is made in the U.S. by Acme Inc. in Ohio."],
        ["It is made by Acme Inc.", "The plant is new."],
        ["Ask Dr. Pump or Jo Q. Valve."],
        ["Open Appendix A.", "Valves are listed there."],
        ["Wait... it works."],
        ["Wait...", "Then go on."],
        ["Is it on?", "Check the light!", "Now."],
        ["Wait 5 ms.", "The light goes off."],
        ["Set it to 5.", "pumpctl shows the value."],
        ["Restart it.", "iSCSI starts too."],
        ["Cut a 3 in. pipe and a 2 ft. hose."],
        ['He said "stop."', "Then he left."],
        ["Open the valve (it is red.)", "Then wait."],
        ['It prints "part 5. Title" in bold.', 'Use a 5" pipe.', 'Or a 6" one.'],
        ["Give the port (not needed. The default is 80) to the pump."],
        ["(It is red.", "It is large.)"],
        ["Type a ? to get help."],
        ["Step 1. Open the valve."],
        ["It weighs 2.5 kg.", "The case is extra."],
    ],
)
def test_splitting(markdown, expected):
    assert markdown(" ".join(expected)) == expected
    assert markdown("\n".join(expected).replace(" the ", " the\n")) == expected


@pytest.mark.parametrize(
    "expected",
    [
        "Edit ‹README.md› and ‹/etc/pump.conf› first.",
        "Open ‹https://example.com/a_b?c=1›, or write to ‹help@example.com›.",
        r"Copy ‹C:\Pumps\log.txt› to ‹~/logs›.",
        "Set ‹max_flow› and ‹maxFlow› with ‹--force› (or ‹-f›).",
        "Call ‹start()› in version ‹2.4.1› on ‹10.0.0.1›.",
        "Press ‹Ctrl+Alt+Del› or ‹Ctrl-C›.",
        "Choose ‹File > Save As› to go on.",
        "Click ‹Tools → Options›.",
        'Choose "‹Take Offline›" or "‹Stop›."',
        'The so-called "dry run" is safe.',
        'The "‹delete›" option is safe.',
        "Use read/write access and/or a well-known 2.5 mm plug.",
        "It costs $5 or $10, and the flow is > 5.",
        "The user's pump isn't 'new' at all.",
    ],
)
def test_names_in_running_text(markdown, expected):
    assert markdown(expected.replace("‹", "").replace("›", "")) == [expected]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Click **Backup** or __Apply Now__.", ["Click ‹Backup› or ‹Apply Now›."]),
        ("Click **Save.** Then wait.", ["Click ‹Save›.", "Then wait."]),
        ("Click **Save as...** to go on.", ["Click ‹Save as...› to go on."]),
        ("Add the **Flow.** widget first.", ["Add the ‹Flow.› widget first."]),
        ("Open **File** > **Print**.", ["Open ‹File > Print›."]),
        ("This is **very hot**.", ["This is very hot."]),
        ("**Never** open it. Do **NOT** run.", ["Never open it.", "Do NOT run."]),
        ("**Keep the door shut.** It is hot.", ["Keep the door shut.", "It is hot."]),
        ("**Warning:** Keep the door shut.", ["Keep the door shut."]),
        ("**Pump**\nIt moves water.", ["It moves water."]),
        ("**In**: the inlet\n**Out**: the outlet", ["‹In›: the inlet", "‹Out›: the outlet"]),
        ("Two `Pod`s run. `a. B` is one name.", ["Two ‹Pods› run.", "‹a. B› is one name."]),
        ("🎉 The pump runs. Click ⚙️ to stop it.", ["The pump runs.", "Click ‹⚙️› to stop it."]),
        ("`flow` The rate of the pump.", ["The rate of the pump."]),
        ("`only code`", []),
    ],
)
def test_labels(markdown, source, expected):
    assert markdown(source) == expected


def test_hard_break_splits_only_a_line_of_its_own(markdown):
    assert markdown("Acme Pumps  \nMain Street") == ["Acme Pumps", "Main Street"]
    assert markdown("Open the valve and\\\nwait for the<br>Acme pump.") == [
        "Open the valve and wait for the Acme pump."
    ]


def test_text_is_normalised(markdown):
    assert markdown("The\u00a0cafe\u0301’s  “pump”\tis re\u00adstarted.") == ['The café\'s "pump" is restarted.']
