"""The whole site as one file that either kind of database can take back."""
