#include "fuzz.hpp"
#include "standalone/osc/methods.hpp"
#include "text/values.hpp"

namespace maxflat::test {

void fuzz(std::string_view input) {
    SharedSettings settings(Settings(), 2);
    OscAnswer answer;
    try {
        answer = dispatch_osc(input, settings);
    } catch (const BadValue& error) {
        require_one_plain_line(error.what());
        require(settings.load() == Settings(), "a refused packet changes nothing");
    }
    SharedSettings echo(Settings(), 2);
    for (const OscPacket& packet : answer.packets) {
        dispatch_osc(packet, echo);
    }
    require(answer.packets.empty() || echo.load() == settings.load(), "an answer can be sent back");
}

} // namespace maxflat::test
