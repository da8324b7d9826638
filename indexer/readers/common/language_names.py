"""The names and codes by which files refer to common languages."""

import functools

from byear.support.files.rows import column_key

_TABLE = """
am amh amharic, ar ara arabic arabe arabisch عربي العربية عربية, bg bul bulgarian, bn ben bengali, ca cat catalan,
cs ces cze czech, cy cym wel welsh, da dan danish, de deu ger german deutsch allemand,
el ell gre greek, en eng english anglais englisch ingles انجليزي الانجليزية انكليزي, eo epo esperanto,
es spa spanish espanol espagnol, fa fas per persian farsi فارسی, fi fin finnish, fr fra fre french francais,
ga gle irish, ha hau hausa, he heb hebrew, hi hin hindi, hr hrv croatian, hu hun hungarian, hy hye arm armenian,
id ind indonesian, is isl ice icelandic, it ita italian italiano, ja jpn japanese, ka kat geo georgian,
ko kor korean, ku kur kurdish, la lat latin, ms malay, mt mlt maltese, nl nld dut dutch,
no nor norwegian, pl pol polish, ps pus pashto, pt por portuguese portugues, ro ron rum romanian,
ru rus russian русский, sa san sanskrit, sk slk slo slovak, sl slv slovenian, so som somali, sr srp serbian,
sv swe swedish, sw swa swahili, ta tam tamil, th tha thai, tr tur turkish, uk ukr ukrainian, ur urd urdu,
vi vie vietnamese, zh zho chi chinese mandarin
"""
_TAGS = {column_key(name): names.split()[0] for names in _TABLE.split(",") for name in names.split()}


def named_language(key: str) -> str:
    """The tag of the language with this name or code, or "".

    >>> named_language("english"), named_language("fra"), named_language("notes")
    ('en', 'fr', '')
    """
    return _TAGS.get(key, "")


@functools.lru_cache(maxsize=256)
def language_tag(text: str) -> str:
    """A file's language label as a BCP 47 tag where it is a known name or code, and otherwise as written.

    >>> language_tag("ENG"), language_tag("ar-Latn")
    ('en', 'ar-Latn')
    """
    text = "".join(filter(str.isprintable, text[:100])).strip()
    return _TAGS.get(text.casefold(), text)
