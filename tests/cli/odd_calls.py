"""Random calls of the command, with odd flags, queries, settings and paths."""

import os
import shutil

from samples import EXAMPLES

SMALL = """#tbox { Cat subClassOf Pet. Cat disjointWith Dog. owns some Pet subClassOf Owner. }
#abox { Cat(tom). owns(ann,tom). Dog("Łapa \x1b[2J\x9b\u202e"). }
pet(X) :- DL[; Pet](X).  dog(X) :- DL[Cat += pet; Dog](X).  a v b.
"""
PROGRAMS = {
    "small.dlp": SMALL,
    "clash.dlp": f"{SMALL}:- DL[; Owner](ann), dog(X).\n",
    "both.dlp": f"{SMALL}#abox {{ Dog(tom). }}",
    "bare.dlp": "p(X) :- DL[; Staff](X).",
    "broken.dlp": 'p("\x07\x1b]0;x\x07" :- \x1b[1;31m.\n#ontology "\x1b[2J\\n". #include "\x9b".',
    "empty.dlp": "",
    "o.ttl": "@prefix : <http://e.org/#> . :tom a :Cat ; :name '\\u001b[2J\\u0007\\r' .",
}
ODD_NAMES = ["Łódź.dlp", "a b.dlp", "\x1b[2J.dlp", "line\nfeed.dlp", "\udcff.dlp", "%s{0}.dlp"]
ODD_PATHS = [
    *("", ".", "..", "/", "folder.dlp", "missing.dlp", "missing/p.dlp", "small.dlp/p.dlp"),
    *("loop.dlp", "loop.dlp/p.dlp", "dangling.dlp", "fifo.dlp", "secret.dlp", "binary.dlp"),
    *("x" * 5000, "nul\0.dlp", "\ud800.dlp", "-", "~", "(question)", os.devnull, "dlp.toml"),
    *("policy.owl", "o.ttl", "hollow.owl"),
]
NAMES = [
    *("Cat", "Pet", "Dog", "Owner", "owns", "tom", "ann", "Staff", "john", "r1", "hasSubject"),
    *("Thing", "Nothing", "sameAs", "name", "X", "Y", "_", "_:y", "-Cat", "Unknown", "pet"),
]
ODD_WORDS = [
    *("", " ", ",", "(", ")", "[", "]", "{", "}", ".", ":", ";", "=", "-", "%", "%*", "'", '"'),
    *("\\", "\n", "\r", "\t", "\0", "\x1b[2J", "\udcff", "\ud800", "\ufeff", "Ł", "😀", "٣", "²"),
    *('"Łapa"', '"\udcff"', '""', '"<>"', "<http://e.org/#Cat>", "ns:a", "'a label'", '"\x1b"'),
    *(" some ", " only ", " and ", " or ", "not ", "inverse ", " subClassOf ", " min 2 ", " o "),
    *(" value ", " disjointWith ", ":-", "#show", "DL[", "1..3", "f(a)", "1+1", "9" * 5000),
    *("0", "-1", "1.5", "2147483648", "(" * 300, "x" * 5000, '"1"^^xsd:integer', '"a"@en'),
]
NUMBERS = ["0", "1", "1", "2", "3", "2147483647", "2147483648", "9" * 30, "9" * 5000]
ODD_NUMBERS = ["-1", "", "1.5", "1e3", "nan", "inf", "²", " 1", "0x1", "1_0", "1e-320"]
VALUES = [
    *("1", "0", "-1", "1.5", "nan", "inf", "true", "1979-05-27", "[]", "[[]]", "[1]", "{}", '""'),
    *('"Cat"', '["Cat", "owns"]', '"weak"', "{ Cat = 2 }", '{ "" = 0 }', "{ a.b = 1 }", "9" * 30),
    *('"\\u0000"', '"\\u001b[2J"', '["Cat(tom)"]', '"A("', '"policy.owl"', '["o.ttl", "o.ttl"]'),
    *('"fifo.dlp"', '"loop.dlp"', '"."', '"dlp.toml"', '"file:///"', "[" * 2000, "9" * 5000),
]


