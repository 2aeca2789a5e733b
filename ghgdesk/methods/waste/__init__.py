"""The equations for sampling waste."""
