import os
import random
import re

import pytest

from tests.servers.postgresql import installed, postgresql
from tvorba.files.scripts import fold
from tvorba.languages import load_morphology


@pytest.fixture(scope="module")
def db(tmp_path_factory, tvorba):
    if not installed().name and not os.environ.get("TVORBA_REQUIRE_SERVICES"):
        pytest.skip("PostgreSQL is not installed")
    folder = tmp_path_factory.mktemp("dictionary")
    done = tvorba("postgresql", folder, "--lang", "hr")
    assert done.returncode == 0, done.stderr
    with postgresql(folder.iterdir()) as connection:
        connection.execute((folder / "tvorba_hr.sql").read_text())
        yield connection


def test_the_manuals_recipe(db, repository):
    page = (repository / "docs/engines.md").read_text("utf-8")
    *making, asking = filter(str.strip, re.search(r"(?s)```sql\n(.*?)```", page)[1].split(";"))
    for statement in making:
        db.execute(statement)
    assert db.execute(asking).fetchall() == [("Razgovor s <b>ljudima</b> u <b>knjižnici</b>",)]


@pytest.mark.parametrize(
    ("text", "asked", "matches"),
    [
        ("u kućama", "kuca", True),
        ("najnovijim", "nov", True),
        ("s psima", "pas", True),
        ("o đacima", "djak", True),
        ("РЕПУБЛИЦИ", "republika", True),
        ("u Osijeku", "osijek", True),
        ("crno-bijelom", "bijel", True),
        ("kuc\u0301ama", "kuća", True),
        ("knjižničarka", "knjiž:*", True),
        ("Xyzzy 2024", "xyzzy & 2024", True),
        ("u kućama", "kula", False),
        ("novu knjižnicu", "nova <-> knjižnica", True),
        ("knjižnicu novu", "nova <-> knjižnica", False),
    ],
)
def test_queries(db, text, asked, matches):
    sql = "SELECT to_tsvector('tvorba_hr', %s) @@ to_tsquery('tvorba_hr', %s)"
    assert db.execute(sql, (text, asked)).fetchone() == (matches,)


def test_the_server_gives_the_lexicons_lemmas(db):
    morphology = load_morphology("hr")
    lexemes = random.Random(16).sample(list(morphology.all_lexemes()), 300)
    sure = {
        form: it.key
        for it in lexemes
        for form in it.shares()
        if form.isalpha() and [key for key, _ in morphology.keys(fold(form).title())] == [it.key]
    }
    sql = "SELECT it, tsvector_to_array(to_tsvector('tvorba_hr', it)) FROM unnest(%s::text[]) it"
    rows = db.execute(sql, (list(sure),)).fetchall()
    assert len(rows) > 1000
    assert [(form, found) for form, found in rows if fold(sure[form]) not in found] == []
