"""The JSON Schema, in another project's validator, against what the command itself accepts."""

import json
import re

import jsonschema
import marble3d
import pytest
import yaml
from outside import ROOT, run

SCHEMA = json.loads(run("steps", "--schema").stdout)
VALIDATOR = jsonschema.Draft7Validator(SCHEMA)


def errors_in(text):
    return [error.message for error in VALIDATOR.iter_errors(yaml.safe_load(text))]


def test_it_is_a_valid_schema():
    jsonschema.Draft7Validator.check_schema(SCHEMA)


@pytest.mark.parametrize("scene", sorted((ROOT / "scenes").rglob("*.yaml")), ids=lambda scene: scene.stem)
def test_it_accepts_the_gallery(scene):
    assert errors_in(scene.read_text()) == []


def test_it_accepts_the_examples_of_the_reference():
    examples = re.findall(r"```yaml\n(.*)\n```", (ROOT / "docs/reference.md").read_text())
    assert len(examples) > 20
    assert errors_in("steps:\n" + "\n".join(examples)) == []


@pytest.mark.parametrize(
    "step",
    [
        "storke: {}",
        "clouds: {}",
        "clouds: {ink: red, covr: 0.5}",
        "clouds: {ink: red, cover: 1.5}",
        "clouds: {ink: red, octaves: 2.5}",
        "drop: {ink: red, radius: 0}",
        "drop: {ink: red, radius: 1, center: [0, 0]}",
        "layers: {inks: [red], shape: cube}",
        "layers: {inks: [red], spacing: 1}",
        "stroke: {from: [0, 0, 0], reach: 1}",
        "stroke: {from: [0, 0, 0], path: [[0, 0, 0], [1, 0, 0]], reach: 1}",
        "scatter: {count: 2, steps: [shift: {}]}",
    ],
)
def test_it_refuses_what_the_library_refuses(step):
    text = f"steps:\n- {step}\n"
    assert errors_in(text) != []
    with pytest.raises(marble3d.InputError):
        marble3d.Marble(yaml.safe_load(text))


def test_a_scenes_errors_are_data(tmp_path):
    (tmp_path / "a.yaml").write_text("steps:\n- clouds: {ink: red, cover: 2}\n- shift: {}\n")
    with pytest.raises(marble3d.InputError) as refusal:
        marble3d.Marble(tmp_path / "a.yaml")
    first, second = refusal.value.diagnostics
    assert (first.line, first.column, first.fix) == (2, 29, "set 'cover' to 1")
    assert first.path == ("steps", 0, "clouds", "cover")
    assert (second.line, second.fix) == (3, None)


def test_every_error_of_a_dict_names_its_step():
    with pytest.raises(marble3d.InputError, match=r"(?s)^scene\['steps'\]\[0\]: .*\nscene\['steps'\]\[1\]: "):
        marble3d.Marble({"steps": [{"clouds": {}}, {"shift": {}}]})
