"""A seeded synthetic market, written as input tables. Nothing in it is real."""
