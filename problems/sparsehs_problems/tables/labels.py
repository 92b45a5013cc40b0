"""What the usual labels of columns and attributes mean, in files and in Python alike."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from numbers import Number

from ..exact import quoted

NUMERIC = re.compile(r"[+\-\u2212]?[.,]?\d[\d.,'\u2019/\s]*(?:[eE][+-]?\d+)?")
BIT = re.compile(r"[+-]?0(?:\.0*)?(?:e[+-]?0+)?|\+?1(?:\.0*)?(?:e[+-]?0+)?", re.IGNORECASE)
FLAG = re.compile(r"[+-]?0+(?:[.,]0*)?(?:e[+-]?0+)?|true|false|yes|no", re.IGNORECASE)

ENDPOINTS = (
    "source/target from/to src/dst src/dest src/tgt src/trg source/destination source/dest"
    " source/sink origin/destination origin/dest orig/dest init/term tail/head start/end"
    " begin/end start/stop start/finish first/second left/right parent/child von/nach start/ziel"
    " de/vers origen/destino u/v i/j s/t f/t o/d 1/2 a/b"
)
# Words that may stand beside an endpoint's own: from_node_id, station1, Vertex A.
THINGS = (
    "node|vertex|station|stop|city|town|place|point|endpoint|end|junction|intersection|airport"
    "|location|zone|site|person|user|id|name|code|label|number|no|edge|link"
)

# In order of preference. "weight" is first, as it is for a NetworkX graph.
LENGTHS = (
    "weight length len distance dist km kilometers kilometres meters metres miles lange laenge"
    " distanz entfernung longueur distancia cost time traveltime duration minutes seconds w"
)
NOT_LENGTHS = (
    "id osmid key index line route lanes type label name ref year capacity speed maxspeed limit"
    " oneway color colour width unnamed"
)
NOT_DISTANCES = LENGTHS.split().index("cost")  # the rank from which a label may mean other things

SET = re.compile("(?:set|subset|ball|group|hyperedge|cluster|family)s?(?:id|name|label|no|number)?")
ELEMENT = re.compile("(?:element|elem|member|item|vertex|node)(?:id|name|label|no|number)?")
ELEMENTS = re.compile("(?:element|elem|member|item|node)s|vertices")
MEASURE = re.compile("(?:set)?(?:weight|cost|price|size|count|cardinality)s?")
KEYS = {"id", "index", "key", "unnamed"}


def words_of(label: str) -> list[str]:
    """The words of a label, without case, accents and punctuation."""
    plain = unicodedata.normalize("NFKD", label[:200]).encode("ascii", "ignore").decode()
    return re.findall("[a-z0-9]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", plain).lower())


def squeezed(label: str) -> str:
    return "".join(words_of(label))


def is_numeric(value: object) -> bool:
    return NUMERIC.fullmatch(str(value)) is not None


def is_bit(value: object) -> bool:
    """Whether it is 0 or 1, however a solver or NumPy prints that."""
    return isinstance(value, str | Number) and BIT.fullmatch(str(value)) is not None


def may_switch_off(label: str, words: Sequence[str]) -> bool:
    """Whether a column holds a zero or a truth value, which may say that a row does not count."""
    if not label or not KEYS.isdisjoint(words_of(label)):
        return False
    counting = len(words) > 2 and all(word == str(place) for place, word in enumerate(words))
    return not counting and any(map(FLAG.fullmatch, set(words)))


def listing(labels: Iterable[object]) -> str:
    shown = [quoted(label) for label in labels]
    return ", ".join(shown[:20]) + ", ..." * (len(shown) > 20) or "none"


def names_end(form: str, word: str) -> bool:
    beside = f"(?:{THINGS}){{0,3}}"
    return any(
        re.fullmatch(beside, form[:at]) and re.fullmatch(beside, form[at + len(word) :])
        for at in range(len(form))
        if form.startswith(word, at)
    )


def endpoint_labels(labels: Sequence[str]) -> tuple[int, int] | None:
    """The places of two labels that name the ends of an edge, such as "from" and "to"."""
    forms = [squeezed(label) for label in labels]
    for pair in ENDPOINTS.split():
        first, second = (
            [(len(form), i) for i, form in enumerate(forms) if names_end(form, word)]
            for word in pair.split("/")
        )
        if first and second:
            return min(first)[1], min(second)[1]
    return None


def labels_edges(labels: Sequence[str]) -> bool:
    """Whether a row is an edge and no set. "u v w" and "node1 node2 node3" may well be sets."""
    words = [label for label in labels if len(label) > 1]
    if any(map(length_rank, words)):
        return True
    ends = endpoint_labels(words)
    stems = [word.rstrip("0123456789") for word in words]
    return ends is not None and stems.count(stems[ends[0]]) <= 2


def membership_labels(labels: Sequence[str]) -> tuple[int, int] | None:
    """The places of the labels of a set and of one of its elements, in either order."""
    forms = [squeezed(label) for label in labels]
    sets, elements = (
        [place for place, form in enumerate(forms) if pattern.fullmatch(form)]
        for pattern in (SET, ELEMENT)
    )
    return (sets[0], elements[0]) if len(sets) == len(elements) == 1 else None


def set_and_element(labels: Sequence[str]) -> tuple[int, int] | None:
    """As `membership_labels`, but of two columns, one with a set's label settles the other."""
    if known := membership_labels(labels[:100]) or membership_labels(labels):
        return known
    sets = [SET.fullmatch(squeezed(label)) is not None for label in labels[:3]]
    if sets not in ([True, False], [False, True]):
        return None
    place = sets.index(True)
    other = squeezed(labels[1 - place])
    return None if other.endswith("s") or is_numeric(other) else (place, 1 - place)


def coordinate_labels(labels: Sequence[str]) -> tuple[int, int] | None:
    """The places of the labels of x and y, or of longitude and latitude."""
    forms = [re.sub("^(?:stop|station|node|pos)|coord(?:inate)?$", "", squeezed(x)) for x in labels]
    for xs, ys in (("x", "y"), ("longitude lon lng long", "latitude lat"), ("easting", "northing")):
        x, y = ([i for i, form in enumerate(forms) if form in names.split()] for names in (xs, ys))
        if x and y:
            return x[0], y[0]
    return None


def could_be_length(label: str) -> bool:
    return set(words_of(label)).isdisjoint(NOT_LENGTHS.split())


def length_rank(label: str) -> tuple[int, bool] | None:
    words = words_of(label)
    for rank, word in enumerate(LENGTHS.split()):
        whole = "".join(words) == word
        if whole or (word in words and len(word) > 1 and could_be_length(label)):
            return rank, not whole
    return None
