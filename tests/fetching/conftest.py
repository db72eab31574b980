import socket

import pytest

from tests.fetching.stand_ins import running


@pytest.fixture(autouse=True)
def only_loopback(monkeypatch):
    """A slip in `--from` must fail here rather than reach a real service."""
    look_up = socket.getaddrinfo

    def checked(host, *arguments, **options):
        assert host == "127.0.0.1", f"{host} is not a stand-in"
        return look_up(host, *arguments, **options)

    monkeypatch.setattr(socket, "getaddrinfo", checked)
    monkeypatch.setenv("no_proxy", "*")


@pytest.fixture
def services():
    with running() as services:
        yield services
