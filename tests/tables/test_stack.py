"""Several catalogues in one table."""

import io

import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import SkyCoord
from astropy.table import QTable, join, vstack

import historic_catalogs as hc
from support import read_cached, sample, values, warnings_of

COLUMNS = ["catalog", "name", "coord", "epoch", "mag", "mag_text", "HIP"]


def title_of(stars):
    return hc.plot.sky_chart(stars, "Tau").get_title("left").removesuffix(": Tau")


@pytest.fixture
def tables():
    return [sample("ptolemy"), sample("flamsteed"), sample("ybs", "ybs5")]


def test_each_row_is_the_catalogues_own_in_icrs(tables):
    stars = hc.stack(tables)
    assert isinstance(stars, QTable)
    assert stars.colnames == COLUMNS
    assert len(stars) == sum(map(len, tables))
    assert stars.meta["catalog"] == ["ptolemy", "flamsteed", "ybs"]
    for label, table in zip(stars.meta["catalog"], tables, strict=True):
        part = stars[stars["catalog"] == label]
        for name in ("name", "epoch", "mag", "mag_text"):
            assert values(part[name]) == values(table[name])
        placed = ~np.isnan(part["coord"].ra.unmasked)
        assert (part["coord"].mask == ~placed).all()
        assert placed.sum() == len(hc.drop_masked(table, "coord"))
        apart = part["coord"][placed].unmasked.separation(
            table["coord"][placed].unmasked.icrs
        )
        assert apart.arcsec.max() < 1e-3
    assert stars["coord"].frame.name == "icrs"


def test_hip_is_translated_from_hr_and_from_names_but_never_guessed(tables):
    text = "name,ra,dec,star\nmine,147.95,13.46,Regulus"
    mine = hc.read(io.StringIO(text), equinox=1690, catalog="mine")
    stars = hc.stack([*tables, mine])
    regulus = stars[stars["HIP"].filled(0) == 49669]
    assert values(regulus["name"]) == ["Leo 3", "HR 3982", "mine"]
    assert stars["HIP"][stars["catalog"] == "flamsteed"].mask.all()


def test_a_star_without_a_hipparcos_number_is_masked():
    text = "name,ra,dec,star\neta,158.84,-58.38,eta Car"
    assert values(hc.stack(hc.read(io.StringIO(text), equinox=1750))["HIP"]) == [None]


def test_labels(tables):
    def labels(given):
        return list(dict.fromkeys(hc.stack(given)["catalog"]))

    ptolemy, flamsteed, _ = tables
    assert labels({"old": ptolemy, "new": flamsteed}) == ["old", "new"]
    assert labels([ptolemy, ptolemy[0]]) == ["ptolemy", "ptolemy_2"]
    again = [hc.stack([ptolemy, ptolemy]), ptolemy, flamsteed]
    assert labels(again) == ["ptolemy", "ptolemy_2", "ptolemy_3", "flamsteed"]
    assert labels({"x": again[0], "y": hc.stack(flamsteed)}) == [
        "ptolemy",
        "ptolemy_2",
        "y",
    ]
    ptolemy["catalog"] = "a column of the user's"
    assert labels([ptolemy]) == ["ptolemy"]


def test_the_frame_may_be_chosen(tables):
    stars = hc.stack(tables, frame=tables[0]["coord"])
    assert values(stars["coord"][:57]) == values(tables[0]["coord"])
    with pytest.raises(ValueError, match="needs one equinox, but there are 3"):
        hc.stack(tables, frame="ecliptic_of_date")
    twice = hc.stack([tables[1], tables[1]], frame="equator_of_date")
    assert twice["coord"].equinox == tables[1]["coord"].equinox


def test_a_list_of_one_coordinate_is_masked_aloud():
    mine = hc.read(io.StringIO("name,dec\na,10\nb,20"), equinox=1500)
    with pytest.warns(hc.CatalogWarning, match="only its declination"):
        assert hc.stack([mine])["coord"].mask.all()


def test_a_table_without_positions_is_refused():
    with pytest.raises(ValueError, match="flamsteed, as a list of stars, needs"):
        hc.stack([sample("flamsteed", "flamsteed_ids")])


