"""What the organisation buys and uses up: water, paper, chemicals, fertiliser and gases."""
