"""How a list was observed, for simulated observers and for real ones."""

import io
import re
from functools import cache

import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import FK5
from astropy.table import Table, vstack

import historic_catalogs as hc
from simulated import in_every_system, observed, places_in, surveyed
from support import read_cached, sample, trials, values, warnings_of

TERMS = 60, -5, 10, -8


def assess(stars, **keywords):
    return warnings_of(hc.sky.assess, stars, **keywords)


@cache
def observer():
    return surveyed(np.random.default_rng(0))


def declinations(stars):
    return places_in(137, stars["HIP"]).transform_to(FK5(equinox="J137")).dec.degree


def counts(found, column):
    table = found.fractions
    return {
        m: n for m, n in zip(table["minutes"], values(table[column]), strict=True) if n
    }


@pytest.mark.slow
def test_the_errors_cover_the_truth_although_neighbours_share_theirs():
    gaps, errors = [], []
    for rng in trials(8, 100):
        found = hc.sky.assess(surveyed(rng, terms=TERMS))
        fitted = [
            *values(found.systematics["value"]),
            values(found.latitude["latitude"])[1],
        ]
        gaps.append(np.subtract(fitted, [*TERMS, 35]))
        errors.append(
            [*values(found.systematics["error"]), values(found.latitude["error"])[1]]
        )
    ratios = np.divide(gaps, errors)
    assert np.mean(np.abs(ratios) < 2) >= 0.85
    # Nor are they needlessly wide. Independent errors would give about 4.
    assert 0.6 < np.sqrt(np.mean(ratios**2)) < 1.3


@pytest.mark.slow
def test_a_tilt_is_found_from_either_coordinate_alone():
    stars = surveyed(np.random.default_rng(1), terms=(0, 0, 120, -90))
    place = stars["coord"].spherical
    for axis, name in enumerate(("lon", "lat")):
        typed = Table({"HIP": stars["HIP"], name: getattr(place, name).degree})
        found, said = assess(warnings_of(hc.read, typed, equinox=137)[0])
        terms = values(found.systematics["value"])
        assert terms[2:] == pytest.approx([120, -90], abs=25)
        assert terms[1 - axis] is None
        assert "is not given, so it has no offset" in said


@pytest.mark.slow
@pytest.mark.parametrize(("latitude", "extinction"), [(-34, 0.15), (52, 0.35)])
def test_the_latitude_is_right_for_the_true_extinction(latitude, extinction):
    stars = surveyed(np.random.default_rng(0), latitude, extinction, 5.5)
    found = hc.sky.assess(stars)
    fitted = dict(
        zip(
            *(values(found.latitude[n]) for n in ("extinction", "latitude")),
            strict=True,
        )
    )
    assert fitted[extinction] == pytest.approx(latitude, abs=1.2)
    assert abs(fitted[0.15]) > abs(fitted[0.25]) > abs(fitted[0.35])
    last = (np.min if latitude > 0 else np.max)(declinations(stars))
    assert found.limit.degree == pytest.approx(last, abs=0.01)


@pytest.mark.slow
def test_order_and_frame_do_not_matter():
    stars, other = sample("ptolemy"), sample("ptolemy", frame="icrs")[::-1]
    one, two = (assess(each)[0] for each in (stars, other))
    for part in ("systematics", "magnitudes", "fractions"):
        for name in getattr(one, part).colnames[1:]:
            ours, theirs = (values(getattr(each, part)[name]) for each in (one, two))
            assert ours == pytest.approx(theirs, abs=1e-4)


@pytest.mark.slow
def test_missing_stars_spare_companions_and_clusters():
    procyon, alcyone, alpha_1_cap, alcor = gone = 37279, 17702, 100027, 65477
    stars = observer()[~np.isin(observer()["HIP"], gone)]
    found = hc.sky.assess(stars)
    missing = values(found.missing["HIP"])
    assert missing[0] == procyon
    assert alcor in missing
    assert not {alcyone, alpha_1_cap, *stars["HIP"]} & {*missing}
    assert np.all(np.diff(values(found.missing["mag"])) >= 0)
    # Achernar was far below this observer's horizon.
    assert 7588 not in missing
    table = found.completeness
    assert len(missing) == np.sum(table["visible"] - table["listed"])
    row = table[values(table["mag"]).index(0)]
    assert row["visible"] - row["listed"] == 1


@pytest.mark.slow
def test_an_entry_that_an_editor_left_open_keeps_its_star_from_being_missing(real):
    stars = read_cached(real("cds/ulughbeg.dat"))
    stars["HIP"][stars["HIP"].filled(0) == 37279] = np.ma.masked
    assert 37279 not in values(hc.sky.assess(stars).missing["HIP"])


