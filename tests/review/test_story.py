"""From the first issue to an archive that someone has tampered with, as author and checker live it."""

from pathlib import Path

from tests.command import sheets_of
from tests.review.hall import ON_SNOW, RECORD, unzipped, with_step, write_zip

REVISION_B = '\n[[revisions]]\nname = "B"\ndate = 2027-01-15\nnote = "More snow"\n'


def test_the_whole_story(hall):
    # Issue A is checked, with one query, and archived.
    hall.build()
    hall.run(f"review query {RECORD} s --by Checker -m 'Is the snow load that of the site? 🌨'")
    hall.run(f"review check {RECORD} --all --by Checker")
    hall.run("archive hall -o A.zip")
    everything = hall.ids("checked") | {"R1/s"}

    # The author changes that one load, and only what rests on it goes stale.
    hall.edit("loads.txt", "0.75", "0.85")
    hall.edit("project.toml", "2026-12-21\n", "2026-12-21\n" + REVISION_B)
    hall.run("build hall -j 1 --against A.zip --checker-copy")
    hall.run(f"review answer {RECORD} s --by Author -m 'It was not; corrected.'")
    assert hall.ids("stale") == ON_SNOW - {"R1/s"}
    assert hall.ids("checked") == everything - ON_SNOW
    copy = " ".join(sheets_of("output/hall.check.pdf"))
    assert "Is the snow load that of the site? [U+1F328]" in copy
    assert "stale: 6" in copy
    assert "(+13.3 %)" in hall.run(f"diff A.zip {RECORD}", status=1).splitlines()[1]

    # Issue B waits for the checker, and tells what has changed.
    hall.run("archive hall -o B.zip --against A.zip --require-review", status=1)
    hall.run(f"review check {RECORD} s --stale --by Checker")
    hall.run("archive hall -o B.zip --against A.zip --require-review")
    [changes] = [sheet for sheet in sheets_of("output/hall.pdf") if "Changed givens" in sheet]
    assert all(text in changes for text in ("revision A", "0.75", "0.85", "21.00"))
    assert "Is the snow load" not in " ".join(sheets_of("output/hall.pdf"))

    # Years later the project is gone, and the archive is enough.
    Path("hall").rename("gone")
    Path("hall.review").unlink()
    assert "give what is recorded" in hall.run("verify B.zip --rerun")
    hall.run("review status B.zip")
    hall.run("render B.zip -o later")
    assert Path("later/B.pdf").read_bytes() == Path("output/hall.pdf").read_bytes()

    # Someone lowers the moment, and then mends the manifest as well.
    files = unzipped("B.zip")
    files["record.json"] = with_step(files["record.json"], "L1/M", value=19.0, shown="19.00")
    printed = hall.run("verify", write_zip("forged.zip", files), status=1)
    assert "File record.json has changed" in printed
    printed = hall.run("verify", write_zip("forged.zip", files, mend_manifest=True), status=1)
    assert "[L1/M]: its value is 19 kN·m, but its formula gives 21 kN·m" in printed
    assert "Do not rely on it" in hall.run("render forged.zip --html --no-pdf", status=1)
