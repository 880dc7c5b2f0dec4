"""An exercise as HTML: a card that marks what is typed."""

import json
from html import escape
from itertools import groupby
from typing import Any

from ...base import spellings, typed
from ...base.unit_table import symbols
from ..sources import asset
from .marking import dimension_names, option_replies, replies
from .problem import Problem, letter
from .reading import known_unit
from .text import to_html, to_inline_html


def _marking(problem: Problem) -> dict[str, Any]:
    """All that the page's script needs to mark an answer."""
    if problem.exercise.options:
        said = [to_inline_html(reply) for reply in option_replies(problem)]
        return {"options": said, "right": problem.right}
    return {
        "answer": problem.answer,
        "tolerance": problem.exercise.tolerance,
        "accepted": problem.accepted,
        "unit": problem.unit,
        "dimension": known_unit(problem.unit).dimension,
        "mistakes": [
            [value, to_inline_html(f"Not yet. {message}")]
            for message, value in problem.mistakes.items()
        ],
        "replies": {name: to_inline_html(reply) for name, reply in replies(problem).items()},
    }


_UNIT_PATTERNS = ("MARKS", "PLAIN", "REWRITES", "SECOND_THOUGHTS", "TERM", "RUN_ON")
_NUMBER_PATTERNS = ("OPENINGS", "FRACTION", "DECIMAL", "FORMS", "COMPOUND", "LONGEST")


def _script() -> str:
    runs = groupby(symbols(), symbols().get)
    units = {
        "symbols": [[" ".join(names), *symbols()[names[0]]] for _, (*names,) in runs],
        **{name: getattr(spellings, name) for name in _UNIT_PATTERNS},
        **{name: getattr(typed, name) for name in _NUMBER_PATTERNS},
        "names": list(dimension_names().items()),
    }
    table = json.dumps(units, separators=(",", ":")).replace("<", "\\u003c")
    code = asset("exercises/exercise.js")
    return f"<script>(() => {{\nconst UNITS = {table};\n{code}}})();</script>"


def _field(problem: Problem) -> str:
    if problem.exercise.options:
        options = "".join(
            f'<label><input type="radio" name="answer" value="{position}">'
            f"<span>({letter(position)}) {to_inline_html(option)}</span></label>"
            for position, option in enumerate(problem.options)
        )
        return f"<fieldset><legend>Choose one</legend>{options}</fieldset>"
    label = "Your answer, with its unit" if problem.unit else "Your answer"
    return (
        f'<label class="exercise-field"><span>{label}</span><input type="text" name="answer" '
        'maxlength="80" autocomplete="off" autocapitalize="none" spellcheck="false"></label>'
    )


def card(problem: Problem) -> str:
    """A self-contained card: the question, a field, hints and the folded solution."""
    exercise = problem.exercise
    hints = "".join(f"<li hidden>{to_html(problem.fill(hint))}</li>" for hint in exercise.hints)
    hint_button = '<button type="button" class="exercise-hint">Hint</button>' if hints else ""
    sketch = problem.sketch.html() if problem.sketch else ""
    label = problem.heading if exercise.number else f"Exercise: {exercise.title}"
    marking = escape(json.dumps(_marking(problem)))
    # The class keeps MathJax off dollar signs; the last attribute, JupyterLab's shortcuts off keys.
    return f"""<style>{asset("exercises/exercise.css")}</style>
<pipehydro-exercise role="group" aria-label="{escape(label)}"
 class="mathjax_ignore" data-marking="{marking}" data-lm-suppress-shortcuts="true">
<p class="exercise-title">{escape(problem.heading)}</p>
<div class="exercise-question">{to_html(problem.statement)}{sketch}</div>
<form>{_field(problem)}<button type="submit">Check</button>{hint_button}</form>
<div class="exercise-reply" role="status"></div>
<ol class="exercise-hints" aria-label="Hints" aria-live="polite">{hints}</ol>
<details><summary>Worked solution</summary><div class="exercise-worked" tabindex="0">
{problem.worked_html}
<p><strong>Answer:</strong> {to_inline_html(problem.answer_text)}</p></div></details>
</pipehydro-exercise>
{_script()}"""
