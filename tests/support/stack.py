"""Room for deep calls.

Python 3.11 keeps its frames in blocks of 16 KB. A call that crosses the end of one asks the system
for the next, and its return gives that back. Under pytest's own frames, a query or a template can
do so thousands of times, which takes up to a seventh of a test's time.
"""

# A frame of just over 1 MB gets a block of 2 MB, and the calls that it makes have the rest.
_WORDS = 2**17


def call_with_room(function):
    return function()


call_with_room.__code__ = call_with_room.__code__.replace(co_stacksize=_WORDS)
