"""METS, and the OCR formats under it."""

import io
import shutil
import socket

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvorba.index import index_files, open_index
from tvorba.index.readers import find_files, read_documents

METS = """<mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink">
<metsHdr CREATEDATE="2019-01-01T00:00:00"/>
<dmdSec ID="C"><mdWrap><xmlData><mods><titleInfo><title>Povratak</title></titleInfo></mods>
</xmlData></mdWrap></dmdSec>
<dmdSec ID="D"><mdWrap><xmlData><mods><titleInfo><title>Putopis</title></titleInfo>
<originInfo eventType="digitization"><dateIssued>2019</dateIssued></originInfo>
<originInfo><dateIssued>1893</dateIssued></originInfo></mods></xmlData></mdWrap></dmdSec>
<fileSec><fileGrp USE="FULLTEXT">{files}</fileGrp></fileSec>
<structMap TYPE="PHYSICAL"><div DMDID="D">{pages}</div></structMap>{more}</mets>"""
CHAPTERS = """<structMap TYPE="LOGICAL"><div DMDID="D" LABEL="Putopis">
<div ID="L1" LABEL="Odlazak"/>
<div DMDID="C"><fptr><area FILEID="F1" BEGIN="B1"/></fptr></div></div></structMap>
<structLink><smLink xlink:from="L1" xlink:to="P1"/><smLink xlink:from="L1" xlink:to="P0"/>
</structLink>"""


def alto(*blocks):
    def line(text):
        words = "".join(f'<String CONTENT="{word}"/>' for word in text.split())
        return f"<TextLine>{words}</TextLine>"

    inner = (
        f'<TextBlock ID="B{n}">{"".join(map(line, it.splitlines()))}</TextBlock>'
        for n, it in enumerate(blocks)
    )
    return f"<alto><Layout><Page><PrintSpace>{''.join(inner)}</PrintSpace></Page></Layout></alto>"


def region(id, text, kind="paragraph"):
    equivalent = f"<TextEquiv><Unicode>{text}</Unicode></TextEquiv>"
    line = f"<TextLine>{equivalent}</TextLine>"
    return f'<TextRegion id="{id}" type="{kind}">{line}{equivalent}</TextRegion>'


def page_xml(*regions, order=""):
    refs = (f'<RegionRefIndexed index="{n}" regionRef="{id}"/>' for n, id in enumerate(order))
    reading = f"<ReadingOrder><OrderedGroup>{''.join(refs)}</OrderedGroup></ReadingOrder>"
    return f"<PcGts><Page>{reading}{''.join(regions)}</Page></PcGts>"


def hocr(*blocks):
    inner = "".join(f'<p class="ocr_par"><span class="ocr_line">{it}</span></p>' for it in blocks)
    return f'<html><head><title/></head><body><div class="ocr_page">{inner}</div></body></html>'


def write_book(folder, pages, more=""):
    """`pages` maps each page's address to its content, or to None. They are listed backwards."""
    folder.mkdir(exist_ok=True)
    files = divisions = ""
    for n, (href, content) in enumerate(pages.items()):
        if content is not None:
            (folder / href).write_text(content, "utf-8")
        files += f'<file ID="F{n}"><FLocat xlink:href="{href}"/></file>'
        place = f'ID="P{n}" TYPE="page" ORDER="{n + 9}" ORDERLABEL="{n + 11}"'
        divisions = f'<div {place}><fptr FILEID="F{n}"/></div>{divisions}'
    (folder / "mets.xml").write_text(METS.format(files=files, pages=divisions, more=more), "utf-8")
    return folder


def test_a_book_has_its_record_chapters_and_printed_pages(tmp_path):
    pages = {
        "1.xml": alto("Lađa je plovila do vode-"),
        "2.xml": alto("nice. Pala je noć.", "Vratili smo se."),
        "3.hocr": hocr("Svi spavaju."),
        "4.xml": page_xml(region("a", "Svanulo je.")),
    }
    [work] = read_documents(write_book(tmp_path, pages, CHAPTERS), "hr")
    assert (work.title, work.year) == ("Putopis", 1893)
    assert list(work.passages) == [
        ("Lađa je plovila do vodenice.", "Odlazak", "11"),
        ("Pala je noć.", "Odlazak", "12"),
        ("Vratili smo se.", "Povratak", "12"),
        ("Svi spavaju.", "Povratak", "13"),
        ("Svanulo je.", "Povratak", "14"),
    ]


@pytest.mark.parametrize(
    "href", ["../other.xml", "..\\other.xml", "%2e%2e/other.xml", "link.xml", "{}", "file://{}"]
)
def test_mets_never_leads_out_of_its_folder(tmp_path, href):
    (tmp_path / "other.xml").write_text(alto("Tuđe."), "utf-8")
    pages = {"1.xml": alto("Naše."), href.format(tmp_path / "other.xml"): None}
    book = write_book(tmp_path / "book", pages)
    (book / "link.xml").symlink_to(tmp_path / "other.xml")
    errors = []
    [work] = read_documents(book / "mets.xml", "hr", on_error=errors.append)
    assert work.text == "Naše."
    assert "1 of its 2 pages cannot be read" in str(errors[0])
    assert tmp_path / "other.xml" in find_files([book / "mets.xml", tmp_path / "other.xml"])


