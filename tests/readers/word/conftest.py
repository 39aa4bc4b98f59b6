"""Word files, from python-docx's template and the XML of a body."""

import io
import zipfile

import docx
import pytest

from concordant.readers import decode, read

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "r": "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "mc": "http://schemas.openxmlformats.org/markup-compatibility/2006",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
    "v": "urn:schemas-microsoft-com:vml",
}
DECLARED = " ".join(f'xmlns:{prefix}="{address}"' for prefix, address in NAMESPACES.items())


class Word:
    def __init__(self):
        document, stream = docx.Document(), io.BytesIO()
        for name in ("Inline Code", "UI Control", "Key", "Secret"):
            document.styles.add_style(name, docx.enum.style.WD_STYLE_TYPE.CHARACTER)
        document.styles["Secret"].font.hidden = True
        document.styles.add_style("Code Block", docx.enum.style.WD_STYLE_TYPE.PARAGRAPH)
        document.styles.add_style("Chapter", docx.enum.style.WD_STYLE_TYPE.PARAGRAPH).base_style = document.styles[
            "Heading 1"
        ]
        document.save(stream)
        self.template = self.parts(stream.getvalue())
        del self.template["word/stylesWithEffects.xml"]  # Large, and a reference to a lost part must do no harm.

    @staticmethod
    def parts(data):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return {name: archive.read(name) for name in archive.namelist()}

    @staticmethod
    def packed(parts):
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name, blob in parts.items():
                archive.writestr(name, blob)
        return stream.getvalue()

    def file(self, *blocks):
        body = f"<w:document {DECLARED}><w:body>{''.join(blocks)}</w:body></w:document>"
        return self.packed(self.template | {"word/document.xml": body})

    @staticmethod
    def sentences(data):
        return read(decode(data, "word").text, "word").sentences

    @staticmethod
    def p(*runs, style="", settings=""):
        style = f'<w:pStyle w:val="{style}"/>' if style else ""
        runs = (run if run.startswith("<") else Word.r(run) for run in runs)
        return f"<w:p><w:pPr>{style}{settings}</w:pPr>{''.join(runs)}</w:p>"

    @staticmethod
    def r(text, settings="", style=""):
        style = f'<w:rStyle w:val="{style}"/>' if style else ""
        content = text if text.startswith("<") else f'<w:t xml:space="preserve">{text}</w:t>'
        return f"<w:r><w:rPr>{style}{settings}</w:rPr>{content}</w:r>"

    @staticmethod
    def inserted(text, key=901):
        return f'<w:ins w:id="{key}" w:author="Ada">{Word.r(text)}</w:ins>'

    @staticmethod
    def deleted(text, key=902):
        return f'<w:del w:id="{key}" w:author="Ada">{Word.r(f"<w:delText>{text}</w:delText>")}</w:del>'

    @staticmethod
    def field(instruction, result=""):
        begin, separate, end = (Word.r(f'<w:fldChar w:fldCharType="{name}"/>') for name in ("begin", "separate", "end"))
        shown = separate + Word.r(result) if result else ""
        return begin + Word.r(f"<w:instrText>{instruction}</w:instrText>") + shown + end

    @staticmethod
    def box(*blocks):
        content = f"<w:txbxContent>{''.join(blocks)}</w:txbxContent>"
        new = f'<mc:Choice Requires="wp"><w:drawing><wp:anchor>{content}</wp:anchor></w:drawing></mc:Choice>'
        old = f"<mc:Fallback><w:pict><v:shape><v:textbox>{content}</v:textbox></v:shape></w:pict></mc:Fallback>"
        return Word.r(f"<mc:AlternateContent>{new}{old}</mc:AlternateContent>")

    @staticmethod
    def picture(description):
        return Word.r(f'<w:drawing><wp:inline><wp:docPr id="1" descr="{description}"/></wp:inline></w:drawing>')


@pytest.fixture(scope="session")
def word():
    return Word()


@pytest.fixture(scope="session")
def shown(word, reader):
    return lambda *blocks: [reader.shown(sentence) for sentence in word.sentences(word.file(*blocks))]
