"""The elements of DITA 1.3 and 2.0, with the technical content domains."""

from ...analysis.english.words import word_set
from ...analysis.text import Kind
from .vocabulary import Role, Vocabulary, table

TOPICS = word_set(
    """dita topic concept task reference glossentry glossgroup troubleshooting map bookmap subjectScheme
    learningAssessment learningContent learningOverview learningPlan learningSummary"""
)

_KINDS = table(
    (Kind.HEADING, "title navtitle searchtitle titlehint subtitle mainbooktitle booktitlealt booklibrary linktitle"),
    (Kind.HEADING, "linktext"),
    (Kind.LIST_ITEM, "li sli step substep choice"),
    (Kind.TABLE_CELL, "entry stentry choption chdesc choptionhd chdeschd proptype propvalue propdesc"),
    (Kind.TABLE_CELL, "proptypehd propvaluehd propdeschd"),
    (Kind.TERM, "dt dthd ddhd pt glossterm glossSurfaceForm glossSynonym glossShortForm"),
    (Kind.DEFINITION, "dd pd glossdef"),
    (Kind.CAPTION, "desc"),
)

DITA = Vocabulary(
    format="dita",
    roles=table(
        (Role.BLOCK, " ".join([*TOPICS, *_KINDS])),
        (
            Role.BLOCK,
            """abstract shortdesc body bodydiv conbody conbodydiv refbody refbodydiv refsyn taskbody troublebody
            section sectiondiv div example p note lq dlentry dlhead parml plentry fig figgroup itemgroup
            table tgroup thead tbody row simpletable sthead strow properties prophead property
            prereq context steps steps-unordered steps-informal stepsection substeps cmd info stepxmp stepresult
            steptroubleshooting tutorialinfo choices choicetable chhead chrow result tasktroubleshooting postreq
            condition cause remedy troubleSolution responsibleParty hazardstatement messagepanel typeofhazard
            consequence howtoavoid glossBody glossUsage glossScopeNote glossAlt titlealts booktitle
            related-links linklist linkpool linkinfo link topicref topichead topicgroup topicmeta topicset keydef
            chapter part appendix preface frontmatter backmatter""",
        ),
        (
            Role.DISPLAY,
            """codeblock pre screen msgblock lines syntaxdiagram object imagemap equation-block equation-figure
            video audio""",
        ),
        (
            Role.HIDDEN,
            """prolog metadata keywords bookmeta draft-comment required-cleanup indexterm index-base indextermref
            data data-about sort-as foreign unknown colspec reltable ditavalref subjectdef subjectHead
            enumerationdef author source publisher copyright critdates permissions audience category prodinfo
            othermeta resourceid alt longdescref longquoteref hazardsymbol line-through glossAbbreviation
            glossAcronym glossPartOfSpeech glossStatus glossProperty glossSymbol glossAlternateFor""",
        ),
        (Role.LIST, "ul ol sl dl"),
        (Role.NOTE, "fn"),
        (Role.PHRASE, "ph text term u overline"),
        (Role.ITALIC, "i em"),
        (Role.LINK, "xref"),
        (Role.BOLD, "b strong"),
        (Role.QUOTE, "q"),
        (
            Role.NAME,
            """keyword codeph tt cite tm sup sub state boolean abbreviated-form apiname option parmname synph kwd var
            cmdname filepath msgnum msgph systemoutput userinput varname uicontrol wintitle shortcut markupname
            numcharref parameterentity textentity xmlatt xmlelement xmlnsname xmlpi equation-inline mathml
            svg-container coderef include hwcontrol partno""",
        ),
        (Role.PATH, "menucascade"),
        (Role.IMAGE, "image"),
    ),
    kinds=_KINDS,
    captioned=frozenset({"fig", "figgroup", "table", "simpletable"}),
    conditions=frozenset({"audience", "platform", "product", "otherprops", "props", "deliveryTarget"}),
)
