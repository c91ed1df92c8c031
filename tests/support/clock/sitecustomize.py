"""Python runs this at the start of every process that has this folder on its path."""

import os
import sys
import time

# time_machine would load pytest, which takes longer than many a command.
_hidden = [name for name in ("pytest", "dateutil") if name not in sys.modules]
sys.modules.update(dict.fromkeys(_hidden))
try:
    import time_machine
finally:
    for _name in _hidden:
        del sys.modules[_name]

time_machine.travel(time.time() + float(os.environ["TEST_CLOCK_SHIFT"])).start()
# The clock starts to tick when it is first read.
time.time()
