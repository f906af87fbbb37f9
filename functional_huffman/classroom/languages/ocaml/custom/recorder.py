"""Record a teacher's OCaml file: each statement, and the expected result for each input."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import partial
from inspect import cleandoc
from typing import Any, NamedTuple

from .....analysis.ocaml.cell_results import generalize_weak_types
from .....textbook.errors import OptionError
from ....generation import interface as neutral
from ....generation.domain import collect_branches
from ....generation.engine import generate_suite
from ....generation.interface import Case, Refusal, Suite
from ....grading.messages import format_location
from ...source_files import decode_source
from .. import rules
from ..grading import Compiler, Definitions
from ..rules import Phrase, Project, find_phrase_at, find_reachable_phrases
from ..source.lexer import mask_comments_and_literals, split_top_level
from ..source.units import build_program_units
from . import conversion, teacher_file
from .driver import (
    Analysis,
    Driver,
    Observation,
    RefusalError,
    analyze_solution,
    execute_calls,
    instantiate_with_floats,
    run_mutants,
)
from .exercise import find_named_exception, format_observation, to_latin1
from .listed_cases import read_listed_arguments
from .recording_reader import VERSION, format_recording
from .teacher_file import ALIAS_PREFIX, OPTIONAL_SUFFIXES, Definition

LIMITS = rules.LIMITS._replace(steps=20_000_000)  # for each top-level value of the teacher's file
_PRINTING_VERB = re.compile(r"\b(print(s|ing)?|displays?|(affich|imprim)(e|er|ant))\b", re.I)
_PRINTING_FUNCTION = re.compile(r"\b(printf|print_(string|endline|newline|int|float|char))\b")


class RecordingOptions(NamedTuple):
    """If `assigned` is empty, each function that has a statement is an exercise."""

    file_name: str
    assigned: Collection[str] = ()
    built_in_names: Collection[str] = ()
    statements: Mapping[str, str] = {}  # the assignment's overrides
    seed: int = 0


class _TeacherFile(NamedTuple):
    """`project` is the file as written. `compiler` has loaded the part that `loaded` needs."""

    compiler: Compiler
    project: Project
    definitions: Mapping[str, Definition]
    loaded: Definitions
    options: RecordingOptions


type _Entry = dict[str, Any]


def record_exercises(
    compiler: Compiler,
    source: str,
    options: RecordingOptions,
    on_progress: Callable[[float], object],
) -> tuple[str, list[Suite], list[Refusal]]:
    """Return the recording as JSON, with its suites and all the refusals."""
    project = compiler.analyse_project(teacher_file.build_teacher_units(options.file_name, source))
    definitions = teacher_file.find_definitions(project, options.assigned)
    optional_names = {name + suffix for name in definitions for suffix in OPTIONAL_SUFFIXES}
    candidates = [
        name
        for name, definition in definitions.items()
        if (name in options.assigned if options.assigned else name not in optional_names)
        and (definition.statement or (options.assigned and name not in options.built_in_names))
    ]
    roots = {
        name + suffix: definitions[name + suffix]
        for name in candidates
        for suffix in ("", *OPTIONAL_SUFFIXES)
        if name + suffix in definitions
    }
    runnable = {n: d for n, d in roots.items() if not _describe_error(project, d.phrase)}
    loaded = compiler.load_units(
        teacher_file.build_reference_units(project, runnable),
        {name: f"{project.units[-1].module}.{ALIAS_PREFIX}{name}" for name in runnable},
    )
    names = [n for n in candidates if options.assigned or n not in loaded or "->" in loaded[n][1]]
    file = _TeacherFile(compiler, project, definitions, loaded, options)

    def try_recording(index: int, name: str) -> tuple[_Entry, Suite] | Refusal:
        _ = on_progress(index / len(names))
        try:
            return _record_exercise(file, name, names)
        except RefusalError as error:
            return Refusal(name, *error.args)

    results = [try_recording(index, name) for index, name in enumerate(names)]
    recorded = [result for result in results if not isinstance(result, Refusal)]
    entries, suites = [entry for entry, _ in recorded], [suite for _, suite in recorded]
    declarations = teacher_file.extract_type_declarations(
        project, " ".join(map(_get_public_text, entries))
    )
    refusals = [
        *(result for result in results if isinstance(result, Refusal)),
        *_check_stub_types(compiler, declarations, entries),
        *_list_syntax_errors(file, roots),
    ]
    if not entries and not refusals and not options.assigned:
        raise OptionError(f"{options.file_name} has no function with a comment just above it")
    document = {"version": VERSION, "seed": options.seed, "types": declarations}
    return format_recording(document | {"exercises": entries}), suites, refusals


def _describe_error(project: Project, phrase: Phrase | None) -> str:
    """Return the first error in `phrase` or in what it uses, or ""."""
    reachable = find_reachable_phrases(project, filter(None, [phrase]))
    errors = (project.errors[broken] for broken in sorted(reachable) if broken in project.errors)
    return next((f"{format_location(e.location)}: {e.message.rstrip('.')}" for e in errors), "")


def _list_syntax_errors(file: _TeacherFile, roots: Mapping[str, Definition]) -> Iterator[Refusal]:
    """Yield the syntax errors that no exercise reports. Each may hide the name of one."""
    reported = find_reachable_phrases(file.project, (root.phrase for root in roots.values()))
    return (
        Refusal(f"line {error.location.line}", error.message.rstrip("."), "correct the file")
        for phrase, error in file.project.errors.items()
        if phrase not in reported and re.search("Syntax error|not terminated|;;", error.message)
    )


def _get_public_text(entry: _Entry) -> str:
    exceptions = {re.split("[ (]", case.get("raises", ""))[0] for case in entry["cases"]}
    return " ".join([entry["signature"], entry["statement"], *exceptions])


def _check_stub_types(
    compiler: Compiler, declarations: str, entries: Sequence[_Entry]
) -> Iterator[Refusal]:
    """Yield a refusal for each entry whose cases are ill-typed with the stubs' `declarations`."""
    lines = (
        f";; let f : {entry['signature']} = assert false;; let _ = fun () -> "
        + "; ".join(
            f"Stdlib.ignore (f {' '.join(case['arguments'])})".replace("\n", " ")
            for case in entry["cases"][:: len(entry["cases"]) // 12 + 1]
        )
        for entry in entries
    )
    program = "\n".join([declarations.replace("\n", " "), *lines])
    errors = compiler.analyse_project(build_program_units(to_latin1(program))).errors.values()
    return (
        Refusal(
            entries[error.location.line - 2]["name"],
            f"its type, {entries[error.location.line - 2]['signature']}, would not fit in a stub",
            "declare its types outside any module, each with a name of its own",
        )
        for error in errors
        if error.location.line > 1
    )


def _record_exercise(
    file: _TeacherFile, name: str, exercise_names: Sequence[str]
) -> tuple[_Entry, Suite]:
    """Return the recording's entry for `name`, and its suite, or raise RefusalError."""
    compiler, project, definitions, loaded, options = file
    suffixes = [suffix for suffix in OPTIONAL_SUFFIXES if name + suffix in definitions]
    aliases = {
        suffix: find_phrase_at(compiler.project.phrases, loaded.get(name + suffix, (-1, ""))[0])
        for suffix in ("", *suffixes)
    }
    errors = (
        _describe_error(project, definitions[name + suffix].phrase)
        or _describe_error(compiler.project, alias)
        for suffix, alias in aliases.items()
    )
    if error := next(filter(None, errors), ""):
        raise RefusalError(error, "correct that error")
    if not definitions[name].statement:
        raise RefusalError(f"`{name}` needs its statement", "write it in a comment just above")
    statement, *hints = re.split(
        r"(?:^|\s)@hint\b:?", decode_source(definitions[name].statement.encode("latin-1"))
    )
    signature = _format_signature(loaded[name][1], compiler.project)
    heading = _build_heading(name, signature, definitions[name].source)
    bare_driver = Driver(compiler, heading, options.statements.get(name, statement), suffixes)
    listed_arguments = {
        call: arguments
        for suffix in OPTIONAL_SUFFIXES[:2]
        if suffix in suffixes
        for call, arguments in read_listed_arguments(
            bare_driver, suffix, definitions[name + suffix].source
        ).items()
    }
    analysis = analyze_solution(bare_driver, aliases[""])
    driver = bare_driver._replace(listed_arguments=listed_arguments, signature=analysis.signature)
    constant_roots = filter(None, [aliases[""], aliases.get("_precondition")])
    suite = generate_suite(_build_reference(driver, analysis, [*constant_roots]), options.seed)
    if isinstance(suite, Refusal):
        raise RefusalError(suite.reason, suite.remedy)
    if case := _find_nondeterministic_case(driver, suite):
        raise RefusalError(
            f"`{driver.format_call(case.call)}` is not deterministic",
            "make the result depend on the arguments alone",
        )
    if branch := _find_untested_random_branch(driver, analysis, suite, aliases[""]):
        raise RefusalError(
            f"it uses Random, and no test case reaches {branch.description}",
            "make the result depend on the arguments alone",
        )
    entry = {
        "name": name,
        "heading": heading,
        "signature": signature,
        "statement": cleandoc(statement).strip(),
        "hints": [" ".join(hint.split()) for hint in hints],
        **_record_cases(driver, suite),
    }
    if "_postcondition" not in suffixes:
        return entry, suite
    if entry["mutated_indices"] or analysis.signature.result is neutral.Primitive.UNIT:
        raise RefusalError(
            f"it works by an effect, which `{name}_postcondition` cannot observe",
            "remove the postcondition, or return the result",
        )
    root = definitions[f"{name}_postcondition"].phrase
    secret_names = (n + suffix for n in exercise_names for suffix in ("", "_hidden_cases"))
    secrets = (definitions[secret].phrase for secret in secret_names if secret in definitions)
    return entry | {
        "postcondition_source": teacher_file.extract_dependencies(project, root, signature),
        "leaked_name": teacher_file.find_leaked_name(project, root, secrets),
    }, suite


def _format_signature(printed_type: str, project: Project) -> str:
    if "Fhuff_shadowed" in printed_type:
        raise RefusalError("a later declaration shadows one of its types", "rename one of them")
    printed = generalize_weak_types(rules.clean_compiler_message(printed_type, project.units))
    return re.sub(r"\b(String|Char|Int|Bool|Float)\.t\b", lambda match: match[1].lower(), printed)


def _build_heading(name: str, signature: str, definition: str) -> str:
    """Return the function name and its parameter names, which are the teacher's where available."""
    arity = len(split_top_level(signature, "->")) - 1
    if not arity:
        raise RefusalError(f"`{name}` is not a function", "add a parameter, such as ()")
    if re.search(r"\w:", signature):
        raise RefusalError(f"a stub cannot have the type {signature}", "remove its labels")
    code = " ".join(mask_comments_and_literals(definition).split())
    head, body, *_ = *split_top_level(re.sub(r"^(let|and)( rec)? ", "", code), "="), ""
    lambda_parameters = " ".join(re.findall(r"^ ?fun (.*?) ?->", body))
    parameters = f"{split_top_level(head, ':')[0].strip()} {lambda_parameters}"
    matches = [
        re.fullmatch(r"\(?\s*([a-z][\w']*)\s*(:.*)?\)?", part)
        for part in split_top_level(parameters, " ")[1:]
    ]
    names = (matches[n] if n < len(matches) else None for n in range(arity))
    return " ".join([name, *(match[1] if match else f"x{n}" for n, match in enumerate(names, 1))])


def _build_reference(
    driver: Driver, analysis: Analysis, constant_roots: Sequence[Phrase]
) -> neutral.Reference:
    (types, result, datatypes), branches, mutant_indices = analysis
    abstract_type, project = (
        conversion.find_abstract_type(types, datatypes),
        driver.compiler.project,
    )
    if abstract_type and "_cases" not in driver.suffixes:
        raise RefusalError(
            f"no input can be generated for {abstract_type}",
            f"list the inputs in {driver.name}_cases, or take a list in its place",
        )
    if uncomparable := conversion.find_abstract_type([result], datatypes) or (
        conversion.contains_function([result], datatypes) and "a function"
    ):
        raise RefusalError(
            f"its result has {uncomparable}, which cannot be compared",
            "return data, such as a list",
        )
    phrases = sorted(find_reachable_phrases(project, constant_roots))
    source = "\n".join(teacher_file.get_source(project, phrase) for phrase in phrases)
    if (
        result is not neutral.Primitive.UNIT
        and _PRINTING_VERB.search(driver.statement)
        and _PRINTING_FUNCTION.search(mask_comments_and_literals(source))
    ):
        raise RefusalError(
            "its statement requires output, which is compared only if the result is unit",
            "split it into a function that returns the result and one that prints",
        )
    hidden_count = sum(call.is_hidden for call in driver.listed_arguments)
    return neutral.Reference(
        name=driver.name,
        statement=driver.statement,
        parameters=tuple(map(neutral.Parameter, driver.heading.split()[1:], types)),
        run_calls=partial(execute_calls, driver, [*branches]),
        run_mutants=lambda indices, *rest: run_mutants(
            driver, [mutant_indices[index] for index in indices], *rest
        ),
        format_call=driver.format_call,
        datatypes=datatypes,
        constants=conversion.list_constants(source),
        branches=tuple(branches.values()),
        mutant_count=len(mutant_indices),
        has_precondition="_precondition" in driver.suffixes,
        has_postcondition="_postcondition" in driver.suffixes,
        has_bounded_integers=True,
        listed_case_count=len(driver.listed_arguments) - hidden_count or None,
        hidden_case_count=hidden_count,
    )


def _find_nondeterministic_case(driver: Driver, suite: Suite) -> Case | None:
    """Return a case that gives another result when the cases run in reverse order."""
    cases = (*suite.cases, *suite.hidden_cases)[::-1]
    step_limit = 1000 + 2 * max(case.execution.step_count for case in cases)
    executions = execute_calls(driver, (), [case.call for case in cases], 100 * step_limit)
    changed = (c for c, again in zip(cases, executions) if c.execution.text != again.text)
    return next(changed, None)


def _find_untested_random_branch(
    driver: Driver, analysis: Analysis, suite: Suite, alias: Phrase | None
) -> neutral.Branch | None:
    """Return a branch that no case reaches, if the solution uses Random.

    The cases may then be deterministic only because the random results were too long to keep.
    """
    project = driver.compiler.project
    phrases = find_reachable_phrases(project, filter(None, [alias]))
    if not any(re.search(r"\bRandom\.", rules.get_masked_code(project, p)) for p in phrases):
        return None
    covered = collect_branches((*suite.cases, *suite.hidden_cases))
    branches = enumerate(analysis.branches.values())
    return next((b for index, b in branches if index not in covered and not b.only_raises), None)


def _record_cases(driver: Driver, suite: Suite) -> _Entry:
    """Return the cases as JSON, with the effects that any of them has, which all then compare."""
    cases = (*suite.cases, *suite.hidden_cases)
    observations = [c.execution for c in cases if isinstance(c.execution, Observation)]
    compares_output = any(observation.output for observation in observations)
    mutated_indices = sorted({index for o in observations for index in o.changed_indices})
    float_cases = instantiate_with_floats(
        driver, [case for case in suite.cases[7::8] if case not in suite.examples]
    )

    def record_case(case: Case) -> _Entry:
        original = driver.format_arguments(case.call), case.execution
        arguments, execution = float_cases.get(case, original)
        flags = {
            "large": case.is_stress,
            "example": case in suite.examples,
            "hidden": case in suite.hidden_cases,
        }
        fields = {"arguments": arguments, **{key: True for key in flags if flags[key]}}
        if not isinstance(execution, Observation):
            required = find_named_exception(driver.statement, execution.text)
            return fields | {"raises": execution.text, "required_exception": required}
        texts = [execution.result, execution.output or '""']
        return fields | {
            "gives": format_observation(
                [*texts, *(execution.final_arguments[index] for index in mutated_indices)],
                driver.heading,
                compares_output,
                mutated_indices,
            )
        }

    return {
        "compares_output": compares_output,
        "mutated_indices": mutated_indices,
        "cases": [record_case(case) for case in cases],
    }
