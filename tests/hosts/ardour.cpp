#include "ardour.hpp"

namespace maxflat::test {
namespace {

const Path scripts = MAXFLAT_SOURCE_DIR "/tests/hosts/ardour";

/// Now and then Ardour 7.3 aborts or hangs in mid-work, with or without a plugin.
template <typename Action>
auto persistently(Action run_ardour) {
    for (int attempt = 1; attempt < 5; ++attempt) {
        try {
            return run_ardour();
        } catch (const std::runtime_error& error) {
            std::cout << "Trying again: " << error.what() << '\n';
        }
    }
    return run_ardour();
}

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

/// With or without a plugin, Ardour often aborts or hangs as it ends its threads, once its work is
/// done. So it is ended here.
std::string Ardour::run_until(std::string_view last_words, CommandLine command) const {
    const std::string name = command[0];
    command.insert(command.begin(), {"stdbuf", "--output=L"});
    Environment variables = environment();
    variables.push_back("LUA_PATH=" + (scripts / "?.lua").string());
    ChildProcess ardour(command, variables);
    const auto is_done = [&] { return ardour.output().find(last_words) != std::string::npos; };
    static_cast<void>(eventually([&] { return is_done() || !ardour.is_running(); }, 3 * patience));
    const int status = ardour.stop(SIGKILL);
    if (!is_done()) {
        throw std::runtime_error(name + " ended with " + std::to_string(status) + ":\n" +
                                 ardour.output() + ardour.errors());
    }
    return ardour.output();
}

std::string Ardour::run_script(const std::string& name, const CommandLine& arguments) const {
    CommandLine command{program_ + "-lua", scripts / (name + ".lua"), file("project")};
    command.insert(command.end(), arguments.begin(), arguments.end());
    return persistently([&] {
        remove_all(file("project"));
        return run_until("The project is closed.", command);
    });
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
    persistently([&] {
        return run_until("* Done.", {program_ + "-export", "-b", "float", "-o", sound,
                                     file("project"), snapshot});
    });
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