@pytest.mark.parametrize("suffix", ["ecsv", "fits", "csv", "xlsx", "vot", "parquet"])
@pytest.mark.sweep
def test_a_saved_stack_is_still_its_catalogues(tables, suffix, tmp_path):
    tables[1]["HIP"] = hc.sky.identify(tables[1])["HIP"]
    stars = hc.stack(tables)
    hc.write(stars, path := tmp_path / f"stack.{suffix}")
    back = hc.read(path)
    assert values(back["catalog"]) == values(stars["catalog"])
    found, _ = warnings_of(hc.sky.lookup, "Regulus", back)
    assert values(found["catalog"]) == ["ptolemy", "flamsteed", "ybs"]
    assert values(found["name"]) == ["Leo 3", "Leo 32", "HR 3982"]
    assert values(found["basis"]) == ["editor", "computed", "editor"]


def test_a_catalogue_without_numbers_is_identified_within_a_stack(tables):
    found, _ = warnings_of(hc.sky.lookup, "Regulus", hc.stack(tables))
    assert values(found["basis"]) == ["editor", "computed", "editor"]


def test_a_result_of_lookup_keeps_its_catalogues_apart(tables):
    found = hc.sky.lookup(["Regulus", "Vega"], tables)
    assert values(hc.stack(found)["catalog"]) == sorted(
        found["catalog"], key=["ptolemy", "flamsteed", "ybs"].index
    )
    again = hc.sky.lookup("Vega", found)
    assert values(again["catalog"]) == ["ptolemy", "flamsteed", "ybs"]
    assert values(again["basis"]) == ["editor", "computed", "editor"]


def test_a_table_that_is_linked_to_a_stack_keeps_its_own_label(tables):
    other = hc.stack(sample("tycho")[:5])
    with pytest.warns(hc.CatalogWarning, match="catalog is the right table's"):
        linked = hc.link(tables[0], other)[:30]
    assert set(hc.stack(linked)["catalog"]) == {"ptolemy"}
    assert title_of(linked) == "Ptolemy"
    joined = join(tables[0], other["catalog", "HIP"], metadata_conflicts="silent")
    assert set(hc.stack(joined)["catalog"]) == {"ptolemy_tycho"}


@pytest.mark.slow
def test_titles_and_captions_follow_the_rows(tables, tmp_path):
    stars = hc.stack(tables[:2])
    part = stars[stars["catalog"] == "flamsteed"]
    for kept in (part, hc.drop_masked(part, "coord"), hc.read(part, frame="fk5")):
        assert title_of(kept) == "Flamsteed"
    for pooled in (stars, part["coord", "mag"]):
        assert title_of(pooled) == "Ptolemy and Flamsteed"
    hc.write(part["catalog", "name", "mag"], path := tmp_path / "part.tex")
    assert "Entries of Flamsteed." in path.read_text()


def test_only_one_catalogue_can_be_given_another_name(tables):
    tables[1]["HIP"] = hc.sky.identify(tables[1])["HIP"]
    stars = hc.stack(tables)
    part = hc.read(stars[stars["catalog"] == "flamsteed"], catalog="mine")
    found, _ = warnings_of(hc.sky.lookup, "Vega", part)
    assert tuple(found["catalog", "basis"][0]) == ("mine", "computed")
    with pytest.warns(hc.CatalogWarning, match="catalog= is not used"):
        assert set(hc.read(stars, catalog="mine")["catalog"]) == set(stars["catalog"])


def test_a_list_keeps_its_equinox_within_a_stack(tables):
    text = io.StringIO("name,lon,lat\nx,90,10")
    mine = hc.read(text, equinox=1252, epoch=137, catalog="mine")
    back = hc.read(hc.stack([tables[1], mine])[-1:], frame="ecliptic_of_date")
    assert values(back["coord"])[0] == pytest.approx((90, 10))


