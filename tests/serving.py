"""A web server on loopback, and a made-up catalogue that is whole enough to fetch."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import cycle

from support import sample_lines


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        content = self.server.files.get(self.path)
        if content is None:
            self.send_error(404)
            return
        self.send_response(200)
        self.send_header("Content-Length", str(len(content) + self.server.withheld))
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *args):
        pass


@contextmanager
def serving(files):
    """Serve some bytes by their paths, and note in ``asked`` each path asked for."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.files, server.asked, server.withheld = files, [], 0
        server.url = f"http://127.0.0.1:{server.server_port}/"
        thread = threading.Thread(target=server.serve_forever, args=[0.01])
        thread.start()
        try:
            yield server
        finally:
            server.shutdown()
            thread.join()


def whole_flamsteed():
    """Repeat a sample's stars under new numbers, up to the real file's 2936."""
    lines = zip(range(1, 2937), cycle(sample_lines("flamsteed")))
    return "".join(f"{number:4}{line[4:]}\n" for number, line in lines).encode()
