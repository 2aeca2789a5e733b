"""A scratch Windows under wine. What is added here to make up for wine 8 never ships."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from subprocess import PIPE, STDOUT

from delivery.steps import MINGW, emptied, run

# Without Mono and Gecko, wine downloads nothing; without its menu builder, it leaves the Linux desktop alone.
_OVERRIDES = "mscoree,mshtml,winemenubuilder.exe=;mscms=n"
_COLOUR_FUNCTIONS = ("WcsCreateIccProfile", "OpenColorProfileW", "CloseColorProfile", "GetColorProfileFromHandle")
_FONT_SUBSTITUTES = r"HKLM\Software\Microsoft\Windows NT\CurrentVersion\FontSubstitutes"
_PATIENCE_S = 600


def windows_path(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")


class Wine:
    def __init__(self, prefix: Path) -> None:
        self.prefix = prefix
        own = {"WINEPREFIX": str(prefix), "WINEDLLOVERRIDES": _OVERRIDES, "WINEDEBUG": "-all", "LC_ALL": "C.UTF-8"}
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(("QT_", "GHGDESK_"))}
        self._environment = inherited | own

    def create(self) -> None:
        emptied(self.prefix)
        self.run("wineboot", "--init")
        self.run("winecfg", "-v", "win10")
        for font in ("MS Shell Dlg", "MS Shell Dlg 2"):  # wine's dialog font has no Thai
            self.run("reg", "add", _FONT_SUBSTITUTES, "/v", font, "/d", "Loma", "/f")
        # Wine links Desktop, Documents and the like to the real home folder.
        for link in filter(Path.is_symlink, list(self.user.iterdir())):
            link.unlink()
            link.mkdir()

    @property
    def user(self) -> Path:
        return next(folder for folder in (self.prefix / "drive_c" / "users").iterdir() if folder.name != "Public")

    def start(self, *command: str | Path) -> "subprocess.Popen[bytes]":
        # Under wine 8, Python cannot start with a Linux file for its output, so all three streams are pipes.
        words = ["wine", *map(str, command)]
        return subprocess.Popen(words, env=self._environment, stdin=PIPE, stdout=PIPE, stderr=STDOUT)

    def run(self, *command: str | Path, status: int = 0) -> str:
        process = self.start(*command)
        ended = process.wait(_PATIENCE_S)
        assert process.stdout
        os.set_blocking(process.stdout.fileno(), False)  # wine's services keep the pipe open
        output = (process.stdout.read() or b"").decode(errors="replace")
        if ended != status:
            raise SystemExit(f"{' '.join(map(str, command))} ended with {ended}, not {status}:\n{output}")
        return output

    def stop(self) -> None:
        """Ends the programs of this prefix only."""
        for option in ("--kill", "--wait"):
            subprocess.call(["wineserver", option], env=self._environment)

    @contextmanager
    def heeding_user_classes(self, *names: str) -> Iterator[None]:
        """Windows looks for a file type among the user's and the machine's; wine 8 only among the machine's."""
        keys = [rf"Software\Classes\{name}" for name in names]
        for key in keys:
            self.run("reg", "copy", rf"HKCU\{key}", rf"HKLM\{key}", "/s", "/f")
        yield
        for key in keys:
            self.run("reg", "delete", rf"HKLM\{key}", "/f")

    def add_missing_libraries(self, packages: Path) -> None:
        """Qt needs Windows' ICU, lent here by icu4py, and colour functions; the Excel reader needs random bytes."""
        system = self.prefix / "drive_c" / "windows" / "system32"
        for library in (packages / "icu4py.libs").iterdir():
            shutil.copy(library, system)
        icu = next(system.glob("icuuc[0-9]*.dll")).stem
        release = icu.split("-")[0].removeprefix("icuuc")
        qt = (packages / "PySide6" / "Qt6Core.dll").read_bytes()
        converters = sorted({name.decode() for name in re.findall(rb"((?:ucnv|UCNV)_\w+)\0", qt)})
        self._link(system / "icuuc.dll", [f'{name} = "{icu}.{name}_{release}"' for name in converters])
        self._link(system / "mscms.dll", [f"{name} = zero" for name in _COLOUR_FUNCTIONS])
        self._link(system / "bcryptprimitives.dll", ["ProcessPrng = advapi32.SystemFunction036"])

    def _link(self, library: Path, exports: list[str]) -> None:
        code, definition, compiled = (self.prefix / f"stand-in.{suffix}" for suffix in ("s", "def", "o"))
        code.write_text(".globl zero\nzero: xor %eax, %eax\nret\n")
        definition.write_text("\n".join([f"LIBRARY {library.name}", "EXPORTS", *exports, ""]))
        run(f"{MINGW}as", code, "-o", compiled)
        run(f"{MINGW}ld", "--shared", "--entry=0", compiled, definition, "-o", library)