@pytest.mark.parametrize(
    ("chosen", "cause"),
    [
        (lambda s: s["mag"].value <= 2, "selection of bright stars"),
        (lambda s: abs(s["coord"].lat.degree) < 10, "selection of zodiacal stars"),
        (lambda s: np.arange(len(s)) % 4 == 0, "selection of stars"),
        (lambda s: np.arange(len(s)) < 15, "only 15 identified stars"),
    ],
)
@pytest.mark.sweep
def test_a_selection_has_no_completeness_and_no_latitude(chosen, cause):
    found, said = assess(observer()[chosen(observer())])
    assert cause in said
    assert len(found.completeness) == len(found.missing) == 0
    assert values(found.latitude["latitude"]) == [None] * 3


@pytest.mark.slow
def test_a_zone_a_region_and_the_whole_sky_give_no_latitude():
    dec, lon = declinations(observer()), observer()["coord"].lon.degree
    for stars, cause in (
        (observer()[dec > -15], "ends abruptly"),
        (observer()[(lon > 30) & (lon < 150)], "do not go round the sky"),
        (hc.sky.modern(137, limit=5), "towards either pole"),
    ):
        found, said = assess(stars)
        assert cause in said
        assert values(found.latitude["latitude"]) == [None] * 3
        assert values(found.completeness["share"])[-6] > 0.9


def test_a_list_that_is_cut_at_a_magnitude_gives_no_latitude():
    found, said = assess(observer()[observer()["mag"].value <= 4])
    assert "stops at magnitude 4" in said
    assert values(found.latitude["latitude"]) == [None] * 3


@pytest.mark.slow
@pytest.mark.parametrize("cut", [-40, -30])
def test_a_cut_above_the_horizon_is_said(cut):
    for rng in trials(3, 10):
        stars = surveyed(rng)
        assert "ends abruptly" in assess(stars[declinations(stars) > cut])[1]


@pytest.mark.slow
def test_a_wrong_number_does_not_set_the_limit():
    stars = surveyed(np.random.default_rng(0), latitude=52)
    limit = declinations(stars).min()
    stars["HIP"][declinations(stars).argmax()] = 30438  # Canopus
    assert assess(stars)[0].limit.degree == pytest.approx(limit, abs=0.05)


@pytest.mark.slow
def test_a_wave_in_one_coordinate_is_not_passed_off_as_no_tilt():
    sky = hc.sky.modern(limit=4)
    ra, dec = sky["coord"].ra, sky["coord"].dec.degree
    noise = np.random.default_rng(0).normal(0, 0.005, (2, len(sky)))
    typed = {
        "ra": (ra.degree + noise[0]) % 360,
        "dec": dec + noise[1] - np.sin(ra).value / 6,
    }
    said = assess(hc.read(Table({"HIP": sky["HIP"], **typed}), equinox=2000))[1]
    wave = re.search(r"declinations alone give tilt_sin (\S+) and tilt_cos (\S+)", said)
    assert list(map(float, wave.groups())) == pytest.approx([10, 0], abs=0.1)


@pytest.mark.slow
def test_a_stray_star_does_not_move_the_latitude():
    stars = observer().copy()
    stars["HIP"][0] = 7588  # Achernar
    found = assess(stars)[0]
    assert values(found.latitude["latitude"])[1] == pytest.approx(35, abs=1.2)


@pytest.mark.slow
def test_half_magnitudes_do_not_bias_the_classes():
    stars = hc.sky.modern(limit=5.7)
    stars["mag"] = np.round(2 * stars["mag"]) / 2
    means = values(assess(stars)[0].magnitudes["mean"])
    assert means[-2:] == pytest.approx([4, 5], abs=0.05)


@pytest.mark.slow
def test_a_guess_at_the_hidden_pole_is_said():
    found, said = assess(observer()[declinations(observer()) < 0])
    assert "taken to be the northernmost" in said
    assert found.limit.degree == pytest.approx(0, abs=0.2)


@pytest.mark.slow
def test_the_errors_of_magnitudes_and_shares_match_their_scatter():
    found = [hc.sky.assess(surveyed(rng)) for rng in trials(10, 60)]
    # The fourth magnitude, and the stars from V 4.5 to 5.
    for part, column, row in (("magnitudes", "mean", 3), ("completeness", "share", 12)):
        figures, errors = (
            [values(getattr(each, part)[name])[row] for each in found]
            for name in (column, "error")
        )
        assert 0.7 < np.mean(errors) / np.std(figures, ddof=1) < 3


def test_variant_readings_are_left_out():
    stars = sample("ptolemy")[[*range(57), *range(5)]]
    stars["alt"] = [0] * 57 + [1] * 5
    assert assess(stars)[0].fractions["count_lat"].sum() == 57


