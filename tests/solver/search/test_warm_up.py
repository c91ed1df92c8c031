import subprocess
import sys

from tests.support.site import CHECKOUT

# In a process of its own, since this one has called the kernels already.
KERNELS_LEFT_COLD = """
import sys
from numba.core.dispatcher import Dispatcher
from solver.search.task import Task
from solver.search.warm_up import warm_up
from tests.solver.search.test_engines import search
from tests.solver.search.wards import crowded_ward

def loaded():
    ours = [module for name, module in sys.modules.items() if name.startswith("solver.search")]
    named = [each for module in ours for each in vars(module).values()]
    kernels = [each for each in named if isinstance(each, Dispatcher)]
    return {(kernel.__name__, types) for kernel in kernels for types in kernel.signatures}

warm_up()
warm = loaded()
for engine in ("columns.engine:search", "columns.engine:resume", "exchange.engine:search",
               "local.repair:search", "local.swap:search"):
    search(engine, Task(crowded_ward()), ranks=(), looks=600)
print(*sorted(name for name, _types in loaded() - warm))
"""


def test_no_engine_calls_a_kernel_that_warming_up_has_left_to_compile():
    command = [sys.executable, "-c", KERNELS_LEFT_COLD]
    assert subprocess.check_output(command, cwd=CHECKOUT, text=True).split() == []
