"""docs/keys.md: every key of every problem, from its declaration."""

from earthpress.inputs import Input, describe
from earthpress.inputs.fields import walk
from earthpress.problems import PROBLEMS
from earthpress.units import UNITS
from manual import table

INTRODUCTION = """\
# Keys

`python3 run.py docs` writes this page from the declarations. A file, a request and Python all use these keys. A dot
marks a key within a group, as in `water = {depth = 2}`. Where two units are given, they are those of SI and of US.
A number with no upper limit here still has one of 10⁶ or more, which keeps the arithmetic finite.
"""


def rows(group, shared):
    for path, field in walk(group):
        if path[0] == "factors" or path[0] in shared:
            continue
        unit = ", ".join(dict.fromkeys(units[field.key.unit].label for units in UNITS.values()))
        omitted = field.if_omitted or ("Required" if len(path) == 1 else f"Required in `{path[-2]}`")
        if path == ("type",):
            omitted = "Required"
        yield f"`{'.'.join(path)}`", field.key.help or field.key.label, unit, field.allowed, omitted
    if "factors" in group.fields:
        yield "`factors`", f"{group.fields['factors'].key.help}. [Codes](codes.md#factors) lists them", "", "", "none"


def keys(group, shared=()):
    return table(["Key", "Meaning", "Unit", "Allowed", "If omitted"], rows(group, shared))


def entries(whole, shown):
    """A kind of entry is set out once. `shown` has the place of each one so far."""
    for path, field in walk(whole):
        place = f"`{'.'.join(path)}`"
        for row in field.rows.values():
            if not row.fields:
                continue
            form, text = f"`[{', '.join(row.fields)}]`" if row.shape == "point" else "a set of keys", keys(row)
            lines = text.splitlines()
            earlier, where = shown.setdefault(row.key.label, (lines, whole.key.label))
            start = f"**{row.key.label}**, an entry of {place},"
            if earlier is lines or not set(earlier) <= set(lines):
                yield f"{start} is {form}:\n\n{text}"
                continue
            same = f"{start} is as in a [{where.lower()}](#{where.lower().replace(' ', '-')})"
            more = [line for line in lines if line not in earlier]
            yield "\n".join([f"{same}, and also has:\n", *lines[:2], *more, ""]) if more else f"{same}.\n"


def section():
    parts, shown = [INTRODUCTION, f"## Every problem\n\n{keys(describe(Input))}"], {}
    for problem in PROBLEMS.values():
        whole = describe(problem.input)
        own = keys(whole, shared=Input.model_fields)
        parts += [f"## {whole.key.label}\n\n{whole.key.help}.\n\n{own}", *entries(whole, shown)]
    return "\n".join(parts)
