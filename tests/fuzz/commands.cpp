#include "standalone/console/commands.hpp"
#include "fuzz.hpp"
#include "standalone/console/lines.hpp"

#include <map>
#include <stdexcept>

namespace maxflat::test {
namespace {

class PresetsInMemory : public PresetStore {
public:
    [[nodiscard]] std::vector<std::string> names() const override { return {"Rumble"}; }

    [[nodiscard]] Settings load(std::string_view name) const override {
        const auto found = saved_.find(name);
        return found != saved_.end() ? found->second : throw std::runtime_error("no such preset");
    }

    std::string save(std::string_view name, const Settings& settings) override {
        saved_[std::string(name)] = settings;
        return "memory";
    }

private:
    std::map<std::string, Settings, std::less<>> saved_{
        {"Rumble", Settings().set(Placement::side)}};
};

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
    SharedSettings settings(Settings(), 1 + input.size() % 2);
    PresetsInMemory presets;
    for (const std::string& line : lines) {
        const Settings before = settings.load();
        try {
            run_command(line, settings, presets);
        } catch (const std::runtime_error& error) {
            require_one_plain_line(error.what());
            require(settings.load() == before, "a refused command changes nothing");
        }
    }
}

} // namespace maxflat::test