@pytest.mark.slow
def test_a_precise_list_may_lack_a_star_of_a_cluster():
    sky = hc.sky.modern(137, limit=5)
    found = assess(sky[sky["HIP"].filled(0) != 17702])[0]
    assert found.missing["star"][0] == "eta Tau (Alcyone)"


@pytest.mark.slow
def test_yales_novae_and_mira_stars_are_not_missing(real):
    stars, yale = (read_cached(real(n)) for n in ("cds/ptolema.dat", "ybs5/catalog"))
    assert not {5958, 681} & {*values(hc.sky.assess(stars, yale).missing["HR"])}


def test_one_region_has_offsets_but_no_tilt():
    stars = observer()[observer()["coord"].lon.degree < 100]
    found, said = assess(stars)
    assert "a tilt needs" in said
    assert [each is None for each in values(found.systematics["value"])] == [0, 0, 1, 1]


@pytest.mark.slow
def test_open_entries_are_identified_and_it_says_so():
    stars = observer()[observer()["mag"].value <= 3]
    given = assess(stars)[0]
    found, said = assess(stars["coord", "epoch", "mag"])
    assert f"{len(stars)} of the {len(stars)} entries have no HIP" in said
    assert values(found.systematics["value"]) == pytest.approx(
        values(given.systematics["value"]), abs=2
    )
    stars["HIP"][10:] = 0
    assert f"{len(stars) - 10} of the" in assess(stars)[1]


def test_two_stars_for_one_entry_are_settled_once_beside_open_entries():
    stars = observer()[observer()["mag"].value <= 3]
    stars["HIP"][10:] = 0
    stars["HR"] = np.where(np.arange(len(stars)) == 0, 1, 0)  # HR 1 is too faint.
    assert assess(stars)[1].count("and HR is not used for them") == 1


@pytest.mark.parametrize(
    ("text", "first", "second"),
    [
        ("lon,lat\n77 40,39 10 S", 40, 10),
        ("lon,lat\n77.67,-39.17", 40, 10),
        ("ra_hours,dec\n5 23 59,-15 47 59", 23, 47),
        ("ra,polar_distance\n80 50,105 47", 50, 47),
        ("polar_lon,polar_lat\n81 20,-39 5", 20, 5),
        ("lodge,du,polar_du\n井,8.5,107.25", 30, 15),
        ("glon,glat\n227 13,-8 53", 13, 53),
        ("polar_distance\n105 47", None, 47),
    ],
)
@pytest.mark.sweep
def test_fractions_are_those_that_the_author_wrote(text, first, second):
    header, row = text.split("\n")
    typed = io.StringIO(f"HIP,{header}\n32349,{row}")
    found = assess(warnings_of(hc.read, typed, equinox=137)[0])[0]
    assert counts(found, "count_lon") == ({} if first is None else {first: 1})
    assert counts(found, "count_lat") == {second: 1}


def test_a_list_in_lodges_has_no_offset_in_right_ascension():
    names = "HIP", "lodge", "du", "polar_du"
    stars = hc.read(Table({n: in_every_system(137)[n] for n in names}), equinox=137)
    found, said = assess(stars)
    assert values(found.systematics["value"]) == pytest.approx([None, 0, 0, 0], abs=0.3)
    assert "modern leading stars" in said


def test_what_cannot_be_assessed():
    with pytest.raises(ValueError, match="mixes epochs"):
        hc.sky.assess(
            vstack(
                [
                    sample(n, frame="icrs")["coord", "epoch"]
                    for n in ("ptolemy", "tycho")
                ]
            )
        )
    with pytest.raises(ValueError, match="only its declination"):
        hc.sky.assess(hc.read(io.StringIO("name,dec\na,5"), equinox=137))


@pytest.mark.slow
def test_ptolemy(real):
    found = hc.sky.assess(read_cached(real("cds/ptolema.dat")))
    assert values(found.systematics["value"]) == pytest.approx([69, 0, 8, -9], abs=1.5)
    assert found.limit.degree == pytest.approx(-52.8, abs=0.05)
    assert values(found.latitude["latitude"]) == pytest.approx([35, 31.2, 27], abs=1)
    means = values(found.magnitudes["mean"])
    assert means == pytest.approx([0.6, 2.1, 3.2, 4.2, 4.8, 5.2], abs=0.06)
    shares = values(found.completeness["share"])[10:13]
    assert shares == pytest.approx([0.88, 0.69, 0.32], abs=0.035)
    assert [*counts(found, "count_lat")] == [0, 10, 15, 20, 30, 40, 45, 50]
    assert "eta Tau (Alcyone)" not in found.missing["star"]


