# "launch.py COPY FILE" runs a copy of a Python file as if it were the file. The copy stays the same while the user edits.
def launch():
    import builtins, os, signal, sys, weakref

    with open(sys.argv[1], "rb") as copy:
        text = copy.read()
    del sys.argv[:2], globals()["launch"]
    path = globals()["__file__"] = sys.argv[0]
    sys.path[0] = os.path.dirname(os.path.realpath(path))
    # From 3.11 on, Python keeps its frames on the heap, so only this limit ends an endless recursion.
    sys.setrecursionlimit(4 * int(os.environ["NOWRUZ_STACK_KB"]))
    # Python 3.13 takes most of a minute to print a traceback of a million calls.
    sys.tracebacklimit = 200
    files, plain_open, pid = weakref.WeakSet(), open, os.getpid()

    def open_and_remember(*args, **options):
        file = plain_open(*args, **options)
        files.add(file)
        return file

    def flush_and_stop(*_):
        for file in [sys.stdout, *files] if os.getpid() == pid else []:
            try:
                file.flush()
            except Exception:
                pass
        os._exit(143)

    builtins.open = open_and_remember
    signal.signal(signal.SIGTERM, flush_and_stop)
    return compile(text, path, "exec")


exec(launch())
