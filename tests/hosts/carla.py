"""Runs one plugin in Carla's back end on JACK, without a window, until standard input ends.

Prints "ready" once the plugin is loaded, set up and connected. Carla's OSC servers stay off.
"""

import argparse
import importlib
import os
import select
import sys

MODES = {
    "clients": "ENGINE_PROCESS_MODE_MULTIPLE_CLIENTS",
    "rack": "ENGINE_PROCESS_MODE_CONTINUOUS_RACK",
    "patchbay": "ENGINE_PROCESS_MODE_PATCHBAY",
}


def parse_arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", help="libcarla_standalone2.so")
    parser.add_argument("module", help="carla_backend.py")
    parser.add_argument("mode", choices=MODES)
    parser.add_argument("uri")
    parser.add_argument("--set", action="append", default=[], metavar="SYMBOL=VALUE")
    parser.add_argument("--connect", action="append", default=[], metavar="PORT=PORT",
                        help="in the patchbay; a port is GROUP:NAME, and the plugin's is 'plugin'")
    parser.add_argument("--tempo", type=float, help="rolls Carla's transport, as timebase master")
    parser.add_argument("--key", type=int, metavar="NOTE",
                        help="holds it on the keyboard of a MIDI Through before the plugin")
    return parser.parse_args()


class Carla:
    def __init__(self, library, module, mode):
        sys.path.insert(0, os.path.dirname(module))
        self.api = api = importlib.import_module("carla_backend")
        self.host = host = api.CarlaHostDLL(library, False)
        self.plugin = -1
        self.groups = {}
        self.ports = {}
        host.set_engine_callback(self.note_patchbay)
        host.set_engine_option(api.ENGINE_OPTION_OSC_ENABLED, 0, "")
        host.set_engine_option(api.ENGINE_OPTION_OSC_PORT_TCP, -1, "")
        host.set_engine_option(api.ENGINE_OPTION_OSC_PORT_UDP, -1, "")
        host.set_engine_option(api.ENGINE_OPTION_PROCESS_MODE, getattr(api, MODES[mode]), "")
        host.set_engine_option(api.ENGINE_OPTION_TRANSPORT_MODE, api.ENGINE_TRANSPORT_MODE_JACK, "")
        host.set_engine_option(api.ENGINE_OPTION_PATH_RESOURCES, 0, os.path.dirname(module))
        host.set_engine_option(api.ENGINE_OPTION_PLUGIN_PATH, api.PLUGIN_LV2,
                               os.environ["LV2_PATH"])
        self.require(host.engine_init("JACK", "Carla"))

    def require(self, succeeded):
        if not succeeded:
            sys.exit(self.host.get_last_error())

    def note_patchbay(self, _handle, action, group, port, _hints, _number, _value, name):
        if action == self.api.ENGINE_CALLBACK_PATCHBAY_CLIENT_ADDED:
            self.groups[group] = name.decode()
        elif action == self.api.ENGINE_CALLBACK_PATCHBAY_PORT_ADDED:
            self.ports[f"{self.groups.get(group)}:{name.decode()}"] = (group, port)

    def add(self, kind, name, label):
        self.require(self.host.add_plugin(self.api.BINARY_NATIVE, kind, "", name, label, 0, None,
                                          self.api.PLUGIN_OPTIONS_NULL))
        self.plugin += 1

    def parameter(self, symbol):
        count = self.host.get_parameter_count(self.plugin)
        symbols = [self.host.get_parameter_info(self.plugin, i)["symbol"] for i in range(count)]
        return symbols.index(symbol)

    def connect(self, source, sink):
        self.require(self.host.patchbay_connect(False, *self.ports[source], *self.ports[sink]))


def pairs(assignments):
    return (each.split("=") for each in assignments)


def main():
    arguments = parse_arguments()
    carla = Carla(arguments.library, arguments.module, arguments.mode)
    host = carla.host
    if arguments.key is not None:
        carla.add(carla.api.PLUGIN_INTERNAL, "keyboard", "midithrough")
    carla.add(carla.api.PLUGIN_LV2, "plugin", arguments.uri)
    for symbol, value in pairs(arguments.set):
        host.set_parameter_value(carla.plugin, carla.parameter(symbol), float(value))
    # It ran before its controls were set. Activated again, it starts at their values.
    host.set_active(carla.plugin, False)
    host.set_active(carla.plugin, True)
    if arguments.connect:
        host.patchbay_refresh(False)
    for source, sink in pairs(arguments.connect):
        carla.connect(source, sink)
    if arguments.tempo is not None:
        host.transport_bpm(arguments.tempo)
        host.transport_play()
    if arguments.key is not None:
        host.send_midi_note(0, 0, arguments.key, 100)

    print("ready", flush=True)
    while not select.select([sys.stdin], [], [], 0.03)[0]:
        host.engine_idle()
    host.set_engine_about_to_close()
    carla.require(host.engine_close())


if __name__ == "__main__":
    main()
