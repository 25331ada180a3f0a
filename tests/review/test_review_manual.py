import json
import re
import shutil
from pathlib import Path

from festcore.project.checking.marks import decode_marks
from festcore.project.checking.opening import open_record
from festcore.project.checking.review import Review
from tests.review.hall import step_of
from tests.support import CALCS, ROOT


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL)


def test_the_commands_print_what_the_manual_shows(hall):
    Path("calcs").mkdir()
    lintel = Path(shutil.copy(CALCS / "lintel.py", "calcs"))
    for session in "".join(blocks("review.md", "console")).split("$ festcore ")[1:]:
        command, _, shown = session.partition("\n")
        if "--against" in command and not Path("A.zip").exists():
            hall.run("archive calcs/lintel.py -o A.zip")
            lintel.write_bytes(lintel.read_bytes().replace(b"2.4", b"2.6"))
        assert shown in hall.run(command, status=int(command.startswith(("diff", "review status"))))


def test_the_samples_of_the_formats_are_true(hall):
    hall.run("build --no-pdf", CALCS / "lintel.py")
    record = Path("output/lintel.json")
    assert json.loads(*blocks("record.md", "json")) == step_of(json.loads(record.read_bytes()), "L1/M")
    review = Review(open_record(record).outline, decode_marks(blocks("record.md", "text")[0].encode(), "sample"))
    assert [item.id for item in review.items if review.state(item) == "checked"] == ["L1/q"]
