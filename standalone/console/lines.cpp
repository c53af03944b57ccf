#include "standalone/console/lines.hpp"

#include <utility>

namespace maxflat {
namespace {

constexpr std::string_view byte_order_mark = "\uFEFF";

} // namespace

std::vector<Line> LineSplitter::feed(std::string_view bytes) {
    std::vector<Line> lines;
    for (const char byte : bytes) {
        const bool ends_crlf = std::exchange(after_carriage_return_, byte == '\r') && byte == '\n';
        if (byte != '\r' && byte != '\n') {
            // One byte too many is kept, as the sign that the line is too long.
            pending_.append(pending_.size() <= max_line_bytes ? 1 : 0, byte);
        } else if (!ends_crlf) {
            end_line(lines);
        }
    }
    return lines;
}

std::vector<Line> LineSplitter::finish() {
    std::vector<Line> lines;
    if (!pending_.empty()) {
        end_line(lines);
    }
    in_utf16_ = false;
    return lines;
}

void LineSplitter::end_line(std::vector<Line>& lines) {
    std::string text = std::exchange(pending_, {});
    ++number_;
    if (in_utf16_ && text.find('\0') != std::string::npos) {
        return; // Said once for the whole file.
    }
    if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
        in_utf16_ = true;
        lines.push_back({number_, {}, "the input is in UTF-16; save it as UTF-8"});
    } else if (text.size() > max_line_bytes) {
        lines.push_back({number_, {}, "the line is longer than 4 KiB; give one command a line"});
    } else {
        text.erase(0, text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
        lines.push_back({number_, std::move(text), {}});
    }
}

} // namespace maxflat
