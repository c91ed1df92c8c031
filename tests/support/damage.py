"""Ways to damage a file at random."""

import re

NUMBERS = [0, 1, -1, 2, 7, 63, 366, 367, 1440, 10**6, -(10**6), 2**31, 2**64, 0.5, 1e-9, 1e308]
DATES = ["0001-01-01", "1900-01-01", "2999-12-31", "9999-12-31", "2027-02-30", "2027-02-01"]
TEXTS = ["", " ", "-", "+", "*", "$", "@work", "@x", "{x}", "%s", "a\nb", "\0", "٣", "²", "x" * 300]
SHAPES = [None, True, [], {}, [[]], [None], {"ids": []}, {"but": True}, "\ud800", float("nan")]


def with_bytes_damaged(text, chance):
    data = bytearray(text if isinstance(text, bytes) else text.encode())
    for _ in range(chance.randint(1, 3)):
        at, other = chance.randrange(len(data)), chance.randrange(len(data))
        put = chance.choice([b"", chance.randbytes(1), data[other : other + chance.randint(1, 40)]])
        data[at : at + chance.choice([0, 1, 1, 8])] = put
    return bytes(data)


def with_word_changed(text, chance):
    """A number, date or word gives way to an odd one, or to another of the file's."""
    words = list(re.finditer(r"(?<![</\w])[\w:.-]+(?![\w=:.-])", text))
    word = chance.choice(words)
    like = DATES if re.match(r"\d{4}-", word[0]) else NUMBERS if word[0].isdigit() else TEXTS
    put = chance.choice(chance.choice([like, like, TEXTS, [other[0] for other in words]]))
    return f"{text[: word.start()]}{put}{text[word.end() :]}"


def with_value_changed(document, chance):
    """One value anywhere in parsed JSON is dropped, doubled or replaced, mostly by its own type."""
    places, parts = [], [document]
    for part in parts:
        for key in part if isinstance(part, dict) else range(len(part)):
            places.append((part, key))
            if isinstance(part[key], dict | list):
                parts.append(part[key])
    # Long rows of cells would otherwise get most of the damage.
    [(part, key)] = chance.choices(places, [1 / len(part) ** 0.5 for part, _ in places])
    value, way = part[key], chance.random()
    if way < 0.1:
        del part[key]
    elif way < 0.25:
        part[key] = chance.choice(SHAPES)
    elif isinstance(value, list):
        part[key] = chance.choice([value * 2, value[::-1], value[:1], []])
    elif isinstance(value, int | float):
        part[key] = chance.choice(NUMBERS)
    elif isinstance(value, str) and re.match(r"\d{4}-\d\d-", value):
        part[key] = chance.choice(DATES) + value[10:]
    else:
        others = [p[k] for p, k in places if isinstance(p[k], str)]
        part[key] = chance.choice(chance.choice([TEXTS, others or TEXTS]))
    return document
