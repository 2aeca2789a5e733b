"""Offline greenhouse-gas accounting for Thai local governments."""

from ghgdesk import forwarding

__version__ = "0.1.0"

forwarding.install()
