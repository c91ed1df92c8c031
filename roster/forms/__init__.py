"""What users send, checked."""
