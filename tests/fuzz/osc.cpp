#include "fuzz.hpp"
#include "standalone/osc/methods.hpp"
#include "standalone/presets_in_memory.hpp"

namespace maxflat::test {

void fuzz(std::string_view input) {
    const ClientSetup setup;
    const PresetsInMemory presets;
    SharedSettings settings({}, setup);
    const SurfaceState before(settings);
    try {
        for (const std::string& remark : dispatch_osc(input, settings, presets).remarks) {
            require_one_plain_line(remark);
        }
    } catch (const std::runtime_error& error) {
        require_one_plain_line(error.what());
        require(settings.load() == before.settings && settings.tempo_bpm() == before.tempo_bpm,
                "a refused packet changes nothing");
    }
    SharedSettings echo({}, setup);
    for (const OscPacket& packet : osc_news(setup, SurfaceState(settings), Faders::with, before)) {
        dispatch_osc(packet, echo, presets);
    }
    for (const Control& each : setup.controls()) {
        require(echo.load()[each.id] == settings.load()[each.id], "the news can be sent back");
    }
}

} // namespace maxflat::test
