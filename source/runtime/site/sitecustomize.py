# Python runs a module of this name as it starts. This one passes on each line of stdout at once, and then makes way for
# any other module of the name. PYTHONUNBUFFERED would make a program that prints cell by cell ten times slower.
import os, sys

if hasattr(sys.stdout, "reconfigure"):
    sys.stdout.reconfigure(line_buffering=True, write_through=False)
sys.path[:] = [place for place in sys.path if place != os.path.dirname(__file__)]
own = sys.modules.pop("sitecustomize")
try:
    import sitecustomize
except ImportError:
    sys.modules["sitecustomize"] = own
