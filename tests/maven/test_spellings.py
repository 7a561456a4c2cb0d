"""m2doctor reads the same value as Maven. If Maven rejects a file, m2doctor names the file and the line."""

import json

import pytest
import spellings

RECORDED = json.loads(spellings.RECORD.read_text())


def our_reading(doctor, kind, spelling, release):
    file, coordinate = spellings.lay_out(doctor.folder, kind, spelling)
    process = doctor.start("explain", "--json", "--maven", release, coordinate, *["-o"] * (kind == "metadata"))
    out, errors = process.communicate(timeout=60)
    file.unlink()
    if process.returncode == 3:
        assert f"{file.name}, line " in errors
        return None
    answer = json.loads(out)
    if kind != "metadata":
        return answer["requests"][0]["url"].removeprefix(spellings.ADDRESS).removesuffix("/g/a/1/a-1.jar")
    [step] = [each for each in answer["steps"] if each["file"] == str(file)]
    assert step["reason"] in ("invalid-metadata", "version-chosen")
    return step["text"].split(" ")[0].removeprefix("2-v-") if step["reason"] == "version-chosen" else None


@pytest.mark.recorded
@pytest.mark.parametrize("spelling", spellings.SPELLINGS)
def test_a_spelling_is_read_as_maven_reads_it(doctor, spelling):
    ours = {}
    for key in RECORDED[spelling]:
        kind, _, release = key.partition(" ")
        ours[key] = our_reading(doctor, kind, spelling, release or "3.9.16")

    assert ours == RECORDED[spelling]


def test_the_record_is_what_maven_says():
    sample = ["bom but latin-1 declared", "html entity", "shift_jis"]
    with spellings.start("3.9.16") as release:
        said = {each: {kind: spellings.ask(release, kind, each) for kind in spellings.FILES} for each in sample}

    assert said == {each: {kind: RECORDED[each][kind] for kind in spellings.FILES} for each in sample}
