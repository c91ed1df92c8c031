"""The administrator's pages. They show who may reach what, and never a roster or a note."""
