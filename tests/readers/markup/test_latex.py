import pytest

from concordant.readers import ReadError, read


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("The \\emph{float}\n  drops~now. % Not this.\nIt stops.", ["The float drops now.", "It stops."]),
        ("The tool% joined\n  bar is 5\\% caf\\'e.", ["The toolbar is 5% café."]),
        ("Say ``no more'' -- or not\\ldots", ['Say "no more" – or not…']),
        (
            "If $x > 1$ or \\(y\\), see \\ref{a} and \\citep[p.~3]{b}.",
            ["If ‹[formula]› or ‹[formula]›, see ‹[link]› and ‹[link]›."],
        ),
        ("Run \\verb|a{%|, \\lstinline{b} or {\\tt c\\_d}.", ["Run ‹a{%›, ‹b› or ‹c_d›."]),
        (
            "Open \\url{http://a.org/%20} or \\href{http://a.org/%20}{the list}.",
            ["Open ‹http://a.org/%20› or the list."],
        ),
        ("The \\product{} has \\SI{5}{V} in \\LaTeX.", ["The ‹[product]› has ‹[SI]› in ‹LaTeX›."]),
        ("Click \\textbf{Save As} or {\\bf Go} $\\rightarrow$ \\menu{Up}.", ["Click ‹Save As› or ‹Go → Up›."]),
        ("\\layout{wide}\n\\noindent The pump\\index{a b}\\label{c} stops.", ["The pump stops."]),
        ("It stops\\footnote{Or it\nslows.} at once.", ["It stops at once.", "Or it slows."]),
        ("The flow is\n\\[ q = 1 \\]\nwhere it is cold.", ["The flow is ‹[formula]› where it is cold."]),
        ("The flow is \\begin{equation} q = 1. \\label{a} \\end{equation}", ["The flow is ‹[formula]›."]),
        ('\\begin{mycode}\nprintf "%d" $a\\end{mycode} If $b$ is set, it stops.', ["If ‹[formula]› is set, it stops."]),
        ("\\begin{quote}{\\em The} \\index{a}{\\em pump} stops.\\end{quote}", ["The pump stops."]),
        ("Type this:\n\\begin{lstlisting}\nthe { pump\n\\end{lstlisting}\nIt stops.", ["Type this:", "It stops."]),
        ("\\def\\a#1{Not this.}\\newcommand{\\b}[1][x]{Nor this.}\\let\\c\\d\n\\parskip=1ex It stops.", ["It stops."]),
        ("\\iffalse Not \\ifx this\\fi.\\fi\n\\begin{comment}\nNor this.\n\\end{comment}\nIt stops.", ["It stops."]),
        ("\\begin{tikzpicture}\\node{Not this};\\end{tikzpicture} It stops [or not].", ["It stops [or not]."]),
        ("\\begin{hint}[a]{b} It stops.\\end{hint}", ["It stops."]),
        ("\\MakeShortVerb{\\|}\nRun |a % b| now.", ["Run ‹a % b› now."]),
        (
            "It costs $5 today.\n\nIt \\emph{stops.\n\n\\begin{itemize} It goes.",
            ["It costs $5 today.", "It stops.", "It goes."],
        ),
    ],
)
def test_prose_and_names(latex, source, expected):
    assert latex.texts(source) == expected


def test_only_the_title_is_read_outside_the_document(latex):
    source = "\\title{The pump}\\author{Ada Byron}\nNot this.\\begin{document}It stops.\\end{document} Nor this."
    assert latex.kinds(source) == ["heading: The pump", "paragraph: It stops."]


def test_kinds_and_places(latex):
    source = r"""\chapter{The pump}\section*[Short one]{Daily care}
\begin{enumerate}[label=(\alph*)] \item Oil it. \item[(b)] Dry it. \end{enumerate}
\begin{description} \item[The seal] It stops air. \end{description}
\begin{table}[h]\caption{The parts}\begin{tabular}{|l|p{2cm}|l|}\toprule
\multicolumn{2}{c}{The part} & Its use \\ \cmidrule(lr){1-2}
The fan & The hub & It cools. \\[2pt]
\end{tabular}\end{table}
\begin{frame}<2>[fragile]{The end}\item<1-> Stop it.\end{frame}"""
    assert latex.kinds(source) == [
        *("heading: The pump", "heading: Daily care", "list-item: Oil it.", "list-item: Dry it."),
        *("term: The seal", "definition: It stops air.", "caption: The parts"),
        *(f"table-cell: {text}" for text in ("The part", "Its use", "The fan", "The hub", "It cools.")),
        *("heading: The end", "list-item: Stop it."),
    ]
    found = {each.prose.text: each.layout.context for each in latex.document(source).sentences}
    assert [heading.text for heading in found["Dry it."].headings] == ["The pump", "Daily care"]
    assert found["Dry it."].item[1:] == (1, True)
    assert (found["It cools."].cell[1:], found["It cools."].column_title) == ((1, 2), "Its use")


def test_types_of_names_and_links(latex):
    source = r"Press \keys{Enter} in \file{a b} of \product, as \autoref{sec:a} says."
    (sentence,) = latex.document(source).sentences
    assert [name.type for name in sentence.layout.names] == ["key", "file", "variable", "link"]
    assert [link[1:] for link in sentence.layout.links] == [("sec:a", "ref")]


def test_fixes(latex):
    assert latex.fix("Use the \\emph{tool\n  bar}.", "tool bar", "toolbar") == "Use the \\emph{toolbar}."
    assert latex.fix("Add ten units.", "ten", "10% & more") == "Add 10\\% \\& more units."
    assert latex.fix("\\noindent5 pumps stop.", "5", "Five") is None


def test_switches(latex):
    assert latex.ignore("  It goes. It stops.", "stops") == "  It goes. % SWITCH\nIt stops."
    assert latex.ignore("It goes.\n\n  It stops.", "stops") == "It goes.\n\n  % SWITCH\n  It stops."
    assert latex.texts("% concordant off\nIt goes.\n\n% concordant on\nIt stops.") == ["It stops."]


def test_deep_nesting_is_refused():
    with pytest.raises(ReadError, match="nested deeper"):
        read("{" * 200 + "}" * 200, "latex")
