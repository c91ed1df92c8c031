"""What uploaded sheets hold and probably mean. Nothing here writes: see `services.importing`."""