@pytest.mark.parametrize("suffix", ["ecsv", "csv"])
def test_two_lists_of_one_epoch_keep_their_equinoxes(suffix, tmp_path):
    mine = hc.read(io.StringIO("name,lon,lat\nx,90,10"), equinox=1700, epoch=1601)
    stars = hc.stack({"tycho": sample("tycho"), "mine: new": mine})
    hc.write(stars, path := tmp_path / f"stack.{suffix}")
    back = hc.read(hc.read(path)[-1:], frame="ecliptic_of_date")
    assert values(back["coord"])[0] == pytest.approx((90, 10))
    with pytest.raises(ValueError, match="there are 2"):
        hc.read(path, frame="ecliptic_of_date")


@pytest.mark.slow
def test_rows_that_lose_their_label_keep_their_equinox_or_refuse():
    def equinox(*others):
        text = io.StringIO("name,lon,lat\nx,90,10")
        stars = hc.stack([hc.read(text, equinox=1900, epoch=1985), *others])
        bare = stars[:1]["name", "coord", "epoch"]
        return hc.read(bare, frame="ecliptic_of_date")["coord"].equinox.jyear

    assert equinox(sample("ybs")) == pytest.approx(1900)
    with pytest.raises(ValueError, match="there are 2, from AD 1900 to AD 2000"):
        equinox(sample("ybs", epoch=1985))


@pytest.mark.parametrize("epoch", [137.6, 1950])
def test_a_table_built_by_hand_borrows_no_equinox(tables, epoch):
    def by_hand(**frame):
        coord = SkyCoord([213.345], [19.442], unit="deg", **frame)
        mine = QTable({"coord": coord, "epoch": [epoch] * u.yr})
        return hc.stack({"ptolemy": tables[0], "mine": mine})

    stars = by_hand(frame="fk4", equinox="B1950")
    back = hc.read(stars[-1:], frame="equator_of_date")
    assert values(back["coord"])[0] == pytest.approx((213.345, 19.442))
    with pytest.raises(ValueError, match="there are 2"):
        hc.read(stars, frame="equator_of_date")
    with pytest.raises(ValueError, match="does not record"):
        hc.read(by_hand(frame="icrs")[-1:], frame="equator_of_date")


@pytest.mark.filterwarnings("ignore::astropy.utils.metadata.MergeConflictWarning")
@pytest.mark.parametrize("both_linked", [False, True])
def test_a_vstack_with_a_linked_table_is_not_its_first_catalogue(both_linked):
    ptolemy, flamsteed = (sample(n, frame="icrs") for n in ("ptolemy", "flamsteed"))
    flamsteed = hc.link(flamsteed, sample("flamsteed", "flamsteed_ids"))
    if both_linked:
        ptolemy = hc.link(ptolemy, ptolemy["HIP", "mag"][:3])
    stars = vstack([ptolemy, flamsteed])
    assert set(hc.stack(stars)["catalog"]) == {"ptolemy_flamsteed"}
    assert title_of(stars) == "Ptolemy and Flamsteed"


@pytest.mark.filterwarnings("ignore::astropy.utils.metadata.MergeConflictWarning")
def test_what_a_vstack_cannot_identify_is_said():
    stars = vstack([sample(n, frame="icrs") for n in ("ptolemy", "flamsteed")])
    with pytest.warns(hc.CatalogWarning, match="stay unidentified"):
        hc.sky.lookup("Vega", stars)


@pytest.mark.filterwarnings("ignore::astropy.utils.metadata.MergeConflictWarning")
@pytest.mark.parametrize(
    ("other", "epoch"), [("ptolemy", 137), (800, 700), (1252.5, 1252)]
)
def test_a_row_of_a_vstack_is_not_given_the_equinox_nearest_its_epoch(other, epoch):
    def listed(**dates):
        return hc.read(io.StringIO("name,lon,lat\nx,90,10"), frame="icrs", **dates)

    first = sample(other, frame="icrs") if other == "ptolemy" else listed(equinox=other)
    row = vstack([first, listed(equinox=1252, epoch=epoch)])[-1:]
    for table in (row, hc.stack(row)):
        with pytest.raises(ValueError, match="needs one equinox"):
            hc.read(table, frame="ecliptic_of_date")


