"""A shop that shows the configurator, and checks the price of what goes into its cart.

Start the configurator, and then the shop:

    ./hyperjoin serve examples/awning --allow-origin http://127.0.0.1:8000
    python3 examples/shop/shop.py http://127.0.0.1:8080 8000
"""

import json
import sys
from decimal import Decimal
from http.client import HTTPException
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import urlopen

CONFIGURATOR = sys.argv[1].rstrip("/")


def check(cart: bytes) -> tuple[int, str]:
    """Ask the configurator what a cart costs. The browser's price is only compared with that."""
    item = json.loads(cart)
    question = json.dumps({"query": "quote", "assume": item["solution"]}).encode()
    try:
        with urlopen(f"{CONFIGURATOR}/ask", question, timeout=30) as response:
            quote = json.load(response)
    except (OSError, HTTPException) as failure:
        if isinstance(failure, HTTPError) and failure.code == 400:
            return 409, "this product is not offered"
        return 503, "the price cannot be checked just now; please try again"
    if quote["status"] != "SATISFIABLE":
        return 409, "this product is not offered"
    if Decimal(quote["price"]) != Decimal(item["price"]):
        return 409, f"the price is now {quote['price']}"
    # A real shop would now store the quote's solution, price and parts with the order.
    return 200, f"{quote['reference']} for {quote['price']}, in {len(quote['parts'])} parts"


class Shop(BaseHTTPRequestHandler):
    """Serves the one page, and takes carts."""

    def do_GET(self) -> None:
        page = Path(__file__).with_name("index.html").read_text(encoding="utf-8")
        self.reply(200, page.replace("CONFIGURATOR", CONFIGURATOR), "text/html")

    def do_POST(self) -> None:
        try:
            status, text = check(self.rfile.read(int(self.headers["Content-Length"])))
        except (ArithmeticError, LookupError, TypeError, ValueError):
            status, text = 400, "this cart cannot be read"
        self.reply(status, text, "text/plain")

    def reply(self, status: int, text: str, kind: str) -> None:
        self.send_response(status)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.end_headers()
        self.wfile.write(text.encode())


if __name__ == "__main__":
    ThreadingHTTPServer(("127.0.0.1", int(sys.argv[2])), Shop).serve_forever()
