"""What is read from a published roster. Nothing here touches the database."""
