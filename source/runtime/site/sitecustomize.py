# Python imports a module of this name at startup. This one makes stdout line-buffered, and then imports any module of
# the same name that it shadows. PYTHONUNBUFFERED would make a program that prints cell by cell ten times slower.
import os, sys

if hasattr(sys.stdout, "reconfigure"):
    sys.stdout.reconfigure(line_buffering=True, write_through=False)
sys.path[:] = [place for place in sys.path if place != os.path.dirname(__file__)]
own = sys.modules.pop("sitecustomize")
try:
    import sitecustomize
except ImportError:
    sys.modules["sitecustomize"] = own
