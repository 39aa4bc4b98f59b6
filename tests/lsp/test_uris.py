import pytest

from concordant.lsp.wire.uris import file_name, file_uri


@pytest.mark.parametrize(
    ("uri", "name"),
    [
        ("file:///c%3A/My%20Docs/a.md", r"C:\My Docs\a.md"),
        ("file:///C:/My%20Docs/a.md", r"C:\My Docs\a.md"),
        ("file:///c%3a/My Docs/a.md", r"C:\My Docs\a.md"),
        ("file:/c:/My%20Docs/a.md", r"C:\My Docs\a.md"),
        ("file://localhost/c:/a.md", r"C:\a.md"),
        ("file:///c%3A", "C:\\"),
        ("file://Server/share/a%23b.md", r"\\server\share\a#b.md"),
        ("file:////server/share/a.md", r"\\server\share\a.md"),
        ("file://wsl%24/Debian/a.md", r"\\wsl$\Debian\a.md"),
    ],
)
def test_windows(uri, name):
    assert file_name(uri, windows=True) == name
    assert file_name(file_uri(name, windows=True), windows=True) == name


@pytest.mark.parametrize("name", ["/a b/c#d?e%20f;g.md", "/c:/é😀.md", "/not-utf-8-\udce9.md"])
def test_posix(name):
    assert file_name(file_uri(name, windows=False), windows=False) == name


@pytest.mark.parametrize("uri", ["untitled:Untitled-1", "git:/a.md?HEAD", "file://", "file://[", "file:///a%00b"])
def test_no_file(uri):
    assert file_name(uri, windows=True) is file_name(uri, windows=False) is None
