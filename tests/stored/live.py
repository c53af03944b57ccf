"""A private JACK server, and a session manager for one client, for the tests in Python."""

import contextlib
import ctypes
import socket
import subprocess
import threading
import time

import numpy as np

SERVER = "maxflat-stored"
PATIENCE_S = 30
AUDIO = b"32 bit float mono audio"
NO_START_SERVER, SERVER_NAME = 1, 4
IS_INPUT, IS_OUTPUT = 1, 2


@contextlib.contextmanager
def running(command, environment):
    with subprocess.Popen(command, env=environment, stdin=subprocess.PIPE,
                          stdout=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextlib.contextmanager
def jack_server(environment):
    """Yields the environment for its clients. It waits for a late one, so no block is lost."""
    environment = dict(environment, JACK_DEFAULT_SERVER=SERVER, JACK_NO_AUDIO_RESERVATION="1")
    is_jack2 = subprocess.run(["jackd", "--version"], capture_output=True).stdout[:7] == b"jackdmp"
    with running(["jackd", "--name", SERVER, "--no-realtime", "--timeout", "5000",
                  "--sync" if is_jack2 else "--nozombies", "-d", "dummy", "--playback", "4"],
                 environment):
        subprocess.run(["jack_wait", "--wait", "--timeout", str(PATIENCE_S)], env=environment,
                       check=True, capture_output=True)
        yield environment


def playback_sources(environment):
    """The ports that are connected to the sound card's outputs, in their order."""
    listing = subprocess.check_output(["jack_lsp", "--connections", "system:playback"],
                                      env=environment, text=True)
    return [line.strip() for line in listing.splitlines() if line.startswith(" ")]


def osc(path, *texts):
    words = [text.encode() for text in (path, "," + "s" * len(texts), *texts)]
    return b"".join(word + bytes(4 - len(word) % 4) for word in words)


@contextlib.contextmanager
def session_member(command, environment, folder):
    """Starts a client and has it open the folder. Yields a function that has it save."""
    with socket.socket(type=socket.SOCK_DGRAM) as manager:
        manager.bind(("127.0.0.1", 0))
        manager.settimeout(PATIENCE_S)
        url = f"osc.udp://127.0.0.1:{manager.getsockname()[1]}/"

        def ask(path, *texts):
            manager.sendto(osc(path, *texts), client)
            while not (packet := manager.recv(2048)).startswith(b"/reply"):
                if packet.startswith(b"/error"):
                    raise RuntimeError(packet)

        with running(command, dict(environment, NSM_URL=url)):
            client = manager.recvfrom(2048)[1]
            manager.sendto(osc("/reply", "/nsm/server/announce", "", "Test", ":"), client)
            ask("/nsm/client/open", str(folder), "Song", folder.name)
            yield lambda: ask("/nsm/client/save")


class Probe(contextlib.AbstractContextManager):
    """A JACK client with a port for each of `peers`, which calls `process` with their buffers."""

    def __init__(self, name, direction, peers, process):
        jack = self.jack = ctypes.CDLL("libjack.so.0")
        jack.jack_client_open.restype = jack.jack_port_register.restype = ctypes.c_void_p
        jack.jack_port_get_buffer.restype = ctypes.POINTER(ctypes.c_float)
        client = self.client = ctypes.c_void_p(jack.jack_client_open(
            name.encode(), NO_START_SERVER | SERVER_NAME, None, SERVER.encode()))
        ports = [ctypes.c_void_p(jack.jack_port_register(
            client, b"%d" % number, AUDIO, ctypes.c_ulong(direction), ctypes.c_ulong(0)))
            for number in range(len(peers))]

        @ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_uint32, ctypes.c_void_p)
        def callback(frames, _):
            process([np.ctypeslib.as_array(jack.jack_port_get_buffer(port, frames), [frames])
                     for port in ports])
            return 0

        self.callback = callback
        jack.jack_set_process_callback(client, callback, None)
        jack.jack_activate(client)
        for number, peer in enumerate(peers):
            ends = [f"{name}:{number}".encode(), peer.encode()]
            if jack.jack_connect(client, *(ends if direction == IS_OUTPUT else ends[::-1])) != 0:
                raise RuntimeError(f"there is no port {peer}")

    def __exit__(self, *_):
        self.jack.jack_client_close(self.client)


def play(sound, inputs, outputs):
    """Plays a column of `sound` into each input, and returns as many frames from the outputs."""
    unplayed, heard, is_done = [sound[:0]], [], threading.Event()

    def send(buffers):
        block, unplayed[0] = np.split(unplayed[0], [len(buffers[0])])
        for buffer, samples in zip(buffers, block.T):
            buffer[:] = np.pad(samples, (0, len(buffer) - len(samples)))

    def record(buffers):
        # The first port has what is played, and so shows when that starts.
        if heard or buffers[0].any():
            heard.append(np.array(buffers[1:]).T)
        if len(heard) * len(buffers[0]) >= len(sound):
            is_done.set()

    with Probe("player", IS_OUTPUT, inputs, send), \
            Probe("recorder", IS_INPUT, ["player:0", *outputs], record):
        time.sleep(0.2)  # New connections take effect in a later cycle.
        unplayed[0] = sound
        if not is_done.wait(PATIENCE_S):
            raise RuntimeError("the server has stalled")
    return np.concatenate(heard)[:len(sound)]
