"""Recognising a format by its content."""

from collections.abc import Sequence

from wythe.motions.formats import cosmos, csmip, esm, fields, geonet, knet, peer, smc
from wythe.motions.formats.channel import Channel

# The most particular first: several formats open with the words "corrected accelerogram".
_FORMATS = (
    ("COSMOS", cosmos.recognises, cosmos.read),
    ("GeoNet", geonet.recognises, geonet.read),
    ("CSMIP", csmip.recognises, csmip.read),
    ("USGS SMC", smc.recognises, smc.read),
    ("K-NET", knet.recognises, knet.read),
    ("ESM", esm.recognises, esm.read),
    ("PEER AT2", peer.recognises, peer.read),
)


def read_known_format(lines: Sequence[str]) -> tuple[str, list[Channel]] | None:
    """The format's name and the channels, or None for text that is in no network's format."""
    lines = lines[fields.next_filled(lines, 0) :] or [""]
    return next(((name, read(lines)) for name, recognises, read in _FORMATS if recognises(lines)), None)
