#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace maxflat {

struct Line {
    std::size_t number;
    std::string text;
    /// Why the line cannot be read, if it cannot; the text is then empty.
    std::string_view fault;
};

/// Cuts a stream of bytes into lines, whichever system wrote them, in bounded memory.
class LineSplitter {
public:
    static constexpr std::size_t max_line_bytes = 4096;

    /// The lines that these bytes complete.
    [[nodiscard]] std::vector<Line> feed(std::string_view bytes);

    /// At the end of input: the last line, if it lacked its line end. More input may follow.
    [[nodiscard]] std::vector<Line> finish();

private:
    void end_line(std::vector<Line>& lines);

    std::string pending_;
    std::size_t number_ = 0;
    bool after_carriage_return_ = false;
    bool in_utf16_ = false;
};

} // namespace maxflat
