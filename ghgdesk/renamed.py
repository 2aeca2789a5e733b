"""Every released name that has moved or been renamed. `forwarding.py` keeps the old ones working.

A key is spelt as the release had it, without `ghgdesk.`, and its value as it is today:

    "module": "module"                      A module that moved whole.
    "module": ""                            A module that is gone. Each of its names needs a row.
    "module:name": "name"                   A name that changed within its module.
    "module:name": "module:name"            A name that moved to another module.
    "module:Class.member": "member"         A method, property, attribute or field.
    "module:function(argument)": "name"     An argument, also of a `Class` or of a `Class.method`.

What the program has no use for goes into `retired.py`, and its row says "retired:name". For a method, that is a
function which takes the object first.
"""

RENAMED = {
    "store.integrity": "",
    "store.integrity:require_sound": "retired:require_sound",
    "ui.dialogs:BACK": "ui.labels:BACK",
    "ui.help.way_in:USER_GUIDE": "ui.labels:USER_GUIDE",
    "ui.menus:build_menus": "retired:build_menus",
    "ui.merge.way_in:MERGE_FILE": "ui.labels:MERGE_FILE",
}