def test_one_label_with_two_equinoxes_has_no_frame_of_date():
    lists = (io.StringIO("name,lon,lat\nx,90,10") for _ in range(2))
    parts = [
        hc.stack(hc.read(text, equinox=year, epoch=1790))
        for text, year in zip(lists, (1800, 1750), strict=True)
    ]
    with pytest.raises(ValueError, match="there are 2"):
        hc.read(vstack(parts)[1:], frame="ecliptic_of_date")


def test_a_link_to_a_linked_table_keeps_its_own_label(tables):
    flamsteed = hc.link(tables[1], sample("flamsteed", "flamsteed_ids"))[:20]
    assert set(hc.stack(hc.link(tables[0], flamsteed))["catalog"]) == {"ptolemy"}


@pytest.fixture
def named_list(tmp_path):
    def named(name, text="name,ra,dec,HR\nx,279.23,38.78,7001"):
        (path := tmp_path / f"{name}.csv").write_text(text)
        return hc.read(path, equinox=2000)

    return named


def test_a_list_of_the_linked_catalogues_year_keeps_its_own_label(tables, named_list):
    assert set(hc.stack(hc.link(named_list("mine"), tables[2]))["catalog"]) == {"mine"}


@pytest.mark.filterwarnings("ignore::astropy.utils.metadata.MergeConflictWarning")
def test_a_vstack_with_a_linked_list_is_not_its_first_list(named_list):
    linked = hc.link(named_list("mine"), QTable({"HR": [7001], "folio": [12]}))
    stars = hc.stack(vstack([linked, named_list("yours")]))
    assert set(stars["catalog"]) == {"mine_yours"}


def test_a_stack_records_the_middle_epoch_of_each_list(named_list):
    mine = named_list("mine", "name,ra,dec\na,110,20\nb,111,21\nc,112,22")
    mine["epoch"] = [1600, 1700, 1900] * u.yr
    (recorded,) = hc.stack(mine).meta["bylabel"]
    assert recorded.startswith("mine: 1700.0: ")


def test_a_doubtful_equinox_hinders_only_a_frame_of_date(tables):
    mine = QTable({"coord": SkyCoord([10], [20], unit="deg"), "epoch": [2000] * u.yr})
    bare = hc.stack([tables[2], mine])["name", "coord", "epoch", "HIP"]
    assert max(values(hc.sky.residuals(bare[:-1])["separation"][:5])) < 1
    with pytest.raises(ValueError, match="needs one equinox"):
        hc.read(bare, frame="equator_of_date")


@pytest.mark.parametrize("name", ["epoch", "mag", "HIP"])
def test_a_column_of_text_is_named(tables, name):
    tables[0].replace_column(name, ["3-4"] * len(tables[0]))
    with pytest.raises(TypeError, match=f"{name} must hold"):
        hc.stack(tables[0])


def test_a_replaced_column_leaves_the_catalogues_apart(tables):
    stars = hc.stack(tables[:2])
    stars["coord"] = stars["coord"].galactic
    stars["catalog"] = np.char.title(stars["catalog"])
    assert set(hc.stack(stars)["catalog"]) == {"Ptolemy", "Flamsteed"}


@pytest.mark.filterwarnings("ignore::astropy.utils.metadata.MergeConflictWarning")
def test_rows_without_a_label_are_not_the_other_catalogues(tables):
    stars = vstack([hc.stack(tables[0]), sample("tycho", frame="icrs")])
    assert title_of(stars) == "Ptolemy and Tycho"
    with pytest.raises(ValueError, match="there are 2"):
        hc.read(stars, frame="ecliptic_of_date")


def test_several_catalogues_cannot_be_collated_as_one(tables):
    for pair in ((hc.stack(tables), tables[0]), (tables[0], hc.stack(tables))):
        with pytest.raises(ValueError, match="has several catalogues"):
            hc.sky.collate(*pair)


