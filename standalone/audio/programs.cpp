#include "standalone/audio/programs.hpp"

#include "standalone/control/advice.hpp"
#include "standalone/system/report.hpp"

#include <stdexcept>

namespace maxflat {
namespace {

std::string prefix_for(unsigned number) {
    return "program " + std::to_string(number) + ": ";
}

} // namespace

LibraryWithPrograms::LibraryWithPrograms(const MidiMap& map, Processor& processor)
    : PresetLibrary(processor.setup()), map_(map), processor_(processor) {
    for (const auto& [number, name] : map.programs()) {
        const Preset& preset = programs_.at(number).emplace(find_program(number, name));
        for (const std::string& remark : preset.remarks) {
            report(prefix_for(number) + remark);
        }
        if (const auto advice = preset_advice(preset.settings, processor.setup())) {
            report(prefix_for(number) + *advice);
        }
    }
    processor.set_programs(programs_);
}

std::string LibraryWithPrograms::save(std::string_view name, const Settings& settings) {
    std::string place = PresetLibrary::save(name, settings);
    for (const auto& [number, its_name] : map_.programs()) {
        try {
            programs_.at(number) = find_program(number, its_name);
        } catch (const std::runtime_error& error) {
            report(error.what() + std::string("; it stays as it was"));
        }
    }
    processor_.set_programs(programs_);
    return place;
}

std::optional<Preset> LibraryWithPrograms::take_last_used() {
    std::optional<Preset> chosen = PresetLibrary::take_last_used();
    const std::optional<unsigned> program = processor_.take_program();
    return program ? programs_.at(*program) : chosen;
}

Preset LibraryWithPrograms::find_program(unsigned number, const std::string& name) const {
    try {
        Preset preset = PresetLibrary::find(name);
        processor_.setup().check(preset.settings);
        return preset;
    } catch (const std::runtime_error& error) {
        throw std::runtime_error(prefix_for(number) + error.what());
    }
}

} // namespace maxflat
