"""One key for the names of one compound, whichever parent and numbering each was given."""

import re
from collections.abc import Iterator

from common.labels import fold
from thesaurus.chemistry.conversion import Converter
from thesaurus.chemistry.names import LONGEST_NAME, UnsafeNameError, locants_in, split_name
from thesaurus.chemistry.parents import RING_LETTERS, UNLOCATED, frame_of
from thesaurus.chemistry.substituents import Substituent, is_simple, read_substituents

_SAME_GROUP = {
    "allyl": "2-propenyl",
    "amyl": "pentyl",
    "benzyl": "phenylmethyl",
    "isobutyl": "2-methylpropyl",
    "isopropyl": "1-methylethyl",
    "sec-butyl": "1-methylpropyl",
    "tert-butyl": "1,1-dimethylethyl",
    "t-butyl": "1,1-dimethylethyl",
    "vinyl": "ethenyl",
}
_SAME_PARENT = {
    "1-ethanone": "ethanone",
    "cis-2-butenedioic acid": "cis-butenedioic acid",
    "trans-2-butenedioic acid": "trans-butenedioic acid",
}
_GROUPS = re.compile(rf"(?<![\w-])(?:{'|'.join(_SAME_GROUP)})\b")
_ON_PHENYL = re.compile(r"\b([omp])-(?=[a-z]+phen(?:yl|oxy)\b)")
_NORMAL = re.compile(r"^n-(?=(?:prop|but|pent|am|hex|hept|oct|non|dec|dodec)yl\b)")
_BRACKETS = str.maketrans("[]{}", "()()")
_BENZENE = re.compile("benzen|benzoic|benzamide|benzaldehyde|benzonitrile|phenol$|pyridine$")
_RING = [str(place) for place in range(1, 7)]
_TURNS = [_RING[turn:] + _RING[:turn] for turn in range(6)]
_SYMMETRIES = [dict(zip(_RING, order, strict=True)) for t in _TURNS for order in (t, t[::-1])]


class Identity:
    """Names with one key are one compound. Names with two keys may still be."""

    def __init__(self, converter: Converter) -> None:
        self._converter = converter
        self._only_place: dict[str, str] = {}
        self._parents = {"benzene", "phenol", "benzoic acid", "pyridine", *converter.parents}
        for parent in converter.parents.values():
            # The `locants` of an ambiguous parent are prose, which may hold a question mark too.
            bare = parent.systematic and "," not in parent.systematic
            has_rule = bare and UNLOCATED in parent.locants
            if has_rule and (place := frame_of(parent).places.get(UNLOCATED)):
                self._only_place[fold(parent.systematic)] = place.locant
            if parent.systematic[:1].isalpha():
                self._parents.add(fold(parent.systematic.partition(", ")[0]))

    def key(self, text: str) -> str:
        folded = fold(text)
        plain = ", " not in folded and "-" not in folded and folded not in self._parents
        if plain or len(text) > LONGEST_NAME:
            return folded
        converted = self._converter.convert(next(self._inverted(folded), text))
        name = split_name(converted.name.lower())
        try:
            substituents = read_substituents(name.substituents)
        except UnsafeNameError:
            return fold(converted.name)
        parent = "-".join(filter(None, (",".join(name.leading), name.parent)))
        parent = _SAME_PARENT.get(parent, parent)
        only = self._only_place.get(parent, "")
        if parent in ("benzene", "ethene") and len(substituents) == 1:
            substituents, only = [substituents[0]._replace(locants=())], "1"
        groups = [Substituent(s.locants or (only,), _group(s.name)) for s in substituents]
        if _BENZENE.match(parent) and parent != "benzene" and len(groups) == 1:
            groups = [
                groups[0]._replace(locants=tuple(RING_LETTERS.get(n, n) for n in groups[0].locants))
            ]
        lowest = min(_numberings(name.leading, name.parent, groups))
        listed = (f"{','.join(locants)}-{group}" for locants, group in lowest)
        return " | ".join((parent, *listed, *map(_group, name.modifications)))

    def _inverted(self, name: str) -> Iterator[str]:
        """`4-chloro-m-cresol` as `m-cresol, 4-chloro-`."""
        if ", " in name or not locants_in(name.partition("-")[0]) or name in self._parents:
            return
        for end in re.finditer(r"yl|o|oxy|[)\]]", name):
            for cut in (end.end(), end.end() + 2):
                parent = name[cut:].removeprefix("-")
                if split_name(parent).parent in self._parents and name[:cut].strip("omp-"):
                    try:
                        groups = read_substituents(name[:cut])
                    except UnsafeNameError:
                        continue
                    # In 2-chloroethylbenzene the 2 belongs to the ethyl group.
                    if all(is_simple(g.name) or f"({g.name})" in name for g in groups):
                        yield f"{parent}, {name[:cut]}-"


def _group(name: str) -> str:
    name = _NORMAL.sub("", name.translate(_BRACKETS))
    name = _ON_PHENYL.sub(lambda letter: f"{RING_LETTERS[letter[1]]}-", name)
    return _GROUPS.sub(lambda group: _SAME_GROUP[group[0]], name)


def _numberings(
    leading: tuple[str, ...], parent: str, groups: list[Substituent]
) -> Iterator[list[Substituent]]:
    """The substituents under each way of numbering a benzene ring that leaves the parent alike."""
    yield sorted(groups)
    if not _BENZENE.match(parent) or (leading and parent == "pyridine"):
        return
    fixed = set(leading) or (set() if parent == "benzene" else {"1"})
    off_ring = any(locant not in _RING for group in groups for locant in group.locants)
    for symmetry in _SYMMETRIES:
        moved = {place: symmetry.get(place) for place in fixed}
        # N belongs to the first of two like functions, so they may not change places.
        if set(moved.values()) == fixed and not (
            off_ring and any(a != b for a, b in moved.items())
        ):
            yield sorted(
                Substituent(tuple(symmetry.get(n, n) for n in locants), name)
                for locants, name in groups
            )
