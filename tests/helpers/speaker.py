"""Simulated read speech: espeak-ng saying prompts with known substitutions."""

import subprocess

from byear.analyzers.phonetics.accents.phones import to_units
from byear.analyzers.phonetics.pronouncing import load
from helpers.programs import need

_ESPEAK = {
    "ɑ": "A:", "æ": "a", "ʌ": "V", "ə": "@", "ɔ": "O:", "ɛ": "E", "ɝ": "3:", "ɚ": "3", "ɪ": "I", "i": "i:", "ʊ": "U",
    "u": "u:", "a ɪ": "aI", "a ʊ": "aU", "e ɪ": "eI", "o ʊ": "oU", "ɔ ɪ": "OI", "ɡ": "g", "θ": "T", "ð": "D", "ʃ": "S",
    "ʒ": "Z", "ŋ": "N", "ɹ": "r", "tʃ": "tS", "dʒ": "dZ",
}  # fmt: skip

PROMPTS = [
    "think of three thin things",
    "the path is smooth and very long",
    "she will thank both of the authors",
    "nothing is worth a thousand ships",
    "my mouth and teeth feel healthy",
    "we shall wash the fish on thursday",
    "a thick moth sat on the shelf",
    "show me the method for this month",
    "they push the shoes into the bath",
    "the fourth thief is in the shop",
    "some say the sea is south of us",
    "his birthday wish is a short nap",
]


def record(folder, swaps, prompts=PROMPTS):
    """Write one WAV file a prompt, and give (path, prompt) pairs."""
    espeak, recordings = need("espeak-ng"), []
    for number, prompt in enumerate(prompts):
        words = [[swaps.get(unit, unit) for unit in to_units(load("en").pronounce(w)[0])] for w in prompt.split()]
        phonemes = " ".join("|".join(_ESPEAK.get(unit, unit) for unit in word) for word in words)
        path = folder / f"{number}.wav"
        subprocess.run([espeak, "-v", "en-us", "-s", "140", "-w", path, f"[[{phonemes}]]"], check=True)
        recordings.append((path, prompt))
    return recordings