@pytest.mark.slow
def test_ulugh_begs_own_stars(real):
    path = real("cds/ulughbeg.dat")
    own = [line[4] != "c" for line in path.read_text().splitlines()]
    assert hc.sky.assess(read_cached(path)).limit.degree == pytest.approx(-60, abs=0.05)
    found, said = assess(read_cached(path)[own])
    assert "may be several degrees off" in said  # Samarkand is at 39.7.
    assert values(found.systematics["value"]) == pytest.approx(
        [-12.5, 7, 2.7, 4.4], abs=1
    )
    assert found.limit.degree == pytest.approx(-47.6, abs=0.05)
    assert values(found.latitude["latitude"]) == pytest.approx([38, 33.3, 30], abs=1)


@pytest.mark.slow
def test_flamsteed_with_his_double_stars(real):
    names = "flamsteed/flamsteed_f.dat", "flamsteed/flamsteed_ids.dat"
    found = hc.sky.assess(hc.link(*(read_cached(real(name)) for name in names)))
    assert values(found.systematics["value"]) == pytest.approx(
        [0.1, 0.1, 0, -0.2], abs=0.1
    )
    assert values(found.latitude["latitude"]) == pytest.approx([52, 49.5, 47], abs=2)
    assert values(found.missing["mag"])[0] > 3


@pytest.mark.slow
def test_lacailles_zone(real):
    stars = read_cached(real("telescopic/lacaille.txt"))
    found, said = assess(stars)
    # His zones end at the Tropic of Capricorn.
    assert found.limit.degree == pytest.approx(-23, abs=0.2)
    assert "ends abruptly" in said


def test_the_modern_sky_at_a_date():
    sky = hc.sky.modern(-127, limit=2 * u.mag)
    assert values(sky["HIP"])[:2] == [32349, 30438]
    assert values(sky["HR"])[0] == 2491
    assert sky["coord"].frame.is_equivalent_frame(FK5(equinox="J-127"))
    theirs = places_in(-127, sky["HIP"])
    # For alpha Cen, a straight line and an even angular rate part by some arcseconds.
    assert hc.drop_masked(sky)["coord"].icrs.separation(theirs).max() < 5 * u.arcsec
    assert max(values(sky["mag"])) <= 2
    assert max(values(hc.sky.residuals(sky)["separation"])) < 1e-3
    assert hc.sky.modern("B1900", limit=0)["coord"].frame.name == "fk4"
    assert hc.sky.modern(137, "icrs", 0)["coord"].frame.name == "icrs"
    assert len(hc.sky.modern(limit=-5)) == 0


@pytest.mark.slow
def test_the_modern_sky_serves_our_other_functions(tmp_path):
    sky = hc.sky.modern(137, sample("ptolemy")["coord"], 4)
    assert values(hc.link(sample("ptolemy"), sky)["star"])[11] == "alp Leo (Regulus)"
    assert values(hc.sky.lookup("Regulus", [sky])["name"]) == ["HIP 49669"]
    assert hc.plot.sky_chart(sky, "Orion").get_title("left") == "Modern: Ori"
    hc.write(sky, tmp_path / "sky.fits")
    assert values(hc.read(tmp_path / "sky.fits")["HIP"]) == values(sky["HIP"])


def test_yale_is_carried_to_another_epoch(real):
    sky = hc.sky.modern("B1900", limit=9, reference=read_cached(real("ybs5/catalog")))
    # Yale gives Arcturus at 14h11m06.0s, +19d42m11s for 1900.
    arcturus = sky[values(sky["name"]).index("HR 5340")]["coord"]
    assert values(arcturus.reshape(1)) == [pytest.approx((212.775, 19.70306), abs=1e-3)]
    assert len(sky) == 9096


@pytest.mark.slow
def test_short_rough_lists_get_honest_probabilities():
    said, right = [], []
    for rng in trials(12, 60):
        stars = observed(rng, 30, slice(300), 120)
        found = warnings_of(hc.sky.identify, stars["coord", "epoch"])[0]
        named = ~found["HIP"].mask
        said += list(found["probability"][named])
        right += list((found["HIP"].filled(0) == stars["truth"])[named])
    said, right = np.array(said), np.array(right)
    assert said.mean() == pytest.approx(right.mean(), abs=0.07)
    assert right[said > 0.9].mean() > 0.9


@pytest.mark.slow
def test_the_surya_siddhantas_brightest_stars(real):
    stars = read_cached(
        real("other_systems/surya_siddhanta.csv"), "transcription", equinox=500
    )
    found = dict(zip(stars["name"], hc.sky.identify(stars)["HIP"], strict=True))
    assert (found["Mrgavyadha"], found["Sravana"]) == (32349, 97649)
