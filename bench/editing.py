"""A scripted turn of many small edits, and the time that each of its steps took."""

from __future__ import annotations

from mock_model import Request
from mock_replies import Step


def edit_script(file_name: str, marker: str, edits: int) -> list[Step]:
    """Each edit counts up the number in a marker such as "v{}.", which starts at 0. Then the model answers."""
    script: list[Step] = []
    for number in range(edits):
        edit = {"file_path": file_name, "old_string": marker.format(number), "new_string": marker.format(number + 1)}
        script.append({"tools": [{"name": "Edit", "input": edit}]})
    script.append({"text": "Done."})
    return script


def step_milliseconds(requests: list[Request]) -> list[float]:
    """The time from each request to the next."""
    return [1000 * (later.time - earlier.time) for earlier, later in zip(requests, requests[1:])]
