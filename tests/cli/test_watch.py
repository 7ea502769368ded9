"""verif report --watch"""

import queue
import signal
import subprocess
import sys
import threading

from tests.support.office import FILES, office_project, save

# A shell that starts the tests in the background has switched Ctrl+C off.
MAIN = """
import signal, sys
from verif.cli import main
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.exit(main())
"""


def test_each_save_writes_the_report_again(tmp_path):
    project, target, lines = office_project(), tmp_path / "bericht.html", queue.Queue()
    source = save(tmp_path, project, {"bilder/logo.png": FILES["bilder/logo.png"], "office.css": b""})
    command = [sys.executable, "-X", "utf8", "-c", MAIN, "report", source, "-o", target, "--short", "--watch"]
    command += ["--templates", tmp_path]
    run = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
    threading.Thread(target=lambda: [lines.put(line) for line in run.stdout], daemon=True).start()

    def next_round():
        said = ""
        while "Warte auf Änderungen" not in said:
            said += lines.get(timeout=120)
        return said

    try:
        assert "foto.jpg“ wurde nicht gefunden" in next_round()
        (tmp_path / "foto.jpg").write_bytes(FILES["foto.jpg"])
        assert "Geschrieben" in next_round()
        good = target.read_bytes()

        source.write_text("format: 1\nprojekt: [", encoding="utf-8")
        assert "zeigt einen früheren Stand" in next_round()
        assert target.read_bytes() == good

        project["projekt"]["name"] = "Zweiter Stand"
        save(tmp_path, project, {})
        assert "Geschrieben" in next_round()
        assert "Zweiter Stand" in target.read_text(encoding="utf-8")

        (tmp_path / "office.css").write_text("h1 { color: teal }", encoding="utf-8")
        assert "Geschrieben" in next_round()
        assert "teal" in target.read_text(encoding="utf-8")
        run.send_signal(signal.SIGINT)
        assert run.wait(60) == 130
    finally:
        run.kill()
