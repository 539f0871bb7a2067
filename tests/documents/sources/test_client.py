"""Limits, back-off, pacing and the address guard."""

import gzip
import logging
import ssl
import threading
import time
from datetime import timedelta

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from django.db import connection
from django.utils import timezone

from common.progress import SILENT
from documents.sources import guard, transport
from documents.sources.client import Client
from documents.sources.errors import HarvestError
from documents.sources.managing import add_source, change_source
from tests.documents.sources.conftest import failure, harvested
from tests.documents.sources.server import Reply, Server
from tests.documents.sources.services import Feed, ago, rss


def redirect(to):
    return Reply(status=302, headers={"Location": to})


@pytest.mark.parametrize(
    "address",
    [
        *("127.0.0.1", "10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.0.7", "100.64.0.1"),
        *("0.0.0.0", "224.0.0.1", "::1", "::", "fe80::1%lo", "fd00::1", "fec0::1", "ff0e::1"),
        *("::ffff:10.0.0.1", "::10.0.0.1", "64:ff9b::a00:1", "2002:a00:1::"),
    ],
)
def test_a_name_that_resolves_to_a_private_address_is_refused(names, address):
    names["feeds.test"] = [address]
    with pytest.raises(HarvestError, match="POSTIE_SOURCES_ALLOW_PRIVATE"):
        guard.permitted_addresses("feeds.test", 80)


def test_only_public_addresses_and_those_allowed_are_kept(names, settings):
    public = ["93.184.215.14", "2606:2800:21f::1", "64:ff9b::5db8:d70e"]
    names["feeds.test"] = ["10.1.0.1", "10.2.0.1", *public]
    assert guard.permitted_addresses("feeds.test", 80) == public
    settings.POSTIE_SOURCES_ALLOW_PRIVATE = ["other.test", "10.2.0.0/16"]
    assert guard.permitted_addresses("feeds.test", 80) == ["10.2.0.1", *public]


def test_loopback_is_never_asked_unless_it_is_allowed(feed, server, settings):
    settings.POSTIE_SOURCES_ALLOW_PRIVATE = []
    assert "127.0.0.1 is a private or local address" in failure(feed)
    assert server.requests == []


def test_a_redirect_is_guarded_too(feed, server, settings, names):
    names["feeds.test"] = names["inner.test"] = ["127.0.0.1"]
    settings.POSTIE_SOURCES_ALLOW_PRIVATE = ["feeds.test"]
    feed = change_source(feed, address=f"http://feeds.test:{server.port}/")
    server.service = lambda _: redirect(f"http://inner.test:{server.port}/")
    assert "inner.test is a private or local address" in failure(feed)
    assert [request.headers["Host"] for request in server.requests] == [f"feeds.test:{server.port}"]


def test_the_address_that_was_checked_is_the_one_connected_to(feed, server, monkeypatch):
    connect, looked_up, connected = transport.httpcore.SyncBackend.connect_tcp, [], []

    def watched(backend, host, *rest):
        connected.append(host)
        assert host == "127.0.0.1"
        return connect(backend, host, *rest)

    monkeypatch.setattr(guard, "resolve", lambda host, _: looked_up.append(host) or ["127.0.0.1"])
    monkeypatch.setattr(transport.httpcore.SyncBackend, "connect_tcp", watched)
    server.service = Feed("One")
    harvested(change_source(feed, address=f"http://feeds.test:{server.port}/"))
    assert (looked_up, connected) == (["feeds.test"], ["127.0.0.1"])


@pytest.mark.parametrize(
    ("to", "said"),
    [
        ("/again", "redirects more than 8 times"),
        ("ftp://feeds.test/rss", "neither http nor https"),
        ("http://nowhere.test/", "No server is known by the name nowhere.test"),
        ("http://nowhere.test:99999/", "nowhere.test"),
        ("http://nowhere.test:port/", "127.0.0.1"),
    ],
)
def test_a_redirect_that_leads_nowhere(feed, server, to, said):
    server.service = lambda _: redirect(to)
    assert said in failure(feed)


def test_a_password_goes_only_to_its_own_host_and_into_no_log(feed, server, names, caplog):
    caplog.set_level(logging.DEBUG)
    names["other.test"] = ["127.0.0.1"]
    feed = change_source(feed, address=f"http://lib:hunter22@127.0.0.1:{server.port}/?key=sesame")
    server.faults = {
        1: redirect(f"http://other.test:{server.port}/"),
        2: Reply("Neither sesame nor hunter22 will do", 403),
    }
    assert failure(feed).endswith("It says: Neither *** nor *** will do")
    sent = [request.headers["Authorization"] for request in server.requests]
    assert sent == ["Basic bGliOmh1bnRlcjIy", None]
    assert "sesame" not in caplog.text


