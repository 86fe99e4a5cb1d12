# Checks the syntax of a file. Python 3 also prints its own path, since a version manager's shim is slow to start.
import sys, traceback

if sys.version_info[0] >= 3:
    sys.stdout.buffer.write(sys.executable.encode())
    try:
        compile(open(sys.argv[1], "rb").read(), sys.argv[1], "exec")
    except (SyntaxError, ValueError) as error:
        sys.exit("".join(traceback.format_exception_only(type(error), error)).rstrip())
