"""Generated classes with ambiguous names, in each platform's download layout."""

import csv
import io
import random
import re
from pathlib import PurePosixPath
from typing import NamedTuple
from unicodedata import normalize

FIRST_NAMES = (
    "Zoé",
    "Marc",
    "Jean-Marc",
    "Jean-Luc",
    "Luc",
    "Kim",
    "Martin",
    "Bin",
    "Łucja",
    "伟",
    "Al",
)
LAST_NAMES = (
    "Wheeler",
    "Bin",
    "De",
    "Src",
    "Trees",
    "Late",
    "Anon",
    "Kim",
    "Martin",
    "O'Neil",
    "Núñez",
)
TEAM_NAME_TEMPLATES = ("Group {}", "team_{}", "Lab {}", "Kim & Al {}", "{}", "Équipe {}")
FLAT_SUBMISSIONS = (
    ["hf.py"],
    ["hf.py"],
    ["hf.py", "report.pdf"],
    ["1_hf.py"],
    ["2024_hf.py", "notes.txt"],
    ["tp.zip/src/hf.py"],
    ["hf.py", "hf-1.py"],
)
NESTED_SUBMISSIONS = (["src/hf.py"], ["old/hf.py", "new/hf.py"], ["bin/main.ml", "lib/huffman.ml"])


class Person(NamedTuple):
    first: str
    last: str
    login: str
    id: int
    team: str
    has_submitted: bool
    is_listed: bool


class Download(NamedTuple):
    files: dict  # the owner of each path
    roster: list  # rows; the last column is for the marks
    owners: list  # the owner whose mark belongs in each row


def generate_people(rng, is_roster_complete):
    """Return random students. Names may repeat, but logins and IDs are unique."""
    names = [(rng.choice(FIRST_NAMES), rng.choice(LAST_NAMES)) for _ in range(rng.randint(1, 12))]
    logins = [rng.choice([first, last, f"{first}-{last}"]).lower() for first, last in names]
    team = rng.choice(TEAM_NAME_TEMPLATES)
    return [
        Person(
            *name,
            login if login not in logins[:index] else f"{login}{index}",
            number,
            team.format(rng.randint(1, 4)),
            has_submitted=not index or rng.random() < 0.8,
            is_listed=is_roster_complete or rng.random() < 0.8,
        )
        for index, (name, login, number) in enumerate(
            zip(names, logins, rng.sample(range(1, 16), len(names)))
        )
    ]


def generate_moodle_download(rng, students, teams=False, anonymous=False):
    separator, files = rng.choice(["/", "_/", "_"]), {}
    numbers = dict(zip(sorted({p.team for p in students}), rng.sample(range(1, 9), 4)))
    for person in (person for person in students if person.has_submitted):
        name = "Participant" if anonymous else f"{person.first} {person.last}"
        owner, number = (person.team, numbers[person.team]) if teams else (person.id, person.id)
        clean = re.sub("[&']", "", person.team if teams else name).replace("_", " ")
        for file in rng.choice(FLAT_SUBMISSIONS):
            files[f"{clean}_{number}_assignsubmission_file{separator}{file}"] = owner
    listed = [person for person in students if person.is_listed]
    rows = [["Identifier", *["Full name"] * (not anonymous), "Status", *["Group"] * teams, "Grade"]]
    for p in listed:
        name = [f"{p.first} {p.last}"] * (not anonymous)
        rows.append([f"Participant {p.id}", *name, "Submitted", *[p.team] * teams, ""])
    return Download(files, rows, [p.team if teams else p.id for p in listed])


