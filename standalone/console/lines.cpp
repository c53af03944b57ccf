#include "standalone/console/lines.hpp"

#include <utility>

namespace maxflat {
namespace {

constexpr std::string_view byte_order_mark = "\uFEFF";
constexpr char32_t replacement_character = 0xFFFD;

bool is_ascii_text(char byte) noexcept {
    return byte != 0 && static_cast<unsigned char>(byte) < 0x80;
}

char32_t joined(char high, char low) noexcept {
    return static_cast<unsigned char>(high) * 256U + static_cast<unsigned char>(low);
}

std::string utf8_of(char32_t code) {
    if (code < 0x80) {
        return {static_cast<char>(code)};
    }
    std::string bytes;
    for (char32_t room_in_lead = 0x40; code >= room_in_lead; room_in_lead /= 2, code /= 0x40) {
        bytes.insert(bytes.begin(), static_cast<char>(0x80 + code % 0x40));
    }
    return static_cast<char>((0xFF80U >> bytes.size()) | code) + bytes;
}

std::string_view error_in(const std::string& line) noexcept {
    if (line.size() > LineSplitter::max_line_bytes) {
        return "the line is longer than 4 KiB; give one command a line";
    }
    if (line.find('\0') != std::string::npos) {
        return "the line has zero bytes in it; save it as UTF-8, or as UTF-16 with a byte-order "
               "mark";
    }
    return {};
}

} // namespace

std::vector<Line> LineSplitter::feed(std::string_view bytes) {
    for (const char byte : bytes) {
        if (encoding_ == Encoding::utf8) {
            take_utf8(byte);
        } else if (const std::optional<char> first = std::exchange(first_byte_, std::nullopt)) {
            take_utf16(*first, byte);
        } else {
            first_byte_ = byte;
        }
    }
    return std::exchange(lines_, {});
}

std::vector<Line> LineSplitter::finish() {
    if (first_byte_ || high_surrogate_) {
        end_line("the input ends in the middle of a UTF-16 character");
    } else if (!pending_.empty()) {
        end_line();
    }
    encoding_ = Encoding::utf8;
    first_byte_.reset();
    high_surrogate_.reset();
    return std::exchange(lines_, {});
}

void LineSplitter::take_utf8(char byte) {
    add(byte);
    if (pending_ == "\xFF\xFE" || pending_ == "\xFE\xFF") {
        encoding_ = byte == '\xFE' ? Encoding::utf16_little : Encoding::utf16_big;
        pending_.clear();
    }
}

void LineSplitter::take_utf16(char first, char second) {
    // A command starts in ASCII, of which UTF-16 has one zero byte in two. So this is another file.
    if (pending_.empty() && is_ascii_text(first) && is_ascii_text(second)) {
        encoding_ = Encoding::utf8;
        add(first);
        add(second);
        return;
    }
    const char32_t unit =
        encoding_ == Encoding::utf16_big ? joined(first, second) : joined(second, first);
    const bool is_high = unit / 0x400 == 0xD800 / 0x400;
    const bool is_low = unit / 0x400 == 0xDC00 / 0x400;
    const std::optional<char32_t> high = std::exchange(high_surrogate_, std::nullopt);
    if (high && is_low) {
        take_code_point(0x10000 + *high % 0x400 * 0x400 + unit % 0x400);
        return;
    }
    if (high || is_low) {
        take_code_point(replacement_character);
    }
    if (is_high) {
        high_surrogate_ = unit;
    } else if (!is_low) {
        take_code_point(unit);
    }
}

void LineSplitter::take_code_point(char32_t code) {
    for (const char byte : utf8_of(code)) {
        add(byte);
    }
}

void LineSplitter::add(char byte) {
    const bool ends_crlf = std::exchange(after_carriage_return_, byte == '\r') && byte == '\n';
    if (byte != '\r' && byte != '\n') {
        // One byte too many is kept, as the sign that the line is too long.
        pending_.append(pending_.size() <= max_line_bytes ? 1 : 0, byte);
    } else if (!ends_crlf) {
        end_line();
    }
}

void LineSplitter::end_line(std::string_view error) {
    std::string text = std::exchange(pending_, {});
    error = error.empty() ? error_in(text) : error;
    text.erase(0, text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
    lines_.push_back({++number_, error.empty() ? std::move(text) : "", error});
}

} // namespace maxflat
