"""`earthpress serve` as a real process, under each of its engines."""

import contextlib
import http.client
import json
import math
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, wait

import psutil
import pytest
import urllib3
from click.testing import CliRunner
from prometheus_client.parser import text_string_to_metric_families

from earthpress_service.cli import main
from earthpress_service.server import engines
from support.server import clean_environment, eventually, started

pytestmark = pytest.mark.slow

KEY = "open-sesame-0123456789"
AUTHORIZED = {"Authorization": f"Bearer {KEY}"}
KA = "/api/v1/functions/rankine_ka"
GRID = {"phi": [[30]] * 600, "theta": [0] * 600}
ENGINES = ["waitress"] if sys.platform == "win32" else ["gunicorn", "waitress"]

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs gunicorn or POSIX signals")


@pytest.fixture(scope="module", params=ENGINES)
def server(request):
    settings = {"EARTHPRESS_API_KEYS": KEY, "EARTHPRESS_MAX_BODY_BYTES": 2_000_000}
    with started(settings, arguments=["--engine", request.param]) as running:
        yield running


def ask(server, route, headers=AUTHORIZED, **options):
    """On a connection of its own."""
    with urllib3.PoolManager(retries=False, timeout=60) as pool:
        return pool.request("POST" if options else "GET", server.url + route, headers=headers, **options)


def send(server, text):
    connection = socket.create_connection(("127.0.0.1", server.port), timeout=30)
    connection.sendall(text.encode())
    return connection


def head(length):
    return f"POST {KA} HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer {KEY}\r\nContent-Length: {length}\r\n\r\n"


def reply(connection):
    with connection:
        response = http.client.HTTPResponse(connection)
        response.begin()
        return response.status, response.read()


def entries(server):
    return [json.loads(line) for line in server.log.read_text().split("\n")[:-1]]


def alive(processes):
    return [process for process in processes if process.is_running() and process.status() != psutil.STATUS_ZOMBIE]


def test_it_listens_on_loopback_and_says_where(server):
    listening = [c.laddr for c in psutil.Process(server.process.pid).net_connections() if c.status == "LISTEN"]
    assert set(listening) == {("127.0.0.1", server.port)}
    assert server.url in entries(server)[0]["message"]


def test_one_connection_serves_cells_refusals_and_heavy_work(server):
    with urllib3.connection_from_url(server.url, retries=False) as pool:
        assert pool.request("POST", KA, json={"phi": 30}).status == 401
        assert pool.request("HEAD", KA + "?phi=30&format=text", headers=AUTHORIZED).status == 200
        assert pool.request("POST", KA, json={"phi": 95}, headers=AUTHORIZED).status == 422
        assert pool.request("POST", KA, json=GRID, headers=AUTHORIZED).json()["value"][-1][-1] == pytest.approx(1 / 3)
        assert pool.num_connections == 1


def test_fifty_clients_filling_slip_line_cells_are_all_served(server):
    def cell(phi):
        return ask(server, "/api/v1/functions/slipline_kp", json={"phi": phi}).json()["value"]

    with ThreadPoolExecutor(50) as pool:
        values = list(pool.map(cell, range(50)))
    assert values == pytest.approx([math.tan(math.radians(45 + phi / 2)) ** 2 for phi in range(50)], rel=1e-3)


def test_a_chunked_body_is_read_whole_and_held_to_the_limit(server):
    assert ask(server, KA, body=iter([b'{"phi"', b": 30}"])).json()["value"] == pytest.approx(1 / 3)
    # Cut at the limit, this would still parse.
    padded = ask(server, KA, body=iter([b'{"phi": 30}', *[b" " * 100_000] * 25]))
    assert (padded.status, padded.json()["code"]) == (413, "body_too_large")


def test_a_client_that_is_still_sending_gets_its_refusal(server):
    for headers, status in ((AUTHORIZED, 413), ({}, 401)):
        connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=30)
        connection.request("POST", KA, b" " * 15_000_000, headers)
        assert connection.getresponse().status == status
        connection.close()


def test_a_huge_declared_length_is_refused_before_the_body_comes(server):
    assert reply(send(server, head(10**10)))[0] == 413


