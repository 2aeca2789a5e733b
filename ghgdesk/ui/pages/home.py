from ghgdesk.ui.page import Page


class HomePage(Page):
    pass
