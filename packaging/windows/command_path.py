"""Run by the installer: `command_path.py add|remove FOLDER` changes the user's PATH.

NSIS itself cannot read a string of over 1,024 letters, and would lose a long PATH.
"""

import sys


def changed_path(path: str, folder: str, wanted: bool) -> str:
    others = [entry for entry in path.split(";") if entry.rstrip("\\").lower() != folder.lower()] if path else []
    return ";".join([*others, folder] if wanted else others)


if __name__ == "__main__" and sys.platform == "win32":
    import winreg

    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, "Environment") as key:
        try:
            before, kind = winreg.QueryValueEx(key, "Path")
        except FileNotFoundError:
            before, kind = "", winreg.REG_EXPAND_SZ
        winreg.SetValueEx(key, "Path", 0, kind, changed_path(before, sys.argv[2], sys.argv[1] == "add"))
