#include "client_setup.hpp"
#include "fuzz.hpp"
#include "standalone/osc/methods.hpp"
#include "standalone/packets.hpp"
#include "standalone/presets_in_memory.hpp"

namespace maxflat::test {
namespace {

/// Few inputs are packets by chance. So one that starts like none is made into one: "ADDRESS TEXT"
/// into a message with a string, or with a float if the text is four bytes long.
std::string packet_from(const std::string& input) {
    if (input.starts_with('/') || input.starts_with('#')) {
        return input;
    }
    const std::size_t gap = std::min(input.find(' '), input.size());
    const std::string address = "/maxflat/" + input.substr(0, gap);
    const std::string text = input.substr(std::min(gap + 1, input.size()));
    return text.size() == 4 ? osc(address, "f", text) : osc(address, text);
}

} // namespace

void fuzz(std::string_view input) {
    const ClientSetup setup = client_setup(input.size() / 4); // Packets come in words.
    PresetsInMemory presets;
    SharedSettings settings(setup.initial_settings(), setup);
    const SurfaceState before(settings);
    const std::string packet = packet_from(std::string(input));
    try {
        for (const std::string& remark : dispatch_osc(packet, settings, presets).remarks) {
            require_one_plain_line(remark);
        }
    } catch (const std::runtime_error& error) {
        require_one_plain_line(error.what());
        require(settings.load() == before.settings && settings.tempo_bpm() == before.tempo_bpm,
                "a refused packet changes nothing");
    }
    setup.check(settings.load());
    SharedSettings echo(setup.initial_settings(), setup);
    for (const OscPacket& update :
         osc_updates(setup, SurfaceState(settings), Faders::with, before)) {
        dispatch_osc(update, echo, presets);
    }
    for (const Control& each : setup.controls()) {
        require(echo.load()[each.id] == settings.load()[each.id], "the updates can be sent back");
    }
}

} // namespace maxflat::test
