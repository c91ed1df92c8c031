"""What a browser would send for the forms of a page, as they stand."""

from html.parser import HTMLParser


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.data, self._select = {}, None

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "select":
            self._select = attrs["name"]
        elif tag == "option" and ("selected" in attrs or self._select not in self.data):
            self.data[self._select] = [attrs["value"]]
        elif tag == "input" and (attrs["type"] not in ("checkbox", "radio") or "checked" in attrs):
            unvalued = "on" if attrs["type"] == "checkbox" else ""
            self.data.setdefault(attrs["name"], []).append(attrs.get("value") or unvalued)


def filled_in(response):
    fields = _Fields()
    fields.feed(response.text)
    return fields.data
