"""Thai and English wording, and the reading and writing of numbers and dates."""