def furnish(folder):
    """Fill a folder with programs and odd files, and return the names of the programs."""
    shutil.copytree(EXAMPLES / "policy", folder, dirs_exist_ok=True)
    for name, text in PROGRAMS.items():
        (folder / name).write_text(text, encoding="utf-8")
    for name in ODD_NAMES:
        (folder / name).write_text(PROGRAMS["clash.dlp"] + "w :- x.", encoding="utf-8")
    (folder / "folder.dlp").mkdir()
    (folder / "loop.dlp").symlink_to("loop.dlp")
    (folder / "dangling.dlp").symlink_to("nowhere")
    (folder / "binary.dlp").write_bytes(bytes(range(256)))
    (folder / "hollow.owl").touch()
    (folder / "secret.dlp").touch(0)
    os.mkfifo(folder / "fifo.dlp")
    return [*PROGRAMS, "policy.dlp", *["small.dlp", "clash.dlp"] * 4, *ODD_NAMES]


class Calls:
    """Takes the flags from the command's own parser, so that a new one is tried too."""

    def __init__(self, random, parser, programs):
        self._random, self._programs = random, programs
        [commands] = (action for action in parser._actions if action.dest == "command")
        self._parsers = {name: sub for name, sub in commands.choices.items() if name != "serve"}

    def call(self):
        random = self._random
        command = random.choice(list(self._parsers))
        actions = self._parsers[command]._actions
        words = [command]
        for action in (action for action in actions if not action.option_strings):
            count = random.choice([1, 1, 2, 3]) if action.nargs == "+" else 1
            words += [
                self._path() if action.dest == "files" else self._query() for _ in range(count)
            ]
        flags = [a for a in actions if a.option_strings and a.dest not in ("help", "json")]
        for action in random.sample(flags, random.choice([0, 1, 1, 2, 3])):
            flag = action.option_strings[-1]
            words.append(flag if action.nargs == 0 else f"{flag}={self._value(action)}")
        return words + [self._odd(self._name())] * self._is_odd(0.03)

    def settings(self):
        """Return the text of a `dlp.toml`, or None."""
        random = self._random
        if not self._is_odd(0.25):
            return None
        flags = self._parsers["repair"]._actions
        keys = [*(action.dest for action in flags), *["ontology"] * 6, "repair", '"\\u001b"', '""']
        lines = [f"{random.choice(keys)} = {random.choice(VALUES)}" for _ in range(2)]
        lines.insert(random.randrange(3), random.choice(["", "", "[repair]", "[[repair]]"]))
        text = "\n".join(lines[: random.choice([1, 2, 3])])
        return self._odd(text) if self._is_odd(0.1) else text

    def _is_odd(self, chance):
        return self._random.random() < chance

    def _name(self):
        return self._random.choice(ODD_WORDS if self._is_odd(0.1) else NAMES)

    def _odd(self, text):
        at = self._random.randint(0, len(text))
        return text[:at] + self._random.choice(ODD_WORDS) + text[at + self._random.randrange(3) :]

    def _path(self):
        return self._random.choice(ODD_PATHS if self._is_odd(0.15) else self._programs)

    def _query(self):
        shapes = [
            *("{}({})", "Cat({})", "Pet(tom)", "Owner({})", "owns({},{})", "-{}(tom)", "{}"),
            *("(owns some {})({})", "owns({},Y), {}(Y)", "{} subClassOf {}", "{}({},{})"),
        ]
        text = self._random.choice(shapes).format(*(self._name() for _ in range(3)))
        return self._odd(text) if self._is_odd(0.2) else text

    def _value(self, action):
        random = self._random
        if action.choices:
            return self._name() if self._is_odd(0.05) else random.choice(list(action.choices))
        if action.metavar == "PATH":
            return random.choice([*ODD_PATHS, *["policy.owl", "o.ttl"] * 5])
        number = random.choice(ODD_NUMBERS if self._is_odd(0.1) else NUMBERS)
        if action.metavar in ("K", "N", "SECONDS", "MB"):
            return number
        if action.dest == "weights":
            return f"{random.choice([self._name(), self._path()])}={number}"
        item = self._query if action.dest == "keep_assertions" else self._name
        return ",".join(item() for _ in range(random.choice([1, 1, 2])))
