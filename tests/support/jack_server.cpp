#include "support/jack_server.hpp"

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <stdexcept>

namespace maxflat::test {
namespace {

/// JACK has room for eight servers, and a killed one keeps its place until its name is used again.
/// So take the first free name of a few, held by an abstract socket, which dies with its process.
std::string claim_name(int lock) {
    for (int slot = 0; slot < 8; ++slot) {
        std::string name = "maxflat-private-" + std::to_string(slot);
        sockaddr_un address{AF_UNIX, {}};
        name.copy(&address.sun_path[1], name.size());
        if (bind(lock, reinterpret_cast<sockaddr*>(&address), sizeof address) == 0) {
            return name;
        }
    }
    throw std::runtime_error("too many private JACK servers are running");
}

/// JACK1 always waits for its clients, but drops one that is late unless told otherwise.
std::string flag_to_wait_for_clients() {
    const bool is_jack2 = run_program({"jackd", "--version"}).output.starts_with("jackdmp");
    return is_jack2 ? "--sync" : "--nozombies";
}

} // namespace

JackClient open_jack_client(const std::string& server, const std::string& name) {
    jack_set_error_function([](const char*) {});
    jack_set_info_function([](const char*) {});
    const std::string unique = name + '-' + std::to_string(getpid());
    const auto options = static_cast<jack_options_t>(JackNoStartServer | JackServerName);
    return {jack_client_open(unique.c_str(), options, nullptr, server.c_str()), jack_client_close};
}

JackServer::JackServer(unsigned rate_hz, unsigned period_frames)
    : name_lock_(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0)), name_(claim_name(name_lock_)) {
    start(rate_hz, period_frames);
}

JackServer::~JackServer() {
    stop();
    close(name_lock_);
}

Environment JackServer::environment() const {
    return {"JACK_DEFAULT_SERVER=" + name_, "JACK_NO_START_SERVER=1"};
}

void JackServer::stop(int signal) noexcept {
    if (process_) {
        process_->stop(signal);
    }
}

void JackServer::start(unsigned rate_hz, unsigned period_frames) {
    // JACK1 keeps its metadata under the default name, and crashes if that is not its own.
    process_.emplace(CommandLine{"jackd", "--name", name_, "--no-realtime",
                                 flag_to_wait_for_clients(), "--timeout", "500", "-d", "dummy",
                                 "--rate", std::to_string(rate_hz), "--period",
                                 std::to_string(period_frames)},
                     Environment{"JACK_NO_AUDIO_RESERVATION=1", "JACK_DEFAULT_SERVER=" + name_});
    const auto settled = [&] { return !process_->is_running() || open_jack_client(name_, "ping"); };
    if (!eventually(settled) || !process_->is_running()) {
        throw std::runtime_error("jackd did not start: " + process_->errors());
    }
}

} // namespace maxflat::test
