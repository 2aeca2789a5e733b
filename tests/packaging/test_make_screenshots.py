import pytest
from PIL import Image
from PySide6.QtWidgets import QListWidget, QWidget

from ghgdesk.ui.widgets import PlainLabel, column


@pytest.fixture
def screen(qtbot):
    made, names = QWidget(), QListWidget()
    names.addItem("Edited on office-pc")
    made.setLayout(column(PlainLabel("Saved in /home/clerk/town.ghgdesk"), names))
    qtbot.addWidget(made)
    made.show()
    return made


@pytest.mark.parametrize("private", ["office-pc", "/home/clerk"])
def test_a_screen_that_names_this_computer_is_refused(root, screen, tmp_path, private):
    from make_screenshots import save_picture

    with pytest.raises(SystemExit, match=private):
        save_picture(screen, tmp_path / "screen.png", [private])
    assert not (tmp_path / "screen.png").exists()


def test_a_picture_is_a_palette_png(root, screen, tmp_path):
    from make_screenshots import save_picture

    save_picture(screen, tmp_path / "screen.png", ["another-pc"])
    with Image.open(tmp_path / "screen.png") as picture:
        assert (picture.format, picture.mode) == ("PNG", "P")
