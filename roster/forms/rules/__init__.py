"""The rule editor: one form for every kind, built from the rule's own fields."""