def test_an_upload_with_no_key_is_not_stored(server):
    def stored():
        files = [f"/proc/{each.pid}/fd/{fd}" for each in server.family() for fd in os.listdir(f"/proc/{each.pid}/fd")]
        return max(os.stat(file).st_size for file in files if os.path.exists(file))

    if sys.platform != "linux":
        pytest.skip("needs /proc")
    with send(server, head(16_000_001).replace(KEY, "wrong")) as connection:
        connection.sendall(b" " * 16_000_000)
        assert stored() < 1_000_000
        connection.sendall(b" ")
        assert reply(connection)[0] == 401


def test_a_killed_pool_process_gives_503_and_the_next_try_an_answer(server):
    searches = {"phi": [20 + n / 100 for n in range(2_000)], "delta": 15}
    with ThreadPoolExecutor() as pool:
        heavy = pool.submit(ask, server, "/api/v1/functions/slipline_kp", json=searches)
        while not wait([heavy], 0.5).done:
            for process in server.family():
                with contextlib.suppress(psutil.NoSuchProcess):
                    if "earthpress_service.server.pool_process" in process.cmdline():
                        process.kill()
    response = heavy.result()
    assert (response.status, response.json()["code"], response.headers["Retry-After"]) == (503, "worker_stopped", "2")
    assert ask(server, KA, json=GRID).status == 200


def test_stalled_clients_do_not_hold_up_others(server):
    stalled = [send(server, text) for text in ("", "GET /he", head(100) + "{") for _ in range(10)]
    assert ask(server, KA + "?phi=30").status == 200
    for connection in stalled:
        connection.close()


def test_clients_that_are_slow_to_hang_up_do_not_hold_up_others(server):
    lingering = [send(server, "GET /healthz HTTP/1.0\r\n\r\n") for _ in range(40)]
    assert all(connection.recv(12).endswith(b"200") for connection in lingering)
    assert urllib3.request("GET", server.url + "/healthz", timeout=20, retries=False).status == 200
    for connection in lingering:
        connection.close()


def test_logs_are_json_with_request_ids_and_without_keys(server):
    ask(server, f"{KA}?phi=30&key={KEY}")
    ask(server, f"/api/v1/functions/{KEY}")
    ask(server, KA, {"Authorization": f"Bearer {KEY}x"})
    assert reply(send(server, f"GET / HTTP/1.1\r\nHost: x\r\nAuthorization Bearer {KEY}\r\n\r\n"))[0] == 400
    made = ask(server, KA, AUTHORIZED | {"X-Request-ID": 'not "usable"'}).headers["X-Request-ID"]
    assert re.fullmatch("[0-9a-f]{32}", made)
    assert ask(server, KA + "?phi=30", AUTHORIZED | {"X-Request-ID": "cell-B7"}).headers["X-Request-ID"] == "cell-B7"
    (entry,) = eventually(lambda: [entry for entry in entries(server) if entry.get("request_id") == "cell-B7"])
    assert (entry["function"], entry["status"], entry["client"]) == ("rankine_ka", 200, "127.0.0.1")
    assert [entry["code"] for entry in entries(server) if entry.get("request_id") == made] == ["missing_argument"]
    assert "sesame" not in server.log.read_text()


def test_a_connection_made_during_the_start_is_not_slowed_by_nagles_algorithm():
    listener = engines.listen(*engines.resolve("127.0.0.1", 0))
    with listener, socket.create_connection(listener.getsockname()), listener.accept()[0] as accepted:
        assert accepted.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)


def test_serve_refuses_every_interface_without_keys(monkeypatch):
    monkeypatch.setattr(os, "environ", clean_environment())
    monkeypatch.setattr(engines, "listen", lambda *address: pytest.fail("It went on to listen."))
    for host in ("0.0.0.0", "0", "", "[::]"):
        result = CliRunner().invoke(main, ["serve", "--engine", "waitress", "--host", host])
        assert result.exit_code == 1 and "EARTHPRESS_API_KEYS" in result.stderr


def test_a_port_in_use_is_reported_in_a_line(server):
    command = [sys.executable, "-m", "earthpress_service", "serve", "--port", str(server.port)]
    result = subprocess.run(command, env=clean_environment(), capture_output=True, text=True, timeout=60, check=False)
    assert result.returncode == 1
    assert result.stderr.startswith("Error: Cannot listen") and "--port" in result.stderr


