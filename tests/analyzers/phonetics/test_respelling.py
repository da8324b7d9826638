import re

import pytest

from byear.analyzers.phonetics import phones
from byear.analyzers.phonetics.respelling import respell


@pytest.mark.parametrize(
    ("ipa", "plain"),
    [
        ("mustaʃfaː", "mus-tash-faa"),
        ("bajt", "bait"),
        ("ħajaːt", "ha-yaat"),
        ("sajjaːra", "say-yaa-ra"),
        ("ʔashal", "as-hal"),
        ("saːʕa", "saa-'a"),
        ("kᵊtaːb", "ktaab"),
        ("[ˈlaɪ.bɹɛ.ɹi]", "LAI-bre-ree"),
        ("bɔ̃ʒuːʁ", "bon-zhoor"),
        ("ˈfatːo", "FAT-to"),
        ("", ""),
        ("молоко", ""),
    ],
)
def test_respell(ipa, plain):
    assert respell(ipa) == plain


def test_every_phone_has_plain_letters():
    assert [base for base in phones.BASES if not re.fullmatch("[a-z'!-]+", respell(f"m{base}m"))] == []
