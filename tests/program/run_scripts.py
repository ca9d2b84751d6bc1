"""Runs each script of a JSON list in one process, since Sage takes seconds to load.

For each it prints a line of JSON: what the script printed, and the error that ended it, or null.
"""

import contextlib
import io
import json
import sys
from pathlib import Path

for script in json.loads(Path(sys.argv[1]).read_text(encoding="utf-8")):
    output = io.StringIO()
    error = None
    try:
        with contextlib.redirect_stdout(output):
            exec(compile(script, "check.sage", "exec"), {"__name__": "__main__"})
    except (Exception, SystemExit) as failure:
        error = repr(failure)
    print(json.dumps({"output": output.getvalue(), "error": error}))
