"""The fields of the sample that have no declared meaning."""

from typing import Any


def record(star: Any, ra: float, dec: float) -> dict[str, Any]:
    """Give a star its names and magnitudes."""
    number = star.number + 2 * (star.role == "outside")
    return {
        **dict.fromkeys(("Bytes1", "Near", "Bytes161"), "G"),
        **{"GNum": number, "NearNum": number, "GCon": star.con, "NearCon": star.con},
        **{"FlNum": star.flamsteed, "Letter": f"{star.letter}{star.index or ''}"},
        **{"Mag": f"{max(star.mag, 0.1):.1f}", "Vmag": star.mag, "SpType": star.type},
    }
