#include "standalone/console/status_line.hpp"

#include "core/controls/bands.hpp"
#include "standalone/control/advice.hpp"
#include "standalone/system/streams.hpp"
#include "text/values.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

namespace maxflat {
namespace {

constexpr std::chrono::seconds clip_hold(3);

/// VT100 controls, with the cursor put back where the user is typing.
std::string keeping_cursor(const std::string& sequence) {
    return "\0337" + sequence + "\0338";
}

std::string on_cleared_row(unsigned row, const std::string& text) {
    return "\033[" + std::to_string(row) + ";1H\033[2K" + text;
}

/// Clears below the cursor, steps off the last row if it is there, and scrolls only those above.
std::string reserving(unsigned row) {
    return keeping_cursor("\033[r") + "\033[J\033D\033[A" +
           keeping_cursor("\033[1;" + std::to_string(row - 1) + 'r');
}

std::string level_text(float peak) {
    std::array<char, 16> text{" -inf"};
    if (peak >= 1.1e-5F) {
        std::snprintf(text.data(), text.size(), "%5.1f", 20 * std::log10(peak));
    }
    return text.data();
}

/// In a few words: "highpass 80 Hz, 24 dB/oct, bessel" or "split 80 Hz 2.5 kHz, mute1 on".
std::string describe(const Settings& settings, const ClientSetup& setup) {
    ControlSet said{ControlId::enabled, ControlId::bands};
    const auto value = [&](ControlId id) {
        said.add(id);
        return format_value(control(id), settings[id]);
    };
    std::string text = settings.enabled() ? "" : "bypassed: ";
    if (setup.is_crossover()) {
        text += "split";
        for (const SplitControls& split : std::span(split_controls).first(setup.bands - 1)) {
            text += ' ' + value(split.frequency);
        }
    } else {
        text += value(ControlId::type) + ' ' + value(ControlId::frequency) + ", " +
                value(ControlId::order);
    }
    text += setup.is_linear() ? ", linear phase" : "";
    for (const Control& each : setup.controls() - said) {
        if (settings[each.id] != each.default_value &&
            !no_effect_advice(*find_parameter(each.symbol), settings, setup)) {
            const bool needs_no_name =
                each.id == ControlId::family || each.id == ControlId::placement;
            text += ", " + (needs_no_name ? "" : std::string(each.symbol) + ' ');
            text += value(each.id);
        }
    }
    return text;
}

/// Padded or cut to so many characters of UTF-8.
std::string fitted(std::string_view text, std::size_t columns) {
    std::string result;
    for (const char byte : text) {
        const bool starts_character = (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
        if (starts_character && columns == 0) {
            break;
        }
        columns -= starts_character ? 1 : 0;
        result += byte;
    }
    return result + std::string(columns, ' ');
}

} // namespace

bool StatusLine::is_possible() {
    const char* terminal = std::getenv("TERM");
    return isatty(STDOUT_FILENO) != 0 && terminal != nullptr &&
           terminal != std::string_view("dumb");
}

void StatusLine::show(const Status& status) {
    if (standard_output().has_backlog()) {
        return;
    }
    winsize size{};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    if (tcgetpgrp(STDOUT_FILENO) != getpgrp() || size.ws_row < 3 || size.ws_col < 2) {
        release();
        return;
    }
    const std::string text = fitted(text_of(status), size.ws_col - 1U);
    const std::string reservation = size.ws_row != reserved_row_ ? reserving(size.ws_row) : "";
    reserved_row_ = size.ws_row;
    standard_output().write(reservation +
                            keeping_cursor(on_cleared_row(size.ws_row, "\033[7m" + text)));
}

void StatusLine::release() {
    if (reserved_row_ != 0) {
        standard_output().write(keeping_cursor("\033[r" + on_cleared_row(reserved_row_, "")));
        reserved_row_ = 0;
    }
}

std::string StatusLine::text_of(const Status& status) {
    if (status.peaks.input > 1 || status.peaks.output > 1) {
        clip_shown_until_ = Clock::now() + clip_hold;
    }
    const std::string levels = "in " + level_text(status.peaks.input) + " out " +
                               level_text(status.peaks.output) +
                               (Clock::now() < clip_shown_until_ ? " CLIP" : " dB  ");
    return (status.has_server ? levels : "waiting for the server") + " | xruns " +
           std::to_string(status.xruns) + " | " + describe(status.settings, status.setup);
}

} // namespace maxflat
