#include "ardour.hpp"

namespace maxflat::test {
namespace {

const Path scripts = MAXFLAT_SOURCE_DIR "/tests/hosts/ardour";

} // namespace

void Ardour::SetUp() {
    for (int version = 7; version < 20; ++version) {
        if (is_installed("ardour" + std::to_string(version) + "-lua")) {
            program_ = "ardour" + std::to_string(version);
        }
    }
    if (program_.empty()) {
        GTEST_SKIP() << "Ardour 7 or later is not installed";
    }
    create_directories(file(".config") / program_);
    copy(scripts / "processors", file(".config") / program_ / "scripts");
}

std::string Ardour::run_ardour(CommandLine command) const {
    command.insert(command.begin(), scripts / "run.py");
    Environment variables = environment();
    variables.push_back("LUA_PATH=" + (scripts / "?.lua").string());
    const Outcome outcome = run_program(command, variables, std::chrono::minutes(7));
    std::cout << outcome.errors;
    if (outcome.status != 0) {
        throw std::runtime_error(outcome.output);
    }
    return outcome.output;
}

std::string Ardour::run_script(const std::string& name, const CommandLine& arguments) const {
    CommandLine command{program_ + "-lua", scripts / (name + ".lua"), file("project")};
    command.insert(command.end(), arguments.begin(), arguments.end());
    return run_ardour(command);
}

Channels Ardour::replace_recording() const {
    std::vector<Path> files;
    for (const auto& each : std::filesystem::recursive_directory_iterator(file("project"))) {
        if (each.path().extension() == ".wav") {
            files.push_back(each);
        }
    }
    std::ranges::sort(files);
    const Channels sound = noises(files.size(), read_sound(files.at(0)).at(0).size());
    for (std::size_t channel = 0; channel < files.size(); ++channel) {
        write_sound(files[channel], {sound[channel]});
    }
    return noises(files.size(), host_rate_hz);
}

Channels Ardour::exported(const std::string& snapshot) const {
    const Path sound = file(snapshot + ".wav");
    run_ardour({program_ + "-export", "-b", "float", "-o", sound, file("project"), snapshot});
    return read_sound(sound);
}

std::string by_name(const Settings& settings) {
    std::string text;
    for (const std::string& each : assignments(settings)) {
        const std::size_t equals = each.find('=');
        text.append(find_control(each.substr(0, equals))->name).append(each, equals).append(";");
    }
    return text;
}

} // namespace maxflat::test
