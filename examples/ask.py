#!/usr/bin/env python3
"""Configures a laptop by driving `hyperjoin ask`. Run it from the project's root."""

import json
import subprocess

COMMAND = ["./hyperjoin", "ask", "examples/laptop", "--costs", "examples/laptop-prices.csv"]

with subprocess.Popen(
    COMMAND, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8"
) as hyperjoin:

    def ask(query: str, **choices: object) -> dict:
        print(json.dumps({"query": query, "assume": choices}), file=hyperjoin.stdin, flush=True)
        return json.loads(hyperjoin.stdout.readline())

    print(ask("count")["count"], "laptops")
    print("processors left:", ask("domains", panel="oled", memory=32)["domains"]["cpu"])
    print("from", ask("optimize", panel="oled", memory=32)["cost"])
    print("no:", ask("explain", panel="oled", memory=32, model="air")["choices"])
