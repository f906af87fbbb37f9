"""Make the students' copy of an OCaml recording: no hidden case, and no reference solution."""

import json
from typing import Any

from ...textbook.errors import OptionError
from ..grading_config import MAX_FILE_BYTES
from ..languages.ocaml.custom.recording_reader import format_recording
from .disclosure import POLICY_ADVICE, StudentFile
from .recordings import HAND_OUT, UNCHECKED


def build_student_copy(recording: str, leak_policy: str | None) -> StudentFile:
    """Return the students' copy. `leak_policy` is the value of `--if-model-needed`."""
    document = json.loads(recording)
    reasons = {
        entry["name"]: f"its postcondition depends on `{entry['leaked_name']}`"
        for entry in document["exercises"]
        if entry.get("leaked_name")
    }
    if reasons and leak_policy not in (HAND_OUT, UNCHECKED):
        refusals = map(
            "`{}` cannot be checked without a reference solution: {}.".format,
            *zip(*reasons.items()),
        )
        raise OptionError(" ".join([*refusals, POLICY_ADVICE]))

    def redact_entry(entry: dict[str, Any]) -> dict[str, Any]:
        cases = [case for case in entry["cases"] if not case.get("hidden")]
        omission = {"omits_hidden_cases": True} if cases != entry["cases"] else {}
        fields = {key: entry[key] for key in entry if key != "leaked_name"} | omission
        if entry["name"] in reasons and leak_policy == UNCHECKED:
            return fields | {"cases": [], "postcondition_source": ""}
        return fields | {"cases": cases}

    source = format_recording(document | {"exercises": [*map(redact_entry, document["exercises"])]})
    if len(source.encode()) > MAX_FILE_BYTES:
        raise OptionError(
            f"the test cases take more than {MAX_FILE_BYTES:,} bytes, which is the limit; "
            "split the assignment"
        )
    template = (
        "Students cannot check `{}`: {}."
        if leak_policy == UNCHECKED
        else "With `{}`, students can read a reference solution: {}."
    )
    return StudentFile(source, tuple(template.format(*pair) for pair in reasons.items()))