def test_pages_that_the_structure_lumps_together_or_forgets_are_read(tmp_path):
    book = write_book(tmp_path, {f"{n}.xml": alto(f"List {n}.") for n in (1, 2, 3)})
    lumped = '<div DMDID="D"><fptr FILEID="F0"/><fptr FILEID="F1"/></div></structMap>'
    mets = (book / "mets.xml").read_text("utf-8").partition('<div DMDID="D">')[0]
    (book / "mets.xml").write_text(f"{mets}{lumped}</mets>", "utf-8")
    loose, bound = read_documents(book, "hr")
    assert list(bound.passages) == [("List 1.", "", "1"), ("List 2.", "", "2")]
    assert loose.text == "List 3."


def test_mets_fetches_nothing(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"http://127.0.0.1:{server.getsockname()[1]}/1.xml"
        errors = []
        [work] = read_documents(write_book(tmp_path, {address: None}), on_error=errors.append)
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert (work.title, work.text) == ("Putopis", "")
    assert address in str(errors[0])


@pytest.mark.parametrize("damaged", ["<alto><Layout>", "", "\0\0"])
def test_a_damaged_page_costs_only_itself(tmp_path, damaged):
    errors = []
    book = write_book(tmp_path, {"1.xml": damaged, "2.xml": alto("Drugi list.")})
    [work] = read_documents(book, "hr", on_error=errors.append)
    assert list(work.passages) == [("Drugi list.", "", "12")]
    assert ["1.xml" in str(error) for error in errors] == [True]


def test_a_book_follows_its_pages_and_takes_the_place_of_loose_ones(tmp_path):
    book, folder = write_book(tmp_path / "book", {"1.xml": alto("Lađa.")}), tmp_path / "ix"
    shutil.move(book / "mets.xml", tmp_path)
    index_files(book, folder, "hr")
    shutil.move(tmp_path / "mets.xml", book)
    assert str(index_files(book, folder)) == "1 added, 1 removed"
    assert str(index_files(book, folder)) == "1 unchanged"
    (book / "1.xml").write_text(alto("Parobrod."), "utf-8")
    assert str(index_files(book, folder)) == "1 updated"
    assert [hit.title.text for hit in open_index(folder).search("parobrod")] == ["Putopis"]


def test_page_follows_the_reading_order_and_drops_the_printers_marks(read):
    regions = [
        *(region("c", "ađa je ſtigla."), region("b", "L", "drop-capital")),
        *(region("a", "Dolazak", "heading"), region("n", "( 48 )", "page-number")),
        *(region("h", "NOVINE", "header"), region("w", "Sutra", "catch-word")),
    ]
    [work] = read("page.xml", page_xml(*regions, order="nhabcw"))
    assert list(work.passages) == [("Dolazak\nLađa je stigla.", "Dolazak", "48")]


@pytest.mark.parametrize(("left", "text"), [(100, "Aufklärung"), (120, "Aufklä - rung")])
def test_a_hyphen_boxed_on_its_own_joins_a_word_that_it_touches(read, left, text):
    word = '<String CONTENT="Aufkla\u0364" HPOS="0" WIDTH="100" HEIGHT="30"/>'
    page = alto("x\nrung").replace(
        '<String CONTENT="x"/>', f'{word}<String CONTENT="-" HPOS="{left}"/>'
    )
    assert read("page.xml", page)[0].text == text


def test_hocr_gives_the_printed_page_number(read):
    [work] = read("scan.html", hocr("162", "Stigao je paro\u00ad", "brod."))
    assert list(work.passages) == [("Stigao je parobrod.", "", "162")]


@given(st.lists(st.lists(st.sampled_from(["Lađa", "plovi.", "i", "1893"]), max_size=6), max_size=5))
def test_no_word_of_any_page_is_lost(tmp_path_factory, pages):
    contents = {f"{n}.xml": alto(" ".join(words)) for n, words in enumerate(pages)}
    [work] = read_documents(write_book(tmp_path_factory.mktemp("book"), contents), "hr")
    assert work.text.split() == [word for words in pages for word in words]


@pytest.mark.parametrize(
    ("producer", "dots", "year"), [("Writer", 40, 2019), ("Writer", 900, None), ("ABBYY", 40, None)]
)
def test_the_day_of_scanning_is_not_a_pdfs_year(read, make, producer, dots, year):
    from pypdf import PdfWriter
    from pypdf.generic import DictionaryObject, NameObject, NumberObject

    writer = PdfWriter(clone_from=io.BytesIO(make["pdf"](["Stari mlin."])))
    writer.add_metadata({"/CreationDate": "D:20190304", "/Producer": producer})
    picture = DictionaryObject({NameObject(it): NumberObject(dots) for it in ("/Width", "/Height")})
    pictures = DictionaryObject({NameObject("/Scan"): picture})
    writer.pages[0]["/Resources"][NameObject("/XObject")] = pictures
    writer.write(data := io.BytesIO())
    assert read("scan.pdf", data.getvalue())[0].year == year