def test_typed_lists_go_by_their_files(tmp_path):
    for name in ("sufi", "wilhelm"):
        (tmp_path / f"{name}.csv").write_text("name,ra,dec\nx,63,16\ny,64,17")
    sufi, wilhelm = (hc.read(p, equinox=1900) for p in sorted(tmp_path.iterdir()))
    stars = hc.stack([hc.stack({"old": sufi}), wilhelm])
    assert values(stars["catalog"]) == ["old", "old", "wilhelm", "wilhelm"]
    assert title_of(stars[2:]) == "Wilhelm"
    both = vstack([sufi, wilhelm], metadata_conflicts="silent")
    assert set(hc.stack(both)["catalog"]) == {"sufi_wilhelm"}
    assert title_of(both) == "Sufi and Wilhelm"


@pytest.mark.parametrize("suffix", ["ecsv", "fits", "csv"])
def test_what_is_missing_in_a_saved_stack_passes_for_no_value(suffix, tmp_path):
    text = io.StringIO("name,ra,dec,mag\nblank,,,\nzero,0,0,0")
    stars = hc.stack(warnings_of(hc.read, text, equinox=2000)[0], frame="fk5")
    hc.write(stars, path := tmp_path / f"stack.{suffix}")
    back = hc.read(path)
    near = back["coord"].separation(SkyCoord(0, 0, unit="deg")) < 1 * u.deg
    for chosen in (near, back["mag"] < 1 * u.mag):
        assert values(back[chosen]["name"]) == ["zero"]


@pytest.mark.slow
def test_a_computed_number_never_passes_for_an_editors(tables):
    def basis(stars):
        return values(warnings_of(hc.sky.lookup, "Vega", stars)[0]["basis"])

    tables[1]["HIP"] = hc.sky.identify(tables[1])["HIP"]
    stars = hc.stack(tables[:2])
    assert basis(stars["name", "coord", "epoch", "HIP"]) == ["computed"] * 2
    stars["catalog"][stars["catalog"] == "flamsteed"] = "F"
    assert basis(stars) == ["editor", "computed"]
    stars["HIP"] = hc.sky.identify(stars)["HIP"]
    assert basis(stars) == ["computed"] * 2


def test_each_row_of_a_lookup_keeps_its_basis(tables):
    tables[0]["HIP"][tables[0]["nebulous"]] = np.ma.masked
    found = hc.sky.lookup(["Regulus", "Praesepe"], tables[0])
    assert values(found["basis"]) == ["editor", "computed"]
    assert values(hc.sky.lookup("Regulus", found[:1])["basis"]) == ["editor"]
    assert not any(warnings_of(hc.sky.concordance, found[1:])[0]["HIP"].filled(0))


def test_a_collation_of_two_parts_is_named_after_the_first():
    stars = hc.stack([sample("ptolemy"), sample("tycho")])
    found, _ = warnings_of(hc.sky.collate, stars[57:], stars[:57])
    assert hc.plot.collation(found).get_title("left").startswith("Tycho")


def test_a_frame_for_a_concordance_is_said_to_be_unused(tables):
    with pytest.warns(hc.CatalogWarning, match="frame= is not used"):
        hc.read(hc.sky.concordance(tables[0]), frame="galactic")


def test_what_a_stack_cannot_identify_is_said(tables):
    with pytest.warns(hc.CatalogWarning, match="no entry of flamsteed has a HIP"):
        hc.sky.residuals(hc.stack(tables))
    stars = hc.stack([tables[0]])
    stars["HIP"][:2] = np.ma.masked
    with pytest.warns(hc.CatalogWarning, match="stay unidentified: up to 2 of ptolemy"):
        hc.sky.concordance(stars)


def test_boo_16_is_three_stars(real):
    files = "cds/ptolema.dat", "cds/keplere_excerpt.dat", "flamsteed/flamsteed_f.dat"
    *tables, flamsteed = (read_cached(real(name)) for name in files)
    tables.append(hc.link(flamsteed, read_cached(real("flamsteed/flamsteed_ids.dat"))))
    stars = hc.stack(tables)
    # Izar, pi Bootis and Arcturus.
    assert values(stars["HIP"][stars["name"] == "Boo 16"]) == [72105, 71762, 69673]
