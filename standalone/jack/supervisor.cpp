#include "standalone/jack/supervisor.hpp"

#include "standalone/system/report.hpp"
#include "text/numbers.hpp"
#include "text/spelling.hpp"

namespace maxflat {
namespace {

constexpr std::chrono::milliseconds watch_interval(50);
constexpr std::chrono::milliseconds retry_interval(250);

std::string state_of(const Processor& processor) {
    const unsigned rate_hz = processor.rate_hz();
    const std::size_t latency = processor.latency();
    std::string text = std::to_string(rate_hz) + " Hz";
    if (rate_hz < min_rate_hz || rate_hz > max_rate_hz) {
        text += ", and silent: the rate must be " + format_quantity(min_rate_hz, Unit::hertz) +
                " to " + format_quantity(max_rate_hz, Unit::hertz);
    } else if (latency != 0) {
        text += ", with a latency of " + std::to_string(latency) + " frames";
    }
    return text;
}

} // namespace

JackSupervisor::JackSupervisor(EventLoop& loop, JackOptions options, Processor& processor)
    : options_(std::move(options)), processor_(processor) {
    connect();
    loop.every(watch_interval, [this] { poll(); });
    loop.every(retry_interval, [this] { try_to_reconnect(); });
}

void JackSupervisor::connect() {
    connection_.emplace(options_, processor_);
    // Coming back under the same name keeps a patchbay's saved connections right.
    options_.name = connection_->name();
    reported_state_ = state_of(processor_);
    for (const std::string& text : connection_->unmatched()) {
        if (reported_unmatched_.insert(text).second) {
            report("no port matches " + in_quotes(text) + " yet; it is connected when one appears");
        }
    }
    report("running as " + in_quotes(options_.name) + " at " + reported_state_);
}

void JackSupervisor::try_to_reconnect() {
    if (connection_) {
        return;
    }
    try {
        connect();
        last_failure_.clear();
    } catch (const NoJackServer&) {
        last_failure_.clear();
    } catch (const JackError& error) {
        if (std::exchange(last_failure_, error.what()) != error.what()) {
            report(last_failure_);
        }
    }
}

void JackSupervisor::poll() {
    if (!connection_) {
        return;
    }
    xruns_ += connection_->take_xruns();
    if (!connection_->is_lost()) {
        connection_->update();
        report_changes();
    } else if (options_.reconnect) {
        report("the JACK server has gone; waiting for it to return");
        connection_.reset();
    } else {
        throw JackError("the JACK server has gone; to wait for it, leave out --no-reconnect");
    }
}

void JackSupervisor::report_changes() {
    if (const std::string state = state_of(processor_);
        std::exchange(reported_state_, state) != state) {
        report("now at " + state);
    }
}

} // namespace maxflat