@pytest.mark.parametrize("address", ["http://{host}/rss/{key}.xml", "http://{key}:@{host}/rss"])
def test_a_key_in_the_path_or_for_a_user_name_is_in_no_error(feed, server, address):
    key = "9b1de04c7a2f58e3"
    feed = change_source(feed, address=address.format(host=f"127.0.0.1:{server.port}", key=key))
    server.service = lambda _: Reply(f"{key} has expired", 403)
    assert failure(feed).endswith("It says: *** has expired")


def test_https_checks_the_certificate_against_the_name(feed, names, write, monkeypatch, clock):
    key, name = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=Test")
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), 1, ago(days=999), ago(days=-36500))
        .add_extension(x509.SubjectAlternativeName([x509.DNSName("feeds.test")]), False)
        .sign(key, hashes.SHA256())
        .public_bytes(serialization.Encoding.PEM)
    )
    secret = key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(write("both.pem", secret + certificate))
    monkeypatch.setenv("SSL_CERT_FILE", str(write("trusted.pem", certificate)))
    monkeypatch.setattr(transport, "_tls", transport._tls.__wrapped__)
    names["feeds.test"] = names["other.test"] = ["127.0.0.1"]
    with Server(tls) as server:
        server.service = Feed("One")
        feed = change_source(feed, address=f"https://feeds.test:{server.port}/")
        assert harvested(feed) == {"created": 1}
        feed = change_source(feed, address=f"https://other.test:{server.port}/")
        assert "certificate" in failure(feed)


@pytest.mark.parametrize("start", [b"", b"HTTP/1.1 200 OK\r\nX: ", b"HTTP/1.1 200 OK\r\n\r\n"])
def test_silence_and_a_slow_drip_both_run_out_of_time(feed, server, settings, start):
    def drip(out):
        out.write(start)
        for _ in range(100):
            time.sleep(0.02)
            out.write(b"x" if start else b"")

    settings.POSTIE_SOURCES_TIMEOUT_SECONDS = 0.1
    server.service = lambda _: drip
    assert failure(feed) == "127.0.0.1 took too long to answer."


@pytest.mark.parametrize("packed", [False, True])
def test_the_limit_on_size_holds_for_a_packed_answer_too(feed, server, settings, packed):
    body = rss("One").encode() + b" " * 9000
    headers = {"Content-Encoding": "gzip"} if packed else {}
    server.service = lambda _: Reply(gzip.compress(body) if packed else body, headers=headers)
    assert harvested(feed) == {"created": 1}
    settings.POSTIE_SOURCES_MAX_MB = 0.005
    assert "past the limit of 0.005 MB" in failure(feed)


def test_a_dropped_connection_is_tried_again_each_time_later(feed, server):
    server.service = Feed("One")
    server.faults = {
        1: lambda out: None,
        2: lambda out: out.write(b"HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\n<rss>"),
        3: Reply(status=502),
    }
    assert harvested(feed) == {"created": 1}
    assert server.gaps() == pytest.approx([2, 4, 8], abs=0.01)


@pytest.mark.parametrize("asked", ["7200", "Fri, 20 Mar 2026 14:00:00 GMT"])
def test_a_long_retry_after_frees_the_worker_and_binds_every_source(feed, server, asked):
    server.fail_from(1, Reply(status=429, headers={"Retry-After": asked}))
    assert "left alone until 20 March, 14:00" in failure(feed)
    assert feed.due_at == timezone.now() + timedelta(hours=2)
    failure(add_source("feed", address=f"{server.url}/other"))
    assert len(server.requests) == 1


@pytest.mark.django_db(transaction=True)
def test_workers_take_turns_at_a_server(server):
    def work():
        with Client(SILENT) as client:
            for _ in range(2):
                client.get(server.url, rest=0.05)
        connection.close()

    server.service = Feed()
    workers = [threading.Thread(target=work) for _ in range(3)]
    for worker in workers:
        worker.start()
    for worker in workers:
        worker.join()
    assert len(server.requests) == 6
    assert min(server.gaps()) >= 0.05
