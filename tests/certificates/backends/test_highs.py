"""HiGHS writes to the process's own standard output, which may carry JSON."""

import subprocess
import sys

SCRIPT = """
from sparsehs_certificates.backends.highs import Highs
program = Highs(1)
program.add_rows([0, 1], [0, 0, 1], [2, -1, 1], [1, 0])
print(program.run(60), program.solution().values, *program.run_integral(60))
"""


def test_highs_prints_nothing():
    run = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True)
    assert (run.stdout, run.stderr) == ("optimal [0.5, 0.5] optimal [1.0, 1.0]\n", "")
