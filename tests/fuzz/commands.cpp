#include "standalone/console/commands.hpp"
#include "client_setup.hpp"
#include "fuzz.hpp"
#include "standalone/console/lines.hpp"
#include "standalone/presets_in_memory.hpp"

namespace maxflat::test {
namespace {

std::vector<std::string> lines_in(std::string_view input, std::size_t piece_bytes) {
    LineSplitter splitter;
    std::vector<std::string> texts;
    const auto keep = [&](const std::vector<Line>& lines) {
        for (const Line& line : lines) {
            require(line.text.size() <= LineSplitter::max_line_bytes, "a line is bounded");
            texts.push_back(line.text);
        }
    };
    for (std::size_t start = 0; start < input.size(); start += piece_bytes) {
        keep(splitter.feed(input.substr(start, piece_bytes)));
    }
    keep(splitter.finish());
    return texts;
}

} // namespace

void fuzz(std::string_view input) {
    const std::vector<std::string> lines = lines_in(input, input.size());
    require(lines == lines_in(input, 1), "the lines do not depend on how the bytes arrive");
    const ClientSetup setup = client_setup(input.size());
    SharedSettings settings(setup.initial_settings(), setup);
    PresetsInMemory presets;
    for (const std::string& line : lines) {
        const Settings before = settings.load();
        try {
            for (const std::string& remark : run_command(line, settings, presets).remarks) {
                require_one_plain_line(remark);
            }
        } catch (const std::runtime_error& error) {
            require_one_plain_line(error.what());
            require(settings.load() == before, "a refused command changes nothing");
        }
        settings.setup().check(settings.load());
    }
}

} // namespace maxflat::test
