"""What callers see while a server stops, or is replaced."""

import http.client
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import urllib3

from support.restart import BODY, begin_request, refuses, replica, rolling_restart
from support.server import eventually, free_port, running

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")]
engines = pytest.mark.parametrize("engine", ["gunicorn", "waitress"])


def test_a_rolling_restart_fails_no_call_of_50_clients():
    calls = rolling_restart(pause=0.2)
    assert len(calls) >= 600
    assert [call.fault for call in calls if call.fault] == []


@engines
def test_a_stopping_server_refuses_new_callers_but_answers_those_it_has(engine):
    port = free_port()
    with replica("127.0.0.1", port, engine, EARTHPRESS_WORKERS=2, EARTHPRESS_CLIENT_TIMEOUT=60) as old:
        with begin_request("127.0.0.1", port) as slow:
            old.process.terminate()
            eventually(lambda: refuses("127.0.0.1", port))
            assert old.process.poll() is None
            slow.sendall(BODY)
            response = http.client.HTTPResponse(slow)
            response.begin()
            assert json.loads(response.read())["value"] == pytest.approx(3)
        assert old.process.wait(30) == 0
        assert "Traceback" not in old.log.read_text()


IMPATIENT = """
import sys
from earthpress_service.cli import main
from earthpress_service.server import engines

engines.GRACE_SECONDS, engines.LINGER_SECONDS, engines.LAST_WORD_SECONDS = 0, 0, 60
main(["serve", *sys.argv[1:]])
"""


@engines
def test_work_that_outlasts_the_grace_gets_503_and_not_a_broken_connection(engine):
    port, searches = free_port(), {"phi": [20 + n / 100 for n in range(2_000)], "delta": 15}
    command = [sys.executable, "-c", IMPATIENT, "--engine", engine, "--port", str(port)]
    with running(command, port, {"EARTHPRESS_WORKERS": 1}) as server, ThreadPoolExecutor() as threads:
        before, url = len(server.family()), f"{server.url}/api/v1/functions/slipline_kp"
        heavy = threads.submit(urllib3.request, "POST", url, json=searches, retries=False, timeout=60)
        eventually(lambda: len(server.family()) > before)
        server.process.terminate()
        response = heavy.result()
        assert (response.status, response.headers.get("Retry-After")) == (503, "2"), response.data[:300]
        assert server.process.wait(30) == 0


SLOW_TO_BOOT = """
import os, signal, time
from earthpress_service.cli import main
from earthpress_service.server.gunicorn_parts import Worker

def init_process(self, boot=Worker.init_process):
    os.kill(self.ppid, signal.SIGTERM)
    time.sleep(1)
    boot(self)

Worker.init_process = init_process
main(["serve", "--port", "0"])
"""


@pytest.mark.skipif(sys.platform == "win32", reason="gunicorn does not run on Windows")
def test_a_worker_that_is_still_booting_does_not_miss_the_signal_to_stop():
    """Otherwise it would keep the port open for the whole minute of grace."""
    assert subprocess.run([sys.executable, "-c", SLOW_TO_BOOT], capture_output=True, timeout=45).returncode == 0
