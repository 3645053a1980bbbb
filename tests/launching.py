"""What a process that stands for the `wythe` command runs. It finds no pack before its path is set."""

import multiprocessing
import os
import sys

from wythe.model.project import Project
from wythe.packs.data.manifest import Manifest

# Built here once, and not in each process that is forked from this one.
for model in (Project, Manifest):
    model.model_rebuild()


def as_command(arguments, folder, environment, streams):
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.path[:0] = filter(None, environment.get("PYTHONPATH", "").split(os.pathsep))
    for descriptor, path in enumerate(streams, 1):
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT), descriptor)
    sys.stdout, sys.stderr = (os.fdopen(descriptor, "w", encoding="utf-8", closefd=False) for descriptor in (1, 2))
    sys.argv = ["wythe", *arguments]
    multiprocessing.set_start_method(None, force=True)
    from wythe.cli import main

    main()
