"""Polishing a roster by letting two nurses at a time take over stretches of each other's rows."""