@posix
@pytest.mark.parametrize("engine", ENGINES)
def test_a_request_in_progress_is_finished_on_stopping(engine):
    with started(arguments=["--engine", engine]) as server, ThreadPoolExecutor() as pool:
        before = len(server.family())
        heavy = pool.submit(ask, server, KA, json=GRID)
        family = eventually(lambda: len(server.family()) > before and server.family())
        server.process.terminate()
        assert heavy.result().json()["value"][-1][-1] == pytest.approx(1 / 3)
        assert server.process.wait(30) == 0
        eventually(lambda: not alive(family))
        assert entries(server) and not list(server.log.parent.glob("earthpress-*"))


@posix
def test_no_process_outlives_a_killed_server():
    with started() as server:
        assert ask(server, KA, json=GRID).status == 200
        family = server.family()
        assert len(family) == 3
        server.process.kill()
        eventually(lambda: not alive(family))


@posix
def test_a_silent_client_is_dropped():
    with started({"EARTHPRESS_CLIENT_TIMEOUT": 1}) as server:
        status, body = reply(send(server, head(100) + '{"phi": 30}'))
        assert (status, json.loads(body)["code"]) == (400, "incomplete_body")
        with send(server, "GET /he") as connection:
            assert connection.recv(100) == b""
        assert "Traceback" not in server.log.read_text()


@posix
def test_metrics_add_up_across_workers_and_a_restart_loses_nothing():
    with started({"EARTHPRESS_WORKERS": 2}) as server, ThreadPoolExecutor(4) as pool:
        old = eventually(lambda: len(server.family()) == 3 and server.family()[1:])

        def calls(count):
            return [ask(server, f"{KA}?phi=30").status for _ in range(count)]

        statuses = calls(20)
        during = [pool.submit(calls, 40) for _ in range(4)]
        server.process.send_signal(signal.SIGHUP)
        statuses += [status for future in during for status in future.result()]
        eventually(lambda: not alive(old))
        statuses += calls(20)
        assert statuses == [200] * 200
        for n in range(5):
            ask(server, f"/api/v1/functions/made_up_{n}")
            ask(server, f"/made_up_{n}")
        text = ask(server, "/metrics").data.decode()
    samples = {
        (sample.name, *(value for _, value in sorted(sample.labels.items()))): sample.value
        for family in text_string_to_metric_families(text)
        for sample in family.samples
    }
    route = "/api/v1/functions/<name>"
    assert samples["earthpress_requests_total", "GET", route, "200"] == 200
    assert samples["earthpress_function_calls_total", "rankine_ka"] == 200
    assert samples["earthpress_request_duration_seconds_count", route] == 205
    assert "made_up" not in text


@posix
def test_losing_the_metrics_folder_fails_no_request_and_counting_starts_again():
    def counted(name):
        assert ask(server, f"/api/v1/functions/{name}?phi=30").status == 200
        return f'calls_total{{function="{name}"}}' in ask(server, "/metrics").data.decode()

    with started() as server:
        (folder,) = server.log.parent.glob("earthpress-metrics-*")
        shutil.rmtree(folder)
        eventually(lambda: counted("rankine_ka"))
        shutil.rmtree(folder)
        eventually(lambda: counted("rankine_kp"))

        # With a file in its way the folder cannot come back, and a new worker has never had it.
        shutil.rmtree(folder)
        folder.touch()
        old = server.family()[1:]
        server.process.send_signal(signal.SIGHUP)
        eventually(lambda: not alive(old))
        assert not counted("rankine_ka")
        assert ask(server, "/metrics").json()["code"] == "no_metrics"
        folder.unlink()
        eventually(lambda: counted("k0_jaky"))


@posix
def test_the_rate_limit_is_shared_by_workers_old_and_new():
    with started({"EARTHPRESS_RATE_LIMIT": 1}) as server:
        assert ask(server, KA + "?phi=30").status == 200
        old = server.family()[1:]
        server.process.send_signal(signal.SIGHUP)
        eventually(lambda: not alive(old))
        assert ask(server, KA + "?phi=30").status == 429
