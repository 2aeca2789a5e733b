"""The reduction plan, its scores and its code of practice."""
