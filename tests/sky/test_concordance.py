"""One star through the real catalogues, and the stars that they have in common."""

import numpy as np
import pytest
from astropy import units as u
from astropy.table import QTable, Table, vstack

import historic_catalogs as hc
from support import read_cached, row_of, sample, slow_except, value, values

ALDEBARAN = "Aldebaran", "alp Tau", "\N{GREEK SMALL LETTER ALPHA} Tau", "alpha Tauri"
ALDEBARAN += "87 Tau", "HR 1457", "HD 29139", "HIP 21421", " aldebaran ", "hip21421"


@pytest.fixture(scope="module")
def tables(real):
    names = "ybs5/catalog", "flamsteed/flamsteed_f.dat", "cds/ptolema.dat"
    names += "cds/ulughbeg.dat", "cds/keplere_excerpt.dat"
    tables = [read_cached(real(name)) for name in names]
    tables[1] = hc.link(tables[1], read_cached(real("flamsteed/flamsteed_ids.dat")))
    return tables


@pytest.fixture(scope="module")
def stars(tables):
    return hc.sky.concordance(tables)


@pytest.mark.parametrize("name", slow_except(ALDEBARAN, "Aldebaran", "87 Tau"))
@pytest.mark.sweep
def test_aldebaran_by_any_name(tables, name):
    found = hc.sky.lookup(name, tables)
    assert values(found["catalog"]) == ["ptolemy", "ulughbeg", "flamsteed", "ybs"]
    assert values(found["name"]) == ["Tau 14", "Tau 14", "Tau 87", "HR 1457"]
    assert set(found["HIP"]) == {21421}
    assert found["coord"].frame.name == "icrs"
    assert found["coord"].separation(found["coord"][-1]).max() < 1.5 * u.deg


@pytest.mark.slow
def test_every_identified_entry_is_there_once(tables, stars):
    for table in tables:
        label = table.meta["catalog"][0]
        numbered = stars["object"].mask | (stars[f"basis_{label}"] == "editor")
        cells = stars[f"name_{label}"][numbered.filled(False)].compressed().tolist()
        numbers = [
            table[n].mask
            for n in ("HIP", "HR", "HD")
            if n in table.colnames and hasattr(table[n], "mask")
        ]
        identified = (
            table[~np.all(numbers, axis=0)] if "pmRA" not in table.colnames else table
        )
        names = [name for name in "; ".join(cells).split("; ") if "row" not in name]
        assert sorted(names) == sorted(
            identified["name"][~np.ma.getmaskarray(identified["name"])]
        )
    for key in ("HIP", "HR"):
        assert len(set(stars[key].compressed())) == stars[key].count()


@pytest.mark.slow
def test_doubles_and_duplicates_stay_visible(stars):
    assert row_of(stars, "HIP", 25930)["name_ybs"] == "HR 1852; HR 1851"
    # Ptolemy has Elnath both in Auriga and in Taurus.
    elnath = row_of(stars, "bayer", "bet Tau")
    assert set(elnath["name_ptolemy"].split("; ")) == {"Aur 11", "Tau 21"}


@pytest.mark.slow
def test_separations_are_the_editors(tables, stars):
    tau = row_of(tables[3], "name", "Tau 14")
    found = value(row_of(stars, "HR", 1457), "separation_ulughbeg")
    assert found == pytest.approx(value(tau, "dist"), abs=0.2)


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["ecsv", "fits"])
def test_results_save(tables, stars, tmp_path, suffix):
    for table in (stars[:500], hc.sky.lookup("Mizar", tables)):
        table.write(tmp_path / f"t.{suffix}", overwrite=True)
        back = QTable.read(tmp_path / f"t.{suffix}")
        assert [values(c) for c in back.itercols()] == [
            values(c) for c in table.itercols()
        ]


@pytest.mark.slow
def test_tables_without_numbers():
    typed = Table({"lon": [122.5], "lat": [1 / 6], "mag": [1]})
    tables = {
        "k": sample("kepler"),
        "h": hc.link(sample("hevelius"), sample("hevelius", "cross_b")),
        "mine": hc.from_table(typed, "transcription", equinox=60),
    }
    found = hc.sky.lookup("Regulus", tables)
    assert values(found["catalog"]) == ["mine", "k", "h"]
    # Our index says which star the editor's "32 Leo" is, and so does Yale.
    assert values(found["basis"]) == ["computed", "computed", "editor"]
    stars = hc.sky.concordance(tables | {"y": sample("ybs", "ybs5")})
    assert row_of(stars, "HR", 3982)["basis_h"] == "editor"


def test_what_an_editor_left_open_stays_so():
    stars = sample("hevelius")
    stars["identification"] = np.where(stars["name"] == "Leo 3", "none", "given")
    assert len(hc.sky.lookup("Regulus", [stars])) == 0


@pytest.mark.slow
def test_our_own_numbers_are_not_an_editors():
    stars = sample("kepler")
    stars["HIP"] = hc.sky.identify(stars)["HIP"]
    assert set(hc.sky.concordance([stars, stars])["basis_kepler_2"]) == {"computed"}


@pytest.mark.slow
def test_names_that_are_unknown_ambiguous_or_no_stars(tables):
    with pytest.raises(ValueError, match="did you mean Aldebaran"):
        hc.sky.lookup("Aldeberan", tables)
    with pytest.raises(ValueError, match=r"did you mean 87 Tau\?"):
        hc.sky.lookup("Tauri 87", [sample("ptolemy")])
    with pytest.raises(ValueError, match="several stars: pi1 Ori"):
        hc.sky.lookup("pi Ori", tables)
    with pytest.raises(ValueError, match="Yale"):
        hc.sky.lookup("HD 29139", tables[2:])
    uranus = hc.sky.lookup("34 Tauri", tables)
    assert (values(uranus["name"]), values(uranus["HIP"])) == (["Tau 34"], [None])


def test_a_stack_is_not_taken_for_its_first_catalogue():
    stack = vstack([sample(name, frame="icrs") for name in ("ptolemy", "tycho")])
    assert values(hc.sky.lookup("Sirius", stack)["catalog"]) == ["ptolemy_tycho"] * 2
    assert len(hc.sky.lookup("Regulus", sample("ptolemy")[11])) == 1
