"""Pronunciations that a file declares to be in X-SAMPA or ARPAbet, as IPA."""

import re

from byear.support.replacing import LongestMatch

#: Each X-SAMPA symbol and its IPA. Small letters, and anything else that is not listed, stand for themselves.
_SYMBOLS = r"""
b_< ɓ  d` ɖ  d_< ɗ  g ɡ  g_< ɠ  h\ ɦ  j\ ʝ  l` ɭ  l\ ɺ  n` ɳ  p\ ɸ  r` ɽ  r\ ɹ  r\` ɻ  s` ʂ  s\ ɕ  t` ʈ  v\ ʋ  x\ ɧ
z` ʐ  z\ ʑ  A ɑ  B β  B\ ʙ  C ç  D ð  E ɛ  F ɱ  G ɣ  G\ ɢ  G\_< ʛ  H ɥ  H\ ʜ  I ɪ  I\ ᵻ  J ɲ  J\ ɟ  J\_< ʄ  K ɬ  K\ ɮ
L ʎ  L\ ʟ  M ɯ  M\ ɰ  N ŋ  N\ ɴ  O ɔ  O\ ʘ  P ʋ  Q ɒ  R ʁ  R\ ʀ  S ʃ  T θ  U ʊ  U\ ᵿ  V ʌ  W ʍ  X χ  X\ ħ  Y ʏ  Z ʒ
" ˈ  % ˌ  ' ʲ  : ː  :\ ˑ  @ ə  @\ ɘ  @` ɚ  { æ  } ʉ  1 ɨ  2 ø  3 ɜ  3\ ɞ  3` ɝ  4 ɾ  5 ɫ  6 ɐ  7 ɤ  8 ɵ  9 œ  & ɶ  ? ʔ
?\ ʕ  <\ ʢ  >\ ʡ  ^ ꜛ  ! ꜜ  !\ ǃ  |\ ǀ  || ‖  |\|\ ǁ  =\ ǂ  -\ ‿  ` ˞  _> ʼ  _?\ ˤ  _G ˠ  _h ʰ  _j ʲ  _l ˡ  _n ⁿ  _w ʷ
_T ˥  _H ˦  _M ˧  _L ˨  _B ˩  _R ˩˥  _/ ˩˥  _F ˥˩  _\ ˥˩  <R> ↗  <F> ↘
"""
#: The same for combining marks, by their code points. `_` alone ties two symbols, and `-` keeps them apart.
_MARKS = r"""
_" 308  _+ 31F  _- 320  _0 325  = 329  _= 329  _^ 32F  _} 31A  ~ 303  _~ 303  _A 318  _a 33A  _c 31C  _d 32A  _e 334
_k 330  _m 33B  _N 33C  _O 339  _o 31E  _q 319  _r 31D  _t 324  _v 32C  _X 306  _x 33D  _ 361
"""


def _pairs(table: str) -> dict[str, str]:
    words = table.split()
    return dict(zip(words[::2], words[1::2], strict=True))


_FROM_SAMPA = LongestMatch(_pairs(_SYMBOLS) | {mark: chr(int(code, 16)) for mark, code in _pairs(_MARKS).items()})
_SAMPA = re.compile("sampa|fonxsamp", re.IGNORECASE)
_PHONETIC = re.compile(r"fonipa|fonxsamp|sampa$|(?:^|-)ipa$|-e[tm]ic$", re.IGNORECASE)


def is_phonetic(tag: str) -> bool:
    """Whether a language tag says that its text is a transcription."""
    return bool(_PHONETIC.search(tag))


def as_ipa(text: str, notation: str) -> str:
    """A pronunciation under the name or language tag of its notation. Any other notation is left as it is.

    >>> as_ipa('"TINk@`', "en-fonxsamp"), as_ipa("SH IH1 P", "ARPAbet"), as_ipa("TIN", "")
    ('ˈθɪŋkɚ', 'ʃɪp', 'TIN')
    """
    if _SAMPA.search(notation):
        return _FROM_SAMPA(text)
    if "arpabet" in notation.lower():
        from byear.analyzers.phonetics.pronouncing import arpabet  # loads numpy, which reading otherwise never needs

        names = text.upper().split()
        if all(arpabet.unstressed(name) in arpabet.IPA for name in names):
            return "".join(arpabet.to_ipa(names))
    return text
