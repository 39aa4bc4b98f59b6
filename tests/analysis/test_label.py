import pytest


def said(manual, *pages):
    return manual.across("inconsistent-label", *pages)


def page(usual, other):
    return "\n\n".join([*(f"To {verb}, {usual}." for verb in ("start", "go on", "finish")), f"To stop, {other}."])


@pytest.mark.parametrize(
    ("frame", "usual", "used"),
    [
        ("click **{}**", "Apply Changes", "Apply changes"),
        ("click the *{}* button", "Reset Counters", "Reset counters"),
        ('click "{}"', "OK", "Ok"),
        ("click **{}**", "Build & Flash", "Build and Flash"),
        ("click **{}**", "Install Offline", "Offline Install"),
        ("open the **{}** screen", "Wi-Fi Setup", "Wi-Fi Settings"),
        ("open the {} tab", "Network Settings", "Network Setting"),
        ("click the **{}** button", "Save All Changes", "Save Changes"),
        ("choose **File > {} > Keys**", "Accounts", "Account"),
        ("choose **{}**", "File > Export > Plain Text", "File > Plain Text"),
    ],
)
def test_a_label_in_two_ways(manual, frame, usual, used):
    ((text, finding),) = said(manual, page(frame.format(usual), frame.format(used)))
    assert (text, finding.forms) == (used, (usual, used))
    assert not any(fix.safe for fix in finding.fixes)


@pytest.mark.parametrize(
    ("usual", "other"),
    [
        ("click **Save**", "click **Save As...**"),
        ("click **Save As**", "click **Save As...**"),
        ("click **Enable Logs**", "click **Disable Logs**"),
        ("click **PDF to Text**", "click **Text to PDF**"),
        ("open the **Users** tab", "fill in the **User** field"),
        (
            "open the **Service Settings** tab",
            "open the **Service Settings** tab and the **Service Test Settings** tab",
        ),
        ("click **Add Rule**", "click **Add Port Rule**"),
        ("see Idle -> Busy -> Idle", "see Idle -> Idle"),
        ("click **Stop**", "click **Post**"),
        ("choose **System > Settings**", "choose **System > Configuration**"),
        ("choose **Proxy > HTTP**", "choose **Proxy > HTTPS**"),
        ("click **Apply Changes**", "remember the **Apply changes** idea"),
    ],
)
def test_different_labels(manual, usual, other):
    assert said(manual, page(usual, other)) == []


def test_with_no_majority_each_offers_the_other(manual):
    found = said(manual, "Click **Log In**.", "Then click **Login**.")
    assert [finding.fixes[0].sentence for _, finding in found] == ["Click Login.", "Then click Log In."]


def test_the_sign_between_steps(manual):
    ((_, finding),) = said(manual, page("choose **Edit > Copy**", "choose **File->Save**"))
    assert finding.fixes[0].sentence == "To stop, choose File > Save."
    assert said(manual, page("choose **Edit > Copy**", "wait for Idle -> Running")) == []


@pytest.mark.parametrize(
    ("link", "is_flagged"),
    [
        ("See [Configure the home network](1.md#configuring-the-home-network).", True),
        ("See [Configuring the office network](1.md#configuring-the-home-network).", True),
        ("See [Configuring the network](1.md#configuring-the-network).", True),
        ("See the [Hubs Guide](1.html).", True),
        ("See [Configuring the Home Network](1.md#configuring-the-home-network).", False),
        ("See [Home network](1.md#configuring-the-home-network).", False),
        ("First [configure the home network](1.md#configuring-the-home-network).", False),
        ("See [Configure the home network](other.md#configuring-the-home-network).", False),
        ("See [Configure the home network](https://example.com/1.md#configuring-the-home-network).", False),
    ],
)
def test_a_link_and_its_heading(manual, link, is_flagged):
    found = said(manual, "# Hub Guide\n\n## Configuring the home network", link)
    assert [finding.forms[0] in ("Hub Guide", "Configuring the home network") for _, finding in found] == [
        True
    ] * is_flagged


def test_release_notes_are_left_alone(manual):
    assert said(manual, page("click **Apply Changes**", "wait"), "# Changelog\n\nClick **Apply changes**.") == []


@pytest.mark.parametrize(
    ("usual", "used"),
    [
        ("max_connections", "max_conections"),
        ("max_retries", "max_retry"),
        ("modeVelocity", "modeVel"),
        ("clientId", "clientID"),
        ("hub_config.yaml", "hub_config.yml"),
        ("hub_config.yaml", "hub-config.yaml"),
        ("board_defaults_hub.h", "board_hub.h"),
    ],
)
def test_an_identifier_in_two_spellings_is_a_hint(manual, usual, used):
    ((text, finding),) = said(manual, page(f"edit `{usual}`", f"edit `{used}`"))
    assert (text, finding.forms, finding.severity) == (used, (usual, used), "hint")
    assert [(fix.sentence, fix.safe) for fix in finding.fixes] == [(f"To stop, edit {usual}.", False)]


@pytest.mark.parametrize(
    ("usual", "other"),
    [
        ("hub_main.c", "hub_main.h"),
        ("hub-setup", "hub_setup"),
        ("hub_port", "HUB_PORT"),
        ("min_speed", "max_speed"),
        ("motor1_pin", "motor2_pin"),
        ("set_state", "set_stage"),
        ("log_file", "log_filename"),
        ("max_retries", "max_retry` or `max_retries"),
    ],
)
def test_two_identifiers(manual, usual, other):
    assert said(manual, page(f"edit `{usual}`", f"edit `{other}`")) == []


@pytest.mark.parametrize("used", ["**Key Lists window**", "[Key Lists](keys.md) window", "[Key Lists window](keys.md)"])
def test_a_label_in_a_link_or_with_its_control_in_the_markup(manual, used):
    ((text, finding),) = said(manual, page("open the **Key List** window", f"open the {used}"))
    assert (text, finding.forms) == ("Key Lists", ("Key List", "Key Lists"))


@pytest.mark.parametrize(("top", "wanted"), [("", ["Configuring the home network"]), ("# Hub Guide\n\n", [])])
def test_a_page_may_have_its_title_at_the_second_level(manual, top, wanted):
    target = f"{top}## Configuring the home network\n\nPlug it in.\n\n## Faults\n\nCall us."
    found = said(manual, target, "See [Configure the home network](1.md).")
    assert [finding.forms[0] for _, finding in found] == wanted
