"""What the commands and environments of LaTeX and its common packages mean for prose."""

from typing import TypeVar

from ...analysis.english.words import word_set

T = TypeVar("T")


def _table(rows: dict[T, str]) -> dict[str, T]:
    return {name: value for value, names in rows.items() for name in names.split()}


INLINE_CODE = ("verb", "Verb", "spverb", "lstinline", "mintinline")
ADDRESSES = ("url", "nolinkurl", "href", "path")
VERBATIM = word_set(
    """verbatim Verbatim BVerbatim LVerbatim lstlisting minted alltt spverbatim verbatimtab semiverbatim boxedverbatim
    tcblisting sphinxVerbatim Highlighting Sinput Soutput Scode DoxyCode DoxyVerb algorithmic syntax grammar"""
)
FORMULAS = word_set("equation align alignat flalign gather multline eqnarray displaymath math dmath IEEEeqnarray")
UNREAD = word_set(
    """comment filecontents thebibliography theindex tikzpicture picture pspicture circuitikz tikzcd asy forest luacode
    pycode rawhtml htmlonly bytefield CCSXML"""
)
LISTS = {"itemize": False, "enumerate": True, "description": False, "list": False, "labeling": False} | {
    "compactitem": False,
    "compactenum": True,
    "compactdesc": False,
}
TABLES = _table(
    {1: "tabular longtable supertabular xtabular tblr longtblr tabu", 2: "tabular* tabularx tabulary xltabular"}
)
# With the number of their arguments in braces.
ENVIRONMENTS = _table(
    {
        0: """document abstract quote quotation verse center flushleft flushright figure table titlepage appendices
        frame block alertblock exampleblock columns theorem lemma corollary proposition definition proof remark note
        warning framed mdframed tcolorbox sloppypar samepage small footnotesize landscape sidewaystable
        threeparttable""",
        1: "minipage multicols subfigure subtable column spacing adjustbox otherlanguage labeling",
        2: "wrapfigure wraptable list adjustwidth",
    }
)
TITLED = word_set("frame block alertblock exampleblock")  # beamer's.

LEVELS = _table(
    {
        1: "title part",
        2: "chapter addchap",
        3: "section addsec",
        4: "subsection",
        5: "subsubsection frametitle",
        6: "paragraph",
        7: "subparagraph",
        0: "subtitle framesubtitle minisec",
    }
)
CAPTIONS = _table({0: "caption subcaption tablecaption", 1: "captionof"})
NOTES = word_set("footnote footnotetext endnote thanks marginpar marginnote sidenote tablefootnote")
BOLD, ITALIC = word_set("textbf strong alert bf bfseries"), word_set("emph textit textsl em it itshape sl slshape")
TYPEWRITER = word_set("tt ttfamily")
# The last argument is prose, after this many others.
WRAPPERS = _table(
    {
        0: """textbf strong alert emph textit textsl textsc textsf textrm textup textmd textnormal text underline
        uline ul hl mbox fbox makebox framebox centerline leftline hbox vbox shortstack makecell thead
        only uncover visible enquote hyperref MakeUppercase uppercase added""",
        1: "textcolor colorbox parbox raisebox scalebox rotatebox hyperlink hypertarget foreignlanguage",
        2: "multicolumn multirow resizebox fcolorbox",
    }
)
# Names that show their argument, with what they are.
NAMES = _table(
    {
        "code": "texttt code cmd command option env samp pkg textsuperscript textsubscript",
        "file": "file filename directory",
        "kbd": "keys key keystroke kbd",
        "guilabel": "menu button gui guilabel menuitem",
        "uri": "email",
        "variable": "var meta gls Gls glspl Glspl ac acs acl acp acrshort acrlong acrfull",
    }
)
REFERENCES = word_set("ref pageref eqref autoref nameref cref Cref vref Vref cpageref crefrange fullref subref")
INCLUDES = _table({1: "input include subfile InputIfFileExists", 2: "import subimport inputfrom includefrom"})
DEFINITIONS = word_set("def gdef edef xdef")
# They print nothing in their sentence. The number is of arguments that may stand apart, or without braces.
SILENT = _table(
    {
        0: """noindent indent centering raggedright raggedleft protect relax leavevmode nobreak allowbreak sloppy fussy
        tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge rm sf sc rmfamily sffamily scshape
        upshape mdseries normalfont selectfont xspace unskip ignorespaces makeatletter makeatother phantomsection strut
        footnotemark nopagebreak nolinebreak linebreak pagebreak hline cline toprule midrule bottomrule cmidrule endhead
        endfirsthead endfoot endlastfoot addlinespace begingroup endgroup bgroup egroup global long expandafter pause fi
        else null tightlist qed qedhere arraybackslash frenchspacing - / @ !""",
        1: """label index glossary nocite vspace color pagestyle thispagestyle pagenumbering usepackage RequirePackage
        documentclass author date institute affiliation address bibliography bibliographystyle addbibresource hypersetup
        lstset graphicspath geometry todo deleted sout phantom hphantom vphantom rowcolor cellcolor markright
        lstinputlisting verbatiminput VerbatimInput selectlanguage stepcounter refstepcounter newcounter newlength newif
        noalign captionsetup usetikzlibrary tikzset enlargethispage hyphenation typeout linespread keywords
        includeonly""",
        2: """newcommand renewcommand providecommand DeclareRobustCommand DeclareMathOperator newtheorem setlength
        addtolength setcounter addtocounter markboth inputminted let fontsize rule newacronym newglossaryentry
        addtocontents settowidth newcolumntype""",
        3: "newenvironment renewenvironment definecolor addcontentsline NewDocumentCommand RenewDocumentCommand",
    }
)
BREAKS = word_set(
    """par newpage clearpage cleardoublepage maketitle titlepage tableofcontents listoffigures listoftables appendix
    frontmatter mainmatter backmatter printindex printbibliography bigskip medskip smallskip vfill hrule hrulefill
    and"""
)
SPACES = word_set("quad qquad enspace thinspace space hfill hfil dotfill hspace , ; : >") | {" ", "\t", "\xa0", ""}
LOGOS = word_set("TeX LaTeX LaTeXe BibTeX XeTeX XeLaTeX LuaTeX LuaLaTeX ConTeXt")
CHARACTERS = {sign: sign for sign in "%&$#_{}"} | {
    **dict.fromkeys(("ldots", "dots", "textellipsis"), "…"),
    **dict(zip(("ss", "ae", "oe", "o", "O", "aa", "AA", "l", "L", "S", "P"), "ßæœøØåÅłŁ§¶", strict=True)),
    "textbackslash": "\\",
    "textasciitilde": "~",
    "textasciicircum": "^",
    "textunderscore": "_",
    "slash": "/",
    "textless": "<",
    "textgreater": ">",
    "textbar": "|",
    "textendash": "–",
    "textemdash": "—",
    "textdegree": "°",
    "textregistered": "®",
    "texttrademark": "™",
    "copyright": "©",
    "textcopyright": "©",
    "pounds": "£",
    "euro": "€",
    "textquotesingle": "'",
    "textquotedbl": '"',
    "textquotedblleft": '"',
    "textquotedblright": '"',
    "textmu": "µ",
    "textrightarrow": "→",
    "textbullet": "•",
    "~": "~",
    "^": "^",
}
SIGNS = {"``": '"', "''": '"', "`": "'", "--": "–", "---": "—"}
ACCENTS = dict(
    zip("'`^\"~=.cvuHkr", "\u0301\u0300\u0302\u0308\u0303\u0304\u0307\u0327\u030c\u0306\u030b\u0328\u030a", strict=True)
)