def generate_canvas_download(rng, students, teams=False, anonymous=False):
    submitters, files = [person for person in students if person.has_submitted], {}
    for person in {p.team if teams else p.id: p for p in submitters}.values():
        name = re.sub(r"\W", "", person.team if teams else person.last + person.first).lower()
        late = "LATE_" * (rng.random() < 0.3)
        prefix = (
            f"{late}anon_{rng.choice('0a')}{person.id % 15 + 1:04}"
            if anonymous
            else f"{name}_{late}{person.id}"
        )
        for file in rng.choice(FLAT_SUBMISSIONS):
            files[f"{prefix}_{9000 + len(files)}_{file}"] = person.team if teams else person.id
    listed = [person for person in students if person.is_listed]
    rows = [["Student", "ID", "SIS Login ID", "Section", "Grade"]]
    rows += [[f"{p.last}, {p.first}", p.id, p.login, "L2", ""] for p in listed]
    return Download(files, rows, [p.team if teams else p.id for p in listed])


def _add_teacher_roster(rng, students, files):
    listed = [person for person in students if person.is_listed]
    # If the owner of `kim/` is missing from the roster, nothing distinguishes them from a listed
    # Kim.
    has_names = rng.random() < 0.5 and listed == students
    rows = [["n", *["first name", "surname"] * has_names, "login", "Grade"]]
    rows += [[p.id, *[p.first, p.last] * has_names, p.login, ""] for p in listed]
    return Download(files, rows, [person.id for person in listed])


def generate_clones_download(rng, students):
    prefix = rng.choice(["tp1", "tp-1", "huffman-lab"])
    files = {f"{prefix}/.git": None, f"{prefix}/hf.py": None} if rng.random() < 0.3 else {}
    for person in (person for person in students if person.has_submitted):
        for file in (".git", *rng.choice(FLAT_SUBMISSIONS + NESTED_SUBMISSIONS)):
            files[f"{prefix}-{person.login}/{file}"] = person.id
    return _add_teacher_roster(rng, students, files)


def generate_directory_download(rng, students, levels=0):
    groups = rng.choice([("A", "B"), ("TD1", "TD2", "TD3"), ("monday", "friday")])
    single, files = rng.random() < 0.2, {}
    for person in (person for person in students if person.has_submitted):
        parents = [rng.choice(["L2", "L3"]), rng.choice(groups)][2 - levels :]
        directory = "/".join([*parents, person.login])
        archive_suffix = rng.choice(["", "", ".zip"])
        paths = [
            f"{directory}{archive_suffix}/{file}"
            for file in rng.choice(FLAT_SUBMISSIONS + NESTED_SUBMISSIONS)
        ]
        files |= dict.fromkeys([f"{directory}.py"] if single else paths, person.id)
    return _add_teacher_roster(rng, students, files)


LAYOUTS = {
    "Moodle": generate_moodle_download,
    "Moodle, teams": lambda *both: generate_moodle_download(*both, teams=True),
    "Moodle, anonymous": lambda *both: generate_moodle_download(*both, anonymous=True),
    "Moodle, anonymous teams": lambda *both: generate_moodle_download(
        *both, teams=True, anonymous=True
    ),
    "Canvas": generate_canvas_download,
    "Canvas, groups": lambda *both: generate_canvas_download(*both, teams=True),
    "Canvas, anonymous": lambda *both: generate_canvas_download(*both, anonymous=True),
    "clones": generate_clones_download,
    "folders": generate_directory_download,
    "groups": lambda *both: generate_directory_download(*both, levels=1),
    "groups of groups": lambda *both: generate_directory_download(*both, levels=2),
}


def generate_download(layout, seed, is_roster_complete):
    rng = random.Random(seed)
    files, roster, owners = LAYOUTS[layout](rng, generate_people(rng, is_roster_complete))
    wrapper, form = rng.choice(["", "", "submissions/"]), rng.choice(["NFC", "NFD"])
    paths = {PurePosixPath(normalize(form, wrapper + name)): files[name] for name in files}
    return Download(paths, roster, owners)


def map_paths_to_tracks(files):
    return {path: ["hf"] * (path.suffix in (".py", ".ml")) for path in files}


def serialize_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()
