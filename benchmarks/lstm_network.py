"""A letter-to-phone reader as in Zhang et al. (2017): two BiLSTM layers, the CTC loss and a beam search."""

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence

import torch
from torch import nn

#: A word's letters and its phones, one character each.
Lesson = tuple[str, str]

#: The paper has 512 cells each way, which is sixteen times the work.
_CELLS, _EMBEDDING, _DROPOUT = 128, 48, 0.15
_BATCH, _RATE = 64, 0.006
#: CTC gives at most one phone a frame, and Arabizi leaves out vowels, so a letter gets two frames.
_FRAMES = 2
#: The paper's width. A phone this unlikely in its frame, or a prefix this far behind the best, is not followed.
_BEAM, _NEGLIGIBLE = 100, 1e-3
_BLANK = _EDGE = 0


class Network(nn.Module):
    """Reads the `letters` as the `phones`."""

    def __init__(self, letters: str, phones: str) -> None:
        super().__init__()
        self.letters, self.phones = letters, phones
        self.embedding = nn.Embedding(len(letters) + 1, _EMBEDDING)
        self.lstm = nn.LSTM(_EMBEDDING, _CELLS, num_layers=2, bidirectional=True, batch_first=True, dropout=_DROPOUT)
        self.output = nn.Sequential(nn.Dropout(_DROPOUT), nn.Linear(2 * _CELLS, _FRAMES * (len(phones) + 1)))

    def forward(self, words: Sequence[str]) -> torch.Tensor:
        """For words of one length, each frame's log-probabilities of the blank and of every phone."""
        numbers = torch.tensor([[_EDGE, *(self.letters.index(letter) + 1 for letter in word)] for word in words])
        states, _ = self.lstm(self.embedding(numbers))
        return self.output(states).reshape(len(words), -1, len(self.phones) + 1).log_softmax(-1)

    def loss(self, batch: Sequence[Lesson]) -> torch.Tensor:
        """The mean CTC loss of lessons whose words are of one length."""
        frames = self([word for word, _ in batch]).transpose(0, 1)
        targets = torch.tensor([self.phones.index(phone) + 1 for _, said in batch for phone in said])
        lengths = [len(frames)] * len(batch), [len(said) for _, said in batch]
        return nn.functional.ctc_loss(frames, targets, *lengths, _BLANK, "sum", zero_infinity=True) / len(batch)

    def learn(self, lessons: Sequence[Lesson], epochs: int) -> None:
        """Go on training from the present weights, with one rise and fall of the learning rate."""
        rng = random.Random(0)
        torch.manual_seed(0)
        batches = [batch for _ in range(epochs) for batch in _batches(lessons, rng)]
        optimiser = torch.optim.AdamW(self.parameters(), weight_decay=0.05, fused=True)
        schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, _RATE, total_steps=len(batches), pct_start=0.1)
        self.train()
        for batch in batches:
            optimiser.zero_grad()
            (self.loss(batch) * len(batch) / _BATCH).backward()
            nn.utils.clip_grad_norm_(self.parameters(), 5.0)
            optimiser.step()
            schedule.step()
        self.eval()

    def read(self, word: str) -> list[tuple[str, float]]:
        """A word's likeliest phones with their probabilities, best first."""
        with torch.inference_mode():
            return beam_search(self([word])[0].exp().tolist(), self.phones)


def _batches(lessons: Sequence[Lesson], rng: random.Random) -> Iterator[list[Lesson]]:
    """One epoch. A batch's words are of one length, so nothing is padded."""
    by_length: defaultdict[int, list[Lesson]] = defaultdict(list)
    for lesson in rng.sample(lessons, len(lessons)):
        by_length[len(lesson[0])].append(lesson)
    batches = [same[at : at + _BATCH] for same in by_length.values() for at in range(0, len(same), _BATCH)]
    yield from rng.sample(batches, len(batches))


def beam_search(frames: list[list[float]], phones: str) -> list[tuple[str, float]]:
    """CTC's prefix search: each string of phones, with the summed probability of the paths that collapse to it."""
    # For each prefix, the probabilities of its paths that end in a blank and in a phone.
    beam = {"": [1.0, 0.0]}
    for blank, *chances in frames:
        likely = [(phone, chance) for phone, chance in zip(phones, chances, strict=True) if chance > _NEGLIGIBLE]
        longer: defaultdict[str, list[float]] = defaultdict(lambda: [0.0, 0.0])
        for prefix, (closed, running) in beam.items():
            longer[prefix][0] += (closed + running) * blank
            for phone, chance in likely:
                if prefix.endswith(phone):
                    longer[prefix][1] += running * chance
                    longer[prefix + phone][1] += closed * chance
                else:
                    longer[prefix + phone][1] += (closed + running) * chance
        ranked = sorted(longer.items(), key=lambda item: -sum(item[1]))[:_BEAM]
        least = _NEGLIGIBLE * sum(ranked[0][1])
        beam = {prefix: ends for prefix, ends in ranked if sum(ends) > least}
    return [(prefix, sum(ends)) for prefix, ends in beam.items()]
