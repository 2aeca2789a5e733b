"""Reads a workbook back, and has LibreOffice work its formulas out afresh."""

import re
import shutil
import subprocess
from io import BytesIO
from zipfile import ZipFile

import pytest
from python_calamine import CalamineWorkbook


def sheets(content):
    book = CalamineWorkbook.from_filelike(BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def formulas(content):
    with ZipFile(BytesIO(content)) as book:
        return [text for name in book.namelist() for text in re.findall("<f>(.*?)</f>", book.read(name).decode())]


def without_stored_values(content, replacing=("", "")):
    output = BytesIO()
    with ZipFile(BytesIO(content)) as source, ZipFile(output, "w") as target:
        for name in source.namelist():
            text = re.sub("</f><v>[^<]*</v>", "</f>", source.read(name).decode())
            target.writestr(name, text.replace(*replacing))
    return output.getvalue()


def recalculated(folder, **books):
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice (soffice) is not installed, so nothing can recalculate the workbook")
    for name, content in books.items():
        (folder / f"{name}.xlsx").write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "out"]
    subprocess.run([*command, *(f"{name}.xlsx" for name in books)], cwd=folder, check=True, capture_output=True)
    return {name: (folder / "out" / f"{name}.xlsx").read_bytes() for name in books}
