"""Accounts for tests that run the site in a process of its own."""


def add_head(site, name, password):
    """As if she had chosen `password` at the link that `add-head` prints."""
    site.run("add-head", name)
    service = "from roster.services.accounts import account, set_password"
    site.run("shell", "-c", f"{service}; set_password(account({name!r}), {password!r})")
