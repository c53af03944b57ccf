#include "standalone/render/progress.hpp"

#include "standalone/system/report.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <utility>

namespace maxflat {
namespace {

constexpr std::string_view erase_to_end = "\x1b[K";

/// 0 unless standard error is a terminal that we are in front on.
std::size_t terminal_columns() {
    const char* kind = std::getenv("TERM");
    winsize size{};
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0 ||
        (kind != nullptr && kind == std::string_view("dumb"))) {
        return 0;
    }
    const pid_t in_front = tcgetpgrp(STDERR_FILENO);
    if (in_front > 0 && in_front != getpgrp()) {
        return 0;
    }
    return size.ws_col != 0 ? size.ws_col : 80;
}

std::string clock_of(double seconds) {
    const auto whole = static_cast<long>(seconds);
    return std::to_string(whole / 60) + (whole % 60 < 10 ? ":0" : ":") + std::to_string(whole % 60);
}

} // namespace

void Progress::File::set(double seconds, double length_seconds) noexcept {
    seconds_ = seconds;
    fraction_ = length_seconds > 0 ? std::min(seconds / length_seconds, 0.999) : 0;
}

Progress::Progress(std::size_t files) : files_(files) {
    for (File& file : files_) {
        file.progress_ = this;
    }
}

void Progress::draw() {
    const std::scoped_lock lock(mutex_);
    if (const std::size_t columns = terminal_columns(); columns != 0) {
        std::cerr << '\r' + line(columns).append(erase_to_end);
        is_drawn_ = true;
    }
}

void Progress::erase() {
    const std::scoped_lock lock(mutex_);
    if (std::exchange(is_drawn_, false)) {
        std::cerr << '\r' << erase_to_end;
    }
}

void Progress::say(const std::string& message) {
    const std::scoped_lock lock(mutex_);
    erase();
    report(message);
}

std::string Progress::line(std::size_t columns) const {
    double seconds = 0;
    double fraction = 0;
    std::size_t done = 0;
    for (const File& file : files_) {
        seconds += file.seconds_;
        fraction += file.fraction_ / static_cast<double>(files_.size());
        done += file.fraction_ == 1 ? 1 : 0;
    }
    std::string text = clock_of(seconds) + " rendered";
    if (files_.size() > 1) {
        text += ", " + std::to_string(done) + " of " + std::to_string(files_.size()) + " files";
    }
    if (fraction > 0) {
        const std::size_t width = std::min<std::size_t>(40, columns / 3);
        std::string bar(static_cast<std::size_t>(fraction * static_cast<double>(width)), '#');
        bar.resize(width, '-');
        text = '[' + bar + "] " + std::to_string(static_cast<int>(100 * fraction)) + " %, " + text;
    }
    return text.substr(0, columns - 1);
}

} // namespace maxflat
