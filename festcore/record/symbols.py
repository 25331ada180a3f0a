"""How a symbol such as `sigma_adm`, `eta'` or `M_B,1` is read."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi "
    "chi psi omega"
)
GREEK = {
    spelling: unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")
    for name in _GREEK_NAMES.split()
    for spelling, case in ((name, "SMALL"), (name.capitalize(), "CAPITAL"))
} | {"eps": "ε"}

_PRIMES = {0: "", 1: "′", 2: "″"}


@dataclass(frozen=True, slots=True)
class Symbol:
    base: str
    primes: str
    subscript: str
    superscript: str

    @property
    def stem(self) -> str:
        """Without its indices."""
        return self.base + self.primes


@lru_cache(maxsize=8192)
def read_symbol(text: str) -> Symbol:
    """Greek names become letters, `_` starts the subscript and `^` the superscript; all else stays as typed."""
    count = text.count("'") + text.count("′") + 2 * text.count("″")
    bare = re.sub("['′″]", "", text)
    base, subscript, superscript = re.fullmatch(r"(.?[^_^]*)(?:_([^^]*))?(?:\^(.*))?", bare, re.DOTALL).groups("")  # type: ignore[union-attr]
    base = re.sub(r"^Delta ?(?=\w)", "Δ", base)
    return Symbol(
        _greek(base), _PRIMES.get(count, "′" * count), _greek(subscript).replace("_", ","), _greek(superscript)
    )


def _greek(text: str) -> str:
    return re.sub("[A-Za-z]+", lambda word: GREEK.get(word[0], word[0]), text)


def with_index(symbol: str, index: str) -> str:
    """The symbol of one member of a family: `M_A` and "2" give `M_A,2`."""
    if not index:
        return symbol
    front, caret, superscript = symbol.partition("^")
    return f"{front}{',' if '_' in front else '_'}{index}{caret}{superscript}"
