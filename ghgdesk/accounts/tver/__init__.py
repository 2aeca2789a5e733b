"""A T-VER-S-METH-09-01 project: its forecast, its monitoring and its reduction."""
