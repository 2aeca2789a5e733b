"""Labels that a menu or dialog shares with a window which it opens."""

from ghgdesk.text.language import tr

BACK = tr("Back")
MERGE_FILE = tr("Merge another laptop's file…")
USER_GUIDE = tr("User guide")
