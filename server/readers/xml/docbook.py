"""The elements of DocBook 4 and 5."""

from ...analysis.text import Kind
from .vocabulary import Role, Vocabulary, table

DIVISIONS = """set book part article chapter appendix preface section sect1 sect2 sect3 sect4 sect5 simplesect
    reference refentry refsection refsect1 refsect2 refsect3 glossary glossdiv bibliography colophon dedication topic
    acknowledgements partintro legalnotice qandaset"""

_KINDS = table(
    (Kind.HEADING, "title subtitle titleabbrev bridgehead segtitle"),
    (Kind.LIST_ITEM, "listitem step member callout"),
    (Kind.TABLE_CELL, "entry td th seg"),
    (Kind.TERM, "term glossterm"),
    (Kind.DEFINITION, "glossdef refpurpose"),
    (Kind.CAPTION, "caption textobject"),
)

DOCBOOK = Vocabulary(
    format="docbook",
    roles=table(
        (Role.BLOCK, " ".join([DIVISIONS, *_KINDS])),
        (
            Role.BLOCK,
            """para simpara formalpara abstract blockquote epigraph sidebar highlights note tip important caution
            warning danger example informalexample figure informalfigure screenshot mediaobject
            varlistentry segmentedlist seglistitem calloutlist
            procedure substeps stepalternatives result task tasksummary taskprerequisites taskrelated
            table informaltable tgroup thead tbody tfoot row tr entrytbl glosslist glossentry
            qandadiv qandaentry question answer refnamediv refsynopsisdiv programlistingco screenco
            info bookinfo articleinfo chapterinfo appendixinfo prefaceinfo partinfo setinfo sectioninfo sect1info
            sect2info sect3info sect4info sect5info refentryinfo referenceinfo glossaryinfo blockinfo""",
        ),
        (
            Role.DISPLAY,
            """screen programlisting literallayout synopsis cmdsynopsis funcsynopsis classsynopsis methodsynopsis
            fieldsynopsis constructorsynopsis destructorsynopsis address equation informalequation graphic
            productionset msgset biblioentry bibliomixed""",
        ),
        (
            Role.HIDDEN,
            """remark comment indexterm index toc lot anchor co coref footnoteref beginpage colspec spanspec col
            colgroup areaspec imageobject imageobjectco videoobject audioobject textdata alt annotation meta
            revhistory refmeta refname refdescriptor refclass glosssee glossseealso attribution label screeninfo
            keywordset subjectset itermset authorgroup copyright pubdate releaseinfo edition publisher publishername
            othercredit biblioid isbn issuenum volumenum bibliomisc cover collab""",
        ),
        (Role.LIST, "itemizedlist orderedlist variablelist simplelist"),
        (Role.NOTE, "footnote"),
        (Role.PHRASE, "phrase firstterm"),
        (Role.ITALIC, "emphasis"),
        (Role.LINK, "link ulink olink xref biblioref"),
        (Role.QUOTE, "quote"),
        (
            Role.NAME,
            """abbrev accel acronym action application author authorinitials citation citerefentry citetitle
            classname code command computeroutput constant corpname database date editor email envar errorcode
            errorname errortext errortype exceptionname filename firstname foreignphrase function guibutton guiicon
            guilabel guimenu guimenuitem guisubmenu hardware initializer inlineequation interface interfacename
            jobtitle keycap keycode keysym literal markup medialabel methodname modifier mousebutton ooclass
            ooexception oointerface option optional org orgname package parameter person personname productname
            productnumber prompt property replaceable returnvalue sgmltag shortcut structfield structname subscript
            superscript surname symbol systemitem tag token trademark type uri userinput varname wordasword""",
        ),
        (Role.PATH, "menuchoice"),
        (Role.CHORD, "keycombo"),
        (Role.IMAGE, "inlinemediaobject inlinegraphic"),
    ),
    kinds=_KINDS,
    captioned=frozenset({"figure", "table", "example", "equation", "screenshot"}),
    conditions=frozenset(
        {"arch", "audience", "condition", "conformance", "os", "outputformat", "security", "userlevel", "vendor"}
    ),
)
