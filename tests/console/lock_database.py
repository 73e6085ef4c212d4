"""Holds the records' write lock, as a backup or another program might, until its standard input ends.

Usage: lock_database.py FILE [--during-run]

It prints "locked" once it has the lock. With --during-run it first prints "watching", and takes the lock when the next
run has begun. It prints "missed" instead if that run ended first.
"""

import sqlite3
import sys
import time

database = sqlite3.connect(sys.argv[1], isolation_level=None, timeout=60)
during_run = "--during-run" in sys.argv


def count(table):
    return database.execute(f"SELECT count(*) FROM {table}").fetchone()[0]


if during_run:
    runs_before = count("runs")
    print("watching", flush=True)
    deadline = time.monotonic() + 60
    while count("runs") == runs_before and time.monotonic() < deadline:
        time.sleep(0.001)
database.execute("BEGIN IMMEDIATE")
print("missed" if during_run and count("runs") == count("results") else "locked", flush=True)
sys.stdin.read()
