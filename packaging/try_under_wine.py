"""Installs, uses, upgrades and removes the Windows build under wine. See docs/building.md."""

import argparse
import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

from delivery.steps import BUILD, DIST, MINGW, PACKAGING, emptied, require_tools, run, say
from delivery.windows_installer import make_installer
from delivery.wine import Wine, windows_path

SEEN = BUILD / "wine" / "seen"
TOOLS = {
    "wine": "wine",
    "xdotool": "xdotool",
    "import": "imagemagick",
    "pdftotext": "poppler-utils",
    f"{MINGW}ld": "binutils-mingw-w64-x86-64",
}
REFUSED = 2


def check(claim: str, holds: object) -> None:
    if not holds:
        sys.exit(f"FAILED: {claim}")
    say(f"ok: {claim}")


def comes_true(condition: Callable[[], object], patience_s: float = 120) -> bool:
    deadline = time.monotonic() + patience_s
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.3)
    return True


def window_titles() -> str:
    command = ["xdotool", "search", "--onlyvisible", "--name", "ghgdesk", "getwindowname", "%@"]
    return subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace").stdout


def picture_window(title: str, name: str) -> None:
    check(f"a window is titled {title}", comes_true(lambda: title in window_titles()))
    time.sleep(4)
    run("import", "-window", "root", SEEN / f"{name}.png")


class Trial:
    def __init__(self, wine: Wine, installer: Path) -> None:
        self.wine, self.installer = wine, installer
        self.program = wine.user / "AppData" / "Local" / "Programs" / "ghgdesk"
        self.packages = self.program / "runtime" / "packages"
        self.own_data = wine.user / "AppData" / "Local" / "ghgdesk"
        self.project = emptied(wine.user / "Documents" / "งาน เทศบาล") / "ตำบล ตัวอย่าง.ghgdesk"

    def shortcuts(self) -> list[Path]:
        places = ("Desktop", "AppData/Roaming/Microsoft/Windows/Start Menu/Programs")
        return [link for place in places if (link := self.wine.user / place / "ghgdesk.lnk").exists()]

    def use_portable(self) -> None:
        portable = self.installer.with_name(self.installer.name.replace("installer.exe", "portable"))
        self.wine.add_missing_libraries(portable / "runtime" / "packages")
        self.wine.start(portable / "ghgdesk.exe", "--demo")
        picture_window("sample.ghgdesk", "portable")
        self.wine.stop()

    def picture_installer(self) -> None:
        self.wine.start(self.installer)
        picture_window("ghgdesk", "installer-language")
        run("xdotool", "key", "Return")
        picture_window("ติดตั้ง", "installer-thai")
        self.wine.stop()

    def install(self) -> None:
        self.wine.run(self.installer, "/S")
        check("the Start menu and the desktop have an entry", len(self.shortcuts()) == 2)
        self.wine.stop()  # a new session reads the new PATH
        check("ghgdesk is on the PATH", "ghgdesk " in self.wine.run("cmd", "/c", "ghgdesk", "--version"))

    def use_command(self) -> None:
        command, project, pdf = self.program / "bin" / "ghgdesk.exe", windows_path(self.project), SEEN / "รายงาน ปี.pdf"
        self.wine.run(command, "new", project, "--sample")
        self.wine.run(command, "report", project, "footprint", windows_path(pdf))
        check("the command makes a Thai PDF", "รายงาน" in subprocess.check_output(["pdftotext", pdf, "-"]).decode())
        empty, table = (windows_path(self.project.with_name(name)) for name in ("ว่าง.ghgdesk", "ค่า ไฟ.xlsx"))
        self.wine.run(command, "export", project, table, "--kind", "meters")
        self.wine.run(command, "new", empty)
        check(
            "it reads the workbook it wrote", "Rows added" in self.wine.run(command, "import", empty, "meters", table)
        )
        said = self.wine.run(command, "check", "ไม่มี.ghgdesk", status=1)
        check("a mistake ends with 1 and a message", "ไม่มี" in said and "Traceback" not in said)

    def use_window(self) -> None:
        words = [windows_path(path) for path in (PACKAGING / "delivery" / "inside_windows.py", self.project, SEEN)]
        say(f"ok: {self.wine.run(self.program / 'runtime' / 'python.exe', '-B', *words).strip()}")

    def double_click(self) -> None:
        with self.wine.heeding_user_classes(".ghgdesk", "ghgdesk.project"):
            self.wine.start("start", "/unix", self.project)
            picture_window(self.project.name, "double-click")
        self.wine.run(self.installer, "/S", status=REFUSED)
        say("ok: the installer refuses while the program is open")
        self.wine.stop()

    def install_over_older(self) -> None:
        """The older version is a small installer from the same script, with a module that the new one lacks."""
        older = emptied(BUILD / "wine" / "older")
        stale = Path("runtime", "packages", "ghgdesk", "records", "kinds", "withdrawn.py")
        (older / "files" / stale).parent.mkdir(parents=True)
        (older / "files" / stale).touch()
        make_installer(older / "older.exe", older / "files", "0.0.1", older)
        self.wine.run(older / "older.exe", "/S")
        check("an older version is installed", (self.program / stale).exists())
        self.install()
        check("its module is gone after the upgrade", not (self.program / stale).exists())

    def uninstall(self) -> None:
        stray = self.program / "runtime" / self.project.name
        stray.write_bytes(self.project.read_bytes())
        own = {file: file.read_bytes() for file in (self.project, *self.own_data.rglob("*")) if file.is_file()}
        check("there are settings and a backup", {".json", ".ghgdesk"} <= {f.suffix for f in own if f != self.project})
        self.wine.run(self.program / "uninstall.exe", "/S")
        check("the uninstaller ends", comes_true(lambda: not self.shortcuts()))
        time.sleep(3)
        self.wine.stop()
        check("only a project put into its folder is left", set(self.program.rglob("*")) == {stray.parent, stray})
        check("projects, settings and backups are as they were", own == {file: file.read_bytes() for file in own})
        registry = (self.wine.prefix / "user.reg").read_text() + (self.wine.prefix / "system.reg").read_text()
        traces = ("ghgdesk.project", r"Uninstall\\ghgdesk", r"ghgdesk\\bin")
        check("the file type, listing and PATH entry are gone", not any(trace in registry for trace in traces))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    newest = max(DIST.glob("*-installer.exe"), key=lambda file: file.stat().st_mtime, default=None)
    parser.add_argument("installer", nargs="?", type=Path, default=newest, help="default: the newest in dist/")
    installer = parser.parse_args().installer
    require_tools(TOOLS)
    if not installer or not os.environ.get("DISPLAY"):
        sys.exit("First run packaging/build_windows.py, then this with a display, such as that of xvfb-run.")
    emptied(SEEN)
    wine = Wine(BUILD / "wine" / "prefix")
    try:
        wine.create()
        trial = Trial(wine, installer.resolve())
        trial.use_portable()
        trial.picture_installer()
        trial.install_over_older()
        trial.use_command()
        trial.use_window()
        trial.double_click()
        trial.uninstall()
    finally:
        wine.stop()
    say(f"Look at the pictures and reports in {SEEN}")


if __name__ == "__main__":
    main()
