from benchmarks.load.run import too_slow


def test_many_quick_pages_hide_no_slow_kind():
    seconds = {"poll": [0.01] * 1000, "edit": [0.1] * 18 + [0.6] * 2, "grid": [0.4] * 99 + [2]}
    assert too_slow(seconds) == ["edit"]
