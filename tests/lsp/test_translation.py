"""A translation memory in the editor. It is aligned in the background, so these tests wait for it."""

TMX = """<tmx version="1.4"><header srclang="en"/><body>{}</body></tmx>"""
UNIT = """<tu><tuv xml:lang="en"><seg>{}</seg></tuv><tuv xml:lang="ja"><seg>{}</seg></tuv></tu>"""
PAIRS = {
    "Restart the server.": "サーバーを再起動します。",
    "Restart the server now.": "今すぐサーバーを再起動します。",
    "Select the server.": "サーバーを選択します。",
    "Add a server.": "サーバを追加します。",
    "Move the server.": "サーバを移動します。",
    "Open the toolbar.": "ツールバーを開きます。",
}


def write_memory(root, pairs):
    (root / "ja.tmx").write_text(TMX.format("".join(UNIT.format(*pair) for pair in pairs.items())), "utf-8")


async def test_hover_fix_and_finding(start, manual):
    (manual / "concordant.toml").write_text('memories = ["*.tmx"]\nstrict = true\n')
    (manual / "server.md").write_text("Restart the server after an update.\n")
    write_memory(manual, PAIRS)
    async with start(manual) as editor:
        uri, draft = editor.open(manual / "server.md"), editor.open(manual / "draft.md")
        finding = await editor.shows(uri, "inconsistent-translation")
        assert 'Japanese uses "サーバー" (3 times) and "サーバ" (twice)' in finding.message

        hover = (await editor.hover(uri, "server")).contents.value
        assert '**Japanese:** "server" is サーバー (3 times), サーバ (twice)' in hover
        assert "is サーバーを再起動 (" in hover
        assert "- Select the **server**. → **サーバー**を選択します。" in hover

        actions = await editor.actions(draft, await editor.shows(draft))
        assert actions[0].title.endswith("(matches a sentence already translated into Japanese)")

        write_memory(manual, {source: target.replace("サーバを", "サーバーを") for source, target in PAIRS.items()})
        await editor.lacks(uri, "inconsistent-translation")


async def test_picture_has_a_draft_for_each_reading(start, manual):
    (manual / "concordant.toml").write_text('memories = ["*.tmx"]\nstrict = true\n')
    (manual / "log.md").write_text("Delete the old log file on the server now.\n\nAdd a server.\n\nNo server eats.\n")
    more = {
        "Print the report on the server.": "サーバーでレポートを印刷します。",
        "Check the log on the server.": "サーバーのログを確認します。",
        "Delete the old log file now.": "古いログファイルを今すぐ削除します。",
    }
    write_memory(manual, PAIRS | more)
    async with start(manual) as editor:
        uri = editor.open(manual / "log.md")
        await editor.shows(uri, "inconsistent-translation")

        [draft] = (await editor.ask("concordant/parse", uri, "Delete"))["drafts"]
        assert (draft["name"], draft["match"], draft["entry"]["file"]) == ("Japanese", 66, "ja.tmx")
        assert draft["changes"] == [[24, 37]]
        assert {version["text"] for version in draft["versions"]} == {
            "サーバーの古いログファイルを今すぐ削除します。",
            "古いログファイルを今すぐサーバーで削除します。",
        }
        assert [version["reading"] is None for version in draft["versions"]] == [True, False]

        [draft] = (await editor.ask("concordant/parse", uri, "eats"))["drafts"]
        assert (draft["entry"], draft["versions"]) == (None, [])
        assert draft["terms"] == [{"term": "server", "translations": ["サーバー", "サーバ"]}]
