"""Lists of people, however a file runs them together."""

import re

_INITIALS = re.compile(r"(?:[^\W\d_a-z][a-z]?\.[ -]*|[^\W\d_a-z][ -]*){1,5}")
_SUFFIX = re.compile(r"(?:Jr|Sr|II|III|IV|Inc|Ltd|PhD|MD)\.?")
_AND = re.compile(r"(?<!\s),?\s++(?:and|AND|&)\s+")
_BODY = re.compile(
    r"\b(?:agency|administration|association|board|bureau|cent(?:er|re)|commi(?:ssion|ttee)|company|"
    r"council|department|division|institute|laborator(?:y|ies)|ministry|office|organi[sz]ation|"
    r"service|society|university)\b",
    re.I,
)
_RUN_TOGETHER = re.compile(r"(?<=[ .-][A-Z]\.)(?=[^\W\d_][^\W\d_'’]|[A-Z]['’])")
_PARTICLES = frozenset({"al", "da", "de", "del", "della", "den", "der", "di", "dos", "du", "el",
                        "la", "le", "ten", "ter", "van", "von"})  # fmt: skip
_SCOPUS_ID = re.compile(r" \(\d{6,}\)$")


def split_names(text: str) -> list[str]:
    """`A; B`, `A | B`, `A and B`, `Ito K., Roe J.`, `Ito, K., Roe, J.` or `Kei Ito, Jo Roe`."""
    for separator in "|;\n":
        if separator in text:
            return [_SCOPUS_ID.sub("", n.strip()) for n in text.split(separator) if n.strip()]
    text = _SCOPUS_ID.sub("", text.strip())
    if _BODY.search(text) and text.count(",") < 2:
        return [text]
    if "," not in text:
        text = _RUN_TOGETHER.sub(" and ", text) if re.match(r"[^.]{2,} [A-Z]\.", text) else text
    return [name for part in _AND.split(text) for name in _at_commas(part)]


def joined(family: str, given: str, suffix: str = "") -> str:
    return ", ".join(filter(None, (family, given, suffix)))


def name_parts(name: str) -> tuple[str, str]:
    """Family and given names. A body's name, or a single word, is all family name."""
    family, comma, given = name.partition(",")
    words = name.split()
    if _BODY.search(name) or len(words) > 6 or (not comma and len(words) < 2):
        return name, ""
    if comma:
        return family.strip(), given.strip()
    cut = len(words)
    while cut > 1 and _INITIALS.fullmatch(words[cut - 1]) and len(words[cut - 1].strip(".")) < 7:
        cut -= 1
    if cut < len(words) and not words[0].endswith("."):
        return " ".join(words[:cut]), " ".join(words[cut:])
    cut = len(words) - 1
    while cut > 1 and words[cut - 1].lower() in _PARTICLES:
        cut -= 1
    return " ".join(words[cut:]), " ".join(words[:cut])


def _at_commas(text: str) -> list[str]:
    parts = [part.strip() for part in text.split(",") if part.strip()]
    if len(parts) == 2 and not _two_people(*parts):
        return [", ".join(parts)]
    if len(parts) % 2 == 0 and all(" " not in family for family in parts[::2]):
        return [joined(*pair) for pair in zip(parts[::2], parts[1::2], strict=True)]
    names: list[str] = []
    for part in parts:
        if names and _belongs_to(names[-1], part):
            names[-1] += f", {part}"
        else:
            names.append(part)
    return names


def _belongs_to(name: str, part: str) -> bool:
    if _SUFFIX.fullmatch(part) or part[0].isdigit():
        return True
    initials = _INITIALS.fullmatch(part) and ("." in part or len(part) < 4)
    return "," not in name and bool(initials or " " not in name)


def _two_people(first: str, second: str) -> bool:
    """`Kei Ito, Jo Roe`, but not `van der Berg, Anna Maria` or `Curry Rogers, Kristina A.`."""
    if " " not in first or " " not in second or first.split()[0].lower() in _PARTICLES:
        return False
    ends_in_initials = [bool(_INITIALS.fullmatch(name.split()[-1])) for name in (first, second)]
    return ends_in_initials[0] == ends_in_initials[1]
